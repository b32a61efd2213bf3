// A frame shares nearly all of its plane with the one before. So the plane is counted once for each doubling of the
// zoom, more finely than a frame, and each frame is shaded and resampled from the two keyframes around it.

import { fieldBytes, measuresOf, newField, partOfField, UNKNOWN, type Field } from '../escape/field.js';
import type { Measure } from '../escape/measures.js';
import type { IterationPlan } from '../escape/plan.js';
import { wholeOf, type Raster } from '../math/area.js';
import { smoothStep } from '../math/smooth-step.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import { coarseGridOf } from '../pipeline/parallel/subdivide.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { refinesEdges } from '../pipeline/strips.js';
import { hasDefinedGlyphs, measuresFor } from '../render/coloring/colorings.js';
import type { Picture } from '../render/coloring/picture.js';
import type { Axis, Layer } from '../render/coloring/resampler.js';
import { ShadeTable } from '../render/coloring/shade-table.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { shadingKernel } from '../render/coloring/shading-kernel.js';
import { gridOf, type Grid } from '../sampling/grid.js';
import { placementOn, positionOn } from '../sampling/sampler.js';
import type { Scene } from '../scene/scene.js';
import type { Position } from '../scene/view-path.js';
import type { Direction, FramePainter } from './path.js';

const [FRAME_BUFFER, COARSE_BUFFER, ...KEYFRAME_BUFFERS] = Array.from({ length: 5 }, () => Symbol());

/** A keyframe's samples along a side of a pixel, at its own depth. A cell of ASCII has as many as in a still. */
const DENSITY: Record<Medium, number> = { pixels: 2, lines: 2, ramp: 3 };
/** In a frame of more pixels than this, each is too small for the last of that accuracy to show. */
const LARGE_FRAME = 1.5e6;
const LARGE_FRAME_DENSITY = 1.7;
/** In a frame with fewer rows, too much lies near the set to gain by interpolation. */
const LEAST_INTERPOLATED_HEIGHT = 200;
/** With fewer frames between keyframes, drawing each by itself is cheaper. */
const LEAST_FRAMES = 4;
/** A larger keyframe would take too much memory, where a frame by itself is drawn in strips. */
const MOST_SAMPLES = 2 ** 26;
/** Samples beyond the frames that a keyframe serves, for the filter to reach. */
const MARGIN = 3;
/** The deeper keyframe fades in over this part of the way to it, and over this share of the frame at its rim. */
const FADE_FROM = 0.3;
const FADE_TO = 0.55;
const RIM = 0.04;
/** The path is sampled at this many steps from one keyframe to the next. */
const PATH_STEPS = 8;

/** A zoom that does not turn. */
export interface StraightZoom {
  end: Scene & Pick<ResolvedScene, 'coloring'>;
  /** How many times the zoom doubles in all, and for how many doublings at the start the centre moves. */
  doublings: number;
  driftDoublings: number;
  /** Whether glyphs are chosen by the ink of its frames. */
  needsInk: boolean;
  viewAt(time: number): Position;
  sceneAt(time: number, control: RunControl): Promise<ResolvedScene>;
  /** The highest limit that a scene has between two times. */
  highestLimit(from: number, to: number, control: RunControl): Promise<number>;
}

interface Keyframe {
  scene: ResolvedScene;
  grid: Grid;
  field: Field;
  baseCount: number;
  countedRows: number;
}

/** Fades a keyframe out toward each of its edges that lies within the frame. */
function rimOpacities(
  { origin, step, samples }: Omit<Axis, 'opacities'>,
  pixels: number,
  opacity: number,
): Float32Array {
  const [first, last] = [-0.5 - origin, samples - 0.5 - origin].map((edge) => edge / step);
  // The rim narrows as it nears the frame's own edge, so that it leaves without a jump.
  const fade = (inward: number, gap: number): number =>
    gap <= 0 ? 1 : smoothStep(inward / Math.min(gap, RIM * pixels));
  return new Float32Array(pixels).map(
    (_, pixel) =>
      opacity * fade(pixel - 0.5 - first, first + 0.5) * fade(last - 0.5 - pixel, pixels - 0.5 - last),
  );
}

export class Keyframes implements FramePainter {
  /** The number of the last keyframe, which is at the last frame. */
  private readonly last: number;
  /** The most samples that a keyframe has. */
  private readonly samples: number;
  private readonly held = new Map<number, Keyframe>();

  constructor(
    private readonly context: RenderContext,
    private readonly path: StraightZoom,
    private readonly raster: Raster,
    private readonly medium: Medium,
    /** Each frame of a live film counts part of the next keyframe, so none takes long. */
    private readonly looksAhead: Direction,
  ) {
    this.last = Math.max(1, Math.ceil(path.doublings));
    const grids = Array.from({ length: Math.min(this.last, path.driftDoublings) + 1 }, (_, key) =>
      this.gridAt(key),
    );
    this.samples = Math.max(...grids.map(({ width, height }) => width * height));
  }

  /** Whether keyframes would save time in a film of this many frames, and would give the same pictures as stills. */
  suit(frames: number): boolean {
    const { path, medium, raster } = this;
    const isSmooth = medium === 'lines' ? !path.end.samples : refinesEdges(path.end, medium);
    const hasWholeGlyphs = medium === 'ramp' && hasDefinedGlyphs(path.end);
    // A path that runs sideways needs keyframes far larger than a frame.
    const most = Math.min(
      MOST_SAMPLES,
      2 * (DENSITY[medium] * raster.width + 4 * MARGIN) * (DENSITY[medium] * raster.height + 4 * MARGIN),
    );
    const savesTime = path.doublings >= 1 && frames >= LEAST_FRAMES * this.last && this.samples <= most;
    return isSmooth && !hasWholeGlyphs && savesTime && shadingKernel() !== undefined;
  }

  async paint(scene: ResolvedScene, time: number, control: RunControl): Promise<Picture> {
    const { context, raster } = this;
    const key = Math.min(this.last - 1, Math.floor(time * this.last));
    const way = time * this.last - key;
    const grid = gridOf(scene, raster);
    const layers = [this.layerOf(await this.counted(key, 1, control), scene, grid)];
    if (way > FADE_FROM) {
      const opacity = smoothStep((way - FADE_FROM) / (FADE_TO - FADE_FROM));
      layers.push(this.layerOf(await this.counted(key + 1, 1, control), scene, grid, opacity));
    }
    // Keyframe n must be whole when it starts to fade in, and is counted during the doubling before that.
    const sinceFirstFade = key + way - FADE_FROM;
    const next = Math.ceil(sinceFirstFade) + 1;
    const shareDue = sinceFirstFade - (next - 2);
    if (this.looksAhead > 0 && next <= this.last) await this.counted(next, shareDue, control);
    if (this.looksAhead < 0 && key > 0) await this.counted(key - 1, 1 - way, control);
    const picture = context.picture(FRAME_BUFFER, wholeOf(raster));
    const { needsInk } = this.path;
    await context.pool.run({ kind: 'resample', area: wholeOf(raster), picture, layers, needsInk }, control);
    return picture;
  }

  /** Both layers are shaded by the frame's own limit and levels, or a rectangle would show. */
  private layerOf(
    { grid: own, field, baseCount }: Keyframe,
    scene: ResolvedScene,
    grid: Grid,
    opacity?: number,
  ): Layer {
    const { origin, across, down } = placementOn(own, grid);
    const steps = [across[0], down[1]];
    const [columns, rows] = (['width', 'height'] as const).map((side, axis) => {
      const place = { origin: origin[axis], step: steps[axis], samples: own[side] };
      const opacities =
        opacity === undefined
          ? new Float32Array(grid[side]).fill(1)
          : rimOpacities(place, grid[side], axis === 0 ? opacity : 1);
      return { ...place, opacities };
    });
    const params = { scene, medium: this.medium, height: grid.height, pixelSize: rows.step };
    return { field, baseCount, params, columns, rows };
  }

  /** A keyframe with at least this share of its rows counted. */
  private async counted(key: number, share: number, control: RunControl): Promise<Keyframe> {
    const { context } = this;
    const keyframe = this.held.get(key) ?? (await this.begin(key, control));
    const { scene, grid, field, baseCount, countedRows: top } = keyframe;
    const height = Math.ceil(share * grid.height) - top;
    if (height <= 0) return keyframe;
    const plan = await context.plan(scene, grid, measuresOf(field), control);
    const part = partOfField(field, top * grid.width, (top + height) * grid.width);
    // Stripes change far more quickly than heights do.
    const isSmooth = part.heights.length > 0 && part.stripes.length === 0;
    if (isSmooth && !this.looksAhead && this.raster.height >= LEAST_INTERPOLATED_HEIGHT)
      await this.countCoarseFirst({ ...plan, baseCount }, part, control);
    else {
      part.counts.fill(UNKNOWN);
      await context.count({ ...plan, baseCount }, part, control, { left: 0, top, width: grid.width, height });
    }
    keyframe.countedRows += height;
    return keyframe;
  }

  private async countCoarseFirst(plan: IterationPlan, field: Field, control: RunControl): Promise<void> {
    const { context } = this;
    const grid = coarseGridOf(plan.grid);
    const coarse = context.field(COARSE_BUFFER, grid.width * grid.height, measuresOf(field));
    await context.count({ ...plan, grid }, coarse, control);
    await context.pool.run({ kind: 'subdivide', plan, area: wholeOf(plan.grid), coarse, field }, control);
  }

  /** A few buffers take turns, so memory does not grow with the film. */
  private async begin(key: number, control: RunControl): Promise<Keyframe> {
    const { context, path, last } = this;
    const buffers = this.looksAhead ? 3 : 2;
    for (const other of this.held.keys()) if (other % buffers === key % buffers) this.held.delete(other);
    const scene = await path.sceneAt(key / last, control);
    const [before, after] = [Math.max(0, key - 1), Math.min(last, key + 1)];
    const iter = await path.highestLimit(before / last, after / last, control);
    const { medium, raster } = this;
    const table = ShadeTable.of({ scene, medium, height: raster.height, pixelSize: 1 });
    const measures: Measure[] = table ? ['heights', ...table.measures] : measuresFor(scene, medium);
    const baseCount = Math.floor(scene.levels?.[0] ?? 0);
    const buffer = context.buffer(KEYFRAME_BUFFERS[key % buffers], fieldBytes(this.samples, measures));
    const field = newField(this.samples, measures, buffer);
    const keyframe = { scene: { ...scene, iter }, grid: this.gridAt(key), field, baseCount, countedRows: 0 };
    this.held.set(key, keyframe);
    return keyframe;
  }

  /** The grid that covers every frame from one keyframe to the next. */
  private gridAt(key: number): Grid {
    const { path, raster, last } = this;
    const view = { ...path.end, ...path.viewAt(key / last) };
    const grid = gridOf(view, raster);
    const corners = Array.from({ length: key < last ? PATH_STEPS + 1 : 1 }, (_, step) => {
      const frame = gridOf({ ...view, ...path.viewAt((key + step / PATH_STEPS) / last) }, raster);
      const placement = placementOn(grid, frame);
      return [
        positionOn(placement, -0.5, -0.5),
        positionOn(placement, raster.width - 0.5, raster.height - 0.5),
      ];
    }).flat();
    const isLarge = this.medium === 'pixels' && raster.width * raster.height > LARGE_FRAME;
    const density = isLarge ? LARGE_FRAME_DENSITY : DENSITY[this.medium];
    // The grid keeps the view's centre, so that it can use the same reference orbit.
    const [across, down] = [raster.width / 2, grid.middle].map(
      (middle, axis) =>
        MARGIN +
        Math.ceil(density * Math.max(...corners.map((corner) => Math.abs(corner[axis] - middle))) - 1e-6),
    );
    return {
      ...grid,
      // No sample lies on the axes, where a needle of no width would show as a line.
      width: 2 * across + 1,
      height: 2 * down,
      middle: down - 0.5,
      middleColumn: across + 0.5,
      stepX: grid.stepX / density,
      stepY: grid.stepY / density,
    };
  }
}
