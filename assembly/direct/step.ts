// One step of any formula, on two points at a time.

import { norm, productIm, productRe } from '../complex';
import { flipOfX, flipOfY, Formula } from '../formula';
import { C_IM, C_RE, DERIVATIVE_BYTES, DX, DY, X, Y } from './lanes';

/** Stores the lanes of a mask, or else both. */
function put(at: usize, values: v128, isMasked: bool, mask: v128): void {
  v128.store(at, isMasked ? v128.bitselect(values, v128.load(at), mask) : values);
}

export class Step {
  /** Steps z and its derivatives. Arguments that are constants give code without the cases that they rule out. */
  @inline static pair(at: usize, fold: i32, power: i32, derivatives: i32, isMasked: bool, mask: v128): void {
    const flipX = flipOfX(fold, v128.load(at, X));
    const flipY = flipOfY(fold, v128.load(at, Y));
    const x = fold ? v128.xor(v128.load(at, X), flipX) : v128.load(at, X);
    const y = fold ? v128.xor(v128.load(at, Y), flipY) : v128.load(at, Y);
    let lowerX = x;
    let lowerY = y;
    for (let reached = 2; reached < power; reached++) {
      const nextX = productRe(lowerX, lowerY, x, y);
      lowerY = productIm(lowerX, lowerY, x, y);
      lowerX = nextX;
    }
    put(at + X, f64x2.add(productRe(lowerX, lowerY, x, y), v128.load(at, C_RE)), isMasked, mask);
    put(at + Y, f64x2.add(productIm(lowerX, lowerY, x, y), v128.load(at, C_IM)), isMasked, mask);

    for (let which = 0; which < derivatives; which++) {
      const derivative = at + which * DERIVATIVE_BYTES;
      const dx = fold ? v128.xor(v128.load(derivative, DX), flipX) : v128.load(derivative, DX);
      const dy = fold ? v128.xor(v128.load(derivative, DY), flipY) : v128.load(derivative, DY);
      const nextX = f64x2.mul(f64x2.splat(power), productRe(lowerX, lowerY, dx, dy));
      const nextY = f64x2.mul(f64x2.splat(power), productIm(lowerX, lowerY, dx, dy));
      put(derivative + DX, which ? nextX : f64x2.add(nextX, offsetGain()), isMasked, mask);
      put(derivative + DY, which ? f64x2.add(nextY, offsetGain()) : nextY, isMasked, mask);
    }
  }
}

/** The derivative of c by the point. */
export function offsetGain(): v128 {
  return f64x2.splat(<f64>!Formula.isJulia);
}

/** The main cardioid and the period-2 bulb, less a margin that rounding cannot cross. */
export function inMainBodies(x: v128, y: v128): v128 {
  const margin = f64x2.splat(1e-9);
  const quarter = f64x2.splat(0.25);
  const shifted = f64x2.sub(x, quarter);
  const q = norm(shifted, y);
  const cardioid = f64x2.lt(
    f64x2.add(f64x2.mul(q, f64x2.add(q, shifted)), margin),
    f64x2.mul(quarter, f64x2.mul(y, y)),
  );
  const bulb = f64x2.lt(f64x2.add(norm(f64x2.add(x, f64x2.splat(1)), y), margin), f64x2.splat(0.0625));
  return v128.or(cardioid, bulb);
}
