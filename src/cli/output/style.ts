// chalk, for help and listings. The level is given, because chalk's own detection ignores NO_COLOR.

import { Chalk, type ChalkInstance } from 'chalk';
import { chooseColor } from '../../terminal/color.js';
import { isStdoutTerminal } from '../../terminal/stdout.js';
import { type Arguments, flagsOf } from '../input/arguments.js';
import { DISPLAY_FLAGS } from '../input/options.js';

const LEVELS = { 3: 1, 4: 1, 8: 2, 24: 3 } as const;

/** The style of listings and help. */
export function styleFor(args: Arguments): ChalkInstance {
  const { color, colorDepth: depth } = flagsOf(args, {
    color: DISPLAY_FLAGS.color,
    colorDepth: DISPLAY_FLAGS.colorDepth,
  });
  const wish = { color: color ?? (depth ? undefined : 'auto'), depth, isUsual: true };
  const { value } = chooseColor({ ...wish, isTerminal: isStdoutTerminal() }, process.env);
  return new Chalk({ level: value ? LEVELS[value] : 0 });
}
