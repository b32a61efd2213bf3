import type { Field } from '../../escape/field.js';
import type { ColoringName } from '../../scene/colorings.js';
import { paletteOf, stopsOf } from '../../scene/palettes.js';
import type { Scene } from '../../scene/scene.js';

/** A scene with nothing left to be decided. */
export interface ResolvedScene extends Scene {
  iter: number;
  threshold: number;
  coloring: ColoringName;
  /** Quantiles of log₂ of the distance to the set, in view heights, which the ink of ASCII is fitted to. */
  distanceLevels?: number[];
  /** The highest limit that was tried, if the search for one stopped with the picture unfinished. */
  gaveUpAt?: number;
  /** Whether nothing had escaped by then. */
  isBlank?: boolean;
  /** Whether the search used so much of its budget that text cannot afford extra samples on its edges. */
  isCostly?: boolean;
  /** Whether a hasty search stopped early, so that a thorough one may find a higher limit. */
  isProvisional?: boolean;
  /** Whether every sample of the probe was proved to be inside, if the view was probed. */
  isInside?: boolean;
}

/** What carries the picture: colours alone, the glyphs of a ramp, or glyphs that trace lines. */
export type Medium = 'pixels' | 'ramp' | 'lines';

/** All that turns a field into a picture. Plain data, so that it can be sent to threads. */
export interface ShadeParams {
  scene: ResolvedScene;
  medium: Medium;
  /** The picture's height in pixels, and the size of a pixel in the field's rows. */
  height: number;
  pixelSize: number;
}

/** The shade of a sample: see `putShade`. */
export type Shader = (field: Field, sample: number) => number;

/** `inverse` reverses the ramp; only where there are no glyphs does it reverse the palette. */
export function reversesPalette({ scene, medium }: Pick<ShadeParams, 'scene' | 'medium'>): boolean {
  return scene.inverse === true && medium === 'pixels';
}

export function stopsFor(params: ShadeParams): string[] {
  const stops = stopsOf(paletteOf(params.scene));
  return reversesPalette(params) ? stops.toReversed() : stops;
}

/** The ink of a tone from 0 to 1, in its place in a shade. */
export function inkBits(tone: number, inverse: boolean | undefined): number {
  return (1.5 + 254 * (inverse ? 1 - tone : tone)) << 24;
}

/** Whether `density` or `offset` move any colour. */
export function repeatsPalette({ density = 1, offset = 0 }: Scene): boolean {
  return density !== 1 || offset % 1 !== 0;
}

/** The entry of a palette that repeats, at a place counted in entries, after `density` and `offset`. */
export function entryPicker(
  { density = 1, offset = 0 }: Scene,
  colors: Int32Array,
): (place: number) => number {
  const shift = (offset - Math.floor(offset)) * colors.length;
  return (place) => colors[Math.floor(place * density + shift) % colors.length];
}
