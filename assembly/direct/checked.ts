// Steps with a test after each, which finds the exact count. For the first few steps and the last.
import { STRIPE_MEAN } from '../../src/escape/kernel-constants';
import { norm, productIm, productRe, squareIm } from '../complex';
import { addStripe, Formula } from '../formula';
import { C_IM, C_RE, copyStates, countAt, DX, DY, END, lane, NORM, STRIPES, X, Y } from './lanes';
import { offsetGain, Step } from './step';

export const QUAD: i32 = 4;

/** Keeps the least escaped norm, which is the first. A bounded one becomes NaN, which `pmin` passes over. */
function firstEscaped(kept: v128, norms: v128, bounded: v128): v128 {
  return f64x2.pmin(kept, v128.or(norms, bounded));
}

/** One mask lane of 32 bits for each of four points. */
function narrowed(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(first, second, 0, 2, 4, 6);
}

/** Keeps the first escaped norm of a pair in memory, and returns the mask of the points that are bounded. */
function checkPair(at: usize, x: v128, y: v128): v128 {
  const norms = norm(x, y);
  const bounded = f64x2.le(norms, f64x2.splat(Formula.threshold));
  v128.store(at, firstEscaped(v128.load(at, NORM), norms, bounded), NORM);
  return bounded;
}

/** The checked steps of z² + c, for eight points that are known to escape, and whose z is not wanted. */
export function finishQuadratic(at: usize, countsAt: usize, steps: i32): void {
  let x0 = v128.load(at, X);
  let y0 = v128.load(at, Y);
  let x1 = v128.load(at, X + 16);
  let y1 = v128.load(at, Y + 16);
  let x2 = v128.load(at, X + 32);
  let y2 = v128.load(at, Y + 32);
  let x3 = v128.load(at, X + 48);
  let y3 = v128.load(at, Y + 48);
  let counts0 = v128.load(countsAt);
  let counts1 = v128.load(countsAt, 16);
  while (true) {
    const bounded0 = inline.always(checkPair(at, x0, y0));
    const re0 = productRe(x0, y0, x0, y0);
    y0 = f64x2.add(squareIm(x0, y0), v128.load(at, C_IM));
    x0 = f64x2.add(re0, v128.load(at, C_RE));
    const alive0 = narrowed(bounded0, inline.always(checkPair(at + 16, x1, y1)));
    const re1 = productRe(x1, y1, x1, y1);
    y1 = f64x2.add(squareIm(x1, y1), v128.load(at, C_IM + 16));
    x1 = f64x2.add(re1, v128.load(at, C_RE + 16));
    const bounded2 = inline.always(checkPair(at + 32, x2, y2));
    const re2 = productRe(x2, y2, x2, y2);
    y2 = f64x2.add(squareIm(x2, y2), v128.load(at, C_IM + 32));
    x2 = f64x2.add(re2, v128.load(at, C_RE + 32));
    const alive1 = narrowed(bounded2, inline.always(checkPair(at + 48, x3, y3)));
    const re3 = productRe(x3, y3, x3, y3);
    y3 = f64x2.add(squareIm(x3, y3), v128.load(at, C_IM + 48));
    x3 = f64x2.add(re3, v128.load(at, C_RE + 48));
    counts0 = i32x4.sub(counts0, alive0);
    counts1 = i32x4.sub(counts1, alive1);
    if (!v128.any_true(v128.or(alive0, alive1)) || steps-- == 0) break;
  }
  v128.store(countsAt, counts0);
  v128.store(countsAt, counts1, 16);
}

/** `next` where the point is still bounded. */
function stepped(old: v128, next: v128, bounded: v128): v128 {
  return v128.bitselect(next, old, bounded);
}

class Checked {
  /** z² + c, with any derivative and stripes, in registers. A point keeps its state from the escape on. */
  @inline static quadratic(
    at: usize,
    countsAt: usize,
    steps: i32,
    hasDerivative: bool,
    hasStripes: bool,
  ): i32 {
    const threshold = f64x2.splat(Formula.threshold);
    const gain = offsetGain();
    let x0 = v128.load(at, X);
    let y0 = v128.load(at, Y);
    let dx0 = v128.load(at, DX);
    let dy0 = v128.load(at, DY);
    let x1 = v128.load(at, X + 16);
    let y1 = v128.load(at, Y + 16);
    let dx1 = v128.load(at, DX + 16);
    let dy1 = v128.load(at, DY + 16);
    let sum0 = f64x2.splat(STRIPE_MEAN);
    let sum1 = sum0;
    let counts = v128.load(countsAt);
    let alive = 0;
    while (true) {
      const bounded0 = f64x2.le(norm(x0, y0), threshold);
      const bounded1 = f64x2.le(norm(x1, y1), threshold);
      counts = i32x4.sub(counts, narrowed(bounded0, bounded1));
      alive = i32x4.bitmask(narrowed(bounded0, bounded1));
      if (alive == 0 || steps-- == 0) {
        v128.store(at, firstEscaped(v128.load(at, NORM), norm(x0, y0), bounded0), NORM);
        v128.store(at, firstEscaped(v128.load(at, NORM + 16), norm(x1, y1), bounded1), NORM + 16);
        break;
      }
      if (hasStripes) {
        sum0 = stepped(sum0, addStripe(sum0, x0, y0), bounded0);
        sum1 = stepped(sum1, addStripe(sum1, x1, y1), bounded1);
      }
      if (hasDerivative) {
        const nextDx0 = f64x2.add(productRe(f64x2.add(x0, x0), f64x2.add(y0, y0), dx0, dy0), gain);
        dy0 = stepped(dy0, productIm(f64x2.add(x0, x0), f64x2.add(y0, y0), dx0, dy0), bounded0);
        dx0 = stepped(dx0, nextDx0, bounded0);
        const nextDx1 = f64x2.add(productRe(f64x2.add(x1, x1), f64x2.add(y1, y1), dx1, dy1), gain);
        dy1 = stepped(dy1, productIm(f64x2.add(x1, x1), f64x2.add(y1, y1), dx1, dy1), bounded1);
        dx1 = stepped(dx1, nextDx1, bounded1);
      }
      const re0 = f64x2.add(productRe(x0, y0, x0, y0), v128.load(at, C_RE));
      y0 = stepped(y0, f64x2.add(squareIm(x0, y0), v128.load(at, C_IM)), bounded0);
      x0 = stepped(x0, re0, bounded0);
      const re1 = f64x2.add(productRe(x1, y1, x1, y1), v128.load(at, C_RE + 16));
      y1 = stepped(y1, f64x2.add(squareIm(x1, y1), v128.load(at, C_IM + 16)), bounded1);
      x1 = stepped(x1, re1, bounded1);
    }
    Checked.putState(at, hasDerivative || hasStripes, x0, y0, dx0, dy0, sum0);
    Checked.putState(at + 16, hasDerivative || hasStripes, x1, y1, dx1, dy1, sum1);
    v128.store(countsAt, counts);
    return alive;
  }

  @inline static putState(
    at: usize,
    keepsEnd: bool,
    x: v128,
    y: v128,
    dx: v128,
    dy: v128,
    stripes: v128,
  ): void {
    v128.store(at, x, X);
    v128.store(at, y, Y);
    if (!keepsEnd) return;
    v128.store(at, stripes, STRIPES);
    v128.store(at, dx, DX);
    v128.store(at, dy, DY);
    v128.store(at, x, END + X);
    v128.store(at, y, END + Y);
    v128.store(at, dx, END + DX);
    v128.store(at, dy, END + DY);
  }

  /** Steps the points of a pair that are bounded. The others keep their state at the escape. */
  @inline static pair(at: usize, fold: i32, power: i32, derivatives: i32, bounded: v128): void {
    if (Formula.hasStripes) {
      const sum = v128.load(at, STRIPES);
      v128.store(
        at,
        v128.bitselect(addStripe(sum, v128.load(at, X), v128.load(at, Y)), sum, bounded),
        STRIPES,
      );
    }
    Step.pair(at, fold, power, derivatives, true, bounded);
  }

  @inline static quad(at: usize, countsAt: usize, steps: i32, fold: i32, power: i32, derivatives: i32): i32 {
    const threshold = f64x2.splat(Formula.threshold);
    v128.store(at, f64x2.splat(STRIPE_MEAN), STRIPES);
    v128.store(at, f64x2.splat(STRIPE_MEAN), STRIPES + 16);
    let counts = v128.load(countsAt);
    let alive = 0;
    while (true) {
      const norms0 = norm(v128.load(at, X), v128.load(at, Y));
      const norms1 = norm(v128.load(at, X + 16), v128.load(at, Y + 16));
      const bounded0 = f64x2.le(norms0, threshold);
      const bounded1 = f64x2.le(norms1, threshold);
      counts = i32x4.sub(counts, narrowed(bounded0, bounded1));
      alive = i32x4.bitmask(narrowed(bounded0, bounded1));
      if (alive == 0 || steps-- == 0) {
        v128.store(at, firstEscaped(v128.load(at, NORM), norms0, bounded0), NORM);
        v128.store(at, firstEscaped(v128.load(at, NORM + 16), norms1, bounded1), NORM + 16);
        break;
      }
      Checked.pair(at, fold, power, derivatives, bounded0);
      Checked.pair(at + 16, fold, power, derivatives, bounded1);
    }
    v128.store(countsAt, counts);
    copyStates(at, at + END, QUAD);
    return alive;
  }
}

/** Whether nothing but counts and norms of z² + c is wanted. */
export function isBare(): bool {
  return Formula.isQuadratic && Formula.derivatives == 0 && !Formula.hasStripes;
}

/**
 * Takes four points up to `steps` further. Each count rises by the number of bounded values of z, the present
 * one included. Returns a bit for each point that is still bounded.
 */
export function iterateChecked(list: usize, first: i32, steps: i32): i32 {
  const at = lane(list, first);
  const countsAt = countAt(list, first);
  return isBare()
    ? Checked.quadratic(at, countsAt, steps, false, false)
    : checkedGeneral(at, countsAt, steps);
}

/** The checked steps of every other formula, and of z² + c with derivatives or stripes. */
export function checkedGeneral(at: usize, countsAt: usize, steps: i32): i32 {
  if (!Formula.isQuadratic)
    return Checked.quad(at, countsAt, steps, Formula.fold, Formula.power, Formula.derivatives);
  if (!Formula.derivatives) return Checked.quadratic(at, countsAt, steps, false, true);
  return Formula.hasStripes
    ? Checked.quadratic(at, countsAt, steps, true, true)
    : Checked.quadratic(at, countsAt, steps, true, false);
}
