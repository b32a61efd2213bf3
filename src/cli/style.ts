// chalk, for our own words. It is told the level, because its detection ignores NO_COLOR.

import type * as chalk from 'chalk';
import { chooseColor } from '../terminal/color.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import type { ColorDepth } from '../text/terminal-colors.js';
import { type Arguments, flagsOf } from './arguments.js';
import { oldNodeMessage } from './node-version.js';
import { DISPLAY_FLAGS } from './options.js';

const LEVELS = { 3: 1, 4: 1, 8: 2, 24: 3 } as const;

/** Loaded on demand, because most runs print nothing but a picture. */
function chalkFor(depth: ColorDepth | undefined): chalk.ChalkInstance {
  const { createRequire } = process.getBuiltinModule('node:module');
  const { Chalk } = createRequire(import.meta.url)('chalk') as typeof chalk;
  return new Chalk({ level: depth ? LEVELS[depth] : 0 });
}

/** The style of listings and help. */
export function styleFor(args: Arguments): chalk.ChalkInstance {
  const { color, colorDepth: depth } = flagsOf(args, {
    color: DISPLAY_FLAGS.color,
    colorDepth: DISPLAY_FLAGS.colorDepth,
  });
  const request = {
    color: color ?? (depth ? undefined : 'auto'),
    depth,
    isUsual: true,
    isTerminal: isStdoutTerminal(),
  };
  return chalkFor(chooseColor(request, process.env).value);
}

let allowsColor = true;

/** For `--no-color`. */
export function keepStderrPlain(): void {
  allowsColor = false;
}

/** Text for stderr, which is coloured only on a terminal. */
export function tinted(color: 'red' | 'yellow' | 'cyan', text: string): string {
  if (!allowsColor || oldNodeMessage() || !process.stderr.isTTY) return text;
  return chalkFor(chooseColor({ isUsual: true, isTerminal: true }, process.env).value)[color](text);
}
