// Complex fixed-point numbers of any length. A limb is one vector, with a digit of the real part and the same digit of
// the imaginary part. Limb 0 is the integer part, and the others are about ±base/2 at most. Digits are doubles,
// and the host picks a base so small that every sum of their products is exact.

import { LIMB_BYTES } from '../../src/escape/kernel-constants';
import { Pair } from '../deep/float-exp';

export function limbAt(limbs: usize, index: i32): usize {
  return limbs + <usize>index * LIMB_BYTES;
}

export function swapParts(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 1, 0);
}

/** The complex product, from the sums of (ax·bx, ay·by) and of (ay·bx, ax·by). */
export function productFrom(straight: v128, crossed: v128): v128 {
  const first = v128.shuffle<f64>(straight, crossed, 0, 2);
  const second = v128.shuffle<f64>(straight, crossed, 1, 3);
  return f64x2.add(first, v128.xor(second, f64x2(-0.0, 0.0)));
}

/**
 * Squares an even number of limbs in place, and leaves the carries to `propagateCarries`. This is a short product: the
 * columns beyond the last limb are left out. Two columns are summed at once, as they read the same limbs.
 */
export function squareShort(limbs: usize, length: i32): void {
  for (let column = limbAt(limbs, length - 1); column > limbs; column -= 2 * LIMB_BYTES) {
    let oddStraight = f64x2.splat(0);
    let oddCrossed = oddStraight;
    let evenStraight = oddStraight;
    let evenCrossed = oddStraight;
    let forOdd = v128.load(column);
    let low = limbs;
    for (let high = column - LIMB_BYTES; low < high; low += LIMB_BYTES, high -= LIMB_BYTES) {
      const limb = v128.load(low);
      const swapped = swapParts(limb);
      oddStraight = f64x2.add(oddStraight, f64x2.mul(limb, forOdd));
      oddCrossed = f64x2.add(oddCrossed, f64x2.mul(swapped, forOdd));
      forOdd = v128.load(high);
      evenStraight = f64x2.add(evenStraight, f64x2.mul(limb, forOdd));
      evenCrossed = f64x2.add(evenCrossed, f64x2.mul(swapped, forOdd));
    }
    // Each product above occurs twice in its column. The square of the middle limb occurs once.
    const middle = v128.load(low);
    const half = f64x2.mul(middle, f64x2.splat(0.5));
    const odd = productFrom(
      f64x2.add(oddStraight, f64x2.mul(middle, forOdd)),
      f64x2.add(oddCrossed, f64x2.mul(swapParts(middle), forOdd)),
    );
    const even = productFrom(
      f64x2.add(evenStraight, f64x2.mul(middle, half)),
      f64x2.add(evenCrossed, f64x2.mul(swapParts(middle), half)),
    );
    v128.store(column, f64x2.add(odd, odd));
    v128.store(column - LIMB_BYTES, f64x2.add(even, even));
  }
}

/** As `squareShort`, for a product with another number. */
export function multiplyShort(limbs: usize, factor: usize, length: i32): void {
  for (let column = length - 1; column >= 0; column--) {
    let straight = f64x2.splat(0);
    let crossed = straight;
    for (
      let low = limbs, high = limbAt(factor, column);
      high >= factor;
      low += LIMB_BYTES, high -= LIMB_BYTES
    ) {
      straight = f64x2.add(straight, f64x2.mul(v128.load(low), v128.load(high)));
      crossed = f64x2.add(crossed, f64x2.mul(swapParts(v128.load(low)), v128.load(high)));
    }
    v128.store(limbAt(limbs, column), productFrom(straight, crossed));
  }
}

/**
 * Adds another number, unless its address is 0, and shortens every limb by up to two digits' worth of bits. Each carry
 * goes two limbs up and no further, so that no limb waits for all those below it. A limb may end a little over base/2.
 */
export function propagateCarries(limbs: usize, addend: usize, length: i32, base: f64): void {
  const perBase = Pair.inverseOf(f64x2.splat(base));
  const bases = f64x2.splat(base);
  let carry = f64x2.splat(0);
  let secondCarry = carry;
  for (let offset = (length - 1) * LIMB_BYTES; offset > 0; offset -= LIMB_BYTES) {
    let column = v128.load(limbs + offset);
    if (addend) column = f64x2.add(column, v128.load(addend + offset));
    const high = f64x2.nearest(f64x2.mul(column, perBase));
    const sum = f64x2.add(f64x2.sub(column, f64x2.mul(high, bases)), carry);
    const secondHigh = f64x2.nearest(f64x2.mul(sum, perBase));
    v128.store(limbs + offset, f64x2.add(f64x2.sub(sum, f64x2.mul(secondHigh, bases)), secondCarry));
    carry = high;
    secondCarry = secondHigh;
  }
  const whole = f64x2.add(v128.load(limbs), f64x2.add(carry, secondCarry));
  v128.store(limbs, addend ? f64x2.add(whole, v128.load(addend)) : whole);
}

/** Negates the parts whose sign bit is set in `signs`. */
export function negateParts(limbs: usize, length: i32, signs: v128): void {
  for (let at = limbs, end = limbAt(limbs, length); at < end; at += LIMB_BYTES)
    v128.store(at, v128.xor(v128.load(at), signs));
}

/** The length without the zeros at the end. */
export function significantLength(limbs: usize, length: i32): i32 {
  while (length > 1 && !v128.any_true(f64x2.ne(v128.load(limbAt(limbs, length - 1)), f64x2.splat(0))))
    length--;
  return length;
}

/** The value of the limbs from `first` up to `end`, in units of limb `first`. */
export function valueOf(limbs: usize, first: i32, end: i32, base: f64): v128 {
  const perBase = Pair.inverseOf(f64x2.splat(base));
  let value = f64x2.splat(0);
  for (let index = end - 1; index >= first; index--)
    value = f64x2.add(f64x2.mul(value, perBase), v128.load(limbAt(limbs, index)));
  return value;
}
