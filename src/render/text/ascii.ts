import { glyphsOf } from '../../scene/ramps.js';
import { colorAt, glyphOfInk, type Picture } from '../coloring/picture.js';
import { blankCells, type Cells, type CellStyle, SPACE } from './cells.js';

/** One pixel a cell, as the glyph of the ramp that has its ink. */
export function asciiCells(picture: Picture, { hasColor, ramp }: CellStyle): Cells {
  const glyphs = glyphsOf(ramp).map((glyph) => glyph.codePointAt(0) ?? SPACE);
  const byInk = Int32Array.from({ length: 256 }, (_, ink) =>
    ink ? glyphs[glyphOfInk(ink, glyphs.length)] : SPACE,
  );
  const cells = blankCells(picture.width, picture.height);
  const { ink } = picture;
  for (let cell = 0, size = ink.length; cell < size; cell++) {
    const glyph = byInk[ink[cell]];
    if (glyph === SPACE) continue;
    cells.glyphs[cell] = glyph;
    if (hasColor) cells.foreground[cell] = colorAt(picture, cell);
  }
  return cells;
}
