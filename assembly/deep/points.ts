// The points of a batch, with one array for each quantity, so that neighbours load as one vector. All threads share one memory,
// so there is no static data: each thread is given a workspace. A point is known by the address of its first array.
//
// The hot loops over points are written as `do … while`, and so must be given at least one point. V8 keeps constant
// work outside a loop only if the body is sure to run. In a `for` loop it repeats that work for every pair of points.

import { DEEP_BATCH, WORKSPACE_BYTES, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { greater, lesser, Pair } from './float-exp';
import { Step } from './step';

/** The padding takes the partner of an odd last point, and keeps the arrays out of each other's cache sets. */
const ARRAY_BYTES: i32 = (DEEP_BATCH + 24) * 8;

/** The arrays of a list. δ = (X + iY) × 2^EXPONENT, and the derivatives share that exponent. */
export const X: i32 = 0;
export const Y: i32 = ARRAY_BYTES;
export const EXPONENT: i32 = 2 * ARRAY_BYTES;
/** δc, in units of 2^View.exponent. */
export const OFFSET_X: i32 = 3 * ARRAY_BYTES;
export const OFFSET_Y: i32 = 4 * ARRAY_BYTES;
/** Two i32: the point's place in the batch, and its count when this pass began. */
export const SLOT: i32 = 5 * ARRAY_BYTES;
export const BASE_COUNT: i32 = SLOT + 4;
export const STRIPES: i32 = 6 * ARRAY_BYTES;
/** The derivative by Re of the point, per sample. The derivative by Im is DERIVATIVE_BYTES further on. */
export const DX: i32 = 7 * ARRAY_BYTES;
export const DY: i32 = 8 * ARRAY_BYTES;
export const DERIVATIVE_BYTES: i32 = 2 * ARRAY_BYTES;
/** log₂|δ|, while points are sorted for a skip. */
const LOG_SIZE: i32 = 11 * ARRAY_BYTES;
const LIST_BYTES: i32 = 12 * ARRAY_BYTES;

/** The arrays that are indexed by a point's place in the batch: what the host writes and reads, in the order of its `KernelArrays`. */
export const RE: usize = 2 * LIST_BYTES;
export const IM: usize = RE + ARRAY_BYTES;
export const COUNTS: usize = IM + ARRAY_BYTES;
export const NORMS: usize = COUNTS + ARRAY_BYTES;
export const END_XS: usize = NORMS + ARRAY_BYTES;
export const END_YS: usize = END_XS + ARRAY_BYTES;
export const END_STRIPES: usize = END_YS + ARRAY_BYTES;
export const END_DXS: usize = END_STRIPES + ARRAY_BYTES;
export const END_DYS: usize = END_DXS + ARRAY_BYTES;
export const END_IM_DXS: usize = END_DYS + ARRAY_BYTES;
export const END_IM_DYS: usize = END_IM_DXS + ARRAY_BYTES;
/** Until a point has ended, its results hold an earlier z, to recognise a cycle by. */
export const SEEN_X: usize = END_XS;
export const SEEN_Y: usize = END_YS;
export const SEEN_EXPONENT: usize = NORMS;
/** The pairs that need a closer look, and then the stack of the walk. */
export const EVENTS: usize = END_IM_DYS + ARRAY_BYTES;
export const STACK: usize = EVENTS + ARRAY_BYTES;
/** Room for one skip, while trees are built. */
export const SCRATCH: usize = STACK + ARRAY_BYTES;
export const SCRATCH_BYTES: usize = 128;
/** The cache of unpacked steps: the number of the block that each slot holds, and then the slots. */
export const BLOCK_STEPS: i32 = 32;
export const CACHE_BLOCKS: i32 = 256;
export const CACHE_TAGS: usize = SCRATCH + SCRATCH_BYTES;
export const CACHED_STEPS: usize = CACHE_TAGS + 4 * CACHE_BLOCKS;

export class View {
  /** The unit of offsets. */
  static exponent: f64 = 0;
  /** The distance between samples, in that unit. */
  static spacing: f64 = 0;
  /** log₂ of the greatest |δc|, and the exponent of its unit. A Julia set has no δc. */
  static logOffset: f64 = 0;
  static offsetExponent: f64 = 0;
}

export class Points {
  static workspace: usize = 0;
  /** The list of this pass. */
  static first: usize = 0;
  static end: usize = 0;
  /** The list of the next pass. */
  static nextFirst: usize = 0;
  static nextEnd: usize = 0;
  /** The number of this pass, from 1. Every point is rebased once in each. */
  static pass: i32 = 0;
  /** Whether this pass's values of z are kept, to recognise a cycle by. */
  static isSavingPass: bool = false;
  /** The end of a list's arrays that are in use. */
  static usedBytes: i32 = 0;
  /** The greatest LOG_SIZE that was last measured. */
  static mostLogSize: f64 = 0;
}

export function setView(exponent: f64, spacing: f64, logOffset: f64): void {
  View.exponent = exponent;
  View.spacing = spacing;
  View.logOffset = Formula.isJulia ? -Infinity : logOffset;
  View.offsetExponent = Formula.isJulia ? ZERO_EXPONENT : exponent;
}

export function setWorkspace(at: usize): void {
  if (CACHED_STEPS + CACHE_BLOCKS * BLOCK_STEPS * offsetof<Step>() > <usize>WORKSPACE_BYTES)
    ERROR('WORKSPACE_BYTES is too small for the workspace');
  Points.workspace = at;
}

export function clearLists(): void {
  Points.usedBytes = Formula.derivatives
    ? DX + Formula.derivatives * DERIVATIVE_BYTES
    : Formula.hasStripes
      ? DX
      : STRIPES;
  Points.pass = 0;
  Points.first = Points.end = Points.workspace;
  Points.nextFirst = Points.nextEnd = Points.workspace + LIST_BYTES;
}

export function switchLists(): void {
  Points.isSavingPass = popcnt(++Points.pass) == 1;
  const free = Points.first;
  Points.first = Points.nextFirst;
  Points.end = Points.nextEnd;
  Points.nextFirst = Points.nextEnd = free;
}

/** Where a point's values are in the arrays that the host reads and writes. */
export function slotOf(point: usize): usize {
  return Points.workspace + ((<usize>load<i32>(point, SLOT)) << 3);
}

export function copyPoint(from: usize, to: usize): void {
  store<i64>(to, load<i64>(from, X), X);
  store<i64>(to, load<i64>(from, Y), Y);
  store<i64>(to, load<i64>(from, EXPONENT), EXPONENT);
  store<i64>(to, load<i64>(from, OFFSET_X), OFFSET_X);
  store<i64>(to, load<i64>(from, OFFSET_Y), OFFSET_Y);
  store<i64>(to, load<i64>(from, SLOT), SLOT);
  for (let offset = STRIPES; offset < Points.usedBytes; offset += ARRAY_BYTES)
    store<i64>(to + offset, load<i64>(from + offset));
}

function swapAt(a: usize, b: usize): void {
  const held = load<i64>(a);
  store<i64>(a, load<i64>(b));
  store<i64>(b, held);
}

function swapPoints(a: usize, b: usize): void {
  inline.always(swapAt(a + X, b + X));
  inline.always(swapAt(a + Y, b + Y));
  inline.always(swapAt(a + EXPONENT, b + EXPONENT));
  inline.always(swapAt(a + OFFSET_X, b + OFFSET_X));
  inline.always(swapAt(a + OFFSET_Y, b + OFFSET_Y));
  inline.always(swapAt(a + SLOT, b + SLOT));
  for (let offset = STRIPES; offset < Points.usedBytes; offset += ARRAY_BYTES)
    inline.always(swapAt(a + offset, b + offset));
}

/** Gives an odd last point a copy of itself for a partner, which raises no event of its own. */
export function padList(from: usize): void {
  if ((Points.end - from) & 8) copyPoint(Points.end - 8, Points.end);
}

/** Fills in LOG_SIZE from `from` to the list's end, and returns the least. */
export function measureLogSizes(from: usize): f64 {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  const end = Points.end;
  do {
    const logSize = f64x2.add(
      Pair.logSizeOf(v128.load(from, X), v128.load(from, Y)),
      v128.load(from, EXPONENT),
    );
    v128.store(from, logSize, LOG_SIZE);
    least = f64x2.pmin(least, logSize);
    most = f64x2.pmax(most, logSize);
  } while ((from += 16) < end);
  Points.mostLogSize = greater(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
  return lesser(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}

/** Moves the points whose LOG_SIZE is under a radius to the front, and returns where the others begin. */
export function partition(from: usize, radius: f64): usize {
  let to = Points.end;
  if (Points.mostLogSize < radius) return to;
  while (true) {
    while (from < to && load<f64>(from, LOG_SIZE) < radius) from += 8;
    while (from < to && !(load<f64>(to - 8, LOG_SIZE) < radius)) to -= 8;
    if (from == to) return from;
    to -= 8;
    swapPoints(from, to);
    store<f64>(to, load<f64>(from, LOG_SIZE), LOG_SIZE);
    from += 8;
  }
}
