// Block elements: each cell is a mask of pixels in one colour, on another.
import { colorAt, type Picture } from '../coloring/picture.js';
import { type Cells, type CellShape, type CellStyle, mapCells, meanColor, SPACE } from './cells.js';

export interface Mosaic extends CellShape {
  /** The glyph of a mask, whose bits run row by row from the top left. */
  glyphOf(mask: number): number;
}

export const HALF: Mosaic = { across: 1, down: 2, glyphOf: (mask) => ' ▀▄█'.charCodeAt(mask) };

export const QUADRANT: Mosaic = {
  across: 2,
  down: 2,
  glyphOf: (mask) => ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█'.charCodeAt(mask),
};

export const SEXTANT: Mosaic = {
  across: 2,
  down: 3,
  // Unicode leaves out the four sextants that older blocks already draw.
  glyphOf: (mask) =>
    mask % 21 === 0 ? ' ▌▐█'.charCodeAt(mask / 21) : 0x1fb00 + mask - 1 - Math.floor(mask / 21),
};

/** Bayer's ordered dither. Unlike error diffusion it holds still from frame to frame. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

function ditheredMask({ ink, width, top }: Picture, pixels: Int32Array): number {
  let mask = 0;
  for (let k = 0; k < pixels.length; k++) {
    const [x, y] = [pixels[k] % width, top + Math.floor(pixels[k] / width)];
    if ((ink[pixels[k]] / 255) ** 2 > (DITHER[(y & 3) * 4 + (x & 3)] + 1) / 17) mask |= 1 << k;
  }
  return mask;
}

/** The red, green and blue sums and the size of each subset of a cell's pixels, by its mask. */
const [reds, greens, blues, sizes] = Array.from({ length: 4 }, () => new Int32Array(64));

/**
 * The split with the least squared error. With each side at its mean, that is the split in which one side's sum is
 * farthest from its share of the whole. The last pixel is always background, as mirrored masks are equal.
 */
function bestMask({ rgb }: Picture, pixels: Int32Array): number {
  const { length } = pixels;
  for (let pixel = 0, bit = 1; pixel < length; pixel++, bit *= 2) {
    const at = 3 * pixels[pixel];
    // Of the masks that hold the last pixel, only the full one is needed.
    for (let rest = pixel === length - 1 ? bit - 1 : 0; rest < bit; rest++) {
      reds[bit + rest] = reds[rest] + rgb[at];
      greens[bit + rest] = greens[rest] + rgb[at + 1];
      blues[bit + rest] = blues[rest] + rgb[at + 2];
      sizes[bit + rest] = sizes[rest] + 1;
    }
  }
  const full = (1 << length) - 1;
  let best = 0;
  for (let mask = 1, bestGain = 0; mask <= full >> 1; mask++) {
    const size = sizes[mask];
    const red = length * reds[mask] - size * reds[full];
    const green = length * greens[mask] - size * greens[full];
    const blue = length * blues[mask] - size * blues[full];
    const gain = (red * red + green * green + blue * blue) / (size * (length - size));
    if (gain <= bestGain) continue;
    best = mask;
    bestGain = gain;
  }
  return best;
}

/** The mean colour of the pixels that are in one mask and not in another. */
function meanOf(mask: number, without = 0): number {
  return meanColor(
    reds[mask] - reds[without],
    greens[mask] - greens[without],
    blues[mask] - blues[without],
    sizes[mask] - sizes[without],
  );
}

export function mosaicCells(mosaic: Mosaic, picture: Picture, { hasColor }: CellStyle): Cells {
  return mapCells(picture, mosaic, (cells, cell, pixels) => {
    if (!hasColor) {
      cells.glyphs[cell] = mosaic.glyphOf(ditheredMask(picture, pixels));
      return;
    }
    let mask = 1;
    let foreground = colorAt(picture, pixels[0]);
    let background = colorAt(picture, pixels[1]);
    if (pixels.length > 2) {
      mask = bestMask(picture, pixels);
      background = meanOf((1 << pixels.length) - 1, mask);
      foreground = mask ? meanOf(mask) : background;
    }
    cells.glyphs[cell] = foreground === background ? SPACE : mosaic.glyphOf(mask);
    cells.foreground[cell] = foreground;
    cells.background[cell] = background;
  });
}
