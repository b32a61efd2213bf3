// Björn Ottosson's Oklab, in which equal steps look about equal.
import convert from 'color-convert';
import type { Rgb } from '../../scene/colors.js';
import { packColor, unpackColor } from './picture.js';

/** Lightness runs from 0 to 100, and the strongest colours are about 30 from grey. */
export type Oklab = [lightness: number, a: number, b: number];

type Space = 'rgb' | 'oklab' | 'oklch';
/** color-convert has Oklab, but its types do not list that. */
const spaces = convert as unknown as Record<Space, Record<Space, { raw: (color: Rgb) => Rgb }>>;

export function toOklab(color: Rgb): Oklab {
  return spaces.rgb.oklab.raw(color);
}

/** The nearest 0xrrggbb to some channels. */
export function roundedColor(channels: number[]): number {
  return packColor(channels.map((channel) => Math.max(0, Math.min(255, Math.round(channel)))));
}

export function fromOklab(color: Oklab): number {
  return roundedColor(spaces.oklab.rgb.raw(color));
}

/** Lightness, chroma, and hue in degrees. */
export type Oklch = [lightness: number, chroma: number, hue: number];

export const polarOf: (color: Oklab) => Oklch = spaces.oklab.oklch.raw;
export const labOf: (color: Oklch) => Oklab = spaces.oklch.oklab.raw;

export function toOklch(color: number): Oklch {
  return polarOf(toOklab(unpackColor(color)));
}

/** Keeps the lightness and the hue, and gives up any chroma that a screen cannot show. */
export function fromOklch([lightness, chroma, hue]: Oklch): number {
  for (let kept = chroma; ; kept *= 0.85) {
    const color = fromOklab(labOf([lightness, kept, hue]));
    const isClipped = unpackColor(color).some((channel) => channel === 0 || channel === 255);
    if (!isClipped || kept < 1 || Math.abs(toOklch(color)[0] - lightness) < 1.5) return color;
  }
}
