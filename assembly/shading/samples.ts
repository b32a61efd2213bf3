// The samples that are to be shaded, and the two ways to their heights.

import { BATCH } from '../../src/escape/kernel-constants';

/** The padding keeps the arrays out of each other's cache sets. */
export const COUNTS = memory.data(4 * BATCH + 320, 16);
export const NORMS = memory.data(8 * BATCH + 320, 16);
export const HEIGHTS = memory.data(4 * BATCH + 320, 16);
export const DISTANCES = memory.data(4 * BATCH + 320, 16);
export const NORMALS = memory.data(4 * BATCH + 320, 16);
export const STRIPES = memory.data(4 * BATCH + 320, 16);

/** The bits of √½ as a float, and its upper bits as a double. */
const FLOAT_ROOT: i32 = 0x3f3504f3;
const DOUBLE_ROOT: i32 = 0x3fe6a09e;

/** log₂ of floats, or of doubles by their upper words: the exponent, and a series in (m − 1)/(m + 1) for the rest. */
function log2(bits: v128, root: i32, mantissaBits: i32): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(bits, i32x4.splat(root)), mantissaBits);
  const aboveRoot = v128.and(i32x4.sub(bits, i32x4.splat(root)), i32x4.splat((1 << mantissaBits) - 1));
  const mantissa = i32x4.add(i32x4.shl(aboveRoot, 23 - mantissaBits), i32x4.splat(FLOAT_ROOT));
  const ratio = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const square = f32x4.mul(ratio, ratio);
  let series = f32x4.add(
    f32x4.mul(square, f32x4.splat(<f32>(2 / 7 / Math.LN2))),
    f32x4.splat(<f32>(2 / 5 / Math.LN2)),
  );
  series = f32x4.add(f32x4.mul(square, series), f32x4.splat(<f32>(2 / 3 / Math.LN2)));
  series = f32x4.add(f32x4.mul(square, series), f32x4.splat(<f32>(2 / Math.LN2)));
  return f32x4.add(f32x4.convert_i32x4_s(exponent), f32x4.mul(ratio, series));
}

/** Turns fractions, which are given in HEIGHTS, into heights above `baseCount`, as the measure of that name does. */
export function heightsFromFractions(size: i32, limit: i32, baseCount: i32): void {
  for (let at: usize = 0; at < <usize>(4 * size); at += 16) {
    const counts = v128.load(at, COUNTS);
    const heights = f32x4.sub(
      f32x4.convert_i32x4_s(i32x4.sub(counts, i32x4.splat(baseCount))),
      v128.load(at, HEIGHTS),
    );
    v128.store(
      at,
      v128.bitselect(f32x4.splat(Infinity), heights, i32x4.ge_s(counts, i32x4.splat(limit))),
      HEIGHTS,
    );
  }
}

/** The same from NORMS. Both scales are by log₂. */
export function heightsFromNorms(
  size: i32,
  limit: i32,
  baseCount: i32,
  perLogThreshold: f32,
  perLogPower: f32,
): void {
  for (let at: usize = 0; at < <usize>(4 * size); at += 16) {
    const upperWords = v128.shuffle<i32>(v128.load(2 * at, NORMS), v128.load(2 * at, NORMS + 16), 1, 3, 5, 7);
    const excess = f32x4.mul(inline.always(log2(upperWords, DOUBLE_ROOT, 20)), f32x4.splat(perLogThreshold));
    v128.store(at, f32x4.mul(inline.always(log2(excess, FLOAT_ROOT, 23)), f32x4.splat(perLogPower)), HEIGHTS);
  }
  heightsFromFractions(size, limit, baseCount);
}
