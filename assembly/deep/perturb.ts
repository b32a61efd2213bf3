// One exact step for a pair of points at the same Z. With W = fold(Z) and w = fold(Z + δ), it is
// δ ← (w − W)·(w^(p−1) + w^(p−2)·W + … + W^(p−1)) + δc.
// These methods are inlined, and an argument that is a constant gives code without the cases that it rules out.

import { ABS_X, ABS_Y, NEGATE_Y, PLAIN_EXPONENT } from '../../src/escape/kernel-constants';
import { productIm, productRe } from '../complex';
import { addStripe, flipOfX, flipOfY, Formula } from '../formula';
import { greater, lesser, Pair } from './float-exp';
import { DERIVATIVE_BYTES, DX, DY, EXPONENT, OFFSET_X, OFFSET_Y, STRIPES, View, X, Y } from './points';
import { Step } from './step';
import { stepAt } from './step-store';

/** |part + delta| − |part|, without cancellation. */
function diffAbs(part: v128, delta: v128): v128 {
  const sum = f64x2.add(part, delta);
  const crosses = i64x2.shr_s(v128.xor(sum, part), 63);
  const change = f64x2.add(v128.and(f64x2.add(part, part), crosses), delta);
  return v128.xor(change, v128.and(sum, f64x2.splat(-0.0)));
}

/** A part of Z in units of 2^exponent. Where that is huge only its sign counts. */
export function inScale(part: f64, partExponent: i32, exponent: v128): v128 {
  const shift = f64x2.pmin(f64x2.sub(f64x2.splat(partExponent), exponent), f64x2.splat(900));
  return f64x2.mul(f64x2.splat(part), Pair.pow2(shift));
}

export class Perturb {
  /**
   * δ is (x, y), and Z in the same scale is (partX, partY). Z in the scale of z is (referenceX, referenceY), and
   * `weight` takes δ there. The product is multiplied by `carried` and δc by `added`; `shrink` scales the derivatives.
   */
  // prettier-ignore
  @inline private static pair(
    at: usize, fold: i32, power: i32, derivatives: i32, hasStripes: bool, isScaled: bool,
    x: v128, y: v128, partX: v128, partY: v128, referenceX: v128, referenceY: v128,
    weight: v128, shrink: v128, carried: v128, added: v128,
  ): void {
    const deltaX = isScaled ? f64x2.mul(x, weight) : x;
    const deltaY = isScaled ? f64x2.mul(y, weight) : y;
    let zx = f64x2.add(referenceX, deltaX);
    let zy = f64x2.add(referenceY, deltaY);
    let sumX = f64x2.add(f64x2.add(referenceX, referenceX), deltaX);
    let sumY = f64x2.add(f64x2.add(referenceY, referenceY), deltaY);
    if (hasStripes) v128.store(at, addStripe(v128.load(at, STRIPES), zx, zy), STRIPES);

    const flipX = flipOfX(fold, f64x2.add(partX, x));
    const flipY = flipOfY(fold, f64x2.add(partY, y));
    if (fold != 0) {
      zx = v128.xor(zx, flipX);
      zy = v128.xor(zy, flipY);
      referenceX = v128.xor(referenceX, flipOfX(fold, referenceX));
      referenceY = v128.xor(referenceY, flipOfY(fold, referenceY));
      sumX = f64x2.add(zx, referenceX);
      sumY = f64x2.add(zy, referenceY);
      if (fold & ABS_X) x = diffAbs(partX, x);
      if (fold & ABS_Y) y = diffAbs(partY, y);
      if (fold & NEGATE_Y) y = f64x2.neg(y);
    }
    let termX = referenceX;
    let termY = referenceY;
    // `power > 2` lets the compiler drop the loop where the power is the constant 2.
    for (let reached = 2; power > 2 && reached < power; reached++) {
      const nextTermX = productRe(termX, termY, referenceX, referenceY);
      termY = productIm(termX, termY, referenceX, referenceY);
      termX = nextTermX;
      const nextSumX = f64x2.add(productRe(sumX, sumY, zx, zy), termX);
      sumY = f64x2.add(productIm(sumX, sumY, zx, zy), termY);
      sumX = nextSumX;
    }
    const productX = productRe(sumX, sumY, x, y);
    const productY = productIm(sumX, sumY, x, y);
    const offsetX = f64x2.mul(v128.load(at, OFFSET_X), added);
    const offsetY = f64x2.mul(v128.load(at, OFFSET_Y), added);
    v128.store(at, f64x2.add(isScaled ? f64x2.mul(productX, carried) : productX, offsetX), X);
    v128.store(at, f64x2.add(isScaled ? f64x2.mul(productY, carried) : productY, offsetY), Y);
    if (derivatives == 0) return;

    let slopeX = f64x2.mul(zx, f64x2.splat(power));
    let slopeY = f64x2.mul(zy, f64x2.splat(power));
    for (let reached = 2; power > 2 && reached < power; reached++) {
      const nextSlopeX = productRe(slopeX, slopeY, zx, zy);
      slopeY = productIm(slopeX, slopeY, zx, zy);
      slopeX = nextSlopeX;
    }
    if (isScaled) {
      slopeX = f64x2.mul(slopeX, carried);
      slopeY = f64x2.mul(slopeY, carried);
    }
    const gain = f64x2.mul(f64x2.splat(View.spacing), added);
    for (let which = 0; which < derivatives; which++) {
      const derivative = at + which * DERIVATIVE_BYTES;
      let dx = fold ? v128.xor(v128.load(derivative, DX), flipX) : v128.load(derivative, DX);
      let dy = fold ? v128.xor(v128.load(derivative, DY), flipY) : v128.load(derivative, DY);
      if (isScaled) {
        dx = f64x2.mul(dx, shrink);
        dy = f64x2.mul(dy, shrink);
      }
      const nextX = productRe(slopeX, slopeY, dx, dy);
      const nextY = productIm(slopeX, slopeY, dx, dy);
      v128.store(derivative, which ? nextX : f64x2.add(nextX, gain), DX);
      v128.store(derivative, which ? f64x2.add(nextY, gain) : nextY, DY);
    }
  }

  /**
   * z² + c in plain doubles, with all that is the same for every point given ready. V8 does not get that far with `pair`,
   * and a lit deep picture takes a third less time by this. `gain` is what a step adds to the derivative.
   */
  // prettier-ignore
  @inline static quadratic(
  at: usize, hasDerivative: bool, hasStripes: bool, twiceX: v128, twiceY: v128, unit: v128, gain: v128,
): void {
  const x = v128.load(at, X);
  const y = v128.load(at, Y);
  const sumX = f64x2.add(twiceX, x);
  const sumY = f64x2.add(twiceY, y);
  // The slope here is 2z, which has the same angle as z.
  const slopeX = f64x2.add(sumX, x);
  const slopeY = f64x2.add(sumY, y);
  if (hasStripes) v128.store(at, addStripe(v128.load(at, STRIPES), slopeX, slopeY), STRIPES);
  if (hasDerivative) {
    const dx = v128.load(at, DX);
    const dy = v128.load(at, DY);
    v128.store(at, f64x2.add(productRe(slopeX, slopeY, dx, dy), gain), DX);
    v128.store(at, productIm(slopeX, slopeY, dx, dy), DY);
  }
  v128.store(at, f64x2.add(productRe(sumX, sumY, x, y), f64x2.mul(v128.load(at, OFFSET_X), unit)), X);
v128.store(at, f64x2.add(productIm(sumX, sumY, x, y), f64x2.mul(v128.load(at, OFFSET_Y), unit)), Y);
}

  /** Any formula in plain doubles. `unit` is that of δc. */
  // prettier-ignore
  @inline static plain(
    at: usize, fold: i32, power: i32, derivatives: i32, hasStripes: bool, referenceX: v128, referenceY: v128, unit: v128,
  ): void {
    Perturb.pair(
      at, fold, power, derivatives, hasStripes, false,
      v128.load(at, X), v128.load(at, Y), referenceX, referenceY, referenceX, referenceY,
      unit, unit, unit, unit,
    );
  }

  /** With exponents, for the points from `from` up to `end`. */
  // prettier-ignore
  @inline static scaled(
    from: usize, end: usize, fold: i32, power: i32, derivatives: i32, hasStripes: bool, step: Step,
  ): void {
    const stepExponent = f64x2.splat(step.exponent);
    const scaledX = f64x2.splat(step.scaledX);
    const scaledY = f64x2.splat(step.scaledY);
    const offsetExponent = f64x2.splat(View.offsetExponent);
    let at = from;
    do {
      const unit = Pair.unitOf(v128.load(at, X), v128.load(at, Y));
      const shrink = Pair.inverseOf(unit);
      const x = f64x2.mul(v128.load(at, X), shrink);
      const y = f64x2.mul(v128.load(at, Y), shrink);
      const exponent = f64x2.add(v128.load(at, EXPONENT), Pair.exponentOf(unit));
      const zExponent = f64x2.pmax(stepExponent, exponent);
      const referenceWeight = Pair.pow2(f64x2.sub(stepExponent, zExponent));
      const productExponent = f64x2.add(f64x2.mul(zExponent, f64x2.splat(power - 1)), exponent);
      const nextExponent = Pair.exponentOfSum(productExponent, offsetExponent);
      v128.store(at, nextExponent, EXPONENT);
      Perturb.pair(
        at, fold, power, derivatives, hasStripes, true, x, y,
        fold ? inScale(step.x, step.xExponent, exponent) : x,
        fold ? inScale(step.y, step.yExponent, exponent) : y,
        f64x2.mul(scaledX, referenceWeight),
        f64x2.mul(scaledY, referenceWeight),
        Pair.pow2(f64x2.sub(exponent, zExponent)),
        shrink,
        Pair.pow2(f64x2.pmin(f64x2.sub(productExponent, nextExponent), f64x2.splat(1000))),
        Pair.pow2(f64x2.sub(offsetExponent, nextExponent)),
      );
    } while ((at += 16) < end);
  }
}

export function scaledStep(from: usize, end: usize, index: i32, hasStripes: bool): void {
  if (Formula.isQuadratic && !Formula.derivatives && !hasStripes)
    Perturb.scaled(from, end, 0, 2, 0, false, stepAt(index));
  else Perturb.scaled(from, end, Formula.fold, Formula.power, Formula.derivatives, hasStripes, stepAt(index));
}

/** Plain steps are taken while no |δ| can have fallen under this, as a power of two. */
export const LEAST_PLAIN_LOG: f64 = PLAIN_EXPONENT - 60;

/** A bound on log₂|δ|, a step later. */
export function leastAfter(index: i32, least: f64): f64 {
  // Where δ is larger than Z, it is raised to the power itself.
  return least + lesser(0, (Formula.power - 1) * greater(least, stepAt(index).logSize) + 1);
}
