// Steps with no test, for points whose δ is too large for a skip, but too small for an escape or a rebase.

import { Formula } from '../formula';
import { pow2 } from './float-exp';
import { LEAST_PLAIN_LOG, Perturb, scaledStep } from './perturb';
import { View } from './points';
import { slopeAt } from './skip-tree';
import { stepAt } from './step-store';

/** A chunk of 128 points stays in the fastest cache from one step to the next. */
const CHUNK_BYTES: usize = 128 * 8;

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
  else Unchecked.steps(from, end, first, to, true, 0);
}
