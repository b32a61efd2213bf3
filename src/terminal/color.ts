import type { ColorDepth, ColorWish } from '../scene/colors.js';
import { multiplexerOf, type Environment, type Finding } from './environment.js';

const FORCED_DEPTHS: Record<string, ColorDepth | undefined> = { 2: 8, 3: 24 };
const MONOCHROME = /^dumb$|-(m|mono)(-|$)/;
/** Terminal.app has 24-bit colour from this build, that of macOS 26. */
const APPLE_TRUECOLOR_BUILD = 460;

/** 24 bits, unless the terminal is known to lack them: ssh and sudo drop COLORTERM, so its absence proves nothing. */
function detectDepth(env: Environment): Finding<ColorDepth> {
  const { TERM = '', COLORTERM = '', TERM_PROGRAM, TERM_PROGRAM_VERSION = '' } = env;
  if (MONOCHROME.test(TERM) || /^(linux|vt\d+|ansi|cons\d+|dumb)(-|$)|-(8|16)?color$/.test(TERM))
    return { value: 4, why: `TERM=${TERM}` };
  if (multiplexerOf(env) === 'screen') return { value: 8, why: 'GNU screen' };
  if (/^(truecolor|24bit)$/i.test(COLORTERM)) return { value: 24, why: `COLORTERM=${COLORTERM}` };
  if (TERM_PROGRAM === 'Apple_Terminal' && !(parseInt(TERM_PROGRAM_VERSION) >= APPLE_TRUECOLOR_BUILD)) {
    return { value: 8, why: 'Terminal.app before macOS 26' };
  }
  if (/^(rxvt|yaft)/.test(TERM)) return { value: 8, why: `TERM=${TERM}` };
  return { value: 24, why: 'not a terminal known to lack it' };
}

/** The order is: flag, FORCE_COLOR, NO_COLOR, detection. No depth means no colour. */
export function chooseColor(
  { color, depth, isUsual, isTerminal }: ColorWish & { isTerminal: boolean },
  env: Environment,
): Finding<ColorDepth | undefined> {
  const none = (why: string): Finding<undefined> => ({ value: undefined, why });
  const best = (): Finding<ColorDepth> =>
    isTerminal ? detectDepth(env) : { value: 24, why: 'not a terminal' };
  const given = depth && { value: depth, why: '--color-depth' };
  if (color === 'never') return none('--no-color');
  if (color === 'always' || (given && !color)) return given ?? best();
  if (!color && !isUsual) return none('this display is plain unless --color is given');

  const { FORCE_COLOR, NO_COLOR, TERM = '' } = env;
  if (FORCE_COLOR === '0' || FORCE_COLOR === 'false') return none(`FORCE_COLOR=${FORCE_COLOR}`);
  if (FORCE_COLOR)
    return given ?? { value: FORCED_DEPTHS[FORCE_COLOR] ?? 4, why: `FORCE_COLOR=${FORCE_COLOR}` };
  if (NO_COLOR) return none('NO_COLOR is set');
  if (color === 'auto' && !isTerminal) return none('not a terminal');
  return isTerminal && MONOCHROME.test(TERM) ? none(`TERM=${TERM}`) : (given ?? best());
}
