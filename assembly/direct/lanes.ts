// The points being iterated, with one array for each quantity, so that neighbours load as one vector.
import { BATCH } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';

/** The padding takes the overhang of the last group, and keeps the arrays out of each other's cache sets. */
const ARRAY_BYTES: i32 = (BATCH + 40) * 8;

/** A point's state: z, then its derivative by Re of the point, then that by Im. */
export const X: i32 = 0;
export const Y: i32 = ARRAY_BYTES;
export const DX: i32 = 2 * ARRAY_BYTES;
export const DY: i32 = 3 * ARRAY_BYTES;
export const DERIVATIVE_BYTES: i32 = 2 * ARRAY_BYTES;
/** Offsets to a point's state before the latest stride, before the stride before, and at the escape. */
export const OLD: i32 = 6 * ARRAY_BYTES;
export const OLDER: i32 = 12 * ARRAY_BYTES;
export const END: i32 = 18 * ARRAY_BYTES;
export const C_RE: i32 = 24 * ARRAY_BYTES;
export const C_IM: i32 = 25 * ARRAY_BYTES;
/** Where the point's result goes. */
export const SLOT: i32 = 26 * ARRAY_BYTES;
/** An earlier z, to recognise a cycle by. */
export const SEEN_X: i32 = 27 * ARRAY_BYTES;
export const SEEN_Y: i32 = 28 * ARRAY_BYTES;
/** Results: |z|² at the escape, the stripe sum, and the counts, which are packed as i32. */
export const NORM: i32 = 29 * ARRAY_BYTES;
export const STRIPES: i32 = 30 * ARRAY_BYTES;
export const COUNT: i32 = 31 * ARRAY_BYTES;
export const LIST_BYTES: i32 = 32 * ARRAY_BYTES;

export function lane(list: usize, index: i32): usize {
  return list + ((<usize>index) << 3);
}

export function countAt(list: usize, index: i32): usize {
  return list + COUNT + ((<usize>index) << 2);
}

/** Copies one lane's value in an array to another lane, and maybe another array. */
export function move(from: usize, to: usize): void {
  store<i64>(to, load<i64>(from));
}

/** The end of the arrays of a state that are in use. */
function stateBytes(): i32 {
  return DX + Formula.derivatives * DERIVATIVE_BYTES;
}

export class Lane {
  @inline static copyState(from: usize, to: usize): void {
    move(from + X, to + X);
    move(from + Y, to + Y);
    for (let offset = DX, end = stateBytes(); offset < end; offset += ARRAY_BYTES)
      move(from + offset, to + offset);
  }

  /** Copies a point that goes on, with the state that stripes may have to go back to. */
  @inline static copy(from: usize, to: usize): void {
    Lane.copyState(from, to);
    move(from + C_RE, to + C_RE);
    move(from + C_IM, to + C_IM);
    if (Formula.hasStripes) Lane.copyState(from + OLD, to + OLD);
  }
}

/** Copies the states of `points` points. */
export function copyStates(from: usize, to: usize, points: i32): void {
  for (let offset = X, end = stateBytes(); offset < end; offset += ARRAY_BYTES) {
    for (let at = offset; at < offset + points * 8; at += 16) v128.store(to + at, v128.load(from + at));
  }
}
