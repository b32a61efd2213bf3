import type { Environment, Finding } from './environment.js';
import type { Replies } from './ask.js';

/** From the terminal's own answer, else from COLORFGBG, which rxvt, Konsole and iTerm2 set. */
export function detectBackground(
  { background }: Replies,
  { COLORFGBG = '' }: Environment,
): Finding<'dark' | 'light'> {
  if (background) return { value: background, why: "the terminal's reply" };
  const entry = /;(\d+)$/.exec(COLORFGBG)?.[1];
  if (entry === undefined) return { value: 'dark', why: 'nothing tells' };
  return { value: entry === '7' || entry === '15' ? 'light' : 'dark', why: `COLORFGBG=${COLORFGBG}` };
}
