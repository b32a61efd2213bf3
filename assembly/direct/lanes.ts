// Points in flight, stored column by column so that neighbours load as one vector.
import { BATCH } from '../../src/escape/kernel-constants';

/** The padding takes the overhang of the last group, and keeps the columns out of each other's cache sets. */
const COLUMN: i32 = (BATCH + 40) * 8;

export const X: i32 = 0;
export const Y: i32 = COLUMN;
export const C_RE: i32 = 2 * COLUMN;
export const C_IM: i32 = 3 * COLUMN;
/** The derivative of z by the point. */
export const DX: i32 = 4 * COLUMN;
export const DY: i32 = 5 * COLUMN;
/** Where the point's result goes. */
export const SLOT: i32 = 6 * COLUMN;
/** An earlier z, to recognise a cycle by. */
export const SEEN_X: i32 = 7 * COLUMN;
export const SEEN_Y: i32 = 8 * COLUMN;
/** z and its derivative before the latest stride. */
export const OLD_X: i32 = 9 * COLUMN;
export const OLD_Y: i32 = 10 * COLUMN;
export const OLD_DX: i32 = 11 * COLUMN;
export const OLD_DY: i32 = 12 * COLUMN;
/** Results: |z|², z and its derivative at the escape, and the counts, which are packed as i32. */
export const NORM: i32 = 13 * COLUMN;
export const END_X: i32 = 14 * COLUMN;
export const END_Y: i32 = 15 * COLUMN;
export const END_DX: i32 = 16 * COLUMN;
export const END_DY: i32 = 17 * COLUMN;
export const COUNT: i32 = 18 * COLUMN;
export const LIST_BYTES: i32 = 19 * COLUMN;

export function lane(list: usize, index: i32): usize {
  return list + ((<usize>index) << 3);
}

export function countAt(list: usize, index: i32): usize {
  return list + COUNT + ((<usize>index) << 2);
}

/** Copies one lane's value in a column to another lane, and maybe another column. */
export function move(from: usize, to: usize): void {
  store<i64>(to, load<i64>(from));
}
