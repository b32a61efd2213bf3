// One skip for many points.

import { PLAIN_EXPONENT, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { dot, productIm, productRe } from '../complex';
import { Formula } from '../formula';
import { Pair, pow2 } from './float-exp';
import { LEAST_PLAIN_LOG } from './perturb';
import { DERIVATIVE_BYTES, DX, DY, EXPONENT, OFFSET_X, OFFSET_Y, STRIPES, View, X, Y } from './points';
import { Skip, stripeDecay } from './skip';

class Skipping {
  @inline static points(skip: Skip, from: usize, end: usize, derivatives: i32): void {
    const kx = f64x2.splat(skip.kx);
    const ky = f64x2.splat(skip.ky);
    const kExponent = f64x2.splat(skip.kExponent);
    const xx = f64x2.splat(skip.ax);
    const yx = f64x2.splat(skip.ay);
    const xy = f64x2.splat(-skip.ay * skip.orientation);
    const yy = f64x2.splat(skip.ax * skip.orientation);
    const aExponent = f64x2.splat(skip.aExponent);
    const reX = f64x2.splat(skip.reX);
    const reY = f64x2.splat(skip.reY);
    const imX = f64x2.splat(skip.imX);
    const imY = f64x2.splat(skip.imY);
    const addedExponent = f64x2.splat(Formula.isJulia ? ZERO_EXPONENT : skip.bExponent + View.offsetExponent);
    const addsOffset = f64x2.splat(Formula.isJulia ? 0 : 1);
    let at = from;
    do {
      const unit = Pair.unitOf(v128.load(at, X), v128.load(at, Y));
      const shrink = Pair.inverseOf(unit);
      const x = f64x2.mul(v128.load(at, X), shrink);
      const y = f64x2.mul(v128.load(at, Y), shrink);
      const exponent = f64x2.add(v128.load(at, EXPONENT), Pair.exponentOf(unit));
      const kWeight = Pair.pow2(f64x2.sub(exponent, kExponent));
      const kDeltaX = f64x2.mul(productRe(kx, ky, x, y), kWeight);
      const kDeltaY = f64x2.mul(productIm(kx, ky, x, y), kWeight);
      const innerX = f64x2.add(x, productRe(kDeltaX, kDeltaY, x, y));
      const innerY = f64x2.add(y, productIm(kDeltaX, kDeltaY, x, y));

      const productExponent = f64x2.add(exponent, aExponent);
      const nextExponent = Pair.exponentOfSum(productExponent, addedExponent);
      const carried = Pair.pow2(f64x2.sub(productExponent, nextExponent));
      const added = f64x2.mul(Pair.pow2(f64x2.sub(addedExponent, nextExponent)), addsOffset);
      const offsetX = v128.load(at, OFFSET_X);
      const offsetY = v128.load(at, OFFSET_Y);
      v128.store(at, nextExponent, EXPONENT);
      v128.store(at, dot(dot(xx, innerX, xy, innerY), carried, dot(reX, offsetX, imX, offsetY), added), X);
      v128.store(at, dot(dot(yx, innerX, yy, innerY), carried, dot(reY, offsetX, imY, offsetY), added), Y);

      for (let which = 0; which < derivatives; which++) {
        const derivative = at + which * DERIVATIVE_BYTES;
        const oldX = f64x2.mul(v128.load(derivative, DX), shrink);
        const oldY = f64x2.mul(v128.load(derivative, DY), shrink);
        const twice = f64x2.splat(2);
        const dx = f64x2.add(oldX, f64x2.mul(twice, productRe(kDeltaX, kDeltaY, oldX, oldY)));
        const dy = f64x2.add(oldY, f64x2.mul(twice, productIm(kDeltaX, kDeltaY, oldX, oldY)));
        const gain = f64x2.mul(f64x2.splat(View.spacing), added);
        v128.store(derivative, dot(dot(xx, dx, xy, dy), carried, which ? imX : reX, gain), DX);
        v128.store(derivative, dot(dot(yx, dx, yy, dy), carried, which ? imY : reY, gain), DY);
      }
    } while ((at += 16) < end);
  }

  /** The same where no δ has an exponent, before or after. Powers of two scale exactly, so the bits are the same too. */
  @inline static plainPoints(skip: Skip, from: usize, end: usize, derivatives: i32): void {
    const kScale = pow2(-skip.kExponent);
    const kx = f64x2.splat(skip.kx * kScale);
    const ky = f64x2.splat(skip.ky * kScale);
    const aScale = pow2(skip.aExponent);
    const xx = f64x2.splat(skip.ax * aScale);
    const yx = f64x2.splat(skip.ay * aScale);
    const xy = f64x2.splat(-skip.ay * aScale * skip.orientation);
    const yy = f64x2.splat(skip.ax * aScale * skip.orientation);
    const bScale = Formula.isJulia ? 0 : pow2(skip.bExponent + View.offsetExponent);
    const reX = f64x2.splat(skip.reX * bScale);
    const reY = f64x2.splat(skip.reY * bScale);
    const imX = f64x2.splat(skip.imX * bScale);
    const imY = f64x2.splat(skip.imY * bScale);
    let at = from;
    do {
      const x = v128.load(at, X);
      const y = v128.load(at, Y);
      const kDeltaX = productRe(kx, ky, x, y);
      const kDeltaY = productIm(kx, ky, x, y);
      const innerX = f64x2.add(x, productRe(kDeltaX, kDeltaY, x, y));
      const innerY = f64x2.add(y, productIm(kDeltaX, kDeltaY, x, y));
      const offsetX = v128.load(at, OFFSET_X);
      const offsetY = v128.load(at, OFFSET_Y);
      v128.store(at, f64x2.add(dot(xx, innerX, xy, innerY), dot(reX, offsetX, imX, offsetY)), X);
      v128.store(at, f64x2.add(dot(yx, innerX, yy, innerY), dot(reY, offsetX, imY, offsetY)), Y);

      for (let which = 0; which < derivatives; which++) {
        const derivative = at + which * DERIVATIVE_BYTES;
        const oldX = v128.load(derivative, DX);
        const oldY = v128.load(derivative, DY);
        const twice = f64x2.splat(2);
        const dx = f64x2.add(oldX, f64x2.mul(twice, productRe(kDeltaX, kDeltaY, oldX, oldY)));
        const dy = f64x2.add(oldY, f64x2.mul(twice, productIm(kDeltaX, kDeltaY, oldX, oldY)));
        const gain = f64x2.splat(View.spacing);
        v128.store(derivative, f64x2.add(dot(xx, dx, xy, dy), f64x2.mul(which ? imX : reX, gain)), DX);
        v128.store(derivative, f64x2.add(dot(yx, dx, yy, dy), f64x2.mul(which ? imY : reY, gain)), DY);
      }
    } while ((at += 16) < end);
  }
}

/** `leastPlain` is a bound on log₂|δ| as `testPoints` gives it. */
export function takeSkip(skip: Skip, from: usize, end: usize, leastPlain: f64): void {
  const isPlain = leastPlain > LEAST_PLAIN_LOG && leastPlain + skip.aExponent > PLAIN_EXPONENT + 2;
  const derivatives = Formula.derivatives;
  if (isPlain && derivatives) Skipping.plainPoints(skip, from, end, derivatives);
  else if (isPlain) Skipping.plainPoints(skip, from, end, 0);
  else if (derivatives) Skipping.points(skip, from, end, derivatives);
  else Skipping.points(skip, from, end, 0);
}

/** Adds the stripes of a skip that is `steps` long, with Z standing for z. */
export function addSkipStripes(skip: Skip, steps: i32, from: usize, end: usize): void {
  const decay = stripeDecay(steps);
  for (let at = from; at < end; at += 8)
    store<f64>(at, load<f64>(at, STRIPES) * decay + skip.stripes, STRIPES);
}
