// What becomes of one point.

import { CycleFinder } from '../escape/cycle.js';
import { type Complex, lengthOf } from '../math/complex.js';
import { asOption, refuse } from '../scene/errors.js';
import { formulaOf } from '../scene/formula.js';
import { LEAST_LIMIT, LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import type { Point } from '../scene/values.js';
import { attractingPeriod } from './cycle.js';
import { exactOf, type ExactSteps, exactSteps, nearestTo, type Region, regionOf } from './exact.js';
import { doublesOf, InDoubles, type OrbitProblem, ORIGIN } from './steppers.js';
import { type Trace, traceOrbit, traceWith } from './trace.js';

export interface PointOrbit {
  /** An orbit `cycles` only if it was shown to land on a cycle, or to be drawn to one. */
  fate: 'escapes' | 'cycles' | 'undecided';
  /** The step at which it escapes, or else the limit, or else the last step before the precision ran out. */
  count: number;
  /** The least period, if it cycles. */
  period: number | null;
  /** Whether the point belongs to the set. Null where neither is proved. */
  inside: boolean | null;
  /** z at each step from 0 to the count, right to nine decimals at least. */
  points: [re: number, im: number][];
}

/** An orbit with the reasons for its fate. Beyond `LIMITS.orbitSteps` steps, the middle of the points is left out. */
export interface ExplainedOrbit extends PointOrbit {
  /** The step at which the orbit lands exactly on its cycle, if there is such a step. */
  landsAt?: number;
  region?: Region;
  hasRunOut?: boolean;
}

/** An orbit is followed at least this far in search of its cycle, and at first no farther. */
const SETTLING_STEPS = 30_000;

function* periodOf(
  problem: OrbitProblem,
  trace: Trace,
  exact: ExactSteps,
): Generator<number, number | undefined> {
  const { c, start = ORIGIN, formula } = problem;
  const seen = attractingPeriod(trace, formula.power);
  if (seen) return seen;
  if (formula.fractal === 'mandelbrot' && start.re === '0' && start.im === '0')
    return (
      new CycleFinder(formula.power).periodAt(...doublesOf(c), Math.min(trace.count, SETTLING_STEPS)) ||
      undefined
    );
  if (trace.count >= SETTLING_STEPS) return undefined;
  const later = yield* traceWith(new InDoubles(problem), SETTLING_STEPS, exact);
  return later.end === 'limit' ? attractingPeriod(later, formula.power) : undefined;
}

function escaped({ points, count }: Trace, { c, start, formula, threshold }: OrbitProblem): ExplainedOrbit {
  const size = lengthOf(points[points.length - 1]);
  if (!Number.isFinite(size))
    refuse(asOption('threshold'), threshold, 'the last step is too large to write; give a lower one');
  // A Julia set whose c is over 2 has points that are over 2 as well.
  const cSize = lengthOf(doublesOf(c));
  const isOutside = !start || cSize <= 2 || size ** formula.power - cSize > 1.001 * size;
  return { fate: 'escapes', count, period: null, inside: isOutside ? false : null, points };
}

/** Of the scene, only the formula, the limit and the threshold count. The point's parts may be fractions. */
export function* orbitOf(point: Point, scene: Scene): Generator<number, ExplainedOrbit> {
  const { iter = LEAST_LIMIT, threshold = 4, julia } = scene;
  const formula = formulaOf(scene);
  const problem: OrbitProblem = { c: julia ?? point, start: julia && point, formula, threshold };
  const [start, c] = [problem.start ?? ORIGIN, problem.c].map(exactOf);
  const exact = exactSteps(start, c, formula, threshold);
  const limit = Math.min(iter, LIMITS.orbitSteps);

  const { returnsTo: landsAt } = exact;
  if (landsAt !== undefined) {
    const first = exact.steps.map(nearestTo);
    const period = first.length - landsAt;
    const points = Array.from({ length: limit + 1 }, (_, step): Complex => [
      ...first[step < landsAt ? step : landsAt + ((step - landsAt) % period)],
    ]);
    return { fate: 'cycles', count: limit, period, inside: true, points, landsAt };
  }

  const region = regionOf(start, c, formula);
  // An orbit that is too long to list is followed to its limit only if its first steps decide nothing.
  let trace = yield* traceOrbit(problem, limit < iter ? SETTLING_STEPS : limit, exact);
  let period = trace.end === 'escaped' ? undefined : yield* periodOf(problem, trace, exact);
  if (!period && !region && trace.end === 'limit' && limit < iter) {
    trace = yield* traceOrbit(problem, iter, exact);
    if (trace.end === 'limit')
      period = attractingPeriod(yield* traceOrbit(problem, limit, exact), formula.power);
  }
  if (trace.end === 'escaped') return escaped(trace, problem);
  const inside = period || region ? true : null;
  const { count, points, end } = trace;
  const fate = period ? 'cycles' : 'undecided';
  return { fate, count, period: period ?? null, inside, points, region, hasRunOut: end === 'lost' };
}

/** For the outputs that list every step. */
export function* listedOrbitOf(
  point: Point,
  scene: Scene,
  warn?: (text: string) => void,
): Generator<number, PointOrbit> {
  const { iter = LEAST_LIMIT } = scene;
  const orbit = yield* orbitOf(point, { ...scene, iter: Math.min(iter, LIMITS.orbitSteps) });
  const { fate, count, period, inside, points, hasRunOut } = orbit;
  if (hasRunOut) warn?.(`the precision ran out after step ${count}, so the list ends there`);
  else if (fate !== 'escapes' && count < iter)
    refuse(
      asOption('iter'),
      iter,
      `the point has not escaped by step ${count}, where a list of every step ends; give that or less`,
    );
  return { fate, count, period, inside, points };
}

/** What follows "it" in a sentence. */
export function describeFate({ fate, count, period, inside, landsAt, hasRunOut }: ExplainedOrbit): string {
  if (fate === 'escapes') return `escapes at step ${count}`;
  if (landsAt === 0) return `lies on a cycle of period ${period}`;
  if (landsAt !== undefined)
    return `lands on a cycle of period ${period} after ${landsAt} step${landsAt === 1 ? '' : 's'}`;
  if (period) return `is drawn to a cycle of period ${period}`;
  if (inside) return 'never escapes';
  return `is undecided at ${hasRunOut ? 'step' : 'the limit of'} ${count}`;
}
