import { type Picture, colorAt, glyphOfInk } from '../coloring/picture.js';
import { glyphsOf } from '../scene/ramps.js';
import { type CellStyle, type Cells, SPACE, blankCells } from './cells.js';

/** One pixel a cell, as the glyph of the ramp that has its ink. */
export function asciiCells(picture: Picture, { hasColor, ramp }: CellStyle): Cells {
  const glyphs = glyphsOf(ramp).map((glyph) => glyph.codePointAt(0) ?? SPACE);
  const byInk = Int32Array.from({ length: 256 }, (_, ink) =>
    ink ? glyphs[glyphOfInk(ink, glyphs.length)] : SPACE,
  );
  const cells = blankCells(picture.width, picture.height);
  for (let cell = 0; cell < cells.glyphs.length; cell++) {
    cells.glyphs[cell] = byInk[picture.ink[cell]];
    if (hasColor && cells.glyphs[cell] !== SPACE) cells.foreground[cell] = colorAt(picture, cell);
  }
  return cells;
}
