// Cells as lines of text, or as changes to a screen.
import { toUtf8 } from '../../math/bytes.js';
import { concatBytes } from '../../platform/node/bytes.js';
import type { ColorDepth } from '../../scene/colors.js';
import { SPACE, type Cells } from './cells.js';
import { SgrWriter } from './sgr-writer.js';
import { colorCode } from './terminal-colors.js';

function plainLines({ glyphs, columns, rows }: Cells): string {
  const line = (_: unknown, row: number): string =>
    `${Reflect.apply(String.fromCodePoint, undefined, glyphs.subarray(row * columns, (row + 1) * columns))}\n`;
  return Array.from({ length: rows }, line).join('');
}

/** How many cells from `first` on, and before `end`, are all the same. */
function runLength({ glyphs, foreground, background }: Cells, first: number, end: number): number {
  const glyph = glyphs[first];
  const fore = foreground[first];
  const back = background[first];
  let cell = first + 1;
  while (cell < end && glyphs[cell] === glyph && foreground[cell] === fore && background[cell] === back)
    cell++;
  return cell - first;
}

/** Each row as a line that ends reset. With no depth there are no escapes. */
export function toLines(cells: Cells, depth: ColorDepth | undefined): Uint8Array {
  if (!depth) return toUtf8(plainLines(cells));
  const writer = new SgrWriter(depth, cells.glyphs.length);
  for (let first = 0; first < cells.glyphs.length; first += cells.columns) {
    const end = first + cells.columns;
    for (let cell = first; cell < end;) {
      const count = runLength(cells, cell, end);
      writer.write(cells, cell, count);
      cell += count;
    }
    writer.reset();
    writer.ascii('\n');
  }
  return writer.written;
}

function isSameColor(a: number, b: number, depth: ColorDepth): boolean {
  return a === b || colorCode(a, depth) === colorCode(b, depth);
}

function looksTheSame(a: Cells, b: Cells, cell: number, depth: ColorDepth): boolean {
  return (
    a.glyphs[cell] === b.glyphs[cell] &&
    isSameColor(a.background[cell], b.background[cell], depth) &&
    (a.glyphs[cell] === SPACE || isSameColor(a.foreground[cell], b.foreground[cell], depth))
  );
}

export function moveTo(column: number, row: number): string {
  return `\x1b[${row + 1};${column + 1}H`;
}

/** What turns a screen that shows `before` into one that shows `cells`, from its top left corner. */
export function toChanges(cells: Cells, before: Cells | undefined, depth: ColorDepth = 24): Uint8Array {
  const shown = before?.columns === cells.columns && before.rows === cells.rows ? before : undefined;
  const writer = new SgrWriter(depth, cells.glyphs.length);
  for (let row = 0, cell = 0; row < cells.rows; row++) {
    let cursor = -1;
    for (let column = 0; column < cells.columns; column++, cell++) {
      if (shown && looksTheSame(cells, shown, cell, depth)) continue;
      if (cursor < 0) writer.ascii(moveTo(column, row));
      else if (cursor < column) writer.ascii(`\x1b[${column - cursor}C`);
      writer.write(cells, cell);
      cursor = column + 1;
    }
  }
  if (writer.written.length > 0) writer.reset();
  return writer.written;
}

/** Terminals that know this mode show the frame all at once; the rest ignore it. */
export function synchronized(frame: Uint8Array): Uint8Array {
  return concatBytes([toUtf8('\x1b[?2026h'), frame, toUtf8('\x1b[?2026l')]);
}
