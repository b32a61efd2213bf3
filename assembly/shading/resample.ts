// Reduces shaded samples to a tile of pixels, a row at a time: first down, where all samples of a row have one weight,
// and then across. A vector of four floats holds red, green and blue in linear light. Where ink is wanted, a second one
// holds the ink and the share that is outside the set.

import {
  FILTER_WORDS,
  MOST_COLORS,
  MOST_TAPS,
  TILE_HEIGHT,
  TILE_WIDTH,
} from '../../src/render/coloring/shading-constants';
import { COLORS, findEntries, isByEntry, ROUNDER, shade, SHADES } from './shade';

/** Where a pixel's opacity and weights lie among its FILTER_WORDS. */
const OPACITY: i32 = 4;
const WEIGHTS: i32 = 8;
const FILTER_BYTES: i32 = 4 * FILTER_WORDS;
export const COLUMNS = memory.data(FILTER_BYTES * TILE_WIDTH, 16);
export const ROWS = memory.data(FILTER_BYTES * TILE_HEIGHT, 16);

/** The light of each byte as a float, and the byte of each whole level of light. */
export const LIGHT_OF = memory.data(4 * 256, 16);
export const BYTE_OF = memory.data(8192, 16);

/** The padding takes the overhang of the last four samples, and keeps rows out of each other's cache sets. */
const MOST_SAMPLES: i32 = MOST_TAPS * TILE_WIDTH + 80;
/** The latest rows of samples, as shades or as entries of COLORS. A row's number picks its slot. */
const SAMPLE_ROWS = memory.data(4 * MOST_SAMPLES * MOST_TAPS, 16);
/** A row that is reduced down, but not yet across. */
const LINE = memory.data(16 * MOST_SAMPLES, 16);
const LIGHTS = memory.data(16 * TILE_WIDTH * TILE_HEIGHT, 16);
const INKS = memory.data(16 * TILE_WIDTH * TILE_HEIGHT, 16);

/** The vector of each value of a shade's four bytes, from blue up to ink, and that of each of COLORS. */
const BYTE_VECTORS = memory.data(16 * 4 * 256, 16);
const COLOR_VECTORS = memory.data(16 * (MOST_COLORS + 1), 16);

let withInk = false;
let holdsEntries = false;

/** Call once the tables of light are filled in. */
export function prepare(needsInk: bool): void {
  withInk = needsInk;
  for (let byte = 0; byte < 256; byte++) {
    for (let channel = 0; channel < 3; channel++)
      store<f32>(BYTE_VECTORS + 16 * (256 * channel + byte) + 4 * channel, load<f32>(LIGHT_OF + 4 * byte));
    v128.store(BYTE_VECTORS + 16 * (768 + byte), f32x4(<f32>byte, <f32>(byte ? 1 : 0), 0, 0));
  }
}

const enum Source {
  LightOfEntry,
  LightOfShade,
  InkOfShade,
}

/** A constant `source` or `taps` gives a loop without branches. `do … while` lets V8 keep constant work outside it. */
class Loops {
  @inline static vector(sample: usize, source: Source): v128 {
    if (source == Source.LightOfEntry) return v128.load(load<i32>(sample), COLOR_VECTORS);
    if (source == Source.InkOfShade) return v128.load(16 * load<u8>(sample, 3), BYTE_VECTORS + 3 * 4096);
    const blue = v128.load(16 * load<u8>(sample), BYTE_VECTORS);
    const green = v128.load(16 * load<u8>(sample, 1), BYTE_VECTORS + 4096);
    return v128.or(v128.or(blue, green), v128.load(16 * load<u8>(sample, 2), BYTE_VECTORS + 2 * 4096));
  }

  /** Fills in LINE, four samples at a time. */
  @inline static down(row: usize, taps: i32, size: i32, source: Source): void {
    const top = load<i32>(row);
    let at: usize = 0;
    do {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let tap = 0;
      do {
        const weight = v128.load32_splat(row + 4 * tap, WEIGHTS);
        const samples = sampleRow(top + tap) + at;
        a = f32x4.add(a, f32x4.mul(weight, Loops.vector(samples, source)));
        b = f32x4.add(b, f32x4.mul(weight, Loops.vector(samples + 4, source)));
        c = f32x4.add(c, f32x4.mul(weight, Loops.vector(samples + 8, source)));
        d = f32x4.add(d, f32x4.mul(weight, Loops.vector(samples + 12, source)));
      } while (++tap < taps);
      v128.store(4 * at, a, LINE);
      v128.store(4 * at, b, LINE + 16);
      v128.store(4 * at, c, LINE + 32);
      v128.store(4 * at, d, LINE + 48);
    } while ((at += 16) < <usize>(4 * size));
  }

  @inline static tap(from: usize, column: usize, tap: i32): v128 {
    return f32x4.mul(v128.load(from + 16 * tap), v128.load32_splat(column + 4 * tap, WEIGHTS));
  }

  @inline static across(to: usize, width: i32, taps: i32, opacity: f32, isOpaque: bool): void {
    const start = LINE - 16 * load<i32>(COLUMNS);
    const end = to + 16 * width;
    let column = COLUMNS;
    do {
      const from = start + 16 * load<i32>(column);
      let sum = f32x4.add(
        f32x4.add(Loops.tap(from, column, 0), Loops.tap(from, column, 1)),
        Loops.tap(from, column, 2),
      );
      if (taps > 3) sum = f32x4.add(sum, Loops.tap(from, column, 3));
      for (let tap = 4; taps > 4 && tap < taps; tap++) sum = f32x4.add(sum, Loops.tap(from, column, tap));
      if (!isOpaque) {
        const over = f32x4.mul(f32x4.splat(opacity), v128.load32_splat(column, OPACITY));
        sum = f32x4.add(f32x4.mul(sum, over), f32x4.mul(v128.load(to), f32x4.sub(f32x4.splat(1), over)));
      }
      v128.store(to, sum);
      column += FILTER_BYTES;
    } while ((to += 16) < end);
  }
}

function sampleRow(row: i32): usize {
  return SAMPLE_ROWS + 4 * MOST_SAMPLES * (row & (MOST_TAPS - 1));
}

function prepareColor(entry: i32): void {
  v128.store(COLOR_VECTORS + 16 * entry, Loops.vector(COLORS + 4 * entry, Source.LightOfShade));
}

/** Must be called after `size` entries of COLORS, and the colour of the inside, have been filled in. */
export function prepareColors(size: i32): void {
  for (let entry = 0; entry < size; entry++) inline.always(prepareColor(entry));
  prepareColor(MOST_COLORS);
}

/** Keeps `size` of SHADES, from number `first` on, as a row of samples. */
export function takeShades(row: i32, first: i32, size: i32): void {
  holdsEntries = false;
  memory.copy(sampleRow(row), SHADES + 4 * first, 4 * (size + 3));
}

/** As `takeShades`, for samples that are still to be shaded. Skipping the shades where possible saves an eighth of a film. */
export function takeSamples(row: i32, first: i32, size: i32): void {
  const byEntry = isByEntry() && !withInk;
  if (byEntry) findEntries(first + size + 3);
  else shade(first + size, false);
  takeShades(row, first, size);
  holdsEntries = byEntry;
}

// With `else`, the compiler would merge these loops into one that asks for the source at every sample.
function reduceDown(row: usize, taps: i32, size: i32, source: Source): void {
  if (source == Source.LightOfEntry) Loops.down(row, taps, size, Source.LightOfEntry);
  if (source == Source.LightOfShade) Loops.down(row, taps, size, Source.LightOfShade);
  if (source == Source.InkOfShade) Loops.down(row, taps, size, Source.InkOfShade);
}

function reduceAcross(to: usize, width: i32, taps: i32, opacity: f32, isOpaque: bool): void {
  if (!isOpaque || taps > 4) Loops.across(to, width, taps, opacity, isOpaque);
  else if (taps == 3) Loops.across(to, width, 3, 1, true);
  else Loops.across(to, width, 4, 1, true);
}

/** Lays the rows of samples, which are `size` long, over row `y` of the tile. */
export function blendRow(y: i32, width: i32, size: i32, rowTaps: i32, columnTaps: i32, isOpaque: bool): void {
  const row = ROWS + FILTER_BYTES * y;
  const opacity = load<f32>(row, OPACITY);
  reduceDown(row, rowTaps, size, holdsEntries ? Source.LightOfEntry : Source.LightOfShade);
  reduceAcross(LIGHTS + 16 * y * width, width, columnTaps, opacity, isOpaque);
  if (!withInk) return;
  reduceDown(row, rowTaps, size, Source.InkOfShade);
  reduceAcross(INKS + 16 * y * width, width, columnTaps, opacity, isOpaque);
}

/** The tile's colours and ink, as a picture holds them. */
export const RGB = memory.data(3 * TILE_WIDTH * TILE_HEIGHT + 16, 16);
export const INK = memory.data(TILE_WIDTH * TILE_HEIGHT, 16);

/** Fills in RGB, and INK if it is wanted. As in a still, ink goes by majority, inside or out. */
export function finish(size: i32): void {
  let at: usize = 0;
  let to = RGB;
  do {
    const levels = f32x4.add(v128.load(at, LIGHTS), f32x4.splat(ROUNDER));
    store<u8>(to, load<u8>(i16x8.extract_lane_u(levels, 4), BYTE_OF));
    store<u8>(to, load<u8>(i16x8.extract_lane_u(levels, 2), BYTE_OF), 1);
    store<u8>(to, load<u8>(i16x8.extract_lane_u(levels, 0), BYTE_OF), 2);
    to += 3;
  } while ((at += 16) < <usize>(16 * size));
  if (!withInk) return;
  for (let pixel = 0; pixel < size; pixel++) {
    const outside = load<f32>(16 * pixel, INKS + 4);
    store<u8>(pixel, outside < 0.5 ? 0 : <i32>(load<f32>(16 * pixel, INKS) / outside + 0.5), INK);
  }
}
