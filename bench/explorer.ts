// The explorer, in half blocks at 200 × 50.
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { spawn } from '@lydell/node-pty';
import { Explorer, type Host } from '../src/explorer/explorer.js';
import { Studio } from '../src/render/studio.js';
import { PLAIN_SCREEN } from '../src/render/target.js';
import { BIN, ENV, type Row, ms, quantile } from './measure.js';

const SIZE = { columns: 200, rows: 50 };
const FRAME_END = '\x1b[?2026l';
const MOVES = 'hk+lj-';
const PANS = 'hhkklljj';
const ACTIONS = 2000;

/** The real command on a pseudo-terminal: the time from each key to the end of the next frame that has a picture. */
async function latencies(location: string): Promise<number[]> {
  const env = { ...ENV, TERM: 'xterm-256color', LANG: 'C.UTF-8' };
  const args = [BIN, 'explore', ...location.split(' '), '--display', 'half'];
  const child = spawn(process.execPath, args, { cols: SIZE.columns, rows: SIZE.rows, env });
  let output = '';
  let onPicture: (() => void) | undefined;
  child.onData((data) => {
    output += data;
    const picture = output.indexOf('▀');
    if (picture >= 0 && output.includes(FRAME_END, picture)) onPicture?.();
  });
  const waits: number[] = [];
  await sleep(3000);
  for (const key of MOVES.repeat(20)) {
    // Keys come at uneven times, and so meet the work of the last one at every stage.
    await sleep(40 + ((waits.length * 53) % 160));
    while (output !== '' && !output.endsWith(FRAME_END)) await sleep(1);
    const start = performance.now();
    output = '';
    await new Promise<void>((resolve) => {
      onPicture = resolve;
      child.write(key);
    });
    waits.push(performance.now() - start);
  }
  child.kill();
  return waits;
}

/** An explorer of the whole set whose frames are made and thrown away. `press` waits for the finished picture. */
async function withExplorer<T>(work: (press: (key: string) => Promise<void>) => Promise<T>): Promise<T> {
  const studio = new Studio();
  let waiting = { resolve: (): void => undefined, reject: (_error: unknown): void => undefined };
  const settled = (): Promise<void> => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  const unused = (): never => {
    throw new Error('the benchmark only moves and recolours');
  };
  const host: Host = {
    studio,
    surface: { size: SIZE, write: () => Promise.resolve() },
    displays: ['half'],
    screenFor: (display) => ({ ...PLAIN_SCREEN, display, depth: 24 }),
    onSettled: () => waiting.resolve(),
    fail: (error) => waiting.reject(error),
    ...{ open: unused, save: unused, suspend: unused, end: unused },
  };
  const explorer = new Explorer(host, {}, 'half');
  await settled();
  const result = await work((key) => {
    explorer.handle([{ type: 'key', key }]);
    return settled();
  });
  await explorer.stop();
  studio.close();
  return result;
}

function heldMegabytes(): string {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return `${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)} MB`;
}

export async function explorer(): Promise<Row[]> {
  const rows: Row[] = [['Measure', 'Result']];
  for (const location of ['home', 'speck --zoom 1e100']) {
    rows.push([
      `key to first frame, 95th percentile, \`${location}\``,
      ms(quantile(await latencies(location), 0.95)),
    ]);
  }
  return withExplorer(async (press) => {
    async function repeat(keys: string, count: number): Promise<void> {
      for (let index = 0; index < count; index++) await press(keys[index % keys.length]);
    }
    const start = performance.now();
    await repeat(PANS, 400);
    rows.push([
      'finished frames a second, panning the whole set',
      (400_000 / (performance.now() - start)).toFixed(0),
    ]);
    const mixed = `${MOVES}pc${PANS}CP`;
    await repeat(mixed, 60 * mixed.length);
    const before = heldMegabytes();
    await repeat(mixed, ACTIONS);
    return [...rows, [`memory held, before and after ${ACTIONS} actions`, `${before}, ${heldMegabytes()}`]];
  });
}
