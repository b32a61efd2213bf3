import { fstatSync, statSync, write, writeSync } from 'node:fs';

export const STDOUT = 1;
const RETRY_MS = 2;
/** What a pipe takes without waiting, on every system. */
const PIPE_BYTES = 4096;

let writesInFlight = 0;
let hasWritten = false;
/** The end of all that is on its way to a terminal, and how many writes that is. */
let lastWrite: Promise<unknown> = Promise.resolve();
let writesQueued = 0;
let takesFrames = true;

/** Whether a write is waiting on a slow reader. Node cannot exit in the usual way until the write ends. */
export function isWriting(): boolean {
  return writesInFlight + writesQueued > 0;
}

export function isTerminalBusy(): boolean {
  return writesQueued > 0;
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

/** The standard streams that are on a terminal, or were until it hung up. */
export function terminalDescriptors(): number[] {
  return process.platform === 'win32' ? [] : [0, 1, 2].filter(mayBeTerminal);
}

/** Even a write of nothing fails then. On a terminal that is still there, it could wait behind another write. */
export function hasHungUp(descriptor: number): boolean {
  try {
    if (!process.getBuiltinModule('node:tty').isatty(descriptor)) writeSync(descriptor, '');
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EIO';
  }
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
  if (descriptor === STDOUT && (process.platform === 'win32' || mayBeTerminal(STDOUT)))
    return writeToTerminal(STDOUT, data);
  // A pipe may end on the terminal, where a progress bar may be on its way out.
  await lastWrite;
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  const mayBlock = (hasWritten || bytes.length > PIPE_BYTES) && isPipe(descriptor);
  hasWritten = true;
  await writeInBackground(descriptor, bytes.subarray(mayBlock ? 0 : writeNow(descriptor, bytes)));
  // Signals are heard only between turns of the event loop.
  await new Promise((resolve) => setImmediate(resolve));
}

/**
 * Writes after all that was sent before, and never on the main thread: there a terminal that has stopped reading would
 * keep keys and signals from being heard. Only the Windows console needs Node's own streams.
 */
export function writeToTerminal(descriptor: number, data: string | Uint8Array): Promise<void> {
  function send(): Promise<void> {
    const stream =
      process.platform === 'win32' && [process.stdout, process.stderr].find(({ fd }) => fd === descriptor);
    if (!stream || !stream.isTTY) return writeInBackground(descriptor, data);
    return new Promise((resolve, reject) =>
      stream.write(data, (error) => (error ? reject(error) : resolve())),
    );
  }
  writesQueued++;
  const written = lastWrite.then(send).finally(() => writesQueued--);
  lastWrite = written.catch(() => undefined);
  return written;
}

/** Writes to a terminal that is in live use. The caller waits for one frame before it sends the next. */
export function writeFrame(data: string | Uint8Array): Promise<void> {
  return takesFrames ? writeToTerminal(STDOUT, data) : Promise.resolve();
}

/** Drops all later frames, and resolves when the terminal has taken everything else. */
export async function finishWriting(): Promise<void> {
  takesFrames = false;
  while (writesQueued > 0) {
    await lastWrite;
    // A command that was waiting for the same write may have a last message.
    await new Promise((resolve) => setImmediate(resolve));
  }
}
