import { Chalk, type ChalkInstance } from 'chalk';
import { chooseColor } from '../terminal/color.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import type { Arguments } from './arguments.js';
import { colorFlags } from './screen.js';

const LEVELS = { 4: 1, 8: 2, 24: 3 } as const;

/** chalk for our own listings. It is told the level, because its detection ignores NO_COLOR. */
export function styleFor(args: Arguments): ChalkInstance {
  const { color, depth } = colorFlags(args);
  const request = {
    color: color ?? (depth ? undefined : 'auto'),
    depth,
    isUsual: true,
    isTerminal: isStdoutTerminal(),
  };
  const { value } = chooseColor(request, process.env);
  return new Chalk({ level: value ? LEVELS[value] : 0 });
}
