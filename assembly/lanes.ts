// Points in flight, stored column by column so that neighbours load as one vector.

export const CAPACITY: i32 = 1024;
/** Points are stepped in groups, enough of them to hide the latency of a multiplication. */
export const GROUP: i32 = 8;
/** The padding keeps the columns out of each other's cache sets. */
const COLUMN: i32 = (CAPACITY + 2 * GROUP + 24) * 8;

export const X: i32 = 0;
export const Y: i32 = COLUMN;
export const C_RE: i32 = 2 * COLUMN;
export const C_IM: i32 = 3 * COLUMN;
/** Where the point's result goes. */
export const SLOT: i32 = 4 * COLUMN;
/** An earlier z, to recognise a cycle by. */
export const SEEN_X: i32 = 5 * COLUMN;
export const SEEN_Y: i32 = 6 * COLUMN;
/** The derivative of z by the point. */
export const DX: i32 = 7 * COLUMN;
export const DY: i32 = 8 * COLUMN;
/** Steps taken, for points that no longer share one count. */
export const STEPS: i32 = 9 * COLUMN;
export const LIST_BYTES: i32 = 10 * COLUMN;

export function lane(list: usize, index: i32): usize {
  return list + ((<usize>index) << 3);
}

export function copyLane(from: usize, to: usize, withSlope: bool): void {
  store<f64>(to, load<f64>(from, X), X);
  store<f64>(to, load<f64>(from, Y), Y);
  store<f64>(to, load<f64>(from, C_RE), C_RE);
  store<f64>(to, load<f64>(from, C_IM), C_IM);
  store<i32>(to, load<i32>(from, SLOT), SLOT);
  if (!withSlope) return;
  store<f64>(to, load<f64>(from, DX), DX);
  store<f64>(to, load<f64>(from, DY), DY);
}
