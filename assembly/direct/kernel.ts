// Escape counts for a batch of points. After a few checked steps, the points that are left go on in unchecked
// strides; one that escapes goes back to the start of its stride, and is checked up to the exact step.
// All of this relies on |z| only growing once it is past the threshold: see `escapesForGood`.
import { BATCH, PROVEN_INSIDE, UNPROVEN_INSIDE } from '../../src/escape/kernel-constants';
import { norm } from '../complex';
import { Formula } from '../formula';
import { finishQuadratic, isBare, iterateChecked, QUAD } from './checked';
import {
  C_IM,
  C_RE,
  copyStates,
  COUNT,
  countAt,
  DERIVATIVE_BYTES,
  DX,
  DY,
  END,
  lane,
  Lane,
  LIST_BYTES,
  move,
  NORM,
  OLD,
  OLDER,
  SEEN_X,
  SEEN_Y,
  SLOT,
  STRIPES,
  X,
  Y,
} from './lanes';
import { merge, removeProved, safeSteps } from './proof-filter';
import { inMainBodies } from './step';
import { GROUP, iterateUnchecked } from './unchecked';

export { configure } from '../formula';
// Exported only to prevent inlining. V8 compiles whole functions, and takes 8 ms over `checkedGeneral`, which the plain
// picture never runs.
export { checkedGeneral } from './checked';

const ACTIVE: usize = memory.data(LIST_BYTES, 16);
const ESCAPED: usize = memory.data(LIST_BYTES, 16);
const EVENTS: usize = memory.data(BATCH / 8 + 8, 16);

/** Points come in, and results go out, through the arrays of the active list. */
export const RE: usize = ACTIVE + C_RE;
export const IM: usize = ACTIVE + C_IM;
export const COUNTS: usize = ACTIVE + COUNT;
export const NORMS: usize = ACTIVE + NORM;
export const END_XS: usize = ACTIVE + END + X;
export const END_YS: usize = ACTIVE + END + Y;
export const END_DXS: usize = ACTIVE + END + DX;
export const END_DYS: usize = ACTIVE + END + DY;
export const END_IM_DXS: usize = END_DXS + DERIVATIVE_BYTES;
export const END_IM_DYS: usize = END_DYS + DERIVATIVE_BYTES;
export const END_STRIPES: usize = ACTIVE + STRIPES;

const FIRST_STEPS: i32 = 8;
const LONGEST_STRIDE: i32 = 64;
/** Stripes are summed only in checked steps. So an escaped point goes back a stride more, of at least this many. */
const STRIPE_STEPS: i32 = 24;

let active: i32 = 0;
let escaped: i32 = 0;
let taken: i32 = 0;
let lastStride: i32 = 0;
/** How many steps went by before the first escape. The next batch is likely to be alike, so it checks fewer. */
let quietSteps: i32 = 0;
/** How many steps no point is expected to escape in. A wrong guess costs only time. */
let expectedSteps: i32 = 0;
let usesProofs: bool = false;
let nextSnapshot: i64 = 0;
/** False where rounding near |c| = 2, or a large Julia seed, can carry z back under the threshold. */
let escapesForGood: bool = true;

function report(slot: i32, count: i32, size: f64): void {
  store<i32>(countAt(ACTIVE, slot), count);
  store<f64>(lane(ACTIVE, slot), size, NORM);
}

/** Turns the points of RE and IM into orbits at step 0. Points that are known to be inside are finished at once. */
function prepare(size: i32): void {
  const isJulia = Formula.isJulia;
  const seedRe = Formula.seedRe;
  const seedIm = Formula.seedIm;
  const isPlain = Formula.fold == 0 && Formula.power == 2 && !isJulia;
  const zero = f64x2.splat(0);
  let nearRim = zero;
  for (let slot = 0; slot < size + QUAD; slot += 2) {
    const at = lane(ACTIVE, slot);
    const re = v128.load(at, C_RE);
    const im = v128.load(at, C_IM);
    const known = isPlain ? inMainBodies(re, im) : zero;
    nearRim = v128.or(
      nearRim,
      f64x2.lt(f64x2.abs(f64x2.sub(norm(re, im), f64x2.splat(4))), f64x2.splat(1e-9)),
    );
    // A mask is a NaN, which no check takes for bounded.
    v128.store(at, isJulia ? re : known, X);
    v128.store(at, isJulia ? im : zero, Y);
    v128.store(at, v128.bitselect(f64x2.splat(PROVEN_INSIDE), f64x2.splat(Infinity), known), NORM);
    v128.store64_lane(
      countAt(ACTIVE, slot),
      v128.and(v128.shuffle<i32>(known, known, 0, 2, 0, 2), i32x4.splat(Formula.limit)),
      0,
    );
    if (isJulia) {
      v128.store(at, f64x2.splat(seedRe), C_RE);
      v128.store(at, f64x2.splat(seedIm), C_IM);
    }
    for (let which = 0; which < Formula.derivatives; which++) {
      v128.store(at + which * DERIVATIVE_BYTES, f64x2.splat(isJulia && which == 0 ? 1 : 0), DX);
      v128.store(at + which * DERIVATIVE_BYTES, f64x2.splat(isJulia && which == 1 ? 1 : 0), DY);
    }
  }
  if (Formula.hasStripes) copyStates(ACTIVE, ACTIVE + OLD, size);
  const threshold = Formula.threshold;
  escapesForGood = isJulia
    ? seedRe * seedRe + seedIm * seedIm < threshold - 1e-6
    : threshold > 4.001 || Formula.hasStripes || !v128.any_true(nearRim);
}

/** A bit for each of four points at step 0 that is not known to be inside. */
function unknownAt(first: i32): i32 {
  return i32x4.bitmask(i32x4.eq(v128.load(countAt(ACTIVE, first)), i32x4.splat(0)));
}

/** Checks all points for some steps, keeps the points that are still bounded, and returns their number. */
function keepBounded(size: i32, steps: i32): i32 {
  let entered = 0;
  for (let first = 0; first < size; first += QUAD) {
    const present = (1 << min(QUAD, size - first)) - 1;
    const bounded = steps || Formula.isJulia ? iterateChecked(ACTIVE, first, steps) : unknownAt(first);
    for (let alive = bounded & present; alive; alive &= alive - 1) {
      const slot = first + ctz(alive);
      Lane.copy(lane(ACTIVE, slot), lane(ACTIVE, entered));
      store<i32>(lane(ACTIVE, entered), slot, SLOT);
      store<f64>(lane(ACTIVE, entered++), NaN, SEEN_X);
    }
  }
  return entered;
}

/** Takes the first `size` points of RE and IM. With `rowLength`, they are a block, and only their counts are wanted. */
export function start(size: i32, rowLength: i32): void {
  usesProofs = rowLength > 0 && isBare();
  if (usesProofs) size = removeProved(ACTIVE, rowLength, size / rowLength);
  prepare(size);
  expectedSteps = usesProofs ? safeSteps : min(quietSteps - (quietSteps >> 3), 2 * LONGEST_STRIDE);
  if (!escapesForGood && !usesProofs) expectedSteps = 0;
  const canLeaveEarly = expectedSteps < FIRST_STEPS;
  const firstSteps = Formula.hasStripes ? STRIPE_STEPS : FIRST_STEPS;
  taken = lastStride = escapesForGood && canLeaveEarly ? min(firstSteps, Formula.limit) : 0;
  active = keepBounded(size, taken);
  quietSteps = active < size ? 0 : i32.MAX_VALUE;
  escaped = 0;
  nextSnapshot = 32;
}

/** Takes a point off the list if it has escaped, or if its z has recurred exactly and so never will. */
function retire(at: usize): bool {
  const x = load<f64>(at, X);
  const y = load<f64>(at, Y);
  if (x * x + y * y <= Formula.threshold) {
    if (y != load<f64>(at, SEEN_Y)) return false;
    report(load<i32>(at, SLOT), Formula.limit, PROVEN_INSIDE);
    return true;
  }
  quietSteps = min(quietSteps, taken);
  const to = lane(ESCAPED, escaped);
  Lane.copyState(at + (Formula.hasStripes ? OLDER : OLD), to);
  move(at + C_RE, to + C_RE);
  move(at + C_IM, to + C_IM);
  move(at + SLOT, to + SLOT);
  store<f64>(to, Infinity, NORM);
  store<i32>(countAt(ESCAPED, escaped++), Formula.hasStripes ? taken - lastStride : taken);
  return true;
}

/** Runs one stride. The loop goes backwards, so that each gap can be filled with the last point, which has been tested already. */
function runStride(steps: i32): void {
  let left = active;
  if (Formula.hasStripes) copyStates(ACTIVE + OLD, ACTIVE + OLDER, left);
  iterateUnchecked(ACTIVE, left, steps, EVENTS);
  for (let first = (left - 1) & -64; first >= 0; first -= 64) {
    let events = load<u64>(EVENTS + (first >> 3)) & (u64.MAX_VALUE >> max(0, first + 64 - left));
    while (events) {
      const bit = 63 - <i32>clz(events);
      events ^= (<u64>1) << bit;
      const at = lane(ACTIVE, first + bit);
      if (!retire(at)) continue;
      const last = lane(ACTIVE, --left);
      Lane.copy(last, at);
      move(last + SLOT, at + SLOT);
      move(last + SEEN_X, at + SEEN_X);
      move(last + SEEN_Y, at + SEEN_Y);
    }
  }
  active = left;
  taken += lastStride = steps;
}

/** Takes the points that have escaped through their last stride again, checked. */
function replay(): void {
  const size = escaped;
  for (let spare = 0; spare < 2 * QUAD; spare++) store<f64>(lane(ESCAPED, size + spare), NaN, X);
  if (isBare()) {
    for (let first = 0; first < size; first += 2 * QUAD)
      finishQuadratic(lane(ESCAPED, first), countAt(ESCAPED, first), escapesForGood ? 2 * LONGEST_STRIDE : 1);
  } else for (let first = 0; first < size; first += QUAD) iterateChecked(ESCAPED, first, 2 * LONGEST_STRIDE);
  for (let index = 0; index < size; index++) {
    const at = lane(ESCAPED, index);
    const slot = load<i32>(at, SLOT);
    report(slot, load<i32>(countAt(ESCAPED, index)), load<f64>(at, NORM));
    if (isBare()) continue;
    Lane.copyState(at, lane(ACTIVE, slot) + END);
    move(at + STRIPES, lane(ACTIVE, slot) + STRIPES);
  }
  escaped = 0;
}

/** Brent's method: compare with a z from ever longer ago. */
function snapshot(): void {
  for (let at = ACTIVE; at < lane(ACTIVE, active); at += 16) {
    v128.store(at, v128.load(at, X), SEEN_X);
    v128.store(at, v128.load(at, Y), SEEN_Y);
  }
  nextSnapshot += max<i64>(32, nextSnapshot >> 1);
}

/** Longer strides test less often but repeat more steps, so they pay as the counts grow. Even ones are quicker. */
function strideNow(): i32 {
  if (Formula.hasStripes && escapesForGood) return STRIPE_STEPS;
  if (taken + FIRST_STEPS < expectedSteps) return min(expectedSteps - taken, 4 * LONGEST_STRIDE) & ~1;
  if (!escapesForGood) return 1;
  return taken < 192 ? 8 : taken < 512 ? 16 : taken < 2048 ? 32 : LONGEST_STRIDE;
}

let work: i32 = 0;

/** The steps that the last call of `run` took. */
export function stepsTaken(): i32 {
  return work;
}

/** Works for about `budget` steps, and says whether the batch is finished. */
export function run(budget: i32): bool {
  const limit = Formula.limit;
  work = 0;
  while (active > 0 && taken < limit) {
    if (work >= budget) return false;
    const steps = min(strideNow(), limit - taken);
    work += max(active, GROUP) * (steps + 2);
    runStride(steps);
    if (<i64>taken >= nextSnapshot) snapshot();
  }
  replay();
  while (active > 0) report(load<i32>(lane(ACTIVE, --active), SLOT), limit, UNPROVEN_INSIDE);
  if (usesProofs) merge(ACTIVE);
  return true;
}
