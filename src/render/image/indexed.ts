import { colorAt, packColor, type Picture, unpackColor } from '../coloring/picture.js';
import { nearestIndex } from '../text/terminal-colors.js';
import { gifenc } from './gifenc.js';

/** A picture in few colours, for GIF and sixel. */
export interface Indexed {
  colors: number[];
  indices: Uint8Array;
}

const SAMPLED_PIXELS = 20_000;

/** The picture's own colours, if there are few enough. */
function exactly(picture: Picture, most: number): Indexed | undefined {
  const found = new Map<number, number>();
  const indices = new Uint8Array(picture.ink.length);
  for (let pixel = 0; pixel < indices.length; pixel++) {
    const color = colorAt(picture, pixel);
    if (!found.has(color) && found.set(color, found.size).size > most) return undefined;
    indices[pixel] = found.get(color) ?? 0;
  }
  return { colors: [...found.keys()], indices };
}

function chooseColors(picture: Picture, most: number): number[] {
  const stride = Math.floor(picture.ink.length / SAMPLED_PIXELS) | 1;
  const rgba = new Uint8Array(4 * Math.floor(picture.ink.length / stride));
  for (let sample = 0; 4 * sample < rgba.length; sample++) {
    rgba.set([...unpackColor(colorAt(picture, sample * stride)), 255], 4 * sample);
  }
  return gifenc.quantize(rgba, most).map(packColor);
}

export function toIndexed(picture: Picture, most: number): Indexed {
  const exact = exactly(picture, most);
  if (exact) return exact;
  const colors = chooseColors(picture, most);
  const indices = new Uint8Array(picture.ink.length);
  const nearest = new Int16Array(1 << 18).fill(-1);
  for (let pixel = 0; pixel < indices.length; pixel++) {
    const color = colorAt(picture, pixel);
    const bin = ((color >> 6) & 0x3f000) | ((color >> 4) & 0xfc0) | ((color >> 2) & 0x3f);
    if (nearest[bin] < 0) nearest[bin] = nearestIndex(colors, color);
    indices[pixel] = nearest[bin];
  }
  return { colors, indices };
}
