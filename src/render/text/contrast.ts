// Keeps coloured glyphs readable. A glyph covers a quarter of its cell at most, so it needs more contrast than a
// pixel does. Contrast is WCAG's: the ratio of two luminances, each plus 0.05.
import convert from 'color-convert';
import { memoized } from '../../math/cache.js';
import type { ColorDepth } from '../../scene/colors.js';
import { packColor, unpackColor } from '../coloring/picture.js';
import { fromLinear, luminanceOf, toLinear } from '../coloring/srgb.js';
import type { Background } from './background.js';
import { glyphColorByHue } from './by-hue.js';
import { NO_COLOR, type Cells } from './cells.js';
import { colorsAt, nearestIndex } from './terminal-colors.js';

/** The luminances that glyphs are kept within: a contrast of about 3 with black, and of 4.5 with white. */
const DARKEST = 0.1;
const LIGHTEST = 0.18;
/** On an unknown background: a contrast of over 3 with #1e1e1e, and of over 2 with white. */
const [DARKEST_ON_EITHER, LIGHTEST_ON_EITHER] = [0.18, 0.44];
/** In percent. On an unknown background, a colour as pale as the second gets most of the first. */
const VIVID_SATURATION = 75;
const PALE_SATURATION = 15;
/** The luminances that are taken from 256 colours. There are few to choose from, so they get some slack. */
const INDEXED_LUMINANCES: Record<Background, [least: number, most: number]> = {
  dark: [0.06, 1],
  light: [0, 0.3],
  unknown: [0.14, 0.475],
};

// These functions index the channels. Until V8 has optimised the code, `map` would take a tenth of a banner's time.
const linearOf = (color: number): number[] => [
  toLinear(((color >> 16) & 255) / 255),
  toLinear(((color >> 8) & 255) / 255),
  toLinear((color & 255) / 255),
];
const byteOf = (channel: number): number => Math.round(255 * fromLinear(channel));
const brightestOf = (light: number[]): number => Math.max(light[0], light[1], light[2]);

/** Raises the luminance by scaling, which keeps the hue, and by adding white where that is not enough. */
function brightened(light: number[], target: number, mostGain: number): number[] {
  const luminance = luminanceOf(light);
  const gain = Math.max(1, Math.min(target / luminance, mostGain));
  const reached = gain * luminance;
  const white = Math.max(0, (Math.min(1, target) - reached) / (1.001 - reached));
  const kept = gain * (1 - white);
  return [white + kept * light[0], white + kept * light[1], white + kept * light[2]];
}

function onDark(color: number): number[] {
  const light = linearOf(color);
  return brightened(light, Math.hypot(DARKEST, luminanceOf(light)), Math.min(40, 0.8 / brightestOf(light)));
}

/** Pale colours would only turn grey, so they are saturated as they are darkened. */
function onLight(color: number): number[] {
  const light = linearOf(color);
  const luminance = luminanceOf(light);
  if (luminance === 0) return light;
  const deep = light.map((channel) => (channel / brightestOf(light)) ** (1 + 3 * luminance));
  const target = (LIGHTEST * luminance) / Math.hypot(LIGHTEST, luminance);
  return deep.map((channel) => Math.min(1, (channel * target) / luminanceOf(deep)));
}

function onEither(color: number): number[] {
  const hsv = convert.rgb.hsv.raw(unpackColor(color));
  // Lightness cannot tell colours apart here, so saturation must. A true grey stays one.
  const vivid = Math.max(hsv[1], VIVID_SATURATION * Math.tanh(hsv[1] / PALE_SATURATION));
  // A dark yellow is olive, so yellows turn toward gold.
  const turn = 14 * Math.max(0, 1 - Math.abs(hsv[0] - 58) / 22);
  const isKept = turn === 0 && vivid === hsv[1];
  const light = linearOf(isKept ? color : packColor(convert.hsv.rgb([hsv[0] - turn, vivid, hsv[2]])));
  const luminance = luminanceOf(light);
  const target = Math.min(LIGHTEST_ON_EITHER, Math.hypot(DARKEST_ON_EITHER, luminance));
  if (target < luminance) return light.map((channel) => (channel * target) / luminance);
  return brightened(light, target, Math.min(400, 1 / brightestOf(light)));
}

const ADJUSTMENTS = { dark: onDark, light: onLight, unknown: onEither };

function readableIndexedColors(background: Background): number[] {
  const [least, most] = INDEXED_LUMINANCES[background];
  return colorsAt(8).filter((color) => {
    const luminance = luminanceOf(linearOf(color));
    return luminance >= least && luminance <= most;
  });
}

/** Changes each glyph's colour to one that the terminal has, and that shows on its background. */
export function makeReadable({ foreground }: Cells, background: Background, depth: ColorDepth): void {
  const choices = depth === 8 ? readableIndexedColors(background) : undefined;
  const readable = memoized((color) => {
    if (depth <= 4) return glyphColorByHue(color, background, depth === 4);
    const light = ADJUSTMENTS[background](color);
    const exact = (byteOf(light[0]) << 16) | (byteOf(light[1]) << 8) | byteOf(light[2]);
    return choices ? choices[nearestIndex(choices, exact)] : exact;
  });
  foreground.set(foreground.map((color) => (color === NO_COLOR ? color : readable(color))));
}
