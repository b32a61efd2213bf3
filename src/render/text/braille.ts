import type { Picture } from '../coloring/picture.js';
import { type Cells, type CellShape, type CellStyle, inkColor, mapCells } from './cells.js';
import { outlined } from './outline.js';

export const BRAILLE_CELL: CellShape = { across: 2, down: 4 };

/** Row by row. The bottom row was added to braille later, and breaks the pattern. */
export const DOT_BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
export const BLANK_PATTERN = 0x2800;
const LEAST_INK = 72;

export function brailleCells(shaded: Picture, { hasColor }: CellStyle): Cells {
  const picture = outlined(shaded);
  return mapCells(picture, BRAILLE_CELL, (cells, cell, pixels) => {
    const dots = DOT_BITS.reduce(
      (bits, bit, k) => (picture.ink[pixels[k]] >= LEAST_INK ? bits | bit : bits),
      0,
    );
    if (dots === 0) return;
    cells.glyphs[cell] = BLANK_PATTERN + dots;
    if (hasColor) cells.foreground[cell] = inkColor(picture, pixels);
  });
}
