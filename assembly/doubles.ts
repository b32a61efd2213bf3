// Escape counts for a batch of points. All race ahead in strides with one test a stride; a point that
// escapes keeps its last bounded z, and halving the stride then finds the exact step.
import { FORCE, NARROW, RACE, advance, setFormula } from './advance';
import { MANDELBROT, inMainBodies, norm } from './formula';
import { CAPACITY, C_IM, C_RE, DX, DY, GROUP, LIST_BYTES, SEEN_X, SEEN_Y, SLOT, STEPS, X, Y } from './lanes';
import { copyLane, lane } from './lanes';

export const RE: usize = memory.data(CAPACITY * 8 + 16, 16);
export const IM: usize = memory.data(CAPACITY * 8 + 16, 16);
export const COUNTS: usize = memory.data(CAPACITY * 4 + 16, 16);
export const NORMS: usize = memory.data(CAPACITY * 8 + 16, 16);
export const SLOPES: usize = memory.data(CAPACITY * 8 + 16, 16);
const RACING: usize = memory.data(LIST_BYTES, 16);
const ESCAPED: usize = memory.data(LIST_BYTES, 16);

/** In place of a norm, for points that are inside. */
const PROVEN: f64 = -1;
const UNPROVEN: f64 = 0;

let limit: i32 = 0;
let threshold: f64 = 4;
let withSlope: bool = false;
let withNorm: bool = false;
let isPlain: bool = true;
let isJulia: bool = false;
let seedRe: f64 = 0;
let seedIm: f64 = 0;

let racing: i32 = 0;
let escaped: i32 = 0;
let taken: i32 = 0;
let stride: i32 = 0;
let nextSnapshot: i64 = 0;
/** Whether |z| can only grow once it is past the threshold, which untested steps rely on. */
let escapesForGood: bool = true;

export function configure(
  fractal: i32,
  power: i32,
  julia: bool,
  re: f64,
  im: f64,
  steps: i32,
  bound: f64,
  norms: bool,
  slopes: bool,
): void {
  limit = steps;
  threshold = bound;
  withNorm = norms;
  withSlope = slopes;
  isPlain = fractal == MANDELBROT && power == 2 && !julia;
  isJulia = julia;
  seedRe = re;
  seedIm = im;
  setFormula(fractal, power, julia, bound, slopes);
}

function report(slot: i32, count: i32, size: f64): void {
  store<i32>(COUNTS + ((<usize>slot) << 2), count);
  store<f64>(lane(NORMS, slot), size);
}

function enter(at: usize, slot: i32): void {
  const re = load<f64>(lane(RE, slot));
  const im = load<f64>(lane(IM, slot));
  store<f64>(at, isJulia ? re : 0, X);
  store<f64>(at, isJulia ? im : 0, Y);
  store<f64>(at, isJulia ? seedRe : re, C_RE);
  store<f64>(at, isJulia ? seedIm : im, C_IM);
  store<i32>(at, slot, SLOT);
}

/** Takes the first `size` points of RE and IM. */
export function start(size: i32): void {
  let entered = 0;
  let nearRim = i32x4.splat(0);
  for (let slot = 0; slot < size; slot += 2) {
    const re = v128.load(lane(RE, slot));
    const im = v128.load(lane(IM, slot));
    const norms = norm(re, im);
    // Near |c| = 2, rounding can carry z back under a threshold of 4.
    nearRim = v128.or(nearRim, f64x2.lt(f64x2.abs(f64x2.sub(norms, f64x2.splat(4))), f64x2.splat(1e-9)));
    let known = 0;
    if (isPlain) known = i64x2.bitmask(inMainBodies(re, im));
    else if (isJulia) known = i64x2.bitmask(f64x2.gt(norms, f64x2.splat(threshold)));
    v128.store(lane(NORMS, slot), isJulia ? norms : f64x2.splat(PROVEN));
    v128.store(lane(SLOPES, slot), f64x2.splat(1));
    v128.store64_lane(COUNTS + ((<usize>slot) << 2), i32x4.splat(isJulia ? 0 : limit), 0);
    if (!(known & 1)) enter(lane(RACING, entered++), slot);
    if (!(known & 2) && slot + 1 < size) enter(lane(RACING, entered++), slot + 1);
  }
  for (let index = 0; index < entered; index += 2) {
    v128.store(lane(RACING, index), f64x2.splat(NaN), SEEN_X);
    v128.store(lane(RACING, index), f64x2.splat(isJulia ? 1 : 0), DX);
    v128.store(lane(RACING, index), f64x2.splat(0), DY);
  }
  const seedNorm = seedRe * seedRe + seedIm * seedIm;
  escapesForGood = isJulia ? seedNorm < threshold - 1e-6 : threshold > 4.001 || !v128.any_true(nearRim);
  racing = entered;
  escaped = taken = stride = 0;
  nextSnapshot = 32;
}

/** Finds the exact step at which each point of ESCAPED left, within its last stride. */
function narrow(): void {
  const end = lane(ESCAPED, escaped);
  for (let steps = stride >> 1; steps > 0; steps >>= 1) {
    for (let at = ESCAPED; at < end; at += GROUP * 8) advance(at, steps, NARROW);
  }
  if (withNorm) for (let at = ESCAPED; at < end; at += GROUP * 8) advance(at, 1, FORCE);
  for (let at = ESCAPED; at < end; at += 8) {
    const slot = load<i32>(at, SLOT);
    report(slot, <i32>load<f64>(at, STEPS) + 1, squares(load<f64>(at, X), load<f64>(at, Y)));
    if (withSlope) store<f64>(lane(SLOPES, slot), squares(load<f64>(at, DX), load<f64>(at, DY)));
  }
  escaped = 0;
}

function squares(x: f64, y: f64): f64 {
  return x * x + y * y;
}

/** Runs one stride. Going backwards lets the last point, which has had its turn, fill each gap. */
function race(steps: i32): void {
  let left = racing;
  let out = escaped;
  for (let first = (left - 1) & -GROUP; first >= 0; first -= GROUP) {
    const events = advance(lane(RACING, first), steps, RACE);
    let leaving = (events | (events >> 8)) & ((1 << min(GROUP, left - first)) - 1);
    while (leaving) {
      const bit = 31 - clz(leaving);
      leaving ^= 1 << bit;
      const at = lane(RACING, first + bit);
      if ((events >> bit) & 1) {
        copyLane(at, lane(ESCAPED, out), withSlope);
        store<f64>(lane(ESCAPED, out++), <f64>taken, STEPS);
      } else report(load<i32>(at, SLOT), limit, PROVEN);
      const last = lane(RACING, --left);
      if (last == at) continue;
      copyLane(last, at, withSlope);
      store<f64>(at, load<f64>(last, SEEN_X), SEEN_X);
      store<f64>(at, load<f64>(last, SEEN_Y), SEEN_Y);
    }
  }
  racing = left;
  escaped = out;
  taken += steps;
}

/** Brent's method: a z that recurs exactly is on a cycle, and will never escape. */
function snapshot(): void {
  for (let at = RACING; at < lane(RACING, racing); at += 16) {
    v128.store(at, v128.load(at, X), SEEN_X);
    v128.store(at, v128.load(at, Y), SEEN_Y);
  }
  nextSnapshot += max<i64>(32, nextSnapshot >> 1);
}

/** Longer strides test less often but repeat more steps, so they pay as the counts grow. */
function strideNow(): i32 {
  if (!escapesForGood) return 1;
  return taken < 8 ? 4 : taken < 32 ? 8 : taken < 256 ? 16 : taken < 2048 ? 32 : 64;
}

/** Works for about `budget` steps, and says whether the batch is finished. */
export function run(budget: i32): bool {
  while (racing > 0 && taken < limit) {
    if (budget <= 0) return false;
    if (strideNow() != stride) {
      narrow();
      stride = strideNow();
    }
    budget -= max(racing, GROUP) * stride;
    race(min(stride, limit - taken));
    if (<i64>taken >= nextSnapshot) snapshot();
  }
  narrow();
  while (racing > 0) report(load<i32>(lane(RACING, --racing), SLOT), limit, UNPROVEN);
  return true;
}
