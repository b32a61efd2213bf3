// A zoom from the whole set into a scene. A frame depends only on the scene and its index.
import { blendLevels } from '../coloring/levels.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import type { Raster } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import type { RunControl } from '../parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { resolveScene, withDefaults } from '../pipeline/resolve-scene.js';
import { gridOf } from '../sampling/grid.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { side } from '../scene/values.js';
import { type Framing, fitted, homeScene, trimPoint } from '../scene/view.js';

const DOUBLINGS_PER_SECOND = 2;
/** The target drifts from where it lies in the whole set to the middle over this many powers of ten. */
const DRIFT_DEPTH = 1.5;
/** The view is fitted at depths about this far apart, and frames between them blend the results. */
const KEY_DEPTH = 0.6;

export class ZoomPath {
  private readonly start: Scene & Framing;
  private readonly end: Scene & Framing;
  /** In powers of ten. */
  private readonly depth: number;
  private readonly lastKey: number;
  private readonly keys = new Map<number, ResolvedScene>();

  constructor(
    private readonly context: RenderContext,
    scene: Scene,
    private readonly raster: Raster,
    private readonly medium: Medium,
  ) {
    this.start = fitted(homeScene(scene), raster);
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
    this.lastKey = Math.max(1, Math.round(Math.abs(this.depth) / KEY_DEPTH));
  }

  /** How many frames make a dive at an easy pace. */
  usualFrames(fps: number): number {
    const seconds = Math.max(1, (Math.abs(this.depth) * decimal.BITS_PER_DIGIT) / DOUBLINGS_PER_SECOND);
    return Math.min(LIMITS.frames, Math.max(2, Math.round(seconds * fps)));
  }

  /** Looks at the last frame, which computes the reference orbit and refuses a depth that cannot be drawn. */
  async prepare(control: RunControl): Promise<void> {
    await this.key(this.lastKey, control);
  }

  async frame(index: number, frames: number, control: RunControl): Promise<ResolvedScene> {
    const time = frames > 1 ? index / (frames - 1) : 1;
    const place = time * this.lastKey;
    const weight = place - Math.floor(place);
    for (const key of this.keys.keys()) if (key < place - 1 && key !== this.lastKey) this.keys.delete(key);
    const before = await this.key(Math.floor(place), control);
    const after = await this.key(Math.ceil(place), control);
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

  private async key(key: number, control: RunControl): Promise<ResolvedScene> {
    const scene = { ...this.end, ...this.viewAt(key / this.lastKey) };
    const resolved =
      this.keys.get(key) ??
      (await resolveScene(this.context, scene, gridOf(scene, this.raster), this.medium, control));
    this.keys.set(key, resolved);
    return resolved;
  }

  private viewAt(time: number): Pick<Framing, 'center' | 'zoom'> {
    const { start, end } = this;
    if (time === 0 || time === 1)
      return { center: (time ? end : start).center, zoom: (time ? end : start).zoom };
    const reached = time * this.depth;
    const zoom = decimal.fromLog10(decimal.log10(start.zoom) + reached, 10);
    const drifted = Math.max(time, reached / DRIFT_DEPTH);
    if (drifted >= 1) return { center: end.center, zoom };
    const left = decimal.parse((1 - drifted * drifted * (3 - 2 * drifted)) * 10 ** -Math.max(0, reached));
    const [re, im] = (['re', 'im'] as const).map((part) =>
      decimal.format(
        decimal.add(
          decimal.parse(end.center[part]),
          decimal.multiply(side(end.center[part], start.center[part]), left),
        ),
      ),
    );
    return { center: trimPoint({ re, im }, zoom, 10), zoom };
  }
}
