// Marks as glyphs.
import { mixShade } from '../coloring/picture.js';
import type { Size } from '../math/area.js';
import type { Background } from '../text/background.js';
import { type Cells, NO_COLOR } from '../text/cells.js';
import { BACKING_COLOR, LABEL_COLOR, type Line, type Marks } from './marks.js';

/** Of 256: how much darker a mark's colour is on a light terminal. */
const DARKENING = 150;

/** The glyph that is nearest to a line's slope, in cells that are about twice as high as wide. */
function glyphOf({ from, to }: Line, cell: Size): string {
  const slope = (2 * (to[1] - from[1]) * cell.width) / ((to[0] - from[0]) * cell.height);
  if (Math.abs(slope) < 0.6) return '-';
  if (Math.abs(slope) > 3.5) return '|';
  return slope > 0 ? '\\' : '/';
}

/** `cells` are the rows of a picture from `firstRow` on. They are on the terminal's background, on colours of their own, or have no colours. */
export function markCells(
  cells: Cells,
  firstRow: number,
  { lines, dots, labels }: Marks,
  cell: Size,
  background?: Background | 'own',
): void {
  function put(x: number, y: number, glyph: string, color: number): void {
    const [column, row] = [Math.floor(x), Math.floor(y) - firstRow];
    if (column < 0 || column >= cells.columns || row < 0 || row >= cells.rows) return;
    const index = row * cells.columns + column;
    cells.glyphs[index] = glyph.charCodeAt(0);
    if (!background) return;
    const isLabel = color === LABEL_COLOR;
    if (background === 'own') [cells.foreground[index], cells.background[index]] = [color, BACKING_COLOR];
    else if (isLabel) cells.foreground[index] = cells.background[index] = NO_COLOR;
    else cells.foreground[index] = background === 'light' ? mixShade(color, 0, DARKENING) : color;
  }
  for (const line of lines) {
    const [[x0, y0], [x1, y1]] = [line.from, line.to].map(([x, y]) => [x / cell.width, y / cell.height]);
    const steps = Math.max(1, ...[x1 - x0, y1 - y0].map((change) => Math.round(Math.abs(change))));
    for (let step = 0.5; step < steps; step++)
      put(x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps, glyphOf(line, cell), line.color);
  }
  for (const { at, glyph, color } of dots) put(at[0] / cell.width, at[1] / cell.height, glyph, color);
  for (const { at, text } of labels)
    for (let index = 0; index < text.length; index++)
      put(Math.round(at[0] / cell.width) + index, at[1] / cell.height, text[index], LABEL_COLOR);
}
