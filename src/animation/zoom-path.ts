// A zoom into a scene, as a rule from the whole set.

import type { Raster } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import { warnIfUndecided } from '../pipeline/limit-warning.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import {
  prepareView,
  samplingOf,
  type PreparedView,
  type RenderRequest,
} from '../pipeline/render-request.js';
import { resolveScene } from '../pipeline/resolve-scene.js';
import { filmKnots, knotsBetween } from '../render/coloring/fitted-cycle.js';
import { blendLevels } from '../render/coloring/levels.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { readsInk } from '../render/display/display-config.js';
import { gridOf } from '../sampling/grid.js';
import { isFittedCycle, type Knot } from '../scene/coloring-values.js';
import { asOption, refuse } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import { DRIFT_DEPTH, viewBetween, type Position } from '../scene/view-path.js';
import { fitted, fittedExactly, framingOf, wholeView, type View } from '../scene/view.js';
import { Keyframes, type StraightZoom } from './keyframes.js';
import type { Direction, FramePainter, Path } from './path.js';

/** The view is fitted at depths about this far apart, and frames between them blend the results. */
const FIT_DEPTH = 0.6;
/** How many fits are remembered. */
const FITS_KEPT = 32;
/** A cycle is fitted to the whole path before its first frame, from no more views than this. */
const MOST_CYCLE_FITS = 240;
const DOUBLINGS_PER_SECOND = 2;

export interface ZoomSettings {
  /** The view that it starts from, if not the whole fractal. */
  from?: Scene;
  /** The zoom from which the path is filmed. The path stays that of the whole dive, and so do the colours. */
  startZoom?: string;
  /** See `ProbedView`. */
  isHasty?: boolean;
}

export class ZoomPath implements Path, StraightZoom {
  readonly end: View & Pick<ResolvedScene, 'coloring'>;
  readonly doublings: number;
  readonly driftDoublings = Math.ceil(DRIFT_DEPTH * decimal.BITS_PER_DIGIT) + 1;
  readonly needsInk: boolean;
  readonly startTime: number;
  private readonly start: View;
  /** In powers of ten. */
  private readonly depth: number;
  private readonly lastFit: number;
  private knots?: Knot[];
  private readonly fits = new Map<number, ResolvedScene>();

  private readonly raster: Raster;
  private readonly medium: Medium;

  private constructor(
    private readonly context: RenderContext,
    request: RenderRequest,
    readonly still: PreparedView,
    private readonly settings: ZoomSettings,
  ) {
    [this.raster, this.medium] = samplingOf(request);
    this.needsInk = request.unit !== 'pixels' && readsInk(request.config);
    const { coloring, cycle, bounds } = still.scene;
    const { zoom: orbitZoom } = framingOf(still.scene);
    const end = fittedExactly({ ...request.scene, bounds, coloring, cycle }, this.raster);
    this.end = { ...end, coloring, levels: undefined, width: undefined, height: undefined, orbitZoom };
    const whole = fitted(settings.from ?? { ...end, ...wholeView(end) }, this.raster);
    const { startZoom } = settings;
    if (startZoom && decimal.log10(startZoom) >= decimal.log10(end.zoom))
      refuse(asOption('startZoom'), startZoom, `give less than the zoom that the film ends at, ${end.zoom}`);
    const skipped = startZoom ? decimal.log10(startZoom) - decimal.log10(whole.zoom) : 0;
    this.start = startZoom && skipped < 0 ? { ...whole, zoom: startZoom } : whole;
    this.depth = decimal.log10(end.zoom) - decimal.log10(this.start.zoom);
    this.startTime = skipped > 0 ? skipped / this.depth : 0;
    this.doublings = this.depth * decimal.BITS_PER_DIGIT;
    this.lastFit = Math.max(1, Math.round(Math.abs(this.depth) / FIT_DEPTH));
  }

  get seconds(): number {
    return ((1 - this.startTime) * Math.abs(this.doublings)) / DOUBLINGS_PER_SECOND;
  }

  /** Prepares the last frame, which computes the reference orbit and refuses a depth that cannot be drawn. */
  static async open(
    context: RenderContext,
    request: RenderRequest,
    control: RunControl,
    settings: ZoomSettings,
  ): Promise<ZoomPath> {
    const still = await prepareView(context, request, control, settings.isHasty);
    warnIfUndecided(still.scene, control);
    const path = new ZoomPath(context, request, still, settings);
    if (isFittedCycle(still.scene)) await path.fitCycle(control);
    return path;
  }

  painterFor(raster: Raster, frames: number, direction: Direction): FramePainter | undefined {
    const keyframes = new Keyframes(this.context, this, raster, this.medium, direction);
    return keyframes.suit(frames) ? keyframes : undefined;
  }

  async sceneAt(time: number, control: RunControl): Promise<ResolvedScene> {
    const place = time * this.lastFit;
    const weight = place - Math.floor(place);
    const before = await this.fit(Math.floor(place), control);
    const after = await this.fit(Math.ceil(place), control);
    const blended = (key: 'levels' | 'distanceLevels'): number[] | undefined => {
      const [from, to] = [before[key] ?? after[key], after[key] ?? before[key]];
      return from && to && blendLevels(from, to, weight);
    };
    const iter = Math.round(before.iter * (after.iter / before.iter) ** weight);
    const levels = blended('levels');
    const knots = this.knots && knotsBetween(this.knots, levels?.[0] ?? 0, iter);
    const cycle = knots && before.cycle ? { ...before.cycle, knots } : before.cycle;
    return {
      ...before,
      ...this.viewAt(time),
      iter,
      levels,
      cycle,
      distanceLevels: blended('distanceLevels'),
    };
  }

  async highestLimit(from: number, to: number, control: RunControl): Promise<number> {
    const limits = [(await this.sceneAt(from, control)).iter, (await this.sceneAt(to, control)).iter];
    for (let number = Math.ceil(from * this.lastFit); number < to * this.lastFit; number++)
      limits.push((await this.fit(number, control)).iter);
    return Math.max(...limits);
  }

  viewAt(time: number): Position {
    return viewBetween(this.start, this.end, time);
  }

  private async fitCycle(control: RunControl): Promise<void> {
    const steps = Math.min(this.lastFit, MOST_CYCLE_FITS);
    const views: number[][] = [];
    let limit = 0;
    for (let step = steps; step >= 0; step--) {
      control.onProgress?.({ stage: 'survey', done: 1 - step / steps });
      const { levels, iter } = await this.fit(Math.round((step * this.lastFit) / steps), {
        signal: control.signal,
      });
      if (levels) views.push(levels);
      limit = Math.max(limit, iter);
    }
    const own = this.still.scene.cycle?.knots;
    this.knots = own && filmKnots(own, views, limit);
  }

  private async fit(number: number, control: RunControl): Promise<ResolvedScene> {
    if (number === this.lastFit) {
      const { iter, threshold, levels, distanceLevels } = this.still.scene;
      return { ...this.end, iter, threshold, levels, distanceLevels };
    }
    const known = this.fits.get(number);
    if (known) return known;
    const scene = { ...this.end, ...this.viewAt(number / this.lastFit) };
    const grid = gridOf(scene, this.raster);
    const resolved = await resolveScene(
      this.context,
      scene,
      grid,
      this.medium,
      control,
      this.settings.isHasty,
    );
    if (this.fits.set(number, resolved).size > FITS_KEPT) this.fits.delete([...this.fits.keys()][0]);
    return resolved;
  }
}
