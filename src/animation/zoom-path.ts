// A zoom into a scene, as a rule from the whole set.

import * as decimal from '../math/decimal.js';
import { blendLevels } from '../coloring/levels.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import type { Raster } from '../math/area.js';
import type { RunControl } from '../parallel/run-control.js';
import { warnIfUndecided } from '../pipeline/limit-warning.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { resolveScene, withDefaults } from '../pipeline/resolve-scene.js';
import { gridOf } from '../sampling/grid.js';
import type { Scene } from '../scene/scene.js';
import { DRIFT_DEPTH, type Position, viewBetween } from '../scene/view-path.js';
import { fitted, type Framing, homeScene } from '../scene/view.js';
import { Keyframes, type StraightZoom } from './keyframes.js';
import type { Direction, FramePainter, Path } from './path.js';

/** The view is fitted at depths about this far apart, and frames between them blend the results. */
const FIT_DEPTH = 0.6;
/** How many fits are remembered. */
const FITS_KEPT = 8;
const DOUBLINGS_PER_SECOND = 2;

export class ZoomPath implements Path, StraightZoom {
  readonly end: Scene & Framing & Pick<ResolvedScene, 'coloring'>;
  readonly doublings: number;
  readonly driftDoublings = Math.ceil(DRIFT_DEPTH * decimal.BITS_PER_DIGIT) + 1;
  private readonly start: Scene & Framing;
  /** In powers of ten. */
  private readonly depth: number;
  private readonly lastFit: number;
  private readonly fits = new Map<number, ResolvedScene>();

  private constructor(
    private readonly context: RenderContext,
    scene: Scene,
    private readonly raster: Raster,
    private readonly medium: Medium,
    from = homeScene(scene),
  ) {
    this.start = fitted(from, raster);
    const end = fitted(scene, raster);
    const { coloring } = withDefaults(end, medium);
    this.end = {
      ...end,
      coloring,
      levels: undefined,
      width: undefined,
      height: undefined,
      orbitZoom: end.zoom,
    };
    this.depth = decimal.log10(end.zoom) - decimal.log10(this.start.zoom);
    this.doublings = this.depth * decimal.BITS_PER_DIGIT;
    this.lastFit = Math.max(1, Math.round(Math.abs(this.depth) / FIT_DEPTH));
  }

  get seconds(): number {
    return Math.abs(this.doublings) / DOUBLINGS_PER_SECOND;
  }

  /** Looks at the last frame, which computes the reference orbit and refuses a depth that cannot be drawn. */
  static async open(
    context: RenderContext,
    scene: Scene,
    raster: Raster,
    medium: Medium,
    control: RunControl,
    from?: Scene,
  ): Promise<ZoomPath> {
    const path = new ZoomPath(context, scene, raster, medium, from);
    warnIfUndecided(await path.fit(path.lastFit, control), control);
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
    return {
      ...before,
      ...this.viewAt(time),
      iter: Math.round(before.iter * (after.iter / before.iter) ** weight),
      levels: blended('levels'),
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

  private async fit(number: number, control: RunControl): Promise<ResolvedScene> {
    const known = this.fits.get(number);
    if (known) return known;
    const scene = { ...this.end, ...this.viewAt(number / this.lastFit) };
    const resolved = await resolveScene(
      this.context,
      scene,
      gridOf(scene, this.raster),
      this.medium,
      control,
    );
    for (const far of [number - FITS_KEPT, number + FITS_KEPT]) this.fits.delete(far);
    this.fits.set(number, resolved);
    return resolved;
  }
}
