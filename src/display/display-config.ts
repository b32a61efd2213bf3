import type { Multiplexer } from '../graphics/passthrough.js';
import type { Raster, Size } from '../math/area.js';
import { InputError } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import type { OptionTable } from '../scene/option.js';
import { keyOf, oneOf, type Parser, realNumber, textOf, truth } from '../scene/values.js';
import type { Background } from '../text/contrast.js';
import type { ColorDepth } from '../text/terminal-colors.js';
import { type DisplayName, displayNamed, DISPLAYS, isText } from './displays.js';

/** How text and pixels are put on a terminal. */
export interface DisplayConfig {
  display: DisplayName;
  /** Nothing for no colour. */
  depth?: ColorDepth;
  /** What glyphs must be readable on. */
  background: Background;
  /** A cell's width over its height. */
  cellAspect: number;
  cellPixels: Size;
  sixelRegisters: number;
  /** Beyond this, the terminal cuts a sixel picture off. */
  sixelLargest?: Size;
  /** What stands between us and the terminal. */
  multiplexer?: Multiplexer;
  /** The terminal's height, when the output goes to one and the picture's rows are known. */
  rows?: number;
}

export const DEFAULT_CONFIG: DisplayConfig = {
  display: 'ascii',
  background: 'dark',
  cellAspect: 0.5,
  cellPixels: { width: 10, height: 20 },
  sixelRegisters: 256,
};

const depthWord = oneOf(['24', '8', '4']);
const colorDepth: Parser<ColorDepth> = (value, name) =>
  Number(depthWord(textOf(value) || value, name)) as ColorDepth;
colorDepth.choices = depthWord.choices;

/** The options that say how a scene is shown as text. They are not saved with it. */
export const DISPLAY_OPTIONS = {
  display: { parse: keyOf(DISPLAYS), group: 'Look', help: 'how cells show the picture', aliases: ['d'] },
  color: {
    parse: truth,
    group: 'Look',
    help: '24-bit colour; also --no-color and --color=auto',
    aliases: ['c', 'colour'],
  },
  colorDepth: { parse: colorDepth, group: 'Look', help: 'bits of colour', aliases: ['colour-depth'] },
  background: { parse: oneOf(['dark', 'light', 'auto']), group: 'Look', help: 'what glyphs must show on' },
  cellAspect: { parse: realNumber(0.05, 20), group: 'Output', help: "a cell's width over its height (0.5)" },
} satisfies OptionTable;

const KITTY_SIDE = 10_000;

/** As many of these cells as the display can fill. */
export function fitCells({ display, sixelLargest, cellPixels }: DisplayConfig, cells: Size): Size {
  if (display !== 'sixel' || !sixelLargest) return cells;
  const fit = (side: keyof Size): number =>
    Math.max(1, Math.min(cells[side], Math.floor(sixelLargest[side] / cellPixels[side])));
  return { width: fit('width'), height: fit('height') };
}

/** The pixels that fill so many cells of a screen. */
export function rasterOf({ display: name, cellAspect, cellPixels }: DisplayConfig, cells: Size): Raster {
  const display = displayNamed(name);
  if (isText(display)) {
    const { across, down } = display.cell;
    // Half a cell down, the real axis runs through the middle of a row, where a glyph can draw it.
    const drop = display.medium === 'lines' ? down / 2 : 0;
    return {
      width: cells.width * across,
      height: cells.height * down,
      aspect: (cellAspect * down) / across,
      drop,
    };
  }
  const [width, height] = [cells.width * cellPixels.width, cells.height * cellPixels.height];
  if (width * height > LIMITS.heldPixels || (name === 'kitty' && Math.max(width, height) > KITTY_SIDE)) {
    throw new InputError(
      `--display ${name}: ${width} x ${height} pixels are too many for a terminal; lower --width and --height, which count cells`,
    );
  }
  return { width, height, aspect: 1 };
}
