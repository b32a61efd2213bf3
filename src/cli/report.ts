// Everything that goes to stderr.
import type { Progress, Watch } from '../render/watch.js';
import { printable } from '../scene/errors.js';

const PATIENCE_MS = 500;
const REDRAW_MS = 100;
const LONGEST_BAR = 30;
const LABELS: Record<Progress['stage'], string> = {
  orbit: 'reference orbit',
  survey: 'surveying',
  draw: 'drawing',
  search: 'searching',
};

let isBarShown = false;

export function clearProgress(): void {
  if (isBarShown) process.stderr.write('\r\x1b[K');
  isBarShown = false;
}

export function say(message: string): void {
  clearProgress();
  // With stderr closed there is nobody left to tell.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`mandel-ascii: ${printable(message)}\n`);
}

function progressBar(): (progress: Progress) => void {
  let dueAt = Date.now() + PATIENCE_MS;
  return ({ stage, done }) => {
    if (Date.now() < dueAt || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
    dueAt = Date.now() + REDRAW_MS;
    const room = (process.stderr.columns || 80) - 1;
    const length = Math.max(0, Math.min(LONGEST_BAR, room - LABELS[stage].length - 8));
    const bar = '#'.repeat(Math.round(done * length)).padEnd(length, '-');
    process.stderr.write(`\r${`${LABELS[stage]} [${bar}] ${Math.floor(100 * done)}%`.slice(0, room)}\x1b[K`);
    isBarShown = true;
  };
}

export function watchFor(signal: AbortSignal, isQuiet: boolean): Watch {
  return { signal, onWarning: say, onProgress: isQuiet ? undefined : progressBar() };
}
