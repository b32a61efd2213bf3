// At a parabolic point, such as −3/4, an orbit creeps toward a cycle, and its derivative grows as a power of the count.
// Close beside it the orbit does the same for nearly as long as it takes to escape, which can be longer than any limit.
import { scale } from '../math/float-exp.js';
import { type Grid, radiusOf } from '../sampling/grid.js';
import type { Formula } from '../scene/formula.js';
import { iterate, startOrbit } from './plain-kernel.js';

/** Counts in a ratio of 4. All short periods divide them, so each is at the same place in the cycle. */
const COUNTS = [1, 4, 16].map((times) => 180_180 * times);
/** How far two such ratios may differ, as a logarithm. An escape within 30 times the last count shows more. */
const TOLERANCE = 2e-3;

function growsAsPower(formula: Formula, re: number, im: number): boolean {
  const orbit = startOrbit(formula, re, im);
  const [first, second, third] = COUNTS.map((limit) => {
    iterate(orbit, { formula, limit, threshold: 4, derivatives: 1 });
    return orbit.count === limit ? Math.log(Math.hypot(orbit.dx, orbit.dy)) : NaN;
  });
  return Math.abs(second - first) > 0.1 && Math.abs(third - 2 * second + first) < TOLERANCE;
}

/** Whether all of a view is so near a parabolic point that nothing in it escapes within a hundred million steps. */
export function isParabolic(formula: Formula, grid: Grid): boolean {
  const [re, im] = grid.nearest;
  const reach = scale(radiusOf(grid), grid.exponent);
  return [0, -reach, reach].every((offset) => growsAsPower(formula, re + offset, im + offset));
}
