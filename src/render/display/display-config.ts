import type { Raster, Size } from '../../math/area.js';
import type { ColorDepth } from '../../scene/colors.js';
import { asOption, InputError } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { WRITERS, type OptionTable } from '../../scene/option.js';
import { keyOf, oneOf, realNumber, textOf, truth, wholeNumber, type Parser } from '../../scene/values.js';
import type { Multiplexer } from '../graphics/passthrough.js';
import { backgroundValue, type Page } from '../text/background.js';
import { displayNamed, DISPLAYS, isPixelDisplay, isText, wantsColor, type DisplayName } from './displays.js';

/** How text and pixels are put on a terminal. */
export interface DisplayConfig extends Page {
  display: DisplayName;
  /** Undefined for no colour. */
  depth?: ColorDepth;
  /** Whether glyphs have their cells' own colours behind them. */
  isFilled?: boolean;
  /** A cell's width over its height. */
  cellAspect: number;
  cellPixels: Size;
  /** The height in pixels of a cell that is set in a font. */
  cellHeight: number;
  sixelRegisters: number;
  /** Beyond this, the terminal cuts a sixel picture off. */
  sixelLargest?: Size;
  /** The multiplexer, such as tmux, that the output passes through. */
  multiplexer?: Multiplexer;
  /** The terminal's height, when the output goes to one and the picture's rows are known. */
  rows?: number;
}

export const DEFAULT_CONFIG: DisplayConfig = {
  display: 'ascii',
  background: 'unknown',
  cellAspect: 0.5,
  cellPixels: { width: 10, height: 20 },
  cellHeight: 16,
  sixelRegisters: 256,
};

const depthWord = oneOf(['24', '8', '4', '3']);
const colorDepth: Parser<ColorDepth> = (value, name) =>
  Number(depthWord(textOf(value) || value, name)) as ColorDepth;
colorDepth.choices = depthWord.choices;

const TEXT = { group: 'Look', needs: ['display', 'text'] } as const;
const GLYPHS = { group: 'Look', needs: ['display', 'text', 'color', 'glyphs'] } as const;

/** The options that say how a scene is shown as text. A saved scene does not hold them. */
export const DISPLAY_OPTIONS = {
  display: {
    parse: keyOf(DISPLAYS),
    group: 'Look',
    help: 'how cells show the picture',
    brief: 'ascii, braille, half, auto and more',
    needs: ['display'],
    aliases: ['d'],
  },
  color: {
    parse: truth,
    group: 'Look',
    help: '24-bit colour; also --no-color and --color=auto',
    brief: '24-bit colour',
    aliases: ['c', 'colour'],
  },
  fill: {
    ...GLYPHS,
    parse: truth,
    help: 'colour behind the glyphs too',
    brief: 'colour behind the glyphs too',
  },
  colorDepth: { ...TEXT, parse: colorDepth, help: 'bits of colour', aliases: ['colour-depth'] },
  background: {
    ...GLYPHS,
    parse: backgroundValue,
    help: "dark, light, auto, or the terminal's exact colour",
  },
  cellAspect: {
    ...TEXT,
    parse: realNumber(0.05, 20),
    group: 'Output',
    help: "a cell's width over its height (0.5)",
  },
  glyphs: {
    parse: truth,
    group: 'Output',
    help: 'an image or a film of the text, set in a font',
    brief: 'an image or a film of the text, set in a font',
    needs: ['image'],
    only: WRITERS,
  },
  cellHeight: {
    parse: wholeNumber(4, 512),
    needs: ['font'],
    group: 'Output',
    help: "a cell's pixels, with --glyphs (16)",
    only: WRITERS,
  },
} satisfies OptionTable;

/** Whether `fill` can show. Other displays are all colour already, and sixteen colours have no dim ones. */
export function canFill(display: DisplayName, depth: ColorDepth | undefined): boolean {
  return !wantsColor(display) && (depth === 24 || depth === 8);
}

/** Whether a display goes by a picture's ink. Pixels and coloured blocks take only its colours. */
export function readsInk({ display, depth }: DisplayConfig): boolean {
  return !wantsColor(display) || (!isPixelDisplay(display) && !depth);
}

export const TOO_FEW_TO_FILL = 'it needs 256 colours or more, so this has plain colour';

/** The pixels of a cell that is set in a font. */
export function glyphCellOf({ cellHeight, cellAspect }: DisplayConfig): Size {
  return { width: Math.max(1, Math.round(cellHeight * cellAspect)), height: cellHeight };
}

const KITTY_SIDE = 10_000;

/** As many of these cells as the display can fill. */
export function fitCells({ display, sixelLargest, cellPixels }: DisplayConfig, cells: Size): Size {
  if (display !== 'sixel' || !sixelLargest) return cells;
  const fit = (side: keyof Size): number =>
    Math.max(1, Math.min(cells[side], Math.floor(sixelLargest[side] / cellPixels[side])));
  return { width: fit('width'), height: fit('height') };
}

/** The pixels that fill some cells of a screen. */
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
      `${asOption('display')} ${name}: ${width} x ${height} pixels are too many for a terminal; lower ${asOption('width')} and ${asOption('height')}, which count cells`,
    );
  }
  return { width, height, aspect: 1 };
}

/** Whether the terminal scales a picture of this display to its cells. */
export function isScaled(display: DisplayName): boolean {
  return display === 'kitty' || display === 'iterm';
}

/** As `rasterOf`, but with about `mostPixels` at most where the terminal scales the picture. */
export function reducedRaster(config: DisplayConfig, cells: Size, mostPixels: number): Raster {
  if (!isScaled(config.display)) return rasterOf(config, cells);
  const { width, height } = config.cellPixels;
  const shrink = Math.min(1, Math.sqrt(mostPixels / (cells.width * cells.height * width * height)));
  // Whole pixels a cell, so that a pan by cells is one by samples.
  const [across, down] = [width, height].map((side) => Math.max(1, Math.floor(side * shrink)));
  return {
    width: cells.width * across,
    height: cells.height * down,
    aspect: (width * down) / (height * across),
  };
}
