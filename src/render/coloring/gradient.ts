import convert from 'color-convert';
import { newCache } from '../../math/cache.js';
import type { Cycle } from '../../scene/coloring-values.js';
import { type Rgb, toHex, toRgb } from '../../scene/colors.js';
import { fromOklab, roundedColor, toOklab } from './oklab.js';
import { packColor, unpackColor } from './picture.js';

/** The colour at a position from 0 to 1, as 0xrrggbb. */
export type Gradient = (position: number) => number;

const mix = (from: Rgb, to: Rgb, weight: number): Rgb =>
  from.map((channel, index) => channel + weight * (to[index] - channel)) as Rgb;

/** Evenly spaced stops, blended in Oklab so that the steps look even, or in sRGB along a cosine. */
function gradientOf(stops: string[], blend: Cycle['blend'] = 'oklab'): Gradient {
  const colors = stops.map(toRgb);
  const labs = colors.map(toOklab);
  return (position) => {
    const place = position * (colors.length - 1);
    const index = Math.floor(place + 1e-9);
    const weight = place - index;
    if (weight < 1e-9) return packColor(colors[index]);
    return blend === 'oklab'
      ? fromOklab(mix(labs[index], labs[index + 1], weight))
      : roundedColor(mix(colors[index], colors[index + 1], (1 - Math.cos(Math.PI * weight)) / 2));
  };
}

/** The fully saturated colour of a hue in degrees. */
export function hueColor(hue: number): number {
  return packColor(convert.hsv.rgb([hue, 100, 100]));
}

/** The hues of the first picture, in degrees: green far from the set, and through blue, violet and red to gold at its edge. */
const [FAR_HUE, EDGE_HUE, HUE_STEP] = [105, 420, 15];

/** A palette that runs from the far hue to the edge's hue. */
export function spreadHues(): string[] {
  return Array.from({ length: (EDGE_HUE - FAR_HUE) / HUE_STEP + 1 }, (_, stop) =>
    toHex(unpackColor(hueColor((FAR_HUE + stop * HUE_STEP) % 360))),
  );
}

/** A gradient cut into colours, with both its ends among them. */
export function cut(gradient: Gradient, size: number): Int32Array {
  return Int32Array.from({ length: size }, (_, index) => gradient(size > 1 ? index / (size - 1) : 0));
}

const tables = newCache<string, Int32Array>(8);

/** `cut`, remembered: frames and strips ask for the same table again and again. */
export function tableOf(stops: string[], size: number, blend?: Cycle['blend']): Int32Array {
  return tables(`${size} ${blend} ${stops.join('')}`, () => cut(gradientOf(stops, blend), size));
}
