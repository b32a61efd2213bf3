// Steps with no test, for points whose δ is too large for a skip, but too small for an escape or a rebase.

import { productIm, productRe } from '../complex';
import { Formula } from '../formula';
import { pow2 } from './float-exp';
import { LEAST_PLAIN_LOG, Perturb, scaledStep } from './perturb';
import { EVENTS, OFFSET_X, OFFSET_Y, Points, View, X, Y } from './points';
import { slopeAt } from './skip-tree';
import { stepAt } from './step-store';

/** A chunk of 128 points stays in the fastest cache from one step to the next. */
const CHUNK_BYTES: usize = 128 * 8;
/** Enough points to hide the latency of a step. */
const GROUP_BYTES: usize = 8 * 8;

class Unchecked {
  @inline static steps(
    from: usize,
    end: usize,
    first: i32,
    to: i32,
    isQuadratic: bool,
    derivatives: i32,
  ): void {
    const fold = Formula.fold;
    const power = Formula.power;
    const unit = f64x2.splat(pow2(View.offsetExponent));
    const gain = f64x2.mul(f64x2.splat(View.spacing), unit);
    for (; from < end; from += CHUNK_BYTES) {
      const chunkEnd = min(end, from + CHUNK_BYTES);
      for (let index = first; index < to; index++) {
        const step = stepAt(index);
        const referenceX = f64x2.splat(step.plainX);
        const referenceY = f64x2.splat(step.plainY);
        let at = from;
        const twiceX = f64x2.add(referenceX, referenceX);
        const twiceY = f64x2.add(referenceY, referenceY);
        do {
          if (isQuadratic) Perturb.quadratic(at, derivatives != 0, false, twiceX, twiceY, unit, gain);
          else Perturb.plain(at, fold, power, derivatives, false, referenceX, referenceY, unit);
        } while ((at += 16) < chunkEnd);
      }
    }
  }
}

/** δ ← (2Z + δ)·δ + δc for a group, in registers. */
function quadraticGroup(at: usize, first: i32, to: i32): void {
  const offsets = Points.workspace + EVENTS;
  const unit = f64x2.splat(pow2(View.offsetExponent));
  for (let pair: usize = 0; pair < GROUP_BYTES; pair += 16) {
    v128.store(offsets + pair, f64x2.mul(v128.load(at + pair, OFFSET_X), unit));
    v128.store(offsets + pair, f64x2.mul(v128.load(at + pair, OFFSET_Y), unit), 64);
  }
  let x0 = v128.load(at, X);
  let y0 = v128.load(at, Y);
  let x1 = v128.load(at, X + 16);
  let y1 = v128.load(at, Y + 16);
  let x2 = v128.load(at, X + 32);
  let y2 = v128.load(at, Y + 32);
  let x3 = v128.load(at, X + 48);
  let y3 = v128.load(at, Y + 48);
  // Storing each pair at once stops V8 from loading all of δc first, running out of registers and spilling δ.
  for (let twice = offsets + 2 * GROUP_BYTES; first < to; first++, twice += 32) {
    const twiceX = v128.load(twice);
    const twiceY = v128.load(twice, 16);
    let sumX = f64x2.add(twiceX, x0);
    let sumY = f64x2.add(twiceY, y0);
    let product = productRe(sumX, sumY, x0, y0);
    y0 = f64x2.add(productIm(sumX, sumY, x0, y0), v128.load(offsets, 64));
    x0 = f64x2.add(product, v128.load(offsets));
    v128.store(at, x0, X);
    v128.store(at, y0, Y);
    sumX = f64x2.add(twiceX, x1);
    sumY = f64x2.add(twiceY, y1);
    product = productRe(sumX, sumY, x1, y1);
    y1 = f64x2.add(productIm(sumX, sumY, x1, y1), v128.load(offsets, 80));
    x1 = f64x2.add(product, v128.load(offsets, 16));
    v128.store(at, x1, X + 16);
    v128.store(at, y1, Y + 16);
    sumX = f64x2.add(twiceX, x2);
    sumY = f64x2.add(twiceY, y2);
    product = productRe(sumX, sumY, x2, y2);
    y2 = f64x2.add(productIm(sumX, sumY, x2, y2), v128.load(offsets, 96));
    x2 = f64x2.add(product, v128.load(offsets, 32));
    v128.store(at, x2, X + 32);
    v128.store(at, y2, Y + 32);
    sumX = f64x2.add(twiceX, x3);
    sumY = f64x2.add(twiceY, y3);
    product = productRe(sumX, sumY, x3, y3);
    y3 = f64x2.add(productIm(sumX, sumY, x3, y3), v128.load(offsets, 112));
    x3 = f64x2.add(product, v128.load(offsets, 48));
    v128.store(at, x3, X + 48);
    v128.store(at, y3, Y + 48);
  }
}

function quadraticSteps(from: usize, end: usize, first: i32, to: i32): void {
  if (from + GROUP_BYTES <= end) {
    for (
      let index = first, twice = Points.workspace + EVENTS + 2 * GROUP_BYTES;
      index < to;
      index++, twice += 32
    ) {
      const step = stepAt(index);
      v128.store(twice, f64x2.splat(2 * step.plainX));
      v128.store(twice, f64x2.splat(2 * step.plainY), 16);
    }
  }
  for (; from + GROUP_BYTES <= end; from += GROUP_BYTES) quadraticGroup(from, first, to);
  Unchecked.steps(from, end, first, to, true, 0);
}

/** The step up to which no point can escape or need rebasing, if it is at `index` and no |δ| is over 2^`mostLog`. */
export function lastSafeStep(index: i32, to: i32, mostLog: f64): i32 {
  const offset = pow2(ceil(View.logOffset));
  const escapeRadius = sqrt(Formula.threshold) * (1 - 1e-12);
  let most = pow2(ceil(mostLog + 0.1));
  for (let size = stepAt(index).size; index < to; index++) {
    most = slopeAt(size + most) * most + offset;
    size = stepAt(index + 1).size;
    if (!(most < 0.9 * size && size + most < escapeRadius)) break;
  }
  return index;
}

/** Takes points through the steps from `first` up to `to`. `least` is a bound on log₂ of their |δ| all the way. */
export function takeUncheckedSteps(from: usize, end: usize, first: i32, to: i32, least: f64): void {
  const derivatives = Formula.derivatives;
  if (!(least > LEAST_PLAIN_LOG))
    for (let index = first; index < to; index++) scaledStep(from, end, index, false);
  else if (!Formula.isQuadratic) Unchecked.steps(from, end, first, to, false, derivatives);
  else if (derivatives) Unchecked.steps(from, end, first, to, true, 1);
  else quadraticSteps(from, end, first, to);
}
