// Complex numbers with an exponent of their own: (x + iy) × 2^exponent.
import { ZERO_EXPONENT } from '../../src/escape/kernel-constants';

/** Magnitudes are compared as levels: this many to a doubling. */
export const LEVELS: i32 = 256;

/** 2^exponent. What is too small to matter is 0, because subnormal numbers are slow. */
export function pow2(exponent: i32): f64 {
  return reinterpret<f64>((<i64>select<i32>(min(exponent, 1023) + 1023, 0, exponent > -500)) << 52);
}

/** The exponent of the larger part; −1023 for zero. */
export function exponentOf(x: f64, y: f64): i32 {
  const bits = max(reinterpret<u64>(x) << 1, reinterpret<u64>(y) << 1);
  return <i32>(bits >> 53) - 1023;
}

/** Divides out what `exponentOf` found. */
export function inversePow2(exponent: i32): f64 {
  return reinterpret<f64>((<i64>(1023 - exponent)) << 52);
}

export function addExponents(exponent: i32, found: i32): i32 {
  return select<i32>(
    ZERO_EXPONENT,
    max(ZERO_EXPONENT, min(-ZERO_EXPONENT, exponent + found)),
    found == -1023,
  );
}

/** log₂ of the magnitude, in levels. A double's bits are a piecewise linear logarithm of it. */
export function levelOf(x: f64, y: f64, exponent: i32): i32 {
  return <i32>(reinterpret<u64>(x * x + y * y) >> 45) - (1023 << 7) + exponent * LEVELS;
}

/** The squared magnitude at a level that doubles can hold. */
export function normAt(level: i32): f64 {
  return reinterpret<f64>((<i64>(level + (1023 << 7))) << 45);
}
