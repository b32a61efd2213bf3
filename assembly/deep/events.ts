// What ends a point's pass: it escapes, reaches the limit, or is rebased to the start of the reference.

import {
  PLAIN_EXPONENT,
  PROVEN_INSIDE,
  UNPROVEN_INSIDE,
  ZERO_EXPONENT,
} from '../../src/escape/kernel-constants';
import { norm } from '../complex';
import { Formula } from '../formula';
import { exponentOf, greater, lesser, Pair, pow2, roughLog2 } from './float-exp';
import {
  BASE_COUNT,
  copyPoint,
  COUNTS,
  DERIVATIVE_BYTES,
  DX,
  DY,
  END_DXS,
  END_STRIPES,
  END_XS,
  END_YS,
  EVENTS,
  EXPONENT,
  NORMS,
  padList,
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

/** Rebasing waits until |z|² is this much under |Z|². Waiting costs 5 bits, and makes rebases rare. */
export const REBASE_RATIO: f64 = 1024;
/** Two values of z this close, squared and relative, are the same. */
export const SAME: f64 = 2e-28;

function report(point: usize, count: i32, size: f64): void {
  store<i32>(Points.workspace + ((<usize>load<i32>(point, SLOT)) << 2), count, COUNTS);
  store<f64>(slotOf(point), size, NORMS);
}

export function reportAtLimit(point: usize): void {
  report(point, Formula.limit, UNPROVEN_INSIDE);
}

function scaleDerivatives(from: usize, to: usize, factor: f64): void {
  for (let offset = 0; offset < Formula.derivatives * DERIVATIVE_BYTES; offset += DY - DX)
    store<f64>(to + offset, load<f64>(from + offset) * factor);
}

export function saveSeen(slot: usize, x: f64, y: f64, exponent: f64): void {
  store<f64>(slot, x, SEEN_X);
  store<f64>(slot, y, SEEN_Y);
  store<f64>(slot, exponent, SEEN_EXPONENT);
}

/** Brent's method, over the values of z at rebases. */
function isOnCycle(slot: usize, x: f64, y: f64, exponent: f64): bool {
  const weight = pow2(load<f64>(slot, SEEN_EXPONENT) - exponent);
  const gapX = x - load<f64>(slot, SEEN_X) * weight;
  const gapY = y - load<f64>(slot, SEEN_Y) * weight;
  if (gapX * gapX + gapY * gapY <= SAME * (x * x + y * y)) return true;
  if (Points.isSavingPass) saveSeen(slot, x, y, exponent);
  return false;
}

/** |Z + δ|² without rounding the sum first. Near c = −2 that last bit decides the count. */
function closerNorm(step: Step, x: f64, y: f64): f64 {
  return (
    step.plainX * step.plainX +
    step.plainY * step.plainY +
    (x * (2 * step.plainX + x) + y * (2 * step.plainY + y))
  );
}

/** Deals with a point at a step of the orbit, and says whether it has left this pass. At the last step all do. */
export function settle(point: usize, index: i32, step: Step, isLast: bool): bool {
  const base = load<i32>(point, BASE_COUNT);
  if (index >= Formula.limit - base) {
    reportAtLimit(point);
    return true;
  }
  const deltaX = load<f64>(point, X);
  const deltaY = load<f64>(point, Y);
  const deltaExponent = load<f64>(point, EXPONENT);
  // z = (x + iy) × 2^exponent.
  let exponent: f64 = 0;
  let weight: f64 = 1;
  let referenceX = step.x;
  let referenceY = step.y;
  if (deltaExponent != 0 || step.xExponent | step.yExponent) {
    exponent = greater(step.exponent, deltaExponent + exponentOf(deltaX, deltaY));
    if (exponent >= PLAIN_EXPONENT) exponent = 0;
    weight = pow2(deltaExponent - exponent);
    referenceX *= pow2(step.xExponent - exponent);
    referenceY *= pow2(step.yExponent - exponent);
  }
  const x = referenceX + deltaX * weight;
  const y = referenceY + deltaY * weight;
  const size = x * x + y * y;

  const slot = slotOf(point);
  const tested = size == Formula.threshold ? closerNorm(step, deltaX * weight, deltaY * weight) : size;
  if (exponent == 0 && !(tested <= Formula.threshold)) {
    report(point, base + index, tested < Infinity ? tested : Infinity);
    store<f64>(slot, x, END_XS);
    store<f64>(slot, y, END_YS);
    if (Formula.hasStripes) store<f64>(slot, load<f64>(point, STRIPES), END_STRIPES);
    if (Formula.derivatives) scaleDerivatives(point + DX, slot + END_DXS, weight);
    return true;
  }
  if (!isLast && !(size * REBASE_RATIO < referenceX * referenceX + referenceY * referenceY)) return false;
  if (isOnCycle(slot, x, y, exponent)) {
    report(point, Formula.limit, PROVEN_INSIDE);
    return true;
  }
  const rebased = Points.nextEnd;
  Points.nextEnd += 8;
  copyPoint(point, rebased);
  store<f64>(rebased, x, X);
  store<f64>(rebased, y, Y);
  store<f64>(rebased, exponent, EXPONENT);
  store<i32>(rebased, base + index, BASE_COUNT);
  if (Formula.derivatives) scaleDerivatives(point + DX, rebased + DX, weight);
  return true;
}

export class Events {
  /** Lists a pair if either lane of the mask is set, without a branch. Returns the list's new end. */
  @inline static note(end: usize, pair: usize, mask: v128): usize {
    const lanes = i64x2.bitmask(mask);
    store<usize>(end, pair | lanes);
    return end + ((<usize>(lanes != 0)) << 2);
  }
}

/** Settles the points that were noted. The loop goes backwards, so that each gap can be filled with the last point, which has been tested already. */
export function settleEvents(eventsEnd: usize, index: i32, from: usize): void {
  const step = stepAt(index);
  for (let event = eventsEnd - 4; event >= Points.workspace + EVENTS; event -= 4) {
    const noted = load<usize>(event);
    for (let lane: usize = 2; lane > 0; lane--) {
      const point = (noted & ~3) + (lane - 1) * 8;
      if (!(noted & lane) || point >= Points.end || !settle(point, index, step, false)) continue;
      Points.end -= 8;
      copyPoint(Points.end, point);
    }
  }
  padList(from);
}

/** `testPoints` where neither Z nor any δ has an exponent. NaN, with nothing done, if one turns out to have. */
function testPlainPoints(from: usize, index: i32, step: Step): f64 {
  const referenceX = f64x2.splat(step.plainX);
  const referenceY = f64x2.splat(step.plainY);
  const nearZero = f64x2.mul(norm(referenceX, referenceY), f64x2.splat(1 / REBASE_RATIO));
  const threshold = f64x2.splat(Formula.threshold);
  let least = f64x2.splat(Infinity);
  let exponents = f64x2.splat(0);
  let events = Points.workspace + EVENTS;
  const end = Points.end;
  let at = from;
  do {
    const x = v128.load(at, X);
    const y = v128.load(at, Y);
    const size = norm(f64x2.add(referenceX, x), f64x2.add(referenceY, y));
    const isUsual = v128.and(f64x2.ge(size, nearZero), f64x2.lt(size, threshold));
    if (i64x2.bitmask(isUsual) != 3) events = Events.note(events, at, v128.not(isUsual));
    least = f64x2.pmin(least, norm(x, y));
    exponents = v128.or(exponents, v128.load(at, EXPONENT));
  } while ((at += 16) < end);
  if (v128.any_true(exponents)) return NaN;
  if (events > Points.workspace + EVENTS) settleEvents(events, index, from);
  return roughLog2(lesser(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1))) / 2;
}

/**
 * Tests the points from `from` on, which have come to a step of the orbit by a skip or with exponents.
 * Returns log₂ of their least |δ|, or −∞ if one has an exponent.
 */
export function testPoints(from: usize, index: i32): f64 {
  const step = stepAt(index);
  padList(from);
  const isZPlain = step.logSize > <f32>PLAIN_EXPONENT || step.logSize == <f32>ZERO_EXPONENT;
  const least = isZPlain && load<f64>(from, EXPONENT) == 0 ? testPlainPoints(from, index, step) : NaN;
  return isNaN(least) ? testScaledPoints(from, index, step) : least;
}

function testScaledPoints(from: usize, index: i32, step: Step): f64 {
  const scaledX = f64x2.splat(step.scaledX);
  const scaledY = f64x2.splat(step.scaledY);
  const nearZero = f64x2.mul(norm(scaledX, scaledY), f64x2.splat(1 / REBASE_RATIO));
  const stepExponent = f64x2.splat(step.exponent);
  const plainX = f64x2.splat(step.plainX);
  const plainY = f64x2.splat(step.plainY);
  const threshold = f64x2.splat(Formula.threshold);
  let least = f64x2.splat(Infinity);
  let events = Points.workspace + EVENTS;
  const end = Points.end;
  let at = from;
  do {
    const exponent = v128.load(at, EXPONENT);
    const isPlain = f64x2.eq(exponent, f64x2.splat(0));
    const x = v128.load(at, X);
    const y = v128.load(at, Y);
    const weight = Pair.pow2(f64x2.pmin(f64x2.sub(exponent, stepExponent), f64x2.splat(1000)));
    const relative = norm(f64x2.add(scaledX, f64x2.mul(x, weight)), f64x2.add(scaledY, f64x2.mul(y, weight)));
    const size = norm(f64x2.add(plainX, v128.and(x, isPlain)), f64x2.add(plainY, v128.and(y, isPlain)));
    events = Events.note(
      events,
      at,
      v128.or(f64x2.lt(relative, nearZero), v128.not(f64x2.lt(size, threshold))),
    );
    least = f64x2.pmin(least, v128.and(norm(x, y), isPlain));
  } while ((at += 16) < end);
  if (events > Points.workspace + EVENTS) settleEvents(events, index, from);
  return roughLog2(lesser(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1))) / 2;
}
