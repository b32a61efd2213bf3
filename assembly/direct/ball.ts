// One orbit for a whole disc of points. Each of their orbits, rounding and all, stays within `error` × share of
// Z + A·u, where u is the point's place in the disc, |u| ≤ 1, and the share is |u|² or LEAST_SHARE if that is more.
// See docs/architecture.md.
import { norm } from '../complex';
import { Formula } from '../formula';

export const LEAST_SHARE: f64 = 1.0 / 16;
/** The roundings of one step add up to under 2^−48 of the threshold and c, which the least share must cover. */
const ROUNDING: f64 = 3.552713678800501e-15 / LEAST_SHARE;
const MOST_STEPS: i32 = 8192;

export class Ball {
  static x: f64 = 0;
  static y: f64 = 0;
  static ax: f64 = 0;
  static ay: f64 = 0;
  static error: f64 = 0;
  /** What each step adds to the error. */
  static rounding: f64 = 0;
  /** Under `inner`, |z| is surely bounded. Over `outer`, |z| has surely escaped. */
  static inner: f64 = 0;
  static outer: f64 = 0;
}

class Earlier {
  static x: f64 = 0;
  static y: f64 = 0;
  static ax: f64 = 0;
  static ay: f64 = 0;
  static error: f64 = 0;
}

export function length(x: f64, y: f64): f64 {
  return sqrt(x * x + y * y);
}

/** Steps the ball of a disc while the whole ball is bounded. Returns the steps, or the limit if the ball never leaves. */
export function iterateBall(centerRe: f64, centerIm: f64, radius: f64): i32 {
  const isJulia = Formula.isJulia;
  const re = isJulia ? Formula.seedRe : centerRe;
  const im = isJulia ? Formula.seedIm : centerIm;
  const gain = isJulia ? 0.0 : radius;
  const rounding = ROUNDING * (Formula.threshold + abs(re) + abs(im) + radius);
  const inner = sqrt(Formula.threshold) * (1 - ROUNDING);
  let x = isJulia ? centerRe : 0.0;
  let y = isJulia ? centerIm : 0.0;
  let ax = radius - gain;
  let ay: f64 = 0;
  let error = rounding;
  let steps = 0;
  Earlier.x = NaN;
  for (let snapshot = 32, most = min(Formula.limit, MOST_STEPS); steps < most; steps++) {
    // A ball that lies within an earlier one repeats it for ever.
    if (abs(x - Earlier.x) < Earlier.error) {
      const drift = length(x - Earlier.x, y - Earlier.y) + length(ax - Earlier.ax, ay - Earlier.ay);
      if (drift + error + rounding < Earlier.error) return Formula.limit;
    }
    if (steps == snapshot) {
      Earlier.x = x;
      Earlier.y = y;
      Earlier.ax = ax;
      Earlier.ay = ay;
      // The error keeps rising toward a steady value, so the earlier ball is enlarged, or no later one would ever fit in it.
      Earlier.error = error *= 1.125;
      snapshot *= 2;
    }
    const sizes = f64x2.sqrt(norm(f64x2(x, ax), f64x2(y, ay)));
    const size = f64x2.extract_lane(sizes, 0);
    const spread = f64x2.extract_lane(sizes, 1) + error;
    if (!(size + spread < inner)) break;
    error = 2 * size * error + rounding + spread * spread;
    const nextAx = (x + x) * ax - (y + y) * ay + gain;
    ay = (x + x) * ay + (y + y) * ax;
    ax = nextAx;
    const nextX = x * x - y * y + re;
    y = (x + x) * y + im;
    x = nextX;
  }
  Ball.x = x;
  Ball.y = y;
  Ball.ax = ax;
  Ball.ay = ay;
  Ball.error = error + ROUNDING * (length(x, y) + length(ax, ay));
  Ball.rounding = rounding;
  Ball.inner = inner;
  Ball.outer = sqrt(Formula.threshold) * (1 + ROUNDING);
  return steps;
}
