// Keeps coloured glyphs readable. A glyph covers a quarter of its cell at most, so it needs more contrast than a
// pixel does. Contrast is WCAG's: the ratio of two luminances, each plus 0.05.
import { fromLinear, luminanceOf, toLinear } from '../coloring/srgb.js';
import type { Background } from './background.js';
import { glyphColorByHue } from './by-hue.js';
import { type Cells, NO_COLOR } from './cells.js';
import { type ColorDepth, colorsAt, nearestIndex } from './terminal-colors.js';

/** The luminances that glyphs are kept within: a contrast of about 3 with black, and of 4.5 with white. */
const DARKEST = 0.1;
const LIGHTEST = 0.18;
/** Terminals with few colours have few to choose from, so they get some slack. */
const SLACK = 0.6;

// These index their channels. `map` with a closure for each takes a tenth of a banner's time, before V8 has optimised it.
const linearOf = (color: number): number[] => [
  toLinear(((color >> 16) & 255) / 255),
  toLinear(((color >> 8) & 255) / 255),
  toLinear((color & 255) / 255),
];
const byteOf = (channel: number): number => Math.round(255 * fromLinear(channel));
const brightestOf = (light: number[]): number => Math.max(light[0], light[1], light[2]);

/** Raises the luminance by scaling, which keeps the hue, and by adding white where that is not enough. */
function brightened(light: number[]): number[] {
  const luminance = luminanceOf(light);
  const target = Math.sqrt(DARKEST * DARKEST + luminance * luminance);
  const gain = Math.max(1, Math.min(target / luminance, 0.8 / brightestOf(light), 40));
  const reached = gain * luminance;
  const white = Math.max(0, (Math.min(1, target) - reached) / (1.001 - reached));
  const kept = gain * (1 - white);
  return [white + kept * light[0], white + kept * light[1], white + kept * light[2]];
}

/** Pale colours would only turn grey, so they are saturated as they are darkened. */
function darkened(light: number[]): number[] {
  const luminance = luminanceOf(light);
  if (luminance === 0) return light;
  const deep = light.map((channel) => (channel / brightestOf(light)) ** (1 + 3 * luminance));
  const target = (LIGHTEST * luminance) / Math.hypot(LIGHTEST, luminance);
  return deep.map((channel) => Math.min(1, (channel * target) / luminanceOf(deep)));
}

function isReadable(color: number, background: Background): boolean {
  const luminance = luminanceOf(linearOf(color));
  return background === 'dark' ? luminance >= SLACK * DARKEST : luminance <= LIGHTEST / SLACK;
}

/** Changes each glyph's colour to one that the terminal has, and that shows on its background. */
export function makeReadable({ foreground }: Cells, background: Background, depth: ColorDepth): void {
  const choices = depth === 8 ? colorsAt(depth).filter((color) => isReadable(color, background)) : undefined;
  const known = new Map([[NO_COLOR, NO_COLOR]]);
  function readable(color: number): number {
    if (depth <= 4) return glyphColorByHue(color, background, depth === 4);
    const light = (background === 'dark' ? brightened : darkened)(linearOf(color));
    const exact = (byteOf(light[0]) << 16) | (byteOf(light[1]) << 8) | byteOf(light[2]);
    return choices ? choices[nearestIndex(choices, exact)] : exact;
  }
  foreground.forEach((color, cell) => {
    foreground[cell] = known.get(color) ?? readable(color);
    known.set(color, foreground[cell]);
  });
}
