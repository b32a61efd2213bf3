// The explorer, in half blocks at 200 × 50.
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { spawn } from '@lydell/node-pty';
import { Explorer } from '../src/explorer/explorer.js';
import { RenderContext } from '../src/pipeline/render-context.js';
import { BIN, ENV, ms, quantile, type Row } from './measure.js';
import { quietHost } from './quiet-host.js';

const SIZE = { columns: 200, rows: 50 };
const FRAME_END = '\x1b[?2026l';
/** A frame that is longer changes more than the status line. */
const STATUS_BYTES = 1000;
const MOVES = 'hk+lj-';
const PANS = 'hhkklljj';
const ACTIONS = 2000;

interface Wait {
  /** From the key until the next frame that has a picture begins to arrive, and until all of it has. */
  begun: number;
  ended: number;
}

/** The real command, on a pseudo-terminal. */
async function latencies(location: string): Promise<Wait[]> {
  const env = { ...ENV, TERM: 'xterm-256color', LANG: 'C.UTF-8' };
  const args = [BIN, 'explore', ...location.split(' '), '--display', 'half'];
  const child = spawn(process.execPath, args, { cols: SIZE.columns, rows: SIZE.rows, env, encoding: null });
  let frame: { begun: number; bytes: number } | undefined;
  let tail = '';
  let onFrame: ((begun: number, bytes: number) => void) | undefined;
  child.onData((data: string | Buffer) => {
    const pieces = (tail + data.toString('latin1')).split(FRAME_END);
    for (const [index, piece] of pieces.entries()) {
      if (index > 0 && frame) onFrame?.(frame.begun, frame.bytes);
      if (index > 0) frame = undefined;
      if (piece !== '') (frame ??= { begun: performance.now(), bytes: 0 }).bytes += piece.length;
    }
    tail = pieces[pieces.length - 1].slice(-FRAME_END.length);
  });
  const waits: Wait[] = [];
  await sleep(3000);
  for (const key of MOVES.repeat(20)) {
    // Keys come at uneven times, and so meet the work of the last one at every stage.
    await sleep(40 + ((waits.length * 53) % 160));
    const start = performance.now();
    child.write(key);
    const begun = await new Promise<number>((resolve) => {
      onFrame = (at, bytes) => at > start && bytes > STATUS_BYTES && resolve(at);
    });
    waits.push({ begun: begun - start, ended: performance.now() - start });
  }
  child.kill();
  return waits;
}

/** An explorer of the whole set whose frames are made and thrown away. `press` waits for the finished picture. */
async function withExplorer<T>(work: (press: (key: string) => Promise<void>) => Promise<T>): Promise<T> {
  const context = new RenderContext();
  let onSettled = (): void => undefined;
  const settled = (): Promise<void> => new Promise((resolve) => (onSettled = resolve));
  const explorer = new Explorer({ ...quietHost(context, SIZE), onSettled: () => onSettled() }, {}, 'half');
  await settled();
  const result = await work((key) => {
    explorer.handle([{ type: 'key', key }]);
    return settled();
  });
  await explorer.stop();
  context.close();
  return result;
}

async function heldMegabytes(): Promise<string> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // Buffers are freed in the background, after the collection that finds them dead.
  for (let round = 0; round < 3; round++, await sleep(100)) collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return `${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)} MB`;
}

export async function explorer(): Promise<Row[]> {
  const rows: Row[] = [['Measure', 'Result']];
  for (const location of ['home', 'speck --zoom 1e100']) {
    const waits = await latencies(location);
    const slow = (part: keyof Wait): string =>
      ms(
        quantile(
          waits.map((wait) => wait[part]),
          0.95,
        ),
      );
    rows.push([
      `\`${location}\`: key to a changed frame's first and last byte`,
      `${slow('begun')}, ${slow('ended')}`,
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
    const before = await heldMegabytes();
    await repeat(mixed, ACTIONS);
    return [
      ...rows,
      [`memory held, before and after ${ACTIONS} actions`, `${before}, ${await heldMegabytes()}`],
    ];
  });
}
