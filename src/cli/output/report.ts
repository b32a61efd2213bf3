// Everything that goes to stderr.
import type { Progress, RunControl } from '../../pipeline/parallel/run-control.js';
import { asFlag, messageOf, printable, spellOptions } from '../../scene/errors.js';
import { chooseColor } from '../../terminal/color.js';
import { isTerminalBusy, writeToTerminal } from '../../terminal/stdout.js';
import type { Arguments } from '../input/arguments.js';
import { timeLeft } from './time-left.js';

const PATIENCE_MS = 500;
const REDRAW_MS = 100;
const LONGEST_BAR = 30;
/** Room for the brackets, the percentage and the time left. */
const FIGURES_WIDTH = 26;
const LABELS: Record<Progress['stage'], string> = {
  orbit: 'reference orbit',
  survey: 'choosing the limit',
  draw: 'drawing',
  search: 'searching',
};

const TINT_CODES = { red: 31, yellow: 33, cyan: 36 };
type Tint = keyof typeof TINT_CODES;

let isBarShown = false;
let allowsColor = true;

/** For `--no-color`. */
export function keepStderrPlain(): void {
  allowsColor = false;
}

/** Text is coloured only on a terminal. Loading chalk for three colours would slow every start. */
function tinted(tint: Tint, text: string): string {
  const hasColor =
    allowsColor &&
    process.stderr.isTTY &&
    chooseColor({ isUsual: true, isTerminal: true }, process.env).value;
  return hasColor ? `\x1b[${TINT_CODES[tint]}m${text}\x1b[39m` : text;
}

function writeStderr(text: string): void {
  if (process.stderr.isTTY) writeToTerminal(process.stderr.fd, text).catch(() => undefined);
  else writeStderrNow(text);
}

function writeStderrNow(text: string): void {
  // With stderr closed there is nobody left to tell.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(text);
}

export function clearProgress(): void {
  if (isBarShown) writeStderr('\r\x1b[K');
  isBarShown = false;
}

const lineOf = (tint: Tint, message: string): string =>
  `${tinted(tint, 'mandel-ascii:')} ${printable(spellOptions(message, asFlag))}\n`;

function print(tint: Tint, message: string): void {
  clearProgress();
  writeStderr(lineOf(tint, message));
}

export const inform = (message: string): void => print('cyan', message);
export const warn = (message: string): void => print('yellow', message);
export const reportError = (error: unknown): void => print('red', messageOf(error));
/** For the moment of exit, after which nothing is written in the background. */
export const reportErrorNow = (error: unknown): void => writeStderrNow(lineOf('red', messageOf(error)));

function progressBar(): (progress: Progress) => void {
  let dueAt = Date.now() + PATIENCE_MS;
  const estimate = timeLeft();
  return ({ stage, done }) => {
    if (Date.now() < dueAt || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
    // Bars must not pile up before a slow terminal.
    if (isTerminalBusy()) return;
    dueAt = Date.now() + REDRAW_MS;
    const room = (process.stderr.columns || 80) - 1;
    // The other stages cannot tell how much they have to do.
    const left = stage === 'draw' ? estimate(done, Date.now()) : undefined;
    const length = Math.max(0, Math.min(LONGEST_BAR, room - LABELS[stage].length - FIGURES_WIDTH));
    const bar = '#'.repeat(Math.round(done * length)).padEnd(length, '-');
    const line = `${LABELS[stage]} [${bar}] ${Math.floor(100 * done)}%${left ? `, ${left}` : ''}`.slice(
      0,
      room,
    );
    writeStderr(`\r${line.replace(/#+/, (filled) => tinted('cyan', filled))}\x1b[K`);
    isBarShown = true;
  };
}

export function controlFor(signal: AbortSignal, { flags }: Arguments): RunControl {
  return { signal, onWarning: warn, onProgress: flags.quiet ? undefined : progressBar() };
}
