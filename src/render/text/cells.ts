import type { Picture } from '../coloring/picture.js';

/** In place of a colour: the terminal's own. */
export const NO_COLOR = -1;
export const SPACE = 0x20;

/** A rectangle of text: a code point and two 0xrrggbb colours for each cell. */
export interface Cells {
  columns: number;
  rows: number;
  glyphs: Int32Array;
  foreground: Int32Array;
  background: Int32Array;
}

export const LAYERS = ['glyphs', 'foreground', 'background'] as const;

export interface CellStyle {
  hasColor: boolean;
  ramp?: string;
}

/** How many pixels of a picture make one cell. */
export interface CellShape {
  across: number;
  down: number;
}

export function blankCells(columns: number, rows: number): Cells {
  const filled = (value: number): Int32Array => new Int32Array(columns * rows).fill(value);
  return { columns, rows, glyphs: filled(SPACE), foreground: filled(NO_COLOR), background: filled(NO_COLOR) };
}

/** Cuts a picture into cells, and has `fill` set each from the indices of its pixels, row by row. */
export function mapCells(
  picture: Picture,
  { across, down }: CellShape,
  fill: (cells: Cells, cell: number, pixels: Int32Array) => void,
): Cells {
  const cells = blankCells(picture.width / across, picture.height / down);
  const offsets = Int32Array.from(
    { length: across * down },
    (_, k) => Math.floor(k / across) * picture.width + (k % across),
  );
  const pixels = new Int32Array(offsets.length);
  for (let row = 0, cell = 0; row < cells.rows; row++) {
    for (let column = 0; column < cells.columns; column++, cell++) {
      const corner = row * down * picture.width + column * across;
      for (let k = 0; k < offsets.length; k++) pixels[k] = corner + offsets[k];
      fill(cells, cell, pixels);
    }
  }
  return cells;
}

/** The colour of a glyph that stands for these pixels: their mean, weighted by ink. */
export function inkColor({ rgb, ink }: Picture, pixels: Int32Array): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  let total = 0;
  for (const pixel of pixels) {
    const weight = ink[pixel];
    red += weight * rgb[3 * pixel];
    green += weight * rgb[3 * pixel + 1];
    blue += weight * rgb[3 * pixel + 2];
    total += weight;
  }
  return meanColor(red, green, blue, total || 1);
}

export function meanColor(red: number, green: number, blue: number, total: number): number {
  return (Math.round(red / total) << 16) | (Math.round(green / total) << 8) | Math.round(blue / total);
}
