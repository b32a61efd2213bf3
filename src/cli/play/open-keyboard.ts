import { openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { InputError } from '../../scene/errors.js';
import { terminalDevice } from '../../terminal/environment.js';
import { isInForeground } from '../../terminal/foreground.js';
import { Keyboard } from '../../terminal/keyboard.js';
import { isStdoutTerminal } from '../../terminal/stdout.js';
import type { Arguments } from '../input/arguments.js';

/** When the location comes through standard input, keys come from the terminal itself. */
function terminalInput({ location }: Arguments): ReadStream | undefined {
  try {
    if (process.stdin.isTTY) return process.stdin;
    return location === '-' ? new ReadStream(openSync(terminalDevice(), 'r+')) : undefined;
  } catch {
    // There is no controlling terminal either.
    return undefined;
  }
}

/** Undefined without a terminal, or for a job in the background, which would be stopped as soon as it asked for keys. */
export function openKeyboard(args: Arguments): Keyboard | undefined {
  const input = isInForeground() ? terminalInput(args) : undefined;
  const keyboard = input && new Keyboard(input);
  if (keyboard) keyboard.onEnd = () => void process.emit('SIGHUP');
  return keyboard;
}

/** As `openKeyboard`, for a command that only a terminal can show. */
export function openTerminal(args: Arguments, instead: string): Keyboard | undefined {
  const keyboard = openKeyboard(args);
  if (isStdoutTerminal() && process.env.TERM !== 'dumb' && (keyboard || !isInForeground())) return keyboard;
  throw new InputError(`${args.command} needs a terminal for its input and its output; ${instead}`);
}
