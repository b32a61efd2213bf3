// Plain perturbed steps, δ ← (2Z + δ)·δ + δc, for several points that may be anywhere along the orbit.
import { STEP_BYTES } from '../../src/escape/kernel-constants';
import { norm, productIm, productRe } from '../direct/formula';
import { stepAt } from './bla';
import { pow2 } from './float-exp';
import { Point, REBASE_RATIO, offsetExponent, spacing, threshold } from './perturb-scalar';

/** Enough points to hide the latency of a step. */
export const LANES: i32 = 8;

/** Offsets within a pair of lanes, each of two values. They live in memory, because registers are too few. */
const X: i32 = 0;
const Y: i32 = 16;
/** 2Z + δ. */
const FACTOR_X: i32 = 32;
const FACTOR_Y: i32 = 48;
const OFFSET_X: i32 = 64;
const OFFSET_Y: i32 = 80;
const SLOPE_X: i32 = 96;
const SLOPE_Y: i32 = 112;
/** The address of the step that a lane would have begun at, had it cruised since the clock was 0. */
const ORIGIN: i32 = 128;
const PAIR_BYTES: i32 = 144;

/** An offset within a step of the orbit. */
const GATE: i32 = 16;

let pairs: usize = 0;
/** How many steps have been cruised. It may wrap around: only differences count. */
export let clock: i32 = 0;

export function setPairs(at: usize): void {
  pairs = at;
}

function laneAt(lane: i32): usize {
  return pairs + (lane >> 1) * PAIR_BYTES + (lane & 1) * 8;
}

export function loadLane(lane: i32, point: Point): void {
  const at = laneAt(lane);
  const step = stepAt(point.index);
  store<f64>(at, point.deltaX, X);
  store<f64>(at, point.deltaY, Y);
  store<f64>(at, step.x + (step.x + point.deltaX), FACTOR_X);
  store<f64>(at, step.y + (step.y + point.deltaY), FACTOR_Y);
  store<f64>(at, point.offsetX * pow2(offsetExponent), OFFSET_X);
  store<f64>(at, point.offsetY * pow2(offsetExponent), OFFSET_Y);
  store<f64>(at, point.derivativeX, SLOPE_X);
  store<f64>(at, point.derivativeY, SLOPE_Y);
  store<usize>(at, changetype<usize>(step) - clock * STEP_BYTES, ORIGIN);
  point.loadedAt = clock;
}

export function storeLane(lane: i32, point: Point): void {
  const at = laneAt(lane);
  point.deltaX = load<f64>(at, X);
  point.deltaY = load<f64>(at, Y);
  point.derivativeX = load<f64>(at, SLOPE_X);
  point.derivativeY = load<f64>(at, SLOPE_Y);
  point.index += clock - point.loadedAt;
  point.count += clock - point.loadedAt;
}

function stepSlopes(at: usize): void {
  const doubleX = f64x2.add(v128.load(at, FACTOR_X), v128.load(at, X));
  const doubleY = f64x2.add(v128.load(at, FACTOR_Y), v128.load(at, Y));
  const x = v128.load(at, SLOPE_X);
  const y = v128.load(at, SLOPE_Y);
  v128.store(
    at,
    f64x2.add(productRe(doubleX, doubleY, x, y), f64x2.splat(spacing * pow2(offsetExponent))),
    SLOPE_X,
  );
  v128.store(at, productIm(doubleX, doubleY, x, y), SLOPE_Y);
}

/** Steps a pair to the orbit's step that is `advance` bytes from its origins. Returns a bit for each that needs the pilot. */
function stepPair(at: usize, advance: usize): i32 {
  const factorX = v128.load(at, FACTOR_X);
  const factorY = v128.load(at, FACTOR_Y);
  const oldX = v128.load(at, X);
  const oldY = v128.load(at, Y);
  const x = f64x2.add(productRe(factorX, factorY, oldX, oldY), v128.load(at, OFFSET_X));
  const y = f64x2.add(productIm(factorX, factorY, oldX, oldY), v128.load(at, OFFSET_Y));
  v128.store(at, x, X);
  v128.store(at, y, Y);

  const first = load<usize>(at, ORIGIN) + advance;
  const second = load<usize>(at, ORIGIN + 8) + advance;
  const referenceX = v128.shuffle<f64>(v128.load(first), v128.load(second), 0, 2);
  const referenceY = v128.shuffle<f64>(v128.load(first), v128.load(second), 1, 3);
  const gate = v128.load64_lane(second, v128.load64_zero(first, GATE), 1, GATE);
  const zx = f64x2.add(referenceX, x);
  const zy = f64x2.add(referenceY, y);
  v128.store(at, f64x2.add(referenceX, zx), FACTOR_X);
  v128.store(at, f64x2.add(referenceY, zy), FACTOR_Y);

  const zNorm = norm(zx, zy);
  const deltaNorm = norm(x, y);
  const needsRebase = f64x2.lt(f64x2.mul(zNorm, f64x2.splat(REBASE_RATIO)), deltaNorm);
  return i64x2.bitmask(
    v128.or(f64x2.ge(zNorm, f64x2.splat(threshold)), v128.or(f64x2.lt(deltaNorm, gate), needsRebase)),
  );
}

/** Takes from 1 to `most` steps. Returns a bit for each lane that needs the pilot. */
export function perturbSimd(most: i32): i32 {
  const at = pairs;
  let now = clock;
  let events = 0;
  do {
    if (spacing != 0) for (let pair = 0; pair < LANES / 2; pair++) stepSlopes(at + pair * PAIR_BYTES);
    const advance = <usize>(++now * STEP_BYTES);
    for (let pair = 0; pair < LANES / 2; pair++)
      events |= stepPair(at + pair * PAIR_BYTES, advance) << (2 * pair);
  } while (events == 0 && --most > 0);
  clock = now;
  return events;
}
