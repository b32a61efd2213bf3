// A request for a picture, and how it becomes a view with every default decided.
import type { Raster, Size } from '../math/area.js';
import type { Picture } from '../render/coloring/picture.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { type DisplayConfig, glyphCellOf, rasterOf } from '../render/display/display-config.js';
import { displayNamed } from '../render/display/displays.js';
import type { Marker } from '../render/marks/marks.js';
import { type Grid, gridOf } from '../sampling/grid.js';
import { COLORING_TABLE } from '../scene/colorings.js';
import type { Scene } from '../scene/scene.js';
import { CLASSIC_BOUNDS, hasView, isClassicBounds } from '../scene/view.js';
import type { RunControl } from './parallel/run-control.js';
import type { RenderContext } from './render-context.js';
import { resolveScene } from './resolve-scene.js';

/** A resolved scene and two ways to get its pixels, each valid until more are asked for. */
export interface Painting {
  scene: ResolvedScene;
  /** What a file keeps of that, to draw the same picture again. */
  saved: Scene;
  /** Each strip but the last is a multiple of `multiple` rows high. */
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
  /** The period of the minibrot that the scene frames, if the minibrot was searched for. */
  period?: number;
  /** What is drawn over the picture, besides axes. */
  marker?: Marker;
}

/** A resolved scene on a grid. */
export interface PreparedView {
  scene: ResolvedScene;
  saved: Scene;
  grid: Grid;
  medium: Medium;
}

/** The samples of a request's picture, and what carries them. */
export function samplingOf({ size, config, unit }: RenderRequest): [Raster, Medium] {
  return unit === 'pixels'
    ? [{ ...size, aspect: 1 }, 'pixels']
    : [rasterOf(config, size), displayNamed(config.display).medium];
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

/** Saving keeps the limit, and any value that could not be worked out again from the view. */
export async function prepareView(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
  isHasty = false,
): Promise<PreparedView> {
  const [raster, medium] = samplingOf(request);
  const open = medium === 'ramp' ? onClassicBounds(request.scene) : request.scene;
  const grid = gridOf(open, raster);
  await context.startWorkersFor(grid);
  const scene = await resolveScene(context, open, grid, medium, control, isHasty);
  const levels = COLORING_TABLE[scene.coloring].fitsTo === 'border' ? scene.levels : open.levels;
  return { scene, saved: { ...request.scene, iter: scene.iter, cycle: scene.cycle, levels }, grid, medium };
}
