// Takes one point through everything that is not a plain step in doubles: skips, rebasing, tiny δ, its end.
import { PLAIN_EXPONENT, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { SHORTEST, Step, last, radiusExponent, skipAt, stepAt } from './bla';
import { addExponents, exponentOf, inversePow2, levelOf, pow2 } from './float-exp';

/** A point in flight. z = Z[index] + δ × 2^exponent; the slope, dz by the sample, shares that exponent. */
@unmanaged
export class Point {
  deltaX: f64;
  deltaY: f64;
  derivativeX: f64;
  derivativeY: f64;
  /** δc, in units of 2^offsetExponent. */
  offsetX: f64;
  offsetY: f64;
  /** An earlier z, to recognise a cycle by. */
  seenX: f64;
  seenY: f64;
  /** |z|² once it has escaped. */
  norm: f64;
  seenExponent: i32;
  rebases: i32;
  exponent: i32;
  index: i32;
  count: i32;
  /** Where the result goes; negative for a lane with no point. */
  slot: i32;
  /** The cruise's clock when the point joined it. */
  loadedAt: i32;
}
export const POINT_BYTES: i32 = 112;

export const NEEDS_PLAIN_STEPS: i32 = 0;
export const OUT_OF_BUDGET: i32 = 1;
export const ESCAPED: i32 = 2;
const AT_LIMIT: i32 = 3;
export const ON_CYCLE: i32 = 4;

/** Rebasing waits until |z|² is this much under |δ|². It costs 5 bits, and makes rebases rare. */
export const REBASE_RATIO: f64 = 1024;
/** Two values of z this close, squared and relative, are the same. */
const SAME: f64 = 2e-28;

export let limit: i32 = 0;
export let threshold: f64 = 4;
export let offsetExponent: i32 = 0;
/** The distance between samples in units of 2^offsetExponent, or 0 when slopes are not wanted. */
export let spacing: f64 = 0;
let budget: i32 = 0;

export function configure(steps: i32, bound: f64, exponent: i32, slopeUnit: f64): void {
  limit = steps;
  threshold = bound;
  offsetExponent = exponent;
  spacing = slopeUnit;
}

export function setBudget(steps: i32): void {
  budget = steps;
}

export function spend(steps: i32): i32 {
  return (budget -= steps);
}

export function initPoint(point: Point, slot: i32, offsetX: f64, offsetY: f64): void {
  point.deltaX = point.deltaY = point.derivativeX = point.derivativeY = 0;
  // The slope borrows the exponent of δ, so δ may not stay zero. A nudge inward keeps c = −2 inside.
  point.offsetX = offsetX == 0 && offsetY == 0 ? copysign(1e-24, -stepAt(1).x) : offsetX;
  point.offsetY = offsetY;
  point.seenX = NaN;
  point.exponent = ZERO_EXPONENT;
  point.index = point.count = point.rebases = 0;
  point.slot = slot;
}

/** Brent's method, over the values of z at rebases. */
function isOnCycle(point: Point, x: f64, y: f64, exponent: i32): bool {
  const weight = pow2(point.seenExponent - exponent);
  const gapX = x - point.seenX * weight;
  const gapY = y - point.seenY * weight;
  if (gapX * gapX + gapY * gapY <= SAME * (x * x + y * y)) return true;
  if (popcnt(++point.rebases) == 1) {
    point.seenX = x;
    point.seenY = y;
    point.seenExponent = exponent;
  }
  return false;
}

/** |Z + δ|² without rounding the sum first. Near c = −2 that last bit decides the count. */
function closerNorm(step: Step, x: f64, y: f64): f64 {
  if (step.exponent != 0) return threshold;
  return step.x * step.x + step.y * step.y + (x * (2 * step.x + x) + y * (2 * step.y + y));
}

/** The height of the longest skip that is valid from `index`, or −1. */
function longestSkip(index: i32, stepsLeft: i32, deltaLevel: i32, offsetLevel: i32): i32 {
  const block = (index - 1) >> SHORTEST;
  const room = min(stepsLeft, last - index) >> SHORTEST;
  const highest = min(ctz(block), 31 - clz(room));
  let height = 0;
  for (; height <= highest; height++) {
    const skip = skipAt(block, height);
    if (deltaLevel >= skip.deltaRadius || offsetLevel >= skip.offsetRadius) break;
  }
  return height - 1;
}

/** Works on a point until plain steps can take over, or until it ends. */
export function perturbScalar(point: Point): i32 {
  const offsetX = point.offsetX;
  const offsetY = point.offsetY;
  const offsetLevel = levelOf(offsetX, offsetY, offsetExponent);
  let x = point.deltaX;
  let y = point.deltaY;
  let derivativeX = point.derivativeX;
  let derivativeY = point.derivativeY;
  let exponent = point.exponent;
  let index = point.index;
  let count = point.count;
  let outcome = NEEDS_PLAIN_STEPS;

  while (true) {
    const found = exponentOf(x, y);
    const shrink = inversePow2(found);
    x *= shrink;
    y *= shrink;
    derivativeX *= shrink;
    derivativeY *= shrink;
    exponent = addExponents(exponent, found);

    if (spend(8) < 0) {
      outcome = OUT_OF_BUDGET;
      break;
    }

    // Skip or step, the move is δ ← A·δ + B·δc, where A depends on δ, and slope ← S·slope + B·spacing.
    let ax: f64, ay: f64, sx: f64, sy: f64;
    let bx: f64 = 1;
    let by: f64 = 0;
    let aExponent: i32;
    let bExponent = 0;
    let steps = 1;
    const isAligned = ((index - 1) & ((1 << SHORTEST) - 1)) == 0;
    const height = isAligned ? longestSkip(index, limit - count, levelOf(x, y, exponent), offsetLevel) : -1;
    if (height >= 0) {
      const skip = skipAt((index - 1) >> SHORTEST, height);
      const bendWeight = pow2(exponent - radiusExponent(skip));
      const bendX = (skip.kx * x - skip.ky * y) * bendWeight;
      const bendY = (skip.kx * y + skip.ky * x) * bendWeight;
      const moreX = skip.ax * bendX - skip.ay * bendY;
      const moreY = skip.ax * bendY + skip.ay * bendX;
      ax = skip.ax + moreX;
      ay = skip.ay + moreY;
      sx = ax + moreX;
      sy = ay + moreY;
      bx = skip.bx;
      by = skip.by;
      aExponent = skip.aExponent;
      bExponent = skip.bExponent;
      steps = 1 << (height + SHORTEST);
    } else {
      const step = stepAt(index);
      const zExponent = max(step.exponent, exponent);
      const stepWeight = pow2(step.exponent - zExponent);
      const weight = pow2(exponent - zExponent);
      const zx = step.x * stepWeight + x * weight;
      const zy = step.y * stepWeight + y * weight;
      const norm = zx * zx + zy * zy;
      point.norm = norm * pow2(2 * zExponent);
      if (point.norm == threshold) point.norm = closerNorm(step, x * pow2(exponent), y * pow2(exponent));
      if (count >= limit || point.norm > threshold) {
        outcome = count >= limit ? AT_LIMIT : ESCAPED;
        break;
      }
      if (index == last || norm * REBASE_RATIO < (x * x + y * y) * weight * weight) {
        if (isOnCycle(point, zx, zy, zExponent)) return ON_CYCLE;
        x = zx;
        y = zy;
        derivativeX *= weight;
        derivativeY *= weight;
        exponent = zExponent;
        index = 0;
        continue;
      }
      if (exponent >= PLAIN_EXPONENT && step.exponent == 0) break;
      ax = zx + step.x * stepWeight;
      ay = zy + step.y * stepWeight;
      sx = zx + zx;
      sy = zy + zy;
      aExponent = zExponent;
    }

    const carried = aExponent + exponent;
    exponent = max(carried, bExponent + offsetExponent);
    const carriedWeight = pow2(carried - exponent);
    const addedWeight = pow2(bExponent + offsetExponent - exponent);
    const nextX = (ax * x - ay * y) * carriedWeight + (bx * offsetX - by * offsetY) * addedWeight;
    y = (ax * y + ay * x) * carriedWeight + (bx * offsetY + by * offsetX) * addedWeight;
    x = nextX;
    if (spacing != 0) {
      const nextSlopeX = (sx * derivativeX - sy * derivativeY) * carriedWeight + bx * spacing * addedWeight;
      derivativeY = (sx * derivativeY + sy * derivativeX) * carriedWeight + by * spacing * addedWeight;
      derivativeX = nextSlopeX;
    }
    index += steps;
    count += steps;
  }

  const unit = outcome == OUT_OF_BUDGET ? 1.0 : pow2(exponent);
  point.deltaX = x * unit;
  point.deltaY = y * unit;
  point.derivativeX = derivativeX * unit;
  point.derivativeY = derivativeY * unit;
  point.exponent = outcome == OUT_OF_BUDGET ? exponent : 0;
  point.index = index;
  point.count = count;
  return outcome;
}
