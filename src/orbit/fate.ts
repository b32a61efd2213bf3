// What becomes of one point.
import { normOf } from '../math/complex.js';
import { refuse } from '../scene/errors.js';
import { LEAST_LIMIT, LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import type { Point } from '../scene/values.js';
import { attractingPeriod, exactPeriod, isExact } from './cycle.js';
import { traceOrbit } from './trace.js';

export interface PointOrbit {
  /** It `cycles` only if it was shown to land on a cycle, or to be drawn to one. */
  fate: 'escapes' | 'cycles' | 'undecided';
  /** The step at which it escapes, or else the limit. */
  count: number;
  /** The least period, if it cycles. */
  period: number | null;
  /** z at each step from 0 to the count, to the nearest doubles. */
  points: [re: number, im: number][];
}

/** Of the scene, only the formula, the limit and the threshold count. */
export function* orbitOf(point: Point, scene: Scene): Generator<number, PointOrbit> {
  const { iter = LEAST_LIMIT, threshold = 4, power = 2, julia } = scene;
  const trace = yield* traceOrbit(point, scene, Math.min(iter, LIMITS.orbitSteps), threshold);
  const { points, hasEscaped } = trace;
  const count = points.length - 1;
  if (!Number.isFinite(normOf(points[count])))
    refuse('--threshold', threshold, 'the last step is too large to write; give a lower one');
  if (hasEscaped) return { fate: 'escapes', count, period: null, points };
  if (count < iter)
    refuse(
      '--iter',
      iter,
      `the point has not escaped by step ${count}, where an orbit ends; give that or less`,
    );
  const given = [point, julia].flatMap((each) => (each ? [each.re, each.im] : []));
  const period = exactPeriod(trace, given) ?? attractingPeriod(trace, power) ?? null;
  return { fate: period ? 'cycles' : 'undecided', count, period, points };
}

/** What follows "it" in a sentence. */
export function describeFate({ fate, count, period, points }: PointOrbit): string {
  if (fate === 'escapes') return `escapes at step ${count}`;
  if (fate === 'undecided') return `is undecided at the limit of ${count}`;
  return `${points.every((point) => point.every(isExact)) ? 'lands on' : 'is drawn to'} a cycle of period ${period}`;
}
