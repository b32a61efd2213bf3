// The one place where results, errors and signals become messages and exit codes.
import { closeSync } from 'node:fs';
import { InputError } from '../scene/errors.js';
import { Keyboard } from '../terminal/keyboard.js';
import { finishWriting, hasHungUp, isWriting, terminalDescriptors } from '../terminal/stdout.js';
import { oldNodeMessage } from './node-version.js';
import { ClosedPipe, removeDrafts } from './output/output.js';
import { clearProgress, reportError, reportErrorNow } from './output/report.js';

const EXIT_CODES = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGQUIT: 131,
  SIGALRM: 142,
  SIGTERM: 143,
  // Ctrl-Break, on Windows.
  SIGBREAK: 149,
  SIGXCPU: 152,
} as const;
type Signal = keyof typeof EXIT_CODES;

/** How long a command has to tidy up after a signal, or after its work. */
const GRACE_MS = 300;
/** How long a slow terminal has to take the last frame. Restoring it any sooner would overtake that frame. */
const LAST_FRAME_MS = 5000;

let caught: Signal | undefined;
let isEnding = false;
/** Whether the work outlasted a signal in a wait to open or read a named pipe, which no usual exit can end. */
let isStuckOnPipe = false;

let writesToFile = false;

/** Says that the result goes to a file. With no terminal on any stream, as under nohup, the work then outlives a hangup. */
export function resultGoesToFile(): void {
  writesToFile = process.platform !== 'win32';
}

/**
 * As it exits, Node.js sets the modes that each terminal had when it started, though a pager or the shell may have changed
 * them since. Node.js 20 also aborts if that fails. Closing the descriptors first prevents both.
 */
function exitNow(code: number): void {
  removeDrafts();
  const terminals = terminalDescriptors();
  const isHungUp = (code !== 0 || Keyboard.wasOpened) && terminals.some(hasHungUp);
  if (isHungUp && code !== 0) caught ??= 'SIGHUP';
  if (caught && (isWriting() || isStuckOnPipe))
    process.removeAllListeners(caught).kill(process.pid, process.platform === 'win32' ? 'SIGKILL' : caught);
  // This listener runs after the listeners that give the screen back.
  if (isHungUp || !Keyboard.wasOpened)
    process.once('exit', () => terminals.forEach((each) => closeSync(each)));
  // From Node.js 24, `process.exit` hangs for good if the optimising compiler is waiting for memory, as it is after one
  // coloured picture in twenty. So a job that went well ends by itself, which older versions are slower to do.
  if (code === 0 && !caught && parseInt(process.versions.node) >= 24)
    setTimeout(() => process.exit(0), GRACE_MS).unref();
  else process.exit(caught ? EXIT_CODES[caught] : code);
}

/** Only the first call counts. */
async function exit(code: number): Promise<void> {
  if (isEnding) return;
  isEnding = true;
  clearProgress();
  await finishWriting();
  exitNow(code);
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
      if (signal === 'SIGHUP' && writesToFile && terminalDescriptors().length === 0) return;
      caught ??= signal;
      controller.abort();
      setTimeout(() => {
        isStuckOnPipe =
          !isWriting() && process.getActiveResourcesInfo().some((name) => name.startsWith('FSReq'));
        void exit(0);
      }, GRACE_MS);
      setTimeout(exitNow, LAST_FRAME_MS, 0);
    });
  }
  process.on('uncaughtException', (error) => {
    // Said on the way out, after a full-screen command has given the terminal back.
    if (!isEnding) process.once('exit', () => reportErrorNow(error));
    void exit(1);
  });
  await exit(await work(controller.signal).then(() => 0, exitCodeFor));
}
