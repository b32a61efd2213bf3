// At the end of the orbit, every point that is left is rebased. This does what `settle` does, for two at a time.
// Around a minibrot, where points go through the orbit many times, that saves a tenth of a picture such as `speck`.

import { norm } from '../complex';
import { Formula } from '../formula';
import { SAME, saveSeen, settle } from './events';
import { Pair } from './float-exp';
import { inScale } from './perturb';
import {
  BASE_COUNT,
  DERIVATIVE_BYTES,
  DX,
  DY,
  EXPONENT,
  OFFSET_X,
  OFFSET_Y,
  Points,
  SEEN_EXPONENT,
  SEEN_X,
  SEEN_Y,
  SLOT,
  slotOf,
  STRIPES,
  X,
  Y,
} from './points';
import { Step } from './step';
import { stepAt } from './step-store';

function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Rebases pairs from `at` on, and stops at one that may have escaped, reached the limit or closed a cycle. */
function rebasePairs(at: usize, index: i32, step: Step): usize {
  const threshold = f64x2.splat(Formula.threshold);
  const lastBase = Formula.limit - index;
  for (; at + 8 < Points.end; at += 16) {
    const deltaExponent = v128.load(at, EXPONENT);
    const logSize = f64x2.add(
      deltaExponent,
      Pair.exponentOf(Pair.unitOf(v128.load(at, X), v128.load(at, Y))),
    );
    const exponent = Pair.exponentOfSum(f64x2.splat(step.exponent), logSize);
    const weight = Pair.pow2(f64x2.pmin(f64x2.sub(deltaExponent, exponent), f64x2.splat(1000)));
    const x = f64x2.add(inScale(step.x, step.xExponent, exponent), f64x2.mul(v128.load(at, X), weight));
    const y = f64x2.add(inScale(step.y, step.yExponent, exponent), f64x2.mul(v128.load(at, Y), weight));
    const size = norm(x, y);

    const first = slotOf(at);
    const second = slotOf(at + 8);
    const seenShift = f64x2.sub(gather(first + SEEN_EXPONENT, second + SEEN_EXPONENT), exponent);
    const seenWeight = Pair.pow2(f64x2.pmin(seenShift, f64x2.splat(1000)));
    const gapX = f64x2.sub(x, f64x2.mul(gather(first + SEEN_X, second + SEEN_X), seenWeight));
    const gapY = f64x2.sub(y, f64x2.mul(gather(first + SEEN_Y, second + SEEN_Y), seenWeight));
    const isOnCycle = f64x2.le(norm(gapX, gapY), f64x2.mul(size, f64x2.splat(SAME)));
    const isBounded = v128.or(f64x2.lt(size, threshold), f64x2.ne(exponent, f64x2.splat(0)));
    if (i64x2.bitmask(v128.andnot(isBounded, isOnCycle)) != 3) break;
    if (max(load<i32>(at, BASE_COUNT), load<i32>(at + 8, BASE_COUNT)) >= lastBase) break;

    const to = Points.nextEnd;
    Points.nextEnd += 16;
    v128.store(to, x, X);
    v128.store(to, y, Y);
    v128.store(to, exponent, EXPONENT);
    v128.store(to, v128.load(at, OFFSET_X), OFFSET_X);
    v128.store(to, v128.load(at, OFFSET_Y), OFFSET_Y);
    v128.store(to, i32x4.add(v128.load(at, SLOT), i32x4(0, index, 0, index)), SLOT);
    if (Formula.hasStripes) v128.store(to, v128.load(at, STRIPES), STRIPES);
    for (let offset = 0; offset < Formula.derivatives * DERIVATIVE_BYTES; offset += DY - DX)
      v128.store(to + offset, f64x2.mul(v128.load(at + offset, DX), weight), DX);
    if (!Points.isSavingPass) continue;
    saveSeen(first, load<f64>(to, X), load<f64>(to, Y), load<f64>(to, EXPONENT));
    saveSeen(second, load<f64>(to + 8, X), load<f64>(to + 8, Y), load<f64>(to + 8, EXPONENT));
  }
  return at;
}

/** `index` is the orbit's last step. */
export function endPass(index: i32): void {
  const step = stepAt(index);
  for (
    let at = rebasePairs(Points.first, index, step);
    at < Points.end;
    at = rebasePairs(at + 8, index, step)
  )
    settle(at, index, step, true);
  Points.end = Points.first;
}
