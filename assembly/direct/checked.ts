// Steps with a test after each, which finds the exact count. For the first few steps and the last.
import { Formula, norm, productRe, squareIm, stepPairs } from './formula';
import { C_IM, C_RE, DX, DY, END_DX, END_DY, END_X, END_Y, NORM, X, Y, countAt, lane } from './lanes';

export const QUAD: i32 = 4;

/** Keeps the least escaped norm, which is the first. A bounded one becomes NaN, which `pmin` passes over. */
function firstEscaped(kept: v128, norms: v128, bounded: v128): v128 {
  return f64x2.pmin(kept, v128.or(norms, bounded));
}

/** One mask lane of 32 bits for each of four points. */
function narrowed(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(first, second, 0, 2, 4, 6);
}

function checkedQuadratic(at: usize, countsAt: usize, steps: i32): i32 {
  const threshold = f64x2.splat(Formula.threshold);
  let x0 = v128.load(at, X);
  let y0 = v128.load(at, Y);
  let x1 = v128.load(at, X + 16);
  let y1 = v128.load(at, Y + 16);
  let kept0 = v128.load(at, NORM);
  let kept1 = v128.load(at, NORM + 16);
  let counts = v128.load(countsAt);
  let alive = i32x4.splat(-1);
  while (true) {
    const norms0 = norm(x0, y0);
    const norms1 = norm(x1, y1);
    const bounded0 = f64x2.le(norms0, threshold);
    const bounded1 = f64x2.le(norms1, threshold);
    kept0 = firstEscaped(kept0, norms0, bounded0);
    kept1 = firstEscaped(kept1, norms1, bounded1);
    alive = narrowed(bounded0, bounded1);
    counts = i32x4.sub(counts, alive);
    if (i32x4.bitmask(alive) == 0 || steps-- == 0) break;
    const re0 = productRe(x0, y0, x0, y0);
    y0 = f64x2.add(squareIm(x0, y0), v128.load(at, C_IM));
    x0 = f64x2.add(re0, v128.load(at, C_RE));
    const re1 = productRe(x1, y1, x1, y1);
    y1 = f64x2.add(squareIm(x1, y1), v128.load(at, C_IM + 16));
    x1 = f64x2.add(re1, v128.load(at, C_RE + 16));
  }
  v128.store(at, x0, X);
  v128.store(at, y0, Y);
  v128.store(at, x1, X + 16);
  v128.store(at, y1, Y + 16);
  v128.store(at, kept0, NORM);
  v128.store(at, kept1, NORM + 16);
  v128.store(countsAt, counts);
  return i32x4.bitmask(alive);
}

function keepWhere(mask: v128, from: usize, to: usize): void {
  v128.store(to, v128.bitselect(v128.load(from), v128.load(to), mask));
}

/** Notes the results of a pair where it has just escaped, and returns where it is bounded. */
function testPair(at: usize): v128 {
  const norms = norm(v128.load(at, X), v128.load(at, Y));
  const bounded = f64x2.le(norms, f64x2.splat(Formula.threshold));
  const kept = v128.load(at, NORM);
  const isFirst = f64x2.lt(v128.or(norms, bounded), kept);
  keepWhere(isFirst, at + X, at + END_X);
  keepWhere(isFirst, at + Y, at + END_Y);
  keepWhere(isFirst, at + DX, at + END_DX);
  keepWhere(isFirst, at + DY, at + END_DY);
  v128.store(at, firstEscaped(kept, norms, bounded), NORM);
  return bounded;
}

function checkedGeneral(at: usize, countsAt: usize, steps: i32): i32 {
  while (true) {
    const alive = narrowed(testPair(at), testPair(at + 16));
    v128.store(countsAt, i32x4.sub(v128.load(countsAt), alive));
    if (i32x4.bitmask(alive) == 0 || steps-- == 0) return i32x4.bitmask(alive);
    stepPairs(at, QUAD);
  }
}

/**
 * Takes four points up to `steps` further. Each count rises by the number of bounded values of z, the present
 * one included. Returns a bit for each point that is still bounded.
 */
export function iterateChecked(list: usize, first: i32, steps: i32): i32 {
  const at = lane(list, first);
  const countsAt = countAt(list, first);
  return Formula.isQuadratic ? checkedQuadratic(at, countsAt, steps) : checkedGeneral(at, countsAt, steps);
}
