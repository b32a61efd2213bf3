// An orbit's picture and its table, laid out to fill a terminal.

import type { Size } from '../math/area.js';
import { TABLE_WIDTH } from './table.js';

/** The fewest lines of a table, and the lines that a table under the picture gets. */
const TABLE_LINES = { least: 5, under: 9 };

export interface PageLayout {
  /** Of the picture. */
  size: Size;
  isBeside: boolean;
  /** The table's lines. */
  length: number;
}

/** Breaks text into lines between its words. */
export function wrapped(text: string, columns: number): string[] {
  return text.match(new RegExp(`\\S.{0,${Math.max(0, columns - 2)}}\\S(?= |$)|\\S+`, 'g')) ?? [];
}

/** The table goes where it leaves the larger circle. `room` is the cells that the two share. */
export function layOutPage(room: Size, canBeBeside: boolean, given?: Size): PageLayout {
  const beside = { width: room.width - TABLE_WIDTH - 1, height: Math.max(TABLE_LINES.least, room.height) };
  const underLines = Math.max(TABLE_LINES.least, Math.min(TABLE_LINES.under, room.height >> 1));
  // Cells are about twice as high as wide, so more rows than this would be empty.
  const above = {
    width: room.width,
    height: Math.max(1, Math.min(room.height - underLines, (room.width + 1) >> 1)),
  };
  const isBeside =
    canBeBeside &&
    (given ? given.width <= beside.width : Math.min(beside.width / 2, beside.height) >= above.height);
  const size = given ?? (isBeside ? beside : above);
  const tableLines = isBeside
    ? Math.max(size.height, TABLE_LINES.under)
    : Math.max(underLines, room.height - size.height);
  return { size, isBeside, length: given ? tableLines : Math.min(tableLines, beside.height) };
}

/** Rows of text, each `width` cells wide, with a table on their right. */
export function besideText(picture: string, width: number, table: string[]): string {
  const rows = picture.split('\n').slice(0, -1);
  const line = (_: unknown, row: number): string =>
    `${rows.at(row) ?? ' '.repeat(width)}${table.at(row) ?? ''}\n`;
  return Array.from({ length: Math.max(rows.length, table.length) }, line).join('');
}

/** A table with room on its left for a picture of pixels, which then starts where the cursor is left. */
export function beforePixels({ width, height }: Size, table: string[]): string {
  return `${besideText('', width, [...table, ...Array<string>(height).fill('')].slice(0, height))}\x1b[${height}A`;
}
