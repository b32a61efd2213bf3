// The one place where results, errors and signals become messages and exit codes.
import { closeSync } from 'node:fs';
import { InputError } from '../scene/errors.js';
import { endFrames, hungUpDescriptors, isWriting } from '../terminal/stdout.js';
import { oldNodeMessage } from './node-version.js';
import { ClosedPipe, removeDrafts } from './output.js';
import { clearProgress, reportError } from './report.js';

const EXIT_CODES = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGQUIT: 131,
  SIGALRM: 142,
  SIGTERM: 143,
  SIGXCPU: 152,
} as const;
type Signal = keyof typeof EXIT_CODES;

/** How long a command has to tidy up after a signal. */
const GRACE_MS = 300;
/** How long a slow terminal has to take the last frame. Restoring it any sooner would overtake that frame. */
const LAST_FRAME_MS = 5000;

let caught: Signal | undefined;
let isEnding = false;

function exitNow(code: number): never {
  clearProgress();
  removeDrafts();
  // Node.js 20 aborts if it cannot restore a terminal's modes on the way out, but passes over one that is closed.
  const gone = hungUpDescriptors();
  for (const descriptor of gone) closeSync(descriptor);
  if (gone.length > 0 && code !== 0) caught ??= 'SIGHUP';
  if (caught && isWriting()) process.removeAllListeners(caught).kill(process.pid, caught);
  process.exit(caught ? EXIT_CODES[caught] : code);
}

/** Only the first call counts. */
function exit(code: number): void {
  if (isEnding) return;
  isEnding = true;
  const lastFrame = endFrames();
  if (!lastFrame) exitNow(code);
  setTimeout(exitNow, LAST_FRAME_MS, code);
  // Waits one turn of the event loop, so that a command that was waiting for the same frame can print its last message.
  void lastFrame.then(() => setImmediate(exitNow, code));
}

function exitCodeFor(error: unknown): number {
  if (caught || error instanceof ClosedPipe) return 0;
  // An old Node.js fails with a missing function or module, which would name the wrong cause.
  const isMissingFeature =
    error instanceof TypeError || (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_REQUIRE_ESM';
  reportError((isMissingFeature && oldNodeMessage()) || error);
  return error instanceof InputError ? 2 : 1;
}

export async function runToExit(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  for (const signal of Object.keys(EXIT_CODES) as Signal[]) {
    process.on(signal, () => {
      caught ??= signal;
      controller.abort();
      setTimeout(exit, GRACE_MS, 0);
    });
  }
  process.on('uncaughtException', (error) => {
    // Said on the way out, after a full-screen command has given the terminal back.
    if (!isEnding) process.once('exit', () => reportError(error));
    exit(1);
  });
  exit(await work(controller.signal).then(() => 0, exitCodeFor));
}
