// Which pixels of a draft are worth more samples.

import type { Picture } from '../coloring/picture.js';

/** A step between neighbours that the eye sees as an edge: summed over red, green, blue and ink. */
const EDGE = 48;
/** Shades that agree in these bits are too alike to make an edge. */
const UPPER_BITS = 0xf8f8f8f8 | 0;

function isStep(a: number, b: number): boolean {
  if (((a ^ b) & UPPER_BITS) === 0) return false;
  const inkAndRed = Math.abs((a >>> 24) - (b >>> 24)) + Math.abs(((a >> 16) & 255) - ((b >> 16) & 255));
  return inkAndRed + Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) + Math.abs((a & 255) - (b & 255)) > EDGE;
}

/** The shade that stands for the inside, far from any shade of ink alone. Blank cells may border on a needle. */
const INSIDE = 0x00ff00ff;

/** Without colours, the ink stands for all four bytes. */
function shadeOf(colors: DataView | undefined, ink: Uint8Array, pixel: number): number {
  if (colors) return (colors.getInt32(3 * pixel) >>> 8) | (ink[pixel] << 24);
  return Math.imul(ink[pixel], 0x01010101) || INSIDE;
}

/** Lists the pixels of a run along one row of a picture that differ visibly from a neighbour. Returns the list's new size. */
export function listEdges(
  { width, rgb, ink }: Picture,
  from: number,
  to: number,
  list: Int32Array,
  size: number,
  isByInk = false,
): number {
  // One byte more is read with each colour, which the ink that follows provides.
  const colors = isByInk ? undefined : new DataView(rgb.buffer, rgb.byteOffset);

  const above = from >= width ? -width : 0;
  const below = from + width < ink.length ? width : 0;
  const last = from - (from % width) + width - 1;
  let shade = shadeOf(colors, ink, from);
  let isStepBefore = from % width > 0 && isStep(shade, shadeOf(colors, ink, from - 1));
  for (let pixel = from; pixel < to; pixel++) {
    const next = pixel < last ? shadeOf(colors, ink, pixel + 1) : shade;
    const isStepAfter = isStep(shade, next);
    if (
      isStepBefore ||
      isStepAfter ||
      isStep(shade, shadeOf(colors, ink, pixel + above)) ||
      isStep(shade, shadeOf(colors, ink, pixel + below))
    )
      list[size++] = pixel;
    isStepBefore = isStepAfter;
    shade = next;
  }
  return size;
}
