// Gets pictures through tmux and GNU screen to the terminal outside.

import { type Picture, rowsOf } from '../coloring/picture.js';
import type { Placement, Protocol } from './protocol.js';

export interface Multiplexer {
  name: 'tmux' | 'screen';
  /** Where the pane begins on the outer screen, and the row of its cursor. */
  pane?: { left: number; top: number; cursorRow: number };
  /** Whether kitty pictures are placed by placeholders. */
  usesPlaceholders?: boolean;
  /** Whether tmux draws sixel pictures itself. */
  drawsSixel?: boolean;
}

/** tmux drops a longer sequence without a word, and iTerm2 cuts it short. */
const LONGEST_SEQUENCE = 2 ** 20 - 4096;
const SCREEN_BYTES = 200;

const forTmux = (sequence: string): string => `\x1bPtmux;${sequence.replaceAll('\x1b', '\x1b\x1b')}\x1b\\`;

/** screen passes on short device control strings. A piece ends after each escape, so that none holds a terminator. */
function forScreen(sequence: string): string {
  const pieces =
    sequence.match(new RegExp(`[^\\x1b]{0,${SCREEN_BYTES}}\\x1b|[^\\x1b]{1,${SCREEN_BYTES}}`, 'g')) ?? [];
  return pieces.map((piece) => `\x1bP${piece}\x1b\\`).join('');
}

export function passedOn(sequences: string[], multiplexer: Multiplexer | undefined): string {
  return (multiplexer ? sequences.map(multiplexer.name === 'tmux' ? forTmux : forScreen) : sequences).join(
    '',
  );
}

/** A picture as bands of whole rows of cells, each in a sequence that is short enough, with the row that it starts at. */
function inBands(
  protocol: Protocol,
  picture: Picture,
  placement: Placement,
  first = 0,
): [sequence: string, row: number][] {
  const { rows } = placement;
  const sequence = protocol(picture, placement).join('');
  if (sequence.length < LONGEST_SEQUENCE || rows === 1) return [[sequence, first]];
  const bandRows = Math.max(1, Math.floor((0.6 * rows * LONGEST_SEQUENCE) / sequence.length));
  const pixelRow = (row: number): number => Math.round((Math.min(rows, row) * picture.height) / rows);
  return Array.from({ length: Math.ceil(rows / bandRows) }, (_, band) => band * bandRows).flatMap((row) => {
    const band = rowsOf(picture, picture.top + pixelRow(row), pixelRow(row + bandRows) - pixelRow(row));
    return inBands(protocol, band, { ...placement, rows: Math.min(bandRows, rows - row) }, first + row);
  });
}

/** What shows a picture from the cursor, which is at the start of `row` of the pane. Without a row, the screen may scroll meanwhile. */
export function sendPicture(
  name: string,
  protocol: Protocol,
  picture: Picture,
  placement: Placement,
  multiplexer: Multiplexer | undefined,
  row?: number,
): string {
  if (multiplexer?.name !== 'tmux' && name !== 'iterm')
    return passedOn(protocol(picture, placement), multiplexer);
  const isOwn = name === 'sixel' && multiplexer?.drawsSixel === true;
  // tmux does not put the outer cursor where the pane's is.
  const pane = multiplexer?.pane;
  const toCorner = pane && !isOwn ? `\x1b[${pane.top + (row ?? 0) + 1};${pane.left + 1}H` : '';
  if (name === 'kitty') {
    const chunks = protocol(picture, placement);
    return passedOn([...chunks.slice(0, -1), toCorner + chunks[chunks.length - 1]], multiplexer);
  }
  const bands = inBands(protocol, picture, placement);
  // A saved position would scroll away, so each band goes on the line after the one before.
  if (row === undefined && !multiplexer) return bands.map(([sequence]) => sequence).join('\n');
  const placed = bands.map(
    ([sequence, down]) =>
      (down > 0 ? `\x1b8\x1b[${down}B` : toCorner + (bands.length > 1 ? '\x1b7' : '')) + sequence,
  );
  return passedOn(placed, isOwn ? undefined : multiplexer);
}
