import { fstatSync, statSync, write, writeSync } from 'node:fs';

export const STDOUT = 1;
const RETRY_MS = 2;
/** What a pipe takes without waiting, on every system. */
const PIPE_BYTES = 4096;

let writesInFlight = 0;
let hasWritten = false;
let frameInFlight: Promise<void> | undefined;
let takesFrames = true;

/** Whether a write is waiting on a slow reader. Node cannot exit in the usual way until it ends. */
export function isWriting(): boolean {
  return writesInFlight > 0;
}

function isPipe(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket();
}

export function isStdoutFile(): boolean {
  return fstatSync(STDOUT).isFile();
}

function mayBeTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
}

/** `process.stdout` takes milliseconds to set up, which files, pipes and /dev/null are spared. */
export function isStdoutTerminal(): boolean {
  return (process.platform === 'win32' || mayBeTerminal(STDOUT)) && process.stdout.isTTY === true;
}

/** The standard streams whose terminal has been closed. Even a write of nothing fails on those. */
export function hungUpDescriptors(): number[] {
  return [0, 1, 2].filter((descriptor) => {
    try {
      if (process.platform !== 'win32' && mayBeTerminal(descriptor)) writeSync(descriptor, '');
      return false;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EIO';
    }
  });
}

function writeSome(descriptor: number, bytes: Uint8Array): Promise<number> {
  writesInFlight++;
  return new Promise((resolve, reject) => {
    write(descriptor, bytes, (error, written) => {
      writesInFlight--;
      if (error?.code === 'EAGAIN') setTimeout(resolve, RETRY_MS, 0);
      else if (error) reject(error);
      else resolve(written);
    });
  });
}

async function writeInBackground(descriptor: number, data: string | Uint8Array): Promise<void> {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) at += await writeSome(descriptor, bytes.subarray(at));
}

function writeNow(descriptor: number, bytes: Uint8Array): number {
  try {
    return writeSync(descriptor, bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
    throw error;
  }
}

/** Writes a result. Node's background threads are slow to start, so only a pipe that may be full waits for them. */
export async function writeResult(descriptor: number, data: string | Uint8Array): Promise<void> {
  if (descriptor === STDOUT && process.platform === 'win32') return writeStdout(data);
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  const mayBlock = (hasWritten || bytes.length > PIPE_BYTES) && isPipe(descriptor);
  hasWritten = true;
  await writeInBackground(descriptor, bytes.subarray(mayBlock ? 0 : writeNow(descriptor, bytes)));
  // Signals are heard only between turns of the event loop.
  await new Promise((resolve) => setImmediate(resolve));
}

/** `process.stdout` would block keys and signals behind a slow reader; only the Windows console needs it. */
function writeStdout(data: string | Uint8Array): Promise<void> {
  if (process.platform !== 'win32' || !process.stdout.isTTY) return writeInBackground(STDOUT, data);
  return new Promise((resolve, reject) =>
    process.stdout.write(data, (error) => (error ? reject(error) : resolve())),
  );
}

/** Writes to a terminal that is in live use. The caller waits for one frame before it sends the next. */
export function writeFrame(data: string | Uint8Array): Promise<void> {
  if (!takesFrames) return Promise.resolve();
  const written = writeStdout(data).finally(() => (frameInFlight = undefined));
  frameInFlight = written;
  return written;
}

/** Drops all later frames. If one is still on its way, returns the moment of its end. */
export function endFrames(): Promise<void> | undefined {
  takesFrames = false;
  return frameInFlight?.catch(() => undefined);
}
