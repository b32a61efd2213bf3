// The quick way to nuclei and Misiurewicz points: Newton's method in doubles. A search takes microseconds where newton.ts
// takes milliseconds, which is what lets `random` try hundreds of places at a login.
import type { IterationParams } from '../escape/kernel.js';
import { iterate, type Orbit, startOrbit } from '../escape/plain-kernel.js';
import { type Complex, inverse, lengthOf, minus, normOf, times } from '../math/complex.js';
import type { Formula } from '../scene/formula.js';

const MOST_NEWTON_STEPS = 12;
/** Most starts are far from any landmark. A start is given up when a move grows by more than this factor. */
const MOST_GROWTH = 1.5;
const CONVERGED = 1e-14;

/** A point at which Z(preperiod + period) = Z(preperiod). */
export interface Landmark {
  point: Complex;
  period: number;
  /** The derivative of the last Z by the point, and the product of the steps' derivatives over the period, but for Z = 0. */
  derivative: Complex;
  multiplier: Complex;
}

/** One Z of an orbit, and the norm of its derivative by the point. */
export interface Step {
  z: Complex;
  derivativeNorm: number;
}

/** Takes an orbit and its derivative on to step `limit`, however far it strays. */
function advance(orbit: Orbit, formula: Formula, limit: number): Orbit {
  iterate(orbit, { formula, limit, threshold: Infinity, derivatives: 1 });
  return orbit;
}

/** The steps of a point from 0 until it escapes. Undefined if the point does not escape by the limit. */
export function escapingOrbit(point: Complex, formula: Formula, limit: number): Step[] | undefined {
  const test = startOrbit(formula, point[0], point[1]);
  iterate(test, { formula, limit, threshold: 4 });
  if (test.count === limit) return undefined;
  const orbit = startOrbit(formula, point[0], point[1]);
  const params: IterationParams = { formula, limit: 0, threshold: Infinity, derivatives: 1 };
  const steps: Step[] = [];
  for (; params.limit < test.count; params.limit++) {
    iterate(orbit, params);
    steps.push({ z: [orbit.x, orbit.y], derivativeNorm: orbit.dx * orbit.dx + orbit.dy * orbit.dy });
  }
  return steps;
}

/** The product of the derivatives of the steps from `from` up to `to`, on the orbit of a point. */
function multiplierOf(point: Complex, from: number, to: number, formula: Formula): Complex {
  const { x, y, cRe, cIm } = advance(startOrbit(formula, point[0], point[1]), formula, from);
  // That product is the derivative by z with c held fixed, which is what a Julia set's orbit carries.
  const fixed = { ...formula, julia: { re: cRe, im: cIm } };
  const { dx, dy } = advance(startOrbit(fixed, x, y), fixed, to - from);
  return [dx, dy];
}

/** For a formula with no fold. With no preperiod the point is a nucleus. */
export function landmarkNear(
  start: Complex,
  preperiod: number,
  period: number,
  formula: Formula,
): Landmark | undefined {
  const end = preperiod + period;
  for (let point = start, lastMove = 1, step = 0; step < MOST_NEWTON_STEPS; step++) {
    const orbit = advance(startOrbit(formula, point[0], point[1]), formula, preperiod);
    const { x, y, dx, dy } = orbit;
    advance(orbit, formula, end);
    const move = times([orbit.x - x, orbit.y - y], inverse([orbit.dx - dx, orbit.dy - dy]));
    if (!(lengthOf(move) < MOST_GROWTH * lastMove)) break;
    lastMove = lengthOf(move);
    if (lastMove < CONVERGED) {
      const multiplier = multiplierOf(point, Math.max(1, preperiod), end, formula);
      return { point: minus(point, move), period, derivative: [orbit.dx, orbit.dy], multiplier };
    }
    point = minus(point, move);
  }
  return undefined;
}

/** The size and turn of a nucleus's minibrot, where the whole set has size 1. */
export function sizeOf({ derivative, multiplier }: Landmark): Complex {
  return inverse(times(derivative, multiplier));
}

/** The step, from `first` on, at which an orbit comes nearest to a target. */
export function closestStep(
  orbit: Step[],
  first: number,
  targetOf: (step: number) => Complex,
): number | undefined {
  let best: number | undefined;
  for (let step = first, least = Infinity; step < orbit.length; step++) {
    const gap = normOf(minus(orbit[step].z, targetOf(step)));
    if (gap < least) [best, least] = [step, gap];
  }
  return best;
}
