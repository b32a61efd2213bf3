// At a parabolic point, such as −3/4, an orbit creeps toward a cycle, and its derivative grows as a power of the count.
// Close beside such a point, an orbit creeps until just before its escape, which can be longer than any limit.
import { scale } from '../math/float-exp.js';
import { type Grid, radiusOf } from '../sampling/grid.js';
import type { Formula } from '../scene/formula.js';
import { iterate, startOrbit } from './plain-kernel.js';

/** Counts in a ratio of 4. All short periods divide each count, so all the counts are at the same place in a cycle. */
const COUNTS = [1, 4, 16, 64].map((times) => 55_440 * times);
/** How far two such ratios may differ, as a logarithm. An escape within 30 times the last count shows more. */
const TOLERANCE = 2e-3;

/** A point that is merely near one keeps within this. */
const LOOSE_TOLERANCE = 0.1;

/** How far a point's derivative is from growing as a power of the count. Infinity if it escapes or settles. */
function departureFromPower(formula: Formula, re: number, im: number): number {
  const orbit = startOrbit(formula, re, im);
  const [earliest, first, second, third] = COUNTS.map((limit) => {
    iterate(orbit, { formula, limit, threshold: 4, derivatives: 1 });
    return orbit.count === limit ? Math.log(Math.hypot(orbit.dx, orbit.dy)) : NaN;
  });
  const departure = Math.abs(third - 2 * second + first);
  if (!(Math.abs(second - first) > 0.1 && departure < LOOSE_TOLERANCE)) return Infinity;
  // Where several petals meet the power is approached slowly, but a point that will escape departs ever more.
  return departure < Math.abs(second - 2 * first + earliest) ? 0 : departure;
}

/**
 * A view `at` a parabolic point has no escape within a hundred million steps. A view `around` such a point is all inside but
 * for a channel, which at that zoom is thinner than any pixel.
 */
export function parabolicPlace(formula: Formula, grid: Grid): 'at' | 'around' | 'elsewhere' {
  const { julia, ...ownSet } = formula;
  // The whole inside of such a Julia set creeps, and no point of it is ever proved to be inside.
  if (julia) return departureFromPower(ownSet, julia.re, julia.im) < TOLERANCE ? 'around' : 'elsewhere';
  const [re, im] = grid.nearest;
  const reach = scale(radiusOf(grid), grid.exponent);
  const middle = departureFromPower(formula, re, im);
  if (middle === Infinity) return 'elsewhere';
  const corners = [-reach, reach].map((offset) => departureFromPower(formula, re + offset, im + offset));
  if (Math.max(middle, ...corners) < TOLERANCE) return 'at';
  return corners.some((corner) => Math.abs(corner - middle) > TOLERANCE / 2) ? 'around' : 'elsewhere';
}
