// Björn Ottosson's Oklab, in which equal steps look about equal.
import convert from 'color-convert';
import type { Rgb } from '../scene/colors.js';
import { packColor } from './picture.js';

/** Lightness runs from 0 to 100, and the strongest colours are about 30 from grey. */
export type Oklab = [lightness: number, a: number, b: number];

/** color-convert has Oklab, but its types do not list it. */
const spaces = convert as unknown as Record<
  'rgb' | 'oklab',
  Record<'rgb' | 'oklab', { raw(color: Rgb): Rgb }>
>;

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
