// Block elements: each cell is a mask of pixels in one colour, on another.
import { type Picture, colorAt } from '../coloring/picture.js';
import { type CellShape, type CellStyle, type Cells, SPACE, mapCells, meanColor } from './cells.js';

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

/** The red, green and blue sums and the size of every subset of a cell's pixels. */
const sums = new Int32Array(4 * 64);

/**
 * The split with the least squared error. With each side at its mean, that is the one which maximises
 * Σ |sum|² / size over the two sides. The last pixel is always background, as mirrored masks are equal.
 */
function bestMask({ rgb }: Picture, pixels: Int32Array): number {
  const full = (1 << pixels.length) - 1;
  for (let mask = 1; mask <= full; mask++) {
    const lowest = 31 - Math.clz32(mask & -mask);
    const rest = 4 * (mask & (mask - 1));
    for (let channel = 0; channel < 3; channel++) {
      sums[4 * mask + channel] = sums[rest + channel] + rgb[3 * pixels[lowest] + channel];
    }
    sums[4 * mask + 3] = sums[rest + 3] + 1;
  }
  let best = 0;
  let bestScore = scoreOf(full) + 1e-6;
  for (let mask = 1; mask <= full >> 1; mask++) {
    const score = scoreOf(mask) + scoreOf(full ^ mask);
    if (score > bestScore) [best, bestScore] = [mask, score];
  }
  return best;
}

function scoreOf(mask: number): number {
  return (sums[4 * mask] ** 2 + sums[4 * mask + 1] ** 2 + sums[4 * mask + 2] ** 2) / sums[4 * mask + 3];
}

function meanOf(mask: number): number {
  return meanColor(sums[4 * mask], sums[4 * mask + 1], sums[4 * mask + 2], sums[4 * mask + 3]);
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
      background = meanOf(mask ^ ((1 << pixels.length) - 1));
      foreground = mask ? meanOf(mask) : background;
    }
    cells.glyphs[cell] = foreground === background ? SPACE : mosaic.glyphOf(mask);
    cells.foreground[cell] = foreground;
    cells.background[cell] = background;
  });
}
