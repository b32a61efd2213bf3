import { asOption, refuse } from '../../scene/errors.js';
import type { Picture } from '../coloring/picture.js';
import type { Medium } from '../coloring/shader.js';
import type { Protocol } from '../graphics/protocol.js';
import { asciiCells } from '../text/ascii.js';
import { BRAILLE_CELL, brailleCells } from '../text/braille.js';
import type { Cells, CellShape, CellStyle } from '../text/cells.js';
import { HALF, type Mosaic, mosaicCells, QUADRANT, SEXTANT } from '../text/mosaic.js';
import { SHAPE_CELL, shapeCells } from '../text/shape.js';

export interface TextDisplay {
  summary: string;
  medium: Medium;
  cell: CellShape;
  mosaic?: Mosaic;
  toCells(picture: Picture, style: CellStyle): Cells;
}

export interface PixelDisplay {
  summary: string;
  medium: Medium;
  /** Protocols need zlib or a quantiser, which plain text should not wait for. */
  load(): Promise<Protocol>;
}

export type Display = TextDisplay | PixelDisplay;

function mosaic(summary: string, cell: Mosaic): TextDisplay {
  const toCells = (picture: Picture, style: CellStyle): Cells => mosaicCells(cell, picture, style);
  return { summary, medium: 'pixels', cell, mosaic: cell, toCells };
}

function pixels(summary: string, load: () => Promise<Protocol>): PixelDisplay {
  return { summary, medium: 'pixels', load };
}

export const DISPLAYS = {
  ascii: {
    summary: 'a brightness ramp',
    medium: 'ramp',
    cell: { across: 1, down: 1 },
    toCells: asciiCells,
  },
  shape: { summary: 'ASCII that traces the outline', medium: 'lines', cell: SHAPE_CELL, toCells: shapeCells },
  half: mosaic('half blocks, 1 x 2 pixels a cell', HALF),
  quadrant: mosaic('quarter blocks, 2 x 2', QUADRANT),
  sextant: mosaic('sixth blocks, 2 x 3; needs a recent font', SEXTANT),
  braille: {
    summary: 'outline and filaments in dots, 2 x 4',
    medium: 'lines',
    cell: BRAILLE_CELL,
    toCells: brailleCells,
  },
  kitty: pixels(
    "pixels, by kitty's graphics protocol",
    async () => (await import('../graphics/kitty.js')).kitty,
  ),
  iterm: pixels(
    "pixels, as iTerm2's inline images",
    async () => (await import('../graphics/iterm.js')).iterm,
  ),
  sixel: pixels('pixels, as DEC sixels', async () => (await import('../graphics/sixel.js')).sixel),
} satisfies Record<string, Display>;

export type DisplayName = keyof typeof DISPLAYS;

export function displayNamed(name: DisplayName): Display {
  return DISPLAYS[name];
}

export function isText(display: Display): display is TextDisplay {
  return 'toCells' in display;
}

export const isPixelDisplay = (name: DisplayName): boolean => !isText(DISPLAYS[name]);

/** Glyph displays read well without colour; the other displays are made of colour. */
export function wantsColor(name: DisplayName): boolean {
  return DISPLAYS[name].medium === 'pixels';
}

/** Refuses a display of pixels, for the reason that is given. */
export function textDisplayNamed(name: DisplayName, reason: string): TextDisplay {
  const display = displayNamed(name);
  return isText(display)
    ? display
    : refuse(asOption('display'), name, `${reason}; choose a display such as half`);
}
