// The orbit of the point under the mouse.
import { describeFate, type ExplainedOrbit, orbitOf, type PointOrbit } from '../../orbit/fate.js';
import { runSliced } from '../../pipeline/parallel/run-control.js';
import type { Marker } from '../../render/marks/marks.js';
import { orbitPath } from '../../render/marks/orbit-path.js';
import { LEAST_LIMIT, LIMITS } from '../../scene/limits.js';
import type { Scene } from '../../scene/scene.js';
import type { Point } from '../../scene/values.js';
import type { Framing } from '../../scene/view.js';

/** Showing that an orbit cycles holds up the keys for a time that grows with its steps. */
const MOST_STEPS = LIMITS.orbitSteps / 10;
/** A view that is smaller than this zoom gives, or is farther from 0, misses most of any orbit. */
const MOST_ZOOM = 3;
const FARTHEST = 1.2;

/** The marker that draws an orbit over a view. Undefined if the view is too small to show the orbit. */
export function orbitMarker(orbit: PointOrbit | undefined, { center, zoom }: Framing): Marker | undefined {
  const isHeld = Number(zoom) <= MOST_ZOOM && Math.hypot(Number(center.re), Number(center.im)) < FARTHEST;
  return orbit && isHeld ? (canvas) => orbitPath(orbit, canvas) : undefined;
}

/** Traces in slices, because a deep point takes long, and gives way to the next point. */
export class OrbitPreview {
  /** The latest that is finished, which may be of the point before. */
  orbit?: ExplainedOrbit;
  private task?: { key: string; controller: AbortController; isDone?: boolean };

  constructor(private readonly events: { onChange(): void; onError(error: unknown): void }) {}

  /** What becomes of the point that was last asked for. */
  get fate(): string {
    return this.task?.isDone && this.orbit ? describeFate(this.orbit) : '...';
  }

  /** Without a point, it stops. */
  follow(point?: Point, { fractal, power, julia }: Scene = {}, limit = LEAST_LIMIT): void {
    const scene = { fractal, power, julia, iter: Math.min(limit, MOST_STEPS) };
    const key = JSON.stringify([point, scene]);
    if (key === this.task?.key) return;
    this.task?.controller.abort();
    const task: typeof this.task = (this.task = { key, controller: new AbortController() });
    if (!point) return void (this.orbit = undefined);
    const { signal } = task.controller;
    runSliced(orbitOf(point, scene), signal).then(
      (orbit) => {
        if (signal.aborted) return;
        [this.orbit, task.isDone] = [orbit, true];
        this.events.onChange();
      },
      (error: unknown) => signal.aborted || this.events.onError(error),
    );
  }
}
