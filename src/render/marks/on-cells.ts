// Marks as glyphs.

import type { Size } from '../../math/area.js';
import { type Cells, NO_COLOR } from '../text/cells.js';
import { type Line, MARK_COLORS, type MarkColors, type Marks, type Role } from './marks.js';

/** The glyph that is nearest to a line's slope, in cells that are about twice as high as wide. */
function glyphOf({ from, to, role }: Line, cell: Size): string {
  if (role === 'circle') return '.';
  const slope = (2 * (to[1] - from[1]) * cell.width) / ((to[0] - from[0]) * cell.height);
  if (Math.abs(slope) < 0.6) return '-';
  if (Math.abs(slope) > 3.5) return '|';
  return slope > 0 ? '\\' : '/';
}

/** What marks lie on: coloured blocks, a fill that paints every cell, or the terminal's own background. */
export type Ground = 'blocks' | 'paint' | 'terminal';

/** `cells` are the rows of a picture from `firstRow` on. Without `colors`, the marks are plain text. */
export function markCells(
  cells: Cells,
  firstRow: number,
  { lines, dots, labels }: Marks,
  cell: Size,
  colors: MarkColors | undefined,
  ground: Ground,
): void {
  function put(x: number, y: number, glyph: string, role: Role, isBare = false): void {
    const [column, row] = [Math.floor(x), Math.floor(y) - firstRow];
    if (column < 0 || column >= cells.columns || row < 0 || row >= cells.rows) return;
    const index = row * cells.columns + column;
    cells.glyphs[index] = glyph.charCodeAt(0);
    if (!colors) return;
    if (ground === 'blocks' && isBare) cells.foreground[index] = MARK_COLORS.light.label;
    else if (ground === 'blocks' || (ground === 'paint' && role === 'label'))
      [cells.foreground[index], cells.background[index]] = [colors[role], colors.backing];
    else if (role === 'label') cells.foreground[index] = cells.background[index] = NO_COLOR;
    else cells.foreground[index] = colors[role];
  }
  for (const line of lines) {
    const [[x0, y0], [x1, y1]] = [line.from, line.to].map(([x, y]) => [x / cell.width, y / cell.height]);
    const steps = Math.max(1, ...[x1 - x0, y1 - y0].map((change) => Math.round(Math.abs(change))));
    for (let step = 0.5; step < steps; step++)
      put(x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps, glyphOf(line, cell), line.role);
  }
  for (const { at, number = 'o', role } of dots) {
    const text = String(number);
    const left = Math.min(at[0] / cell.width, cells.columns - text.length);
    [...text].forEach((glyph, index) => put(left + index, at[1] / cell.height, glyph, role));
  }
  for (const { at, text, isBare } of labels)
    for (let index = 0; index < text.length; index++)
      put(Math.round(at[0] / cell.width) + index, at[1] / cell.height, text[index], 'label', isBare);
}
