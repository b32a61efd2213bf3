// The screensaver on a pseudo-terminal. Its use of the processor and memory are read from /proc, so this needs Linux.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import { BIN, ENV, quantile, type Row } from './measure.js';

const [WINDOWS, WINDOW_SECONDS] = [18, 5];
const TICKS_PER_SECOND = 100;

export async function screensaver(): Promise<Row[]> {
  const env = { ...ENV, TERM: 'xterm-256color', LANG: 'C.UTF-8' };
  const args = [BIN, 'screensaver', '--seed', '1', '--display', 'half'];
  const child = spawn(process.execPath, args, { cols: 120, rows: 40, env });
  let frames = 0;
  child.onData((data) => (frames += data.split('\x1b[?2026h').length - 1));
  await sleep(2000);
  const rates: number[] = [];
  for (frames = 0; rates.length < WINDOWS; frames = 0) {
    await sleep(1000 * WINDOW_SECONDS);
    rates.push(frames / WINDOW_SECONDS);
  }
  const [stat, status] = ['stat', 'status'].map((name) => readFileSync(`/proc/${child.pid}/${name}`, 'utf8'));
  child.kill();
  const [user, system] = stat.split(') ')[1].split(' ').slice(11, 13).map(Number);
  const cores = (user + system) / TICKS_PER_SECOND / (2 + WINDOWS * WINDOW_SECONDS);
  const megabytes = Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024);
  return [
    ['Frames/s, median', 'Worst 5 s', 'Cores', 'Peak memory'],
    [quantile(rates, 0.5).toFixed(0), Math.min(...rates).toFixed(0), cores.toFixed(2), `${megabytes} MB`],
  ];
}
