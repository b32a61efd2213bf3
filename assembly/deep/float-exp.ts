// Complex numbers with an exponent of their own: (x + iy) × 2^exponent. Scaling by powers of two is exact, so a sum
// or a product has the same bits whether it is computed so or in plain doubles.

import { PLAIN_EXPONENT } from '../../src/escape/kernel-constants';
import { norm } from '../complex';

/** A weight under this counts as 0, because subnormal numbers are slow. */
const LEAST_EXPONENT: f64 = -600;
/** Adding 2^52 leaves a whole number in the lowest bits of a double. */
const INTEGER_SHIFT: f64 = 4503599627370496;

export function pow2(exponent: f64): f64 {
  const bits = reinterpret<u64>(min(exponent, 1000) + (INTEGER_SHIFT + 1023)) << 52;
  return select<f64>(reinterpret<f64>(bits), 0, exponent > LEAST_EXPONENT);
}

/** The exponent of the larger part; −1023 for zero. */
export function exponentOf(x: f64, y: f64): i32 {
  return <i32>(max(reinterpret<u64>(x) << 1, reinterpret<u64>(y) << 1) >> 53) - 1023;
}

/** Divides out what `exponentOf` found. */
export function inversePow2(exponent: i32): f64 {
  return reinterpret<f64>((<i64>(1023 - exponent)) << 52);
}

/** log₂, at most 0.09 too low: a double's bits are a piecewise linear logarithm of it. */
export function roughLog2(value: f64): f64 {
  return <f64>reinterpret<i64>(value) * (1 / INTEGER_SHIFT) - 1023;
}

/** The same operations, on two numbers at a time. */
export class Pair {
  /** For exponents up to 1000. */
  @inline static pow2(exponent: v128): v128 {
    const bits = i64x2.shl(f64x2.add(exponent, f64x2.splat(INTEGER_SHIFT + 1023)), 52);
    return v128.and(bits, f64x2.gt(exponent, f64x2.splat(LEAST_EXPONENT)));
  }

  /** The larger part, rounded down to a power of two. */
  @inline static unitOf(x: v128, y: v128): v128 {
    return v128.and(f64x2.pmax(f64x2.abs(x), f64x2.abs(y)), f64x2.splat(Infinity));
  }

  @inline static exponentOf(unit: v128): v128 {
    const shifted = v128.or(i64x2.shr_u(unit, 52), f64x2.splat(INTEGER_SHIFT));
    return f64x2.sub(shifted, f64x2.splat(INTEGER_SHIFT + 1023));
  }

  @inline static inverseOf(unit: v128): v128 {
    return i64x2.sub(i64x2.splat(0x7fe0000000000000), unit);
  }

  /** `roughLog2` of the magnitude. */
  @inline static levelOf(x: v128, y: v128): v128 {
    const shifted = v128.or(i64x2.shr_u(norm(x, y), 12), f64x2.splat(2048));
    return f64x2.sub(shifted, f64x2.splat(2048 + 1023.0 / 2));
  }

  /** The exponent for a sum of terms with these. It is 0 wherever plain doubles will do. */
  @inline static exponentOfSum(a: v128, b: v128): v128 {
    const larger = f64x2.pmax(a, b);
    return v128.and(larger, f64x2.lt(larger, f64x2.splat(PLAIN_EXPONENT)));
  }
}
