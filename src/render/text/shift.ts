// After a pan the terminal can move the cells that it has, and so is sent a tenth of a frame.
import { moveTo } from './ansi.js';
import { blankCells, type Cells, LAYERS } from './cells.js';

/** A frame is recognised by this many cells of its middle row, spread over half the width. */
const PROBES = 24;
/** No glyph, so a cell that a shift has emptied is always written. */
const EMPTIED = 0;

/** The smallest number of columns and rows, within a quarter of the screen, by which the cells have moved left and up. */
function shiftBetween(before: Cells, cells: Cells): [across: number, down: number] | undefined {
  const { columns, rows } = cells;
  const probes = Array.from(
    { length: PROBES },
    (_, probe) => (rows >> 1) * columns + Math.floor(columns * (0.25 + (0.5 * probe) / PROBES)),
  );
  const fits = (offset: number): boolean =>
    probes.every((cell) => LAYERS.every((layer) => cells[layer][cell] === before[layer][cell + offset]));
  for (let distance = 0; distance <= columns / 4; distance++) {
    for (const by of [distance, -distance]) {
      if (fits(by)) return [by, 0];
      if (distance <= rows / 4 && fits(by * columns)) return [0, by];
    }
  }
  return undefined;
}

/** What moves the screen's cells to where the next frame has them, and the cells that the screen then shows. */
export function shiftToward(cells: Cells, before: Cells): { sequence: string; shown: Cells } | undefined {
  const { columns, rows } = cells;
  if (before.columns !== columns || before.rows !== rows) return undefined;
  const [across, down] = shiftBetween(before, cells) ?? [0, 0];
  if (across === 0 && down === 0) return undefined;
  const shown = blankCells(columns, rows);
  shown.glyphs.fill(EMPTIED);
  const [left, length] = [Math.max(0, -across), columns - Math.abs(across)];
  for (let row = Math.max(0, -down); row < Math.min(rows, rows - down); row++) {
    const from = (row + down) * columns + left + across;
    for (const layer of LAYERS)
      shown[layer].set(before[layer].subarray(from, from + length), row * columns + left);
  }
  // The sequence deletes or inserts lines at the top, or characters at the start of each line.
  const edit = down
    ? `${Math.abs(down)}${down > 0 ? 'M' : 'L'}`
    : `${Math.abs(across)}${across > 0 ? 'P' : '@'}`;
  const sequence = Array.from({ length: down ? 1 : rows }, (_, row) => `${moveTo(0, row)}\x1b[${edit}`).join(
    '',
  );
  return { sequence, shown };
}
