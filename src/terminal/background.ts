import type { Replies } from './ask.js';
import type { Environment, Finding } from './environment.js';

/** The colour that the terminal has told, or else `dark` or `light` from COLORFGBG, which rxvt, Konsole and iTerm2 set. */
export function detectBackground(
  { background }: Replies,
  { COLORFGBG = '' }: Environment,
): Finding<string | undefined> {
  if (background) return { value: background, why: "the terminal's reply" };
  const entry = /;(\d+)$/.exec(COLORFGBG)?.[1];
  if (entry === undefined) return { value: undefined, why: 'nothing tells' };
  return { value: entry === '7' || entry === '15' ? 'light' : 'dark', why: `COLORFGBG=${COLORFGBG}` };
}
