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
    fold: i32,
    power: i32,
    derivatives: i32,
    hasStripes: bool,
  ): usize {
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
    // One loop for both would be a chain too long for the processor to overlap with the next.
    do Perturb.plain(at, fold, power, derivatives, hasStripes, referenceX, referenceY, unit);
    while ((at += 16) < end);
    at = from;
    do {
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
  if (!Formula.isQuadratic)
    return Checked.step(from, step, next, Formula.fold, Formula.power, derivatives, hasStripes);
  if (derivatives) return Checked.step(from, step, next, 0, 2, 1, hasStripes);
  return hasStripes
    ? Checked.step(from, step, next, 0, 2, 0, true)
    : Checked.step(from, step, next, 0, 2, 0, false);
}

/**
 * Takes the points from `from` on through the steps from `index` up to `to`, and settles those that leave.
 * `least` is a bound on log₂ of their |δ| as `testPoints` gives it, and so is the result.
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
