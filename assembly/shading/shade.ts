// Shades four samples at a time, as `curveShader` and `withLighting` do one. A curve is a table of straight pieces,
// indexed by the upper bits of a float, so that its pieces are shortest near its origin, where it bends most.

import {
  FINEST_RELIEF,
  LIGHT_DIRECTIONS,
  MOST_COLORS,
  STRIPE_CONTRAST,
  STRIPE_FADE,
  STRIPE_SHADOW,
  STRIPE_TURNS,
} from '../../src/render/coloring/shading-constants';
import { BATCH } from '../../src/escape/kernel-constants';
import { DISTANCES, HEIGHTS, NORMALS, STRIPES } from './samples';

const MANTISSA_BITS: i32 = 7;
const DROPPED_BITS: i32 = 23 - MANTISSA_BITS;
const INDEX_OF_ONE: i32 = 127 << MANTISSA_BITS;
/** The pieces on each side of the origin. The pieces below the origin come second. */
export const PIECES: i32 = 64 << MANTISSA_BITS;
/** For each piece, the value at its start and its rise. */
export const TONES = memory.data(16 * PIECES, 16);
export const TURNS = memory.data(16 * PIECES, 16);
/** One more entry holds the shade of the inside. */
export const COLORS = memory.data(4 * (MOST_COLORS + 1), 16);
export const LIGHTS = memory.data(8 * LIGHT_DIRECTIONS, 16);
export const SHADES = memory.data(4 * BATCH + 320, 16);

/** How far from the origin a piece starts, in the table's units. */
export function startOf(piece: i32): f32 {
  return reinterpret<f32>((piece + INDEX_OF_ONE) << DROPPED_BITS) - 1;
}

let isCycled = false;
let isInverse = false;
let isLit = false;
let isByDistance = false;
let stripeSwing: f32 = 0;
let lastColor: i32 = 0;
let perReach: f32 = 0;

export function setLook(
  cycled: bool,
  inverse: bool,
  lit: bool,
  byDistance: bool,
  swing: f32,
  last: i32,
  reach: f32,
): void {
  isCycled = cycled;
  isInverse = inverse;
  isLit = lit;
  isByDistance = byDistance;
  stripeSwing = swing;
  lastColor = last;
  perReach = 1 / reach;
}

let origin: f32 = 0;
let perUnit: f32 = 0;
let highest: f32 = 0;
let perPixel: f32 = 0;

/** A sample whose height is above `highestOutside` is inside. */
export function setScales(from: f32, unit: f32, highestOutside: f32, pixelSize: f32): void {
  origin = from;
  perUnit = 1 / unit;
  highest = highestOutside;
  perPixel = 1 / pixelSize;
}

/** Adding 1.5 × 2²³ leaves a float's nearest whole number in its low bits, far sooner than a conversion does. */
export const ROUNDER: f32 = 12_582_912;

class Lanes {
  @inline static rounded(values: v128, mask: i32): v128 {
    return v128.and(f32x4.add(values, f32x4.splat(ROUNDER)), i32x4.splat(mask));
  }

  @inline static gather(table: usize, indices: v128): v128 {
    const offsets = i32x4.shl(indices, 2);
    let found = v128.load32_zero(table + i32x4.extract_lane(offsets, 0));
    found = v128.load32_lane(table + i32x4.extract_lane(offsets, 1), found, 1);
    found = v128.load32_lane(table + i32x4.extract_lane(offsets, 2), found, 2);
    return v128.load32_lane(table + i32x4.extract_lane(offsets, 3), found, 3);
  }

  /** A curve's values at `units` from its origin. */
  @inline static curve(table: usize, units: v128): v128 {
    const bits = f32x4.pmin(f32x4.splat(1e19), f32x4.add(f32x4.abs(units), f32x4.splat(1)));
    const side = v128.and(i32x4.shr_s(units, 31), i32x4.splat(PIECES));
    const piece = i32x4.add(i32x4.sub(i32x4.shr_u(bits, DROPPED_BITS), i32x4.splat(INDEX_OF_ONE)), side);
    const offsets = i32x4.shl(piece, 3);
    const low = v128.load64_lane(
      table + i32x4.extract_lane(offsets, 1),
      v128.load64_zero(table + i32x4.extract_lane(offsets, 0)),
      1,
    );
    const high = v128.load64_lane(
      table + i32x4.extract_lane(offsets, 3),
      v128.load64_zero(table + i32x4.extract_lane(offsets, 2)),
      1,
    );
    const within = f32x4.convert_i32x4_s(v128.and(bits, i32x4.splat((1 << DROPPED_BITS) - 1)));
    const rise = f32x4.mul(
      v128.shuffle<f32>(low, high, 1, 3, 5, 7),
      f32x4.mul(within, f32x4.splat(1 / <f32>(1 << DROPPED_BITS))),
    );
    return f32x4.add(v128.shuffle<f32>(low, high, 0, 2, 4, 6), rise);
  }

  /** `mixShade`, by weights from 0 to 256. */
  @inline static mix(shades: v128, colors: v128, weights: v128): v128 {
    const added = v128.or(weights, i32x4.shl(weights, 16));
    const kept = i16x8.sub(i16x8.splat(256), added);
    const low = i16x8.splat(0xff);
    const redBlue = i16x8.add(
      i16x8.mul(v128.and(shades, low), kept),
      i16x8.mul(v128.and(colors, low), added),
    );
    const green = i16x8.add(
      i16x8.mul(i16x8.shr_u(shades, 8), kept),
      i16x8.mul(i16x8.shr_u(colors, 8), added),
    );
    const ink = v128.and(shades, i32x4.splat(0xff000000));
    return v128.or(v128.or(ink, i16x8.shr_u(redBlue, 8)), v128.and(green, i32x4.splat(0xff00)));
  }

  @inline static unitsAt(at: usize): v128 {
    if (isByDistance) return f32x4.mul(v128.load(at, DISTANCES), f32x4.splat(perPixel * perUnit));
    return f32x4.mul(f32x4.sub(v128.load(at, HEIGHTS), f32x4.splat(origin)), f32x4.splat(perUnit));
  }

  @inline static isInside(at: usize): v128 {
    return f32x4.gt(v128.load(at, HEIGHTS), f32x4.splat(highest));
  }

  /** The entries of COLORS at some tones, or at some turns of a cycle. */
  @inline static entries(positions: v128): v128 {
    return Lanes.rounded(
      f32x4.mul(positions, f32x4.splat(<f32>lastColor)),
      (isCycled ? lastColor : MOST_COLORS) - 1,
    );
  }
}

/** Whether a sample's entry of COLORS is its whole colour. */
export function isByEntry(): bool {
  return !isLit && stripeSwing == 0;
}

/** Puts each sample's entry of COLORS into SHADES, times the 16 bytes that its vector takes in the resampler. */
export function findEntries(size: i32): void {
  // V8 would read each global again for every four samples.
  const table = isCycled ? TURNS : TONES;
  const values = isByDistance ? DISTANCES : HEIGHTS;
  const from = f32x4.splat(origin * <f32>(isByDistance ? 0 : 1));
  const scale = f32x4.splat(isByDistance ? perPixel * perUnit : perUnit);
  const top = f32x4.splat(highest);
  const last = f32x4.splat(<f32>lastColor);
  const mask = (isCycled ? lastColor : MOST_COLORS) - 1;
  let at: usize = 0;
  do {
    const positions = Lanes.curve(table, f32x4.mul(f32x4.sub(v128.load(values + at), from), scale));
    const entries = Lanes.rounded(f32x4.mul(positions, last), mask);
    v128.store(
      at,
      i32x4.shl(v128.bitselect(i32x4.splat(MOST_COLORS), entries, f32x4.gt(v128.load(at, HEIGHTS), top)), 4),
      SHADES,
    );
  } while ((at += 16) < <usize>(4 * size));
}

/** The shades of some tones and turns. A cycle's colours go by the turn, and its ink by the tone. */
function shadesAt(tones: v128, turns: v128): v128 {
  if (!isCycled) return Lanes.gather(COLORS, Lanes.entries(tones));
  const inks = f32x4.mul(isInverse ? f32x4.sub(f32x4.splat(1), tones) : tones, f32x4.splat(254));
  const inkBits = i32x4.shl(Lanes.rounded(f32x4.add(inks, f32x4.splat(1)), 255), 24);
  return v128.or(inkBits, v128.and(Lanes.gather(COLORS, Lanes.entries(turns)), i32x4.splat(0xffffff)));
}

function striped(tones: v128, turns: v128, at: usize): v128 {
  const one = f32x4.splat(1);
  const zero = f32x4.splat(0);
  const raw = f32x4.mul(v128.load(at, STRIPES), f32x4.splat(<f32>STRIPE_CONTRAST));
  const stripes = f32x4.div(raw, f32x4.sqrt(f32x4.add(one, f32x4.mul(raw, raw))));
  const strengths = f32x4.pmax(
    zero,
    f32x4.sub(one, f32x4.mul(f32x4.mul(tones, tones), f32x4.splat(<f32>STRIPE_FADE))),
  );
  const swings = f32x4.mul(
    f32x4.mul(strengths, f32x4.splat(stripeSwing)),
    f32x4.add(f32x4.sub(one, tones), stripes),
  );
  const moved = f32x4.pmax(zero, f32x4.pmin(one, f32x4.add(tones, swings)));
  const turned = f32x4.add(turns, f32x4.mul(f32x4.mul(strengths, stripes), f32x4.splat(<f32>STRIPE_TURNS)));
  const shadows = f32x4.mul(
    f32x4.mul(strengths, f32x4.sub(one, stripes)),
    f32x4.splat(<f32>(128 * STRIPE_SHADOW)),
  );
  return Lanes.mix(
    inline.always(shadesAt(moved, turned)),
    zero,
    Lanes.rounded(f32x4.sub(shadows, f32x4.splat(0.499)), 255),
  );
}

function light(size: i32): void {
  let at: usize = 0;
  do {
    const distances = f32x4.pmin(
      f32x4.splat(1e9),
      f32x4.mul(v128.load(at, DISTANCES), f32x4.splat(perPixel)),
    );
    const flattening = f32x4.add(f32x4.splat(1), f32x4.mul(distances, f32x4.splat(perReach)));
    const steepness = f32x4.div(
      distances,
      f32x4.mul(f32x4.add(distances, f32x4.splat(<f32>FINEST_RELIEF)), flattening),
    );
    const directions = f32x4.mul(v128.load(at, NORMALS), f32x4.splat(<f32>(LIGHT_DIRECTIONS / 4)));
    const lights = f32x4.mul(
      steepness,
      Lanes.gather(LIGHTS, Lanes.rounded(directions, 2 * LIGHT_DIRECTIONS - 1)),
    );
    const weights = Lanes.rounded(
      f32x4.sub(f32x4.mul(f32x4.abs(lights), f32x4.splat(256)), f32x4.splat(0.499)),
      255,
    );
    const shades = v128.load(at, SHADES);
    const brightest = i8x16.add_sat_u(i8x16.add_sat_u(shades, shades), i8x16.splat(24));
    const lit = Lanes.mix(shades, v128.andnot(brightest, i32x4.shr_s(lights, 31)), weights);
    v128.store(at, v128.bitselect(shades, lit, Lanes.isInside(at)), SHADES);
  } while ((at += 16) < <usize>(4 * size));
}

/** Fills in SHADES. Without `needsInk`, that of a cycle only says that a sample is outside. */
export function shade(size: i32, needsInk: bool): void {
  if (stripeSwing == 0 && !(isCycled && needsInk)) {
    findEntries(size);
    for (let at = SHADES; at < SHADES + 4 * size; at += 4)
      store<i32>(at, load<i32>(load<u32>(at) >> 2, COLORS));
  } else {
    const inside = v128.load32_splat(COLORS + 4 * MOST_COLORS);
    for (let at: usize = 0; at < <usize>(4 * size); at += 16) {
      const units = Lanes.unitsAt(at);
      const tones = Lanes.curve(TONES, units);
      const turns = isCycled ? Lanes.curve(TURNS, units) : tones;
      const shades =
        stripeSwing == 0 ? inline.always(shadesAt(tones, turns)) : inline.always(striped(tones, turns, at));
      v128.store(at, v128.bitselect(inside, shades, Lanes.isInside(at)), SHADES);
    }
  }
  if (isLit) light(size);
}
