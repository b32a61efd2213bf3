import { openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { InputError } from '../scene/errors.js';
import { terminalDevice } from '../terminal/environment.js';
import { Keyboard } from '../terminal/keyboard.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import type { Arguments } from './arguments.js';

/** For a command that takes over the terminal. When the location comes through standard input, keys come from the terminal itself. */
export function openKeyboard({ command, location }: Arguments, instead: string): Keyboard {
  const isShown = isStdoutTerminal() && process.env.TERM !== 'dumb';
  if (isShown && process.stdin.isTTY) return new Keyboard();
  try {
    if (isShown && location === '-') return new Keyboard(new ReadStream(openSync(terminalDevice(), 'r+')));
  } catch {
    // There is no controlling terminal either.
  }
  throw new InputError(`${command} needs a terminal for its input and its output; ${instead}`);
}
