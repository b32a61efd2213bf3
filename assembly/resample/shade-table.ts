// Shades samples by a table, where their continuous count alone decides. The table is indexed by the upper bits of
// a float, so its steps are as fine near the lowest level as the tone curve is steep there.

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

/** Shades `size` samples. A height is (count − fraction − lowest) / unit. */
export function lookUp(
  shades: usize,
  counts: usize,
  fractions: usize,
  size: i32,
  limit: i32,
  lowest: f64,
  unit: f64,
): void {
  const whole = i32x4.splat(<i32>lowest);
  const rest = f32x4.splat(<f32>(lowest - <f64>(<i32>lowest)));
  const perUnit = f32x4.splat(<f32>(1 / unit));
  for (let at: usize = 0; at < <usize>(4 * size); at += 16) {
    const count = v128.load(counts + at);
    const above = f32x4.sub(
      f32x4.convert_i32x4_s(i32x4.sub(count, whole)),
      f32x4.add(v128.load(fractions + at), rest),
    );
    const index = i32x4.sub(
      i32x4.shr_s(f32x4.mul(above, perUnit), 23 - MANTISSA_BITS),
      i32x4.splat(INDEX_OF_ONE),
    );
    const within = i32x4.min_s(i32x4.max_s(index, i32x4.splat(0)), i32x4.splat(TABLE_SIZE - 1));
    const entry = i32x4.shl(
      v128.bitselect(i32x4.splat(TABLE_SIZE), within, i32x4.ge_s(count, i32x4.splat(limit))),
      2,
    );
    v128.store(shades + at, entry);
  }
  // A loop of its own is twice as quick as taking the lanes apart.
  for (let at = shades; at < shades + 4 * size; at += 4) store<i32>(at, load<i32>(load<i32>(at), TABLE));
}
