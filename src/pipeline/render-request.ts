// A request for a picture, and how it becomes a view with every default decided.
import { COLORING_TABLE } from '../coloring/colorings.js';
import type { Picture } from '../coloring/picture.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import { type DisplayConfig, fitCells, glyphCellOf } from '../display/display-config.js';
import { textDisplayNamed } from '../display/displays.js';
import type { Marker } from '../marks/marks.js';
import type { Raster, Size } from '../math/area.js';
import type { RunControl } from '../parallel/run-control.js';
import { type Grid, gridOf } from '../sampling/grid.js';
import type { Scene } from '../scene/scene.js';
import { CLASSIC_BOUNDS, hasView, isClassicBounds } from '../scene/view.js';
import { checkTypesetSize, imageSize, type SizeRequest, textSize } from './output-size.js';
import type { RenderContext } from './render-context.js';
import { resolveScene } from './resolve-scene.js';

/** A resolved scene and two ways to get its pixels, each valid until more are asked for. */
export interface Painting {
  scene: ResolvedScene;
  /** Each strip but the last is a multiple of so many rows high. */
  strips(multiple?: number): AsyncIterable<Picture>;
  whole(): Promise<Picture>;
}

/** One picture to make. */
export interface RenderRequest {
  scene: Scene;
  size: Size;
  /** What the size counts: pixels, the cells of text, or cells that are set in a font to make an image. */
  unit: 'pixels' | 'cells' | 'glyphs';
  config: DisplayConfig;
  /** Whether the size was asked for, and so belongs in a saved scene. */
  isSized?: boolean;
  /** The picture, where a film has decided it. */
  painting?: Painting;
  /** What is drawn over the picture, besides axes. */
  marker?: Marker;
}

/** A resolved scene on a grid. */
export interface PreparedView {
  scene: ResolvedScene;
  grid: Grid;
  medium: Medium;
}

/** What decides how an output is sized: see `Format`. */
export interface Sizing {
  holds: string;
  mostPixels?: number;
}

export function unitOf({ holds, mostPixels }: Sizing, { cellHeight }: DisplayConfig): RenderRequest['unit'] {
  if (holds === 'image' && cellHeight) return 'glyphs';
  return mostPixels ? 'pixels' : 'cells';
}

/** `cells` is the size of text where the request gives none. */
export function requestFor(
  output: Sizing,
  scene: Scene,
  sizes: SizeRequest,
  config: DisplayConfig,
  cells: Size,
): RenderRequest {
  const { mostPixels = Infinity } = output;
  const unit = unitOf(output, config);
  const size =
    unit === 'pixels' ? imageSize(sizes, scene, mostPixels) : textSize(sizes, fitCells(config, cells));
  // The classic hues are far too strong for a background.
  const isSmooth = config.isFilled && unit !== 'pixels' && !scene.coloring;
  const request = {
    scene: isSmooth ? ({ ...scene, coloring: 'smooth' } as const) : scene,
    size,
    unit,
    config,
    isSized: (sizes.width ?? sizes.height ?? sizes.scale) !== undefined,
  };
  if (unit === 'glyphs') {
    textDisplayNamed(config.display, '--glyphs sets text');
    checkTypesetSize(pixelSizeOf(request), mostPixels);
  }
  return request;
}

/** The size of the image that a request makes. */
export function pixelSizeOf({ size, unit, config }: RenderRequest): Size {
  if (unit !== 'glyphs') return size;
  const { width, height } = glyphCellOf(config);
  return { width: size.width * width, height: size.height * height };
}

/** ASCII text and counts show the classic bounds exactly, stretched; all else keeps circles round. */
export function onClassicBounds(scene: Scene): Scene {
  return !hasView(scene) && isClassicBounds(scene) ? { ...scene, bounds: CLASSIC_BOUNDS } : scene;
}

export async function prepareView(
  context: RenderContext,
  scene: Scene,
  raster: Raster,
  medium: Medium,
  control: RunControl,
): Promise<PreparedView> {
  const grid = gridOf(scene, raster);
  await context.startWorkersFor(grid);
  return { scene: await resolveScene(context, scene, grid, medium, control), grid, medium };
}

/** The scene to save with a picture. It includes the limit, and any value that could not be worked out again from the view. */
export function sceneToSave(open: Scene, resolved: ResolvedScene, size?: Size): Scene {
  const levels = COLORING_TABLE[resolved.coloring].fitsTo === 'border' ? resolved.levels : open.levels;
  return { ...open, iter: resolved.iter, cycle: resolved.cycle, levels, ...size };
}
