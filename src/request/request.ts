// From a scene and the options of its display to a request. The command and the API both come this way.

import { SUBJECT_SHAPE } from '../files/locations/places.js';
import type { Size } from '../math/area.js';
import {
  checkTypesetSize,
  DEFAULT_CELLS,
  imageSize,
  roomForClassicBounds,
  textSize,
  type SizeRequest,
} from '../pipeline/output-size.js';
import { pixelSizeOf, type RenderRequest } from '../pipeline/render-request.js';
import { spreadHues } from '../render/coloring/gradient.js';
import {
  canFill,
  DEFAULT_CONFIG,
  fitCells,
  type DISPLAY_OPTIONS,
  type DisplayConfig,
} from '../render/display/display-config.js';
import { isPixelDisplay, textDisplayNamed, wantsColor } from '../render/display/displays.js';
import { backgroundOf } from '../render/text/background.js';
import { isFittedCycle } from '../scene/coloring-values.js';
import type { ColorDepth, ColorWish } from '../scene/colors.js';
import { asOption, InputError } from '../scene/errors.js';
import type { ValuesOf } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import { framingOf, isClassicBounds, zoomedBy } from '../scene/view.js';
import type { Inputs } from './inputs.js';

/** The options of a display, as either host gives them. */
export interface DisplayChoices extends Omit<ValuesOf<typeof DISPLAY_OPTIONS>, 'color'> {
  color?: ColorWish['color'];
  /** The most bits of colour to use, however many the screen has. */
  mostDepth?: ColorDepth;
}

/** What a host knows of the place where the output goes. */
export interface Screen extends Partial<
  Pick<
    DisplayConfig,
    'background' | 'paper' | 'cellPixels' | 'sixelRegisters' | 'sixelLargest' | 'multiplexer' | 'rows'
  >
> {
  isTerminal: boolean;
  /** The cells that a terminal has room for, if one has told. */
  cells?: Size;
  depthFor(wish: ColorWish): ColorDepth | undefined;
}

/** For a host that has no terminal. */
export const NO_SCREEN: Screen = {
  isTerminal: false,
  depthFor: ({ color, depth, isUsual }) =>
    color !== 'never' && (color || depth || isUsual) ? (depth ?? 24) : undefined,
};

/** What decides how an output is sized: see `Format`. */
export interface Sizing {
  holds: string;
  longestSide?: number;
  mostPixels?: number;
}

export function unitOf(
  { holds, mostPixels }: Sizing,
  { glyphs }: Pick<DisplayChoices, 'glyphs'>,
): RenderRequest['unit'] {
  if (holds === 'image' && glyphs) return 'glyphs';
  return mostPixels ? 'pixels' : 'cells';
}

export function colorWishOf(
  { display = 'ascii', color, fill, colorDepth }: DisplayChoices,
  isPreferred: boolean,
): ColorWish {
  return {
    color: color ?? (fill ? 'always' : undefined),
    depth: colorDepth,
    isUsual: isPreferred || wantsColor(display),
  };
}

function displayConfigFor(choices: DisplayChoices, screen: Screen, isColorPreferred: boolean): DisplayConfig {
  const { display = 'ascii', fill, background = 'auto', cellAspect, cellHeight } = choices;
  const best = screen.depthFor(colorWishOf(choices, isColorPreferred));
  const depth = best && (Math.min(best, choices.mostDepth ?? best) as ColorDepth);
  return {
    display,
    depth,
    isFilled: fill && canFill(display, depth),
    ...(background === 'auto'
      ? { background: screen.background ?? DEFAULT_CONFIG.background, paper: screen.paper }
      : backgroundOf(background)),
    cellAspect: cellAspect ?? DEFAULT_CONFIG.cellAspect,
    cellHeight: cellHeight ?? DEFAULT_CONFIG.cellHeight,
    cellPixels: screen.cellPixels ?? DEFAULT_CONFIG.cellPixels,
    sixelRegisters: screen.sixelRegisters ?? DEFAULT_CONFIG.sixelRegisters,
    sixelLargest: screen.sixelLargest,
    multiplexer: !isPixelDisplay(display) ? undefined : screen.multiplexer,
    rows: screen.rows,
  };
}

/** What a display changes of a scene's defaults. */
function sceneOn({ display, depth, isFilled }: DisplayConfig, scene: Scene): Scene {
  // The classic hues are far too strong for a background.
  if (isFilled && !scene.coloring) return { ...scene, coloring: 'smooth' };
  const hasNoLook = !scene.coloring && !scene.palette && !isFittedCycle(scene);
  if (depth && display === 'ascii' && hasNoLook && isClassicBounds(scene))
    return { ...scene, palette: spreadHues() };
  // A cycle would make `smooth` the colouring, and so change glyphs that have no colour.
  return !depth && !isPixelDisplay(display) && scene.cycle ? { ...scene, cycle: undefined } : scene;
}

/** A place that we find is framed lying down. In a tall picture it stands up. */
function upright(scene: Scene, shape: number): Scene {
  if (shape >= 1) return scene;
  const { zoom, rotate } = framingOf(scene);
  return {
    ...scene,
    ...zoomedBy({ zoom }, 1 / SUBJECT_SHAPE),
    rotate: (rotate + 90) % 360,
    aspect: 1 / SUBJECT_SHAPE,
  };
}

function cellsFor(scene: Scene, sizes: SizeRequest, config: DisplayConfig, { cells }: Screen): Size {
  const room = fitCells(config, cells ?? DEFAULT_CELLS);
  const isStretched = cells && config.display === 'ascii' && isClassicBounds(scene);
  return textSize(sizes, isStretched ? roomForClassicBounds(sizes, room, config.cellAspect) : room);
}

export function requestFor(
  output: Sizing,
  inputs: Pick<Inputs, 'scene' | 'settings' | 'size' | 'isTurnable'>,
  choices: DisplayChoices,
  screen: Screen,
): RenderRequest {
  const { scene: given, settings, size: sizes, isTurnable } = inputs;
  const { mostPixels = Infinity } = output;
  const unit = unitOf(output, choices);
  // A page or an image has a background of its own.
  const background = output.holds === 'text' ? screen.background : (screen.background ?? 'dark');
  // A palette turns colour on wherever escapes cannot end up in someone's text file.
  const takesColor = screen.isTerminal || output.holds === 'page' || unit === 'glyphs';
  const prefersColor = takesColor && settings.palette !== undefined;
  const config = displayConfigFor(choices, { ...screen, background }, prefersColor);
  const size =
    unit === 'pixels' ? imageSize(sizes, given, mostPixels) : cellsFor(given, sizes, config, screen);
  const scene = isTurnable
    ? upright(given, (size.width / size.height) * (unit === 'pixels' ? 1 : config.cellAspect))
    : given;
  const request = {
    scene: unit === 'pixels' ? scene : sceneOn(config, scene),
    size,
    unit,
    config,
    isSized: (sizes.width ?? sizes.height ?? sizes.scale) !== undefined,
  };
  if (unit === 'glyphs') {
    textDisplayNamed(config.display, `${asOption('glyphs')} sets text`);
    checkTypesetSize(pixelSizeOf(request), mostPixels);
  }
  const { width, height } = pixelSizeOf(request);
  if (Math.max(width, height) > (output.longestSide ?? Infinity))
    throw new InputError(
      `${asOption('width')} ${width} ${asOption('height')} ${height}: give at most ${output.longestSide} pixels a side for JPEG, or write a PNG`,
    );
  return request;
}
