// Sixteen colours, or eight, chosen by hue. The nearest of so few would mostly be grey, and a theme changes their
// lightness anyway. Lightness is left to the glyph and to the bright variants.

import convert from 'color-convert';
import { unpackColor } from '../coloring/picture.js';
import type { Background } from './background.js';
import { type Cells, NO_COLOR } from './cells.js';
import { BASIC_COLORS } from './terminal-colors.js';

const [BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE] = [0, 1, 2, 3, 4, 5, 6, 7];
const BRIGHT = 8;
/** Each code, and the hue of HSV at which it ends. */
const HUES = [
  [RED, 24],
  [YELLOW, 72],
  [GREEN, 160],
  [CYAN, 205],
  [BLUE, 258],
  [MAGENTA, 335],
  [RED, 361],
];
/** In percent: less saturation than this is grey, and more value than this is bright. */
const LEAST_SATURATION = 9;
const BRIGHT_VALUE = 80;
/** A block with less value than this is black. */
const LEAST_VALUE = 28;

function codeOf(color: number): { hue?: number; degrees: number; value: number } {
  const [hue, saturation, value] = convert.rgb.hsv.raw(unpackColor(color));
  return {
    hue: saturation < LEAST_SATURATION ? undefined : HUES.find(([, end]) => hue < end)?.[0],
    degrees: hue,
    value,
  };
}

export function glyphColorByHue(color: number, background: Background, hasBright: boolean): number {
  const { hue, degrees, value } = codeOf(color);
  // Many terminals have a yellow that cannot be read on white, so yellow goes to the hues on either side.
  if (background === 'light' && hue === YELLOW) return BASIC_COLORS[degrees < 48 ? RED : GREEN];
  if (background === 'light') return BASIC_COLORS[hue ?? (hasBright && value > 50 ? BLACK + BRIGHT : BLACK)];
  // Only the terminal's own text is sure to show in place of a grey.
  if (background === 'unknown' && hue === undefined) return NO_COLOR;
  // Plain blue can hardly be read on black, nor the other bright colours on white.
  const isBright = hue === BLUE || (background === 'dark' && value > BRIGHT_VALUE);
  return BASIC_COLORS[(hue ?? WHITE) + (hasBright && isBright ? BRIGHT : 0)];
}

/** Blocks have no glyph to carry their lightness, so the darkest are black. */
export function colorBlocksByHue({ foreground, background }: Cells, hasBright: boolean): void {
  function byHue(color: number): number {
    const { hue, value } = codeOf(color);
    if (value < LEAST_VALUE) return BASIC_COLORS[BLACK];
    if (hue === undefined && value < 60) return BASIC_COLORS[hasBright ? BLACK + BRIGHT : BLACK];
    return BASIC_COLORS[(hue ?? WHITE) + (hasBright && value > BRIGHT_VALUE + 10 ? BRIGHT : 0)];
  }
  for (const layer of [foreground, background])
    layer.set(layer.map((color) => (color === NO_COLOR ? color : byHue(color))));
}
