// Shades samples by a table, where their continuous count alone decides. The table is indexed by the upper bits of
// a float, so its steps are as fine near the lowest level as the tone curve is steep there.

import { BATCH } from '../../src/escape/kernel-constants';

/** Samples come in through these, and their shades go out. The padding keeps them out of each other's cache sets. */
export const COUNTS = memory.data(4 * BATCH + 320, 16);
export const FRACTIONS = memory.data(4 * BATCH + 320, 16);
export const HEIGHTS = FRACTIONS;
export const NORMS = memory.data(8 * BATCH + 320, 16);
export const SHADES = memory.data(4 * BATCH + 320, 16);

const MANTISSA_BITS: i32 = 9;
const OCTAVES: i32 = 30;
const INDEX_OF_ONE: i32 = 127 << MANTISSA_BITS;

/** One more entry holds the shade of the inside. */
export const TABLE_SIZE: i32 = OCTAVES << MANTISSA_BITS;
export const TABLE = memory.data(4 * (TABLE_SIZE + 1), 16);

/** The height in the middle of an entry, from 1 up. */
export function heightOf(entry: i32): f32 {
  return reinterpret<f32>((2 * (entry + INDEX_OF_ONE) + 1) << (22 - MANTISSA_BITS));
}

/** The bits of √½ as a float, and the upper ones of it as a double. */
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

/** Turns NORMS into FRACTIONS, as the measure of that name does. Both scales are by log₂. */
export function smooth(size: i32, perLogThreshold: f32, perLogPower: f32): void {
  for (let at: usize = 0; at < <usize>(4 * size); at += 16) {
    const upperWords = v128.shuffle<i32>(v128.load(2 * at, NORMS), v128.load(2 * at, NORMS + 16), 1, 3, 5, 7);
    const excess = f32x4.mul(inline.always(log2(upperWords, DOUBLE_ROOT, 20)), f32x4.splat(perLogThreshold));
    v128.store(
      at,
      f32x4.mul(inline.always(log2(excess, FLOAT_ROOT, 23)), f32x4.splat(perLogPower)),
      FRACTIONS,
    );
  }
}

/** The entries of four samples, from how far they are above the lowest level, in the table's units. */
export function entriesOf(above: v128, isInside: v128): v128 {
  const index = i32x4.sub(i32x4.shr_s(above, 23 - MANTISSA_BITS), i32x4.splat(INDEX_OF_ONE));
  const within = i32x4.min_s(i32x4.max_s(index, i32x4.splat(0)), i32x4.splat(TABLE_SIZE - 1));
  return v128.bitselect(i32x4.splat(TABLE_SIZE), within, isInside);
}

/** Shades `size` samples of COUNTS and FRACTIONS. */
export function lookUp(size: i32, limit: i32, lowest: f64, unit: f64): void {
  const whole = i32x4.splat(<i32>lowest);
  const rest = f32x4.splat(<f32>(lowest - <f64>(<i32>lowest)));
  const perUnit = f32x4.splat(<f32>(1 / unit));
  for (let at: usize = 0; at < <usize>(4 * size); at += 16) {
    const count = v128.load(at, COUNTS);
    const above = f32x4.sub(
      f32x4.convert_i32x4_s(i32x4.sub(count, whole)),
      f32x4.add(v128.load(at, FRACTIONS), rest),
    );
    const entries = inline.always(
      entriesOf(f32x4.mul(above, perUnit), i32x4.ge_s(count, i32x4.splat(limit))),
    );
    v128.store(at, i32x4.shl(entries, 2), SHADES);
  }
  // A loop of its own is twice as quick as taking the lanes apart.
  for (let at = SHADES; at < SHADES + 4 * size; at += 4) store<i32>(at, load<i32>(load<i32>(at), TABLE));
}
