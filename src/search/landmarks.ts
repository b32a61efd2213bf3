// Minibrots and the centres of stars and spirals, by Newton's method in doubles. That takes microseconds, and uses
// only arithmetic that every machine rounds alike.
import type { Formula } from '../scene/formula.js';
import { iterate, type Orbit, startOrbit } from '../escape/plain-kernel.js';

type Complex = [re: number, im: number];

const MOST_NEWTON_STEPS = 30;
const CONVERGED = 1e-14;
/** A cycle that repels less winds too tightly for text to show, and one that repels more makes a mere twig. */
const MULTIPLIERS = [1.09, 1.3];

// These index their arguments, because destructuring is several times slower until V8 has optimised the code.
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
const normOf = (a: Complex): number => a[0] * a[0] + a[1] * a[1];
const lengthOf = (a: Complex): number => Math.sqrt(normOf(a));
const inverse = (a: Complex): Complex => [a[0] / normOf(a), -a[1] / normOf(a)];

export interface Landmark {
  center: Complex;
  /** The height of a view that shows it. */
  height: number;
}

/** Takes an orbit and its derivative on to step `limit`, however far it strays. */
function advance(orbit: Orbit, formula: Formula, limit: number): Orbit {
  iterate(orbit, { formula, limit, threshold: Infinity, derivatives: 1 });
  return orbit;
}

/** The product of the derivatives of the steps from `from` up to `to`, on the orbit of a point. */
function multiplierOf(point: Complex, from: number, to: number, formula: Formula): Complex {
  const { x, y, cRe, cIm } = advance(startOrbit(formula, point[0], point[1]), formula, from);
  // That product is the derivative by z with c held fixed, which is what a Julia set's orbit carries.
  const fixed = { ...formula, julia: { re: cRe, im: cIm } };
  const { dx, dy } = advance(startOrbit(fixed, x, y), fixed, to - from);
  return [dx, dy];
}

interface Solution {
  point: Complex;
  /** The derivative of the last Z by the point, and the product of the steps' derivatives over the period, but for Z = 0. */
  derivative: Complex;
  multiplier: Complex;
}

/** A point at which Z(preperiod + period) = Z(preperiod). */
function solve(start: Complex, preperiod: number, period: number, formula: Formula): Solution | undefined {
  const end = preperiod + period;
  for (let point = start, step = 0; step < MOST_NEWTON_STEPS; step++) {
    const orbit = advance(startOrbit(formula, point[0], point[1]), formula, preperiod);
    const { x, y, dx, dy } = orbit;
    advance(orbit, formula, end);
    const move = times([orbit.x - x, orbit.y - y], inverse([orbit.dx - dx, orbit.dy - dy]));
    if (!(lengthOf(move) < 1)) break;
    if (lengthOf(move) < CONVERGED) {
      const multiplier = multiplierOf(point, Math.max(1, preperiod), end, formula);
      return { point, derivative: [orbit.dx, orbit.dy], multiplier };
    }
    point = minus(point, move);
  }
  return undefined;
}

/** A copy of z² + c's set, or a bulb, whose nucleus has this period. */
export function minibrotNear(start: Complex, period: number, formula: Formula): Landmark | undefined {
  const found = solve(start, 0, period, formula);
  if (!found) return undefined;
  const size = inverse(times(found.derivative, found.multiplier));
  // The whole set is centred half a unit to the left of its nucleus, and is 2.3 units high.
  return { center: minus(found.point, times(size, [0.5, 0])), height: 2.3 * lengthOf(size) };
}

/** A point whose orbit lands on a repelling fixed point, for a formula with no fold. */
export function starNear(start: Complex, preperiod: number, formula: Formula): Landmark | undefined {
  const found = solve(start, preperiod, 1, formula);
  if (!found) return undefined;
  if (lengthOf(found.multiplier) < MULTIPLIERS[0] || lengthOf(found.multiplier) > MULTIPLIERS[1])
    return undefined;
  // The view becomes a small part of the Julia set around the fixed point.
  return { center: found.point, height: 0.25 / lengthOf(found.derivative) };
}
