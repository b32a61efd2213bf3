// Reduces shaded samples to a tile of pixels, in linear light. A vector holds red, green, blue, ink and the share that
// is outside the set, each as a fraction of 2¹⁵.

import { MOST_COLORS } from '../../src/coloring/shading-constants';
import { COLORS, findEntries, isByEntry, shade, SHADES } from './shade';

/** The largest tile, which is wide because long runs of samples come quickest from memory; and the most samples that a pixel overlaps along one side. */
export const TILE_WIDTH: i32 = 1280;
export const TILE_HEIGHT: i32 = 12;
export const MOST_TAPS: i32 = 8;

/** For each column or row: its first sample, its opacity as a fraction of 2¹⁵, and the weight of each tap. */
export const AXIS_ENTRY: i32 = 2 + MOST_TAPS;
export const COLUMNS = memory.data(4 * AXIS_ENTRY * TILE_WIDTH, 16);
export const ROWS = memory.data(4 * AXIS_ENTRY * TILE_HEIGHT, 16);

/** The light of each byte as i16, and the byte of each light level, which is a quarter of that. Rounding may reach one more. */
export const LIGHT_OF = memory.data(2 * 256, 16);
/** Rounding may take a light a little under 0, so the table of bytes has zeros before it. */
const SLACK: i32 = 16;
export const BYTE_OF = memory.data(SLACK + 8193, 16) + SLACK;

const LINE = memory.data(16 * MOST_TAPS * (TILE_WIDTH + 1), 16);
/** Rows of samples that are reduced across, but not yet down. */
const NARROW = memory.data(16 * TILE_WIDTH * MOST_TAPS * TILE_HEIGHT, 16);
const PIXELS = memory.data(16 * TILE_WIDTH * TILE_HEIGHT, 16);

/** The vector of each value of a shade's four bytes, from blue up to ink. */
const VECTORS = memory.data(16 * 4 * 256, 16);

/** The vector of each of COLORS. */
const COLOR_VECTORS = memory.data(16 * (MOST_COLORS + 1), 16);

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

/** A tap's weight times how far its vector is from the first. */
function weighted(first: v128, from: usize, stride: usize, entry: usize, tap: i32): v128 {
  const difference = i16x8.sub(v128.load(from + stride * tap), first);
  return i16x8.q15mulr_sat_s(difference, v128.load16_splat(entry + 4 * tap, 8));
}

/** The weighted mean of three or more vectors that lie `stride` bytes apart. Going by differences saves a product. */
function filtered(from: usize, stride: usize, entry: usize, taps: i32): v128 {
  const first = v128.load(from);
  let sum = i16x8.add(
    i16x8.add(first, inline.always(weighted(first, from, stride, entry, 1))),
    inline.always(weighted(first, from, stride, entry, 2)),
  );
  if (taps == 3) return sum;
  sum = i16x8.add(sum, inline.always(weighted(first, from, stride, entry, 3)));
  if (taps == 4) return sum;
  for (let tap = 4; tap < taps; tap++)
    sum = i16x8.add(sum, inline.always(weighted(first, from, stride, entry, tap)));
  return sum;
}

function vectorOf(shade: usize): v128 {
  const blueGreen = v128.or(
    v128.load(16 * load<u8>(shade), VECTORS),
    v128.load(16 * load<u8>(shade, 1), VECTORS + 4096),
  );
  const redInk = v128.or(
    v128.load(16 * load<u8>(shade, 2), VECTORS + 8192),
    v128.load(16 * load<u8>(shade, 3), VECTORS + 12288),
  );
  return v128.or(blueGreen, redInk);
}

/** Call whenever so many COLORS have been filled in. */
export function prepareColors(size: i32): void {
  for (let entry = 0; entry < size; entry++)
    v128.store(COLOR_VECTORS + 16 * entry, inline.always(vectorOf(COLORS + 4 * entry)));
  v128.store(COLOR_VECTORS + 16 * MOST_COLORS, vectorOf(COLORS + 4 * MOST_COLORS));
}

/** Makes `size` of SHADES, from number `first` on, the row that is added next. */
export function takeShades(first: i32, size: i32): void {
  for (let at = SHADES + 4 * first, to = LINE, end = at + 4 * size; at < end; at += 4, to += 16)
    v128.store(to, inline.always(vectorOf(at)));
}

/** The same for samples that are still to be shaded. Where it can, it skips the shades, which saves a fifth of a film. */
export function takeSamples(first: i32, size: i32): void {
  if (!isByEntry()) {
    shade(first + size, false);
    takeShades(first, size);
    return;
  }
  findEntries(first + size);
  for (let at = SHADES + 4 * first, to = LINE, end = at + 4 * size; at < end; at += 4, to += 16)
    v128.store(to, v128.load(16 * load<i32>(at), COLOR_VECTORS));
}

/** A constant `taps` gives a loop without branches. `do … while` lets V8 keep constant work outside it. */
class Loops {
  @inline static across(row: i32, width: i32, taps: i32): void {
    const start = LINE - 16 * load<i32>(COLUMNS);
    const end = COLUMNS + 4 * AXIS_ENTRY * width;
    let column = COLUMNS;
    let to = NARROW + 16 * row * TILE_WIDTH;
    do {
      v128.store(to, inline.always(filtered(start + 16 * load<i32>(column), 16, column, taps)));
      to += 16;
    } while ((column += 4 * AXIS_ENTRY) < end);
  }

  @inline static down(from: usize, to: usize, width: i32, row: usize, taps: i32): void {
    const end = to + 16 * width;
    do {
      v128.store(to, inline.always(filtered(from, 16 * TILE_WIDTH, row, taps)));
      from += 16;
    } while ((to += 16) < end);
  }
}

/** Reduces the row that was taken last, which begins with the first column's first sample, and keeps it under a number. */
export function addRow(row: i32, width: i32, taps: i32): void {
  if (taps == 3) Loops.across(row, width, 3);
  else if (taps == 4) Loops.across(row, width, 4);
  else Loops.across(row, width, taps);
}

/** Lays the rows that were added over the tile. */
export function blendRows(width: i32, height: i32, taps: i32, isOpaque: bool): void {
  for (let y = 0; y < height; y++) {
    const row = ROWS + 4 * AXIS_ENTRY * y;
    const start = NARROW + 16 * TILE_WIDTH * (load<i32>(row) - load<i32>(ROWS));
    if (isOpaque) {
      const to = PIXELS + 16 * y * width;
      if (taps == 3) Loops.down(start, to, width, row, 3);
      else if (taps == 4) Loops.down(start, to, width, row, 4);
      else Loops.down(start, to, width, row, taps);
      continue;
    }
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

/** The tile's colours and ink, as a picture holds them. */
export const RGB = memory.data(3 * TILE_WIDTH * TILE_HEIGHT + 16, 16);
export const INK = memory.data(TILE_WIDTH * TILE_HEIGHT, 16);
/** A share this high is all outside but for rounding. */
const ALL_OUTSIDE: i32 = ONE - 140;

function byteOf(light: i32): u8 {
  return load<u8>(BYTE_OF + ((light + 2) >> 2));
}

/** Fills in RGB and INK. As in a still, ink goes by majority, inside or out. */
export function finish(size: i32): void {
  let pixel = 0;
  do {
    const at = PIXELS + 16 * pixel;
    store<u8>(3 * pixel, inline.always(byteOf(load<i16>(at, 4))), RGB);
    store<u8>(3 * pixel, inline.always(byteOf(load<i16>(at, 2))), RGB + 1);
    store<u8>(3 * pixel, inline.always(byteOf(load<i16>(at))), RGB + 2);
    const outside = <i32>load<i16>(at, 8);
    let ink = (<i32>load<i16>(at, 6) + 64) >> 7;
    if (outside < ALL_OUTSIDE)
      ink = 2 * outside < ONE ? 0 : max(1, min(255, (510 * <i32>load<i16>(at, 6) + outside) / (2 * outside)));
    store<u8>(pixel, ink, INK);
  } while (++pixel < size);
}
