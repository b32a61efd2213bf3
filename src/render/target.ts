// What a scene is drawn on, and how large.
import { type DisplayName, displayNamed, isText } from '../encode/displays.js';
import type { ColorDepth } from '../encode/terminal-colors.js';
import { InputError } from '../scene/errors.js';
import type { Raster } from '../scene/grid.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { oneOf, realNumber, wholeNumber } from '../scene/values.js';
import { MODES } from './crew.js';

export interface Size {
  width: number;
  height: number;
}

/** The sizes that a user gave. */
export interface SizeRequest extends Partial<Size> {
  scale?: number;
}

/** How text and pixels are put on a terminal. */
export interface Screen {
  display: DisplayName;
  /** Nothing for no colour. */
  depth?: ColorDepth;
  /** A cell's width over its height. */
  cellAspect: number;
  cellPixels: Size;
  sixelRegisters: number;
  /** Beyond this, the terminal cuts a sixel picture off. */
  sixelLargest?: Size;
  inTmux: boolean;
  /** The terminal's height, when the output goes to one and the picture's rows are known. */
  rows?: number;
}

export const PLAIN_SCREEN: Screen = {
  display: 'ascii',
  cellAspect: 0.5,
  cellPixels: { width: 10, height: 20 },
  sixelRegisters: 256,
  inTmux: false,
};

/** Parsers for the flags and options that say how to draw, rather than what. */
export const TARGET_SETTINGS = {
  scale: realNumber(0.001, 10_000),
  cellAspect: realNumber(0.05, 20),
  colorDepth: (value: unknown, name: string): ColorDepth =>
    Number(oneOf(['24', '8', '4'])(String(value), name)) as ColorDepth,
  mode: oneOf(MODES),
  workers: wholeNumber(1, LIMITS.workers),
};

export const DEFAULT_CELLS: Size = { width: 80, height: 24 };
const DEFAULT_IMAGE: Size = { width: 1400, height: 800 };
const KITTY_SIDE = 10_000;

function checked(
  size: Size,
  { scale = 1 }: SizeRequest,
  longest: number,
  unit: string,
  mostPixels = Infinity,
): Size {
  const width = Math.max(1, Math.round(size.width * scale));
  const height = Math.max(1, Math.round(size.height * scale));
  const asked = `--width ${width} --height ${height}${scale === 1 ? '' : ` (after --scale ${scale})`}`;
  if (Math.max(width, height) > longest)
    throw new InputError(`${asked}: give at most ${longest} ${unit} a side`);
  if (width * height > mostPixels) throw new InputError(`${asked}: give at most ${mostPixels} pixels in all`);
  return { width, height };
}

export function textSize(request: SizeRequest, available: Size): Size {
  const { width = available.width, height = available.height } = request;
  return checked({ width, height }, request, LIMITS.textSide, 'cells');
}

/** With one side given, an image keeps its shape. */
export function imageSize(request: SizeRequest, scene: Scene, mostPixels: number): Size {
  const own = scene.width && scene.height ? { width: scene.width, height: scene.height } : DEFAULT_IMAGE;
  const shape = own.width / own.height;
  const width = request.width ?? (request.height ? request.height * shape : own.width);
  return checked(
    { width, height: request.height ?? width / shape },
    request,
    LIMITS.imageSide,
    'pixels',
    mostPixels,
  );
}

/** As many of these cells as the display can fill. */
export function fitCells({ display, sixelLargest, cellPixels }: Screen, cells: Size): Size {
  if (display !== 'sixel' || !sixelLargest) return cells;
  const fit = (side: keyof Size): number =>
    Math.max(1, Math.min(cells[side], Math.floor(sixelLargest[side] / cellPixels[side])));
  return { width: fit('width'), height: fit('height') };
}

/** The pixels that fill so many cells of a screen. */
export function rasterOf({ display: name, cellAspect, cellPixels }: Screen, cells: Size): Raster {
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
