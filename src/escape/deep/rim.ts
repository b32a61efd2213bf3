// A deep view on the circle where |z|² equals the threshold, as at the tip, −2. Doubles cannot tell which side of the
// circle a point is on, so the kernel lets every point pass its first test. The right side is worked out here.
import { normOf } from '../../math/complex.js';
import * as decimal from '../../math/decimal.js';
import { scale } from '../../math/float-exp.js';
import type { Grid } from '../../sampling/grid.js';
import type { KernelArrays } from '../kernel.js';
import type { IterationPlan } from '../plan.js';

/** The kernel is trusted where the centre's |z|², and all of the view, is farther from the threshold than this share. */
const NEAR = 2 ** -45;

/** By how much the centre's |z|² is over the threshold, in units of 2^grid.exponent. Undefined unless the two are very near. */
export function rimExcessOf({ center, nearest, exponent }: Grid, threshold: number): number | undefined {
  if (Math.abs(normOf(nearest) / threshold - 1) > NEAR) return undefined;
  const [re, im] = [center.re, center.im].map(decimal.parse);
  const norm = decimal.add(decimal.multiply(re, re), decimal.multiply(im, im));
  const excess = decimal.toFloatExp(decimal.subtract(norm, decimal.parse(threshold)));
  return excess.mantissa === 0 ? 0 : scale(excess.mantissa, excess.exponent - exponent);
}

/** Gives the points that lie outside the circle their count, and the z that they escape with. */
export function escapeAtRim(
  { grid, deep, formula, threshold, limit }: IterationPlan,
  points: Pick<KernelArrays, 're' | 'im'>,
  kernel: KernelArrays,
): void {
  const { rimExcess = -Infinity, centerOffset = [0, 0] } = deep ?? {};
  const [[x, y], unit] = [grid.nearest, scale(1, grid.exponent)];
  const count = formula.julia ? 0 : 1;
  points.re.forEach((re, slot) => {
    const [dx, dy] = [re - centerOffset[0], points.im[slot] - centerOffset[1]];
    const [linear, square] = [rimExcess + 2 * (x * dx + y * dy), dx * dx + dy * dy];
    // On the tangent the square term decides, though it may underflow, and though rounding may leave a trace of the other.
    const isOnTangent = Math.abs(linear) < NEAR * (Math.abs(x * dx) + Math.abs(y * dy)) || linear === 0;
    if (count >= limit || !(isOnTangent ? x * dy !== y * dx : linear + unit * square > 0)) return;
    kernel.counts[slot] = count;
    kernel.norms[slot] = threshold;
    kernel.x[slot] = x;
    kernel.y[slot] = y;
    kernel.dx[slot] = kernel.imDy[slot] = unit * grid.stepY;
    kernel.dy[slot] = kernel.imDx[slot] = kernel.stripes[slot] = 0;
  });
}
