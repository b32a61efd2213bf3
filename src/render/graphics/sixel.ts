// Written here because the sixel package dithers, and matches colours anew for every pixel.
import { unpackColor } from '../coloring/picture.js';
import { toIndexed } from '../image/indexed.js';
import type { Protocol } from './protocol.js';

const BAND = 6;
const LONGEST_RUN = 255;

/** One colour's masks along a band, run-length coded. */
function runs(masks: Uint8Array, end: number): string {
  let text = '';
  for (let start = 0, next = 0; start < end; start = next) {
    while (next < end && masks[next] === masks[start] && next - start < LONGEST_RUN) next++;
    const character = String.fromCharCode(63 + masks[start]);
    text += next - start > 3 ? `!${next - start}${character}` : character.repeat(next - start);
  }
  return text;
}

export const sixel: Protocol = (picture, { registers }) => {
  const { width, height } = picture;
  const { colors, indices } = toIndexed(picture, registers);
  const masks = colors.map(() => new Uint8Array(width));
  const ends = new Int32Array(colors.length);
  const bands: string[] = [];
  for (let top = 0; top < height; top += BAND) {
    for (let row = top; row < Math.min(top + BAND, height); row++) {
      for (let column = 0; column < width; column++) {
        const index = indices[row * width + column];
        masks[index][column] |= 1 << (row - top);
        ends[index] = Math.max(ends[index], column + 1);
      }
    }
    bands.push(
      masks.flatMap((line, index) => (ends[index] ? `#${index}${runs(line, ends[index])}` : [])).join('$'),
    );
    masks.forEach((line, index) => line.fill(0, 0, ends[index]));
    ends.fill(0);
  }
  const percent = (color: number): string =>
    unpackColor(color)
      .map((channel) => Math.round(channel / 2.55))
      .join(';');
  const palette = colors.map((color, index) => `#${index};2;${percent(color)}`).join('');
  return [`\x1bP0;1;0q"1;1;${width};${height}${palette}${bands.join('-')}\x1b\\`];
};
