// What text lies on.

import { readColor, toRgb } from '../../scene/colors.js';
import { refuse } from '../../scene/errors.js';
import { suggestOr } from '../../scene/suggest.js';
import { type Parser, textOf } from '../../scene/values.js';
import { packColor } from '../coloring/picture.js';

export type KnownBackground = 'dark' | 'light';
export type Background = KnownBackground | 'unknown';

export interface Page {
  /** What glyphs must be readable on. */
  background: Background;
  /** The background's exact colour, if that is known. */
  paper?: number;
}

export type KnownPage = Page & { background: KnownBackground };

const WORDS = ['dark', 'light', 'auto'];

export const backgroundValue: Parser<string> = (value, name) =>
  WORDS.find((word) => word === textOf(value).trim().toLowerCase()) ??
  readColor(value) ??
  refuse(name, value, suggestOr(value, WORDS, 'give dark, light, auto or a colour such as #282828'));
backgroundValue.examples = WORDS;

/** Of `dark`, `light` or `#rrggbb`. */
export function backgroundOf(given: string): KnownPage {
  if (given === 'dark' || given === 'light') return { background: given };
  const [red, green, blue] = toRgb(given);
  return {
    background: 0.3 * red + 0.59 * green + 0.11 * blue > 127.5 ? 'light' : 'dark',
    paper: packColor([red, green, blue]),
  };
}

/** The colours of a page that we draw ourselves, behind the text and of text that has no colour. */
export function pageColors({ background, paper }: Page): { paper: number; ink: number } {
  return background === 'light'
    ? { paper: paper ?? 0xffffff, ink: 0x101010 }
    : { paper: paper ?? 0x000000, ink: 0xe8e8e8 };
}
