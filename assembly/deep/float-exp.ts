// Complex numbers with an exponent of their own: (x + iy) × 2^exponent. Scaling by powers of two is exact, so a sum
// or a product has the same bits whether it is computed so or in plain doubles.

import { PLAIN_EXPONENT } from '../../src/escape/kernel-constants';
import { norm } from '../complex';

/** A weight under this counts as 0, because subnormal numbers are slow. */
const LEAST_EXPONENT: f64 = -600;
/** Adding 2^52 leaves a whole number in the lowest bits of a double. */
const INTEGER_SHIFT: f64 = 4503599627370496;

/** `min` and `max` of doubles compile to branches, which the processor mispredicts. `lesser` and `greater` do not. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function pow2(exponent: f64): f64 {
  if (!(exponent > LEAST_EXPONENT)) return 0;
  if (exponent > 1000) exponent = 1000;
  return reinterpret<f64>(reinterpret<i64>(exponent + (INTEGER_SHIFT + 1023)) << 52);
}

/** The exponent of the larger part; −1023 for zero. */
export function exponentOf(x: f64, y: f64): i32 {
  return <i32>(max(reinterpret<u64>(x) << 1, reinterpret<u64>(y) << 1) >> 53) - 1023;
}

/** Divides out what `exponentOf` found. */
export function inversePow2(exponent: i32): f64 {
  return reinterpret<f64>((<i64>(1023 - exponent)) << 52);
}

/** log₂, at most 0.09 too low: a double's bits are a piecewise linear logarithm of its value. */
export function roughLog2(value: f64): f64 {
  return <f64>reinterpret<i64>(value) * (1 / INTEGER_SHIFT) - 1023;
}

/** The bits of √½. */
const ROOT_HALF: i64 = reinterpret<i64>(Math.SQRT1_2);

/** log₂ to nine places: the exponent, and a series in (m − 1)/(m + 1) for the mantissa m. Zero gives −1023. */
export function log2(value: f64): f64 {
  const exponent = (reinterpret<i64>(value) - ROOT_HALF) >> 52;
  const mantissa = reinterpret<f64>(reinterpret<i64>(value) - (exponent << 52));
  const ratio = (mantissa - 1) / (mantissa + 1);
  const square = ratio * ratio;
  const series = 1 + square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7 + square * (1.0 / 9))));
  return <f64>exponent + (2 / Math.LN2) * ratio * series;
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
  @inline static logSizeOf(x: v128, y: v128): v128 {
    const shifted = v128.or(i64x2.shr_u(norm(x, y), 12), f64x2.splat(2048));
    return f64x2.sub(shifted, f64x2.splat(2048 + 1023.0 / 2));
  }

  /** The exponent for a sum of terms with exponents `a` and `b`: 0 wherever plain doubles will do. */
  @inline static exponentOfSum(a: v128, b: v128): v128 {
    const larger = f64x2.pmax(a, b);
    return v128.and(larger, f64x2.lt(larger, f64x2.splat(PLAIN_EXPONENT)));
  }
}
