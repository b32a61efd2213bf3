// Steps with a test after each, for points that may escape or need rebasing.

import { PLAIN_EXPONENT } from '../../src/escape/kernel-constants';
import { norm } from '../complex';
import { Formula } from '../formula';
import { Events, REBASE_RATIO, settleEvents, testPoints } from './events';
import { pow2 } from './float-exp';
import { LEAST_PLAIN_LOG, leastAfter, Perturb, scaledStep } from './perturb';
import { EVENTS, padList, Points, View, X, Y } from './points';
import { Step } from './step';
import { stepAt } from './step-store';

class Checked {
  /** Steps in plain doubles, and tests each point at the next Z. Returns the end of the events. */
  @inline static step(
    from: usize,
    step: Step,
    next: Step,
    isQuadratic: bool,
    derivatives: i32,
    hasStripes: bool,
  ): usize {
    const fold = Formula.fold;
    const power = Formula.power;
    const twiceX = f64x2.splat(2 * step.plainX);
    const twiceY = f64x2.splat(2 * step.plainY);
    const referenceX = f64x2.splat(step.plainX);
    const referenceY = f64x2.splat(step.plainY);
    const nextX = f64x2.splat(next.plainX);
    const nextY = f64x2.splat(next.plainY);
    const nearZero = f64x2.mul(norm(nextX, nextY), f64x2.splat(1 / REBASE_RATIO));
    const threshold = f64x2.splat(Formula.threshold);
    const unit = f64x2.splat(pow2(View.offsetExponent));
    let events = Points.workspace + EVENTS;
    const end = Points.end;
    let at = from;
    const gain = f64x2.mul(f64x2.splat(View.spacing), unit);
    do {
      if (isQuadratic) Perturb.quadratic(at, derivatives != 0, hasStripes, twiceX, twiceY, unit, gain);
      else Perturb.plain(at, fold, power, derivatives, hasStripes, referenceX, referenceY, unit);
      const size = norm(f64x2.add(nextX, v128.load(at, X)), f64x2.add(nextY, v128.load(at, Y)));
      const isUsual = v128.and(f64x2.ge(size, nearZero), f64x2.lt(size, threshold));
      if (i64x2.bitmask(isUsual) != 3) events = Events.note(events, at, v128.not(isUsual));
    } while ((at += 16) < end);
    return events;
  }
}

function plainStep(from: usize, step: Step, next: Step): usize {
  const derivatives = Formula.derivatives;
  const hasStripes = Formula.hasStripes;
  if (!Formula.isQuadratic) return Checked.step(from, step, next, false, derivatives, hasStripes);
  if (hasStripes)
    return derivatives
      ? Checked.step(from, step, next, true, 1, true)
      : Checked.step(from, step, next, true, 0, true);
  return derivatives
    ? Checked.step(from, step, next, true, 1, false)
    : Checked.step(from, step, next, true, 0, false);
}

/**
 * Takes the points from `from` on through the steps from `index` up to `to`, and settles the points that leave. `least` is a
 * bound on log₂ of their |δ|, from `testPoints`. Returns the new bound.
 */
export function takeCheckedSteps(from: usize, index: i32, to: i32, least: f64): f64 {
  padList(from);
  for (; index < to && from < Points.end; index++) {
    least = leastAfter(index, least);
    if (least > LEAST_PLAIN_LOG && stepAt(index + 1).logSize > <f32>PLAIN_EXPONENT) {
      const events = plainStep(from, stepAt(index), stepAt(index + 1));
      if (events > Points.workspace + EVENTS) settleEvents(events, index + 1, from);
    } else {
      scaledStep(from, Points.end, index, Formula.hasStripes);
      least = testPoints(from, index + 1);
    }
  }
  return least;
}
