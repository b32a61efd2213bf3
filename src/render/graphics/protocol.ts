import type { Area } from '../../math/area.js';
import type { Picture } from '../coloring/picture.js';

/** Where a picture goes: the cells that it fills, from the cursor. */
export interface Placement {
  columns: number;
  rows: number;
  /** How many colours a sixel picture may have. */
  registers: number;
  /** Names a picture that a later one will replace. */
  id?: number;
  /** Pixels that are left clear, so that the text under them shows. */
  holes?: Area[];
  /** Whether a kitty picture shows only where placeholders are printed. */
  isVirtual?: boolean;
}

/** A pixel protocol: the escape sequences that show a picture. */
export type Protocol = (picture: Picture, placement: Placement) => string[];

/**
 * Shows a picture and leaves the cursor just below it. Terminals disagree on where a picture leaves the
 * cursor, so this scrolls the room free first and then returns to a saved position.
 */
export function inReservedRows(picture: string, rows: number): string {
  return `${'\n'.repeat(rows)}\x1b[${rows}A\x1b7${picture}\x1b8\x1b[${rows}B\r`;
}

export function deleteKittyImage(id: number): string {
  return `\x1b_Ga=d,d=I,i=${id},q=2\x1b\\`;
}
