// Reduces shaded samples to a tile of pixels, in linear light. A vector holds red, green, blue, ink and the share that
// is outside the set, each as a fraction of 2¹⁵.

import { SHADES } from './shade-table';

/** The largest tile, and the most samples that a pixel overlaps along one side. */
export const TILE_WIDTH: i32 = 128;
export const TILE_HEIGHT: i32 = 32;
export const MOST_TAPS: i32 = 8;

/** For each column or row: its first sample, its opacity as a fraction of 2¹⁵, and the weight of each tap. */
export const AXIS_ENTRY: i32 = 2 + MOST_TAPS;
export const COLUMNS = memory.data(4 * AXIS_ENTRY * TILE_WIDTH, 16);
export const ROWS = memory.data(4 * AXIS_ENTRY * TILE_HEIGHT, 16);

/** The light of each byte as i16, and the byte of each light level, which is a quarter of that. */
export const LIGHT_OF = memory.data(2 * 256, 16);
export const BYTE_OF = memory.data(8192, 16);

const LINE = memory.data(16 * MOST_TAPS * TILE_WIDTH, 16);
/** Rows of samples that are reduced across, but not yet down. */
const NARROW = memory.data(16 * TILE_WIDTH * MOST_TAPS * TILE_HEIGHT, 16);
const PIXELS = memory.data(16 * TILE_WIDTH * TILE_HEIGHT, 16);

/** The vector of each value of a shade's four bytes, from blue up to ink. */
const VECTORS = memory.data(16 * 4 * 256, 16);

const ONE: i32 = 1 << 15;

/** Call once the tables of light are filled in. */
export function prepare(): void {
  for (let byte = 0; byte < 256; byte++) {
    const light = load<i16>(LIGHT_OF + 2 * byte);
    for (let channel = 0; channel < 3; channel++)
      store<i16>(VECTORS + 16 * (256 * channel + byte) + 2 * channel, light);
    store<i16>(VECTORS + 16 * (768 + byte), <i16>(byte << 7), 6);
    store<i16>(VECTORS + 16 * (768 + byte), byte ? <i16>(ONE - 128) : 0, 8);
  }
}

function weighted(from: usize, stride: usize, entry: usize, tap: i32): v128 {
  return i16x8.q15mulr_sat_s(v128.load(from + stride * tap), v128.load16_splat(entry + 4 * tap, 8));
}

/** The weighted sum of vectors that lie `stride` bytes apart. There are at least three. */
function filtered(from: usize, stride: usize, entry: usize, taps: i32): v128 {
  let sum = i16x8.add_sat_s(
    inline.always(weighted(from, stride, entry, 0)),
    inline.always(weighted(from, stride, entry, 1)),
  );
  sum = i16x8.add_sat_s(sum, inline.always(weighted(from, stride, entry, 2)));
  for (let tap = 3; tap < taps; tap++)
    sum = i16x8.add_sat_s(sum, inline.always(weighted(from, stride, entry, tap)));
  return sum;
}

/** Takes `samples` of SHADES, which begin with the first column's first sample, as a row of that number. */
export function addRow(row: i32, samples: i32, width: i32, taps: i32): void {
  for (let sample = 0; sample < samples; sample++) {
    const at = SHADES + 4 * sample;
    const blueGreen = v128.or(
      v128.load(16 * load<u8>(at), VECTORS),
      v128.load(16 * load<u8>(at, 1), VECTORS + 4096),
    );
    const redInk = v128.or(
      v128.load(16 * load<u8>(at, 2), VECTORS + 8192),
      v128.load(16 * load<u8>(at, 3), VECTORS + 12288),
    );
    v128.store(LINE + 16 * sample, v128.or(blueGreen, redInk));
  }
  const start = LINE - 16 * load<i32>(COLUMNS);
  for (let x = 0; x < width; x++) {
    const column = COLUMNS + 4 * AXIS_ENTRY * x;
    v128.store(
      NARROW + 16 * (row * TILE_WIDTH + x),
      inline.always(filtered(start + 16 * load<i32>(column), 16, column, taps)),
    );
  }
}

/** Lays the rows that were added over the tile. */
export function blendRows(width: i32, height: i32, taps: i32): void {
  for (let y = 0; y < height; y++) {
    const row = ROWS + 4 * AXIS_ENTRY * y;
    const start = NARROW + 16 * TILE_WIDTH * (load<i32>(row) - load<i32>(ROWS));
    for (let x = 0; x < width; x++) {
      const opacity = (load<i32>(row, 4) * load<i32>(COLUMNS + 4 * AXIS_ENTRY * x, 4)) >> 15;
      if (opacity == 0) continue;
      const at = PIXELS + 16 * (y * width + x);
      const over = inline.always(filtered(start + 16 * x, 16 * TILE_WIDTH, row, taps));
      const under = i16x8.q15mulr_sat_s(i16x8.sub(v128.load(at), over), i16x8.splat(<i16>(ONE - opacity)));
      v128.store(at, i16x8.add(over, under));
    }
  }
}

function byteAt(address: usize): i32 {
  return load<u8>(BYTE_OF + min(8191, (<i32>load<u16>(address) + 2) >> 2));
}

/** Turns the tile into SHADES, row by row. As in a still, ink goes by majority, inside or out. */
export function finish(size: i32): void {
  for (let pixel = 0; pixel < size; pixel++) {
    const at = PIXELS + 16 * pixel;
    const outside = <i32>load<i16>(at, 8);
    const ink =
      2 * outside < ONE ? 0 : max(1, min(255, (510 * <i32>load<i16>(at, 6) + outside) / (2 * outside)));
    store<i32>(SHADES + 4 * pixel, (ink << 24) | (byteAt(at + 4) << 16) | (byteAt(at + 2) << 8) | byteAt(at));
  }
}
