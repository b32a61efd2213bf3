// Escape counts by perturbation for a batch of points: keeps the lanes full, between pilot and cruise.
// All threads share one memory, so there is no static data: each thread is given a workspace.
import { DEEP_BATCH, PROVEN_INSIDE, UNPROVEN_INSIDE } from '../../src/escape/kernel-constants';
import {
  ESCAPED,
  NEEDS_PLAIN_STEPS,
  ON_CYCLE,
  OUT_OF_BUDGET,
  POINT_BYTES,
  Point,
  initPoint,
  limit,
  perturbScalar,
  setBudget,
  spend,
} from './perturb-scalar';
import { LANES, clock, loadLane, perturbSimd, setPairs, storeLane } from './perturb-simd';

export { configure } from './perturb-scalar';
export { buildSkips, setReference } from './bla';

const CAPACITY: i32 = DEEP_BATCH;
const LONGEST_RUN: i32 = 1 << 16;

/** Offsets within a workspace. */
export const RE: usize = 0;
export const IM: usize = RE + CAPACITY * 8;
export const NORMS: usize = IM + CAPACITY * 8;
export const END_XS: usize = NORMS + CAPACITY * 8;
export const END_YS: usize = END_XS + CAPACITY * 8;
export const END_DXS: usize = END_YS + CAPACITY * 8;
export const END_DYS: usize = END_DXS + CAPACITY * 8;
export const COUNTS: usize = END_DYS + CAPACITY * 8;
const POINTS: usize = COUNTS + CAPACITY * 4;
const PAIRS: usize = POINTS + LANES * POINT_BYTES;

let workspace: usize = 0;
let size: i32 = 0;
let started: i32 = 0;
/** A bit for each lane. */
let needsScalar: i32 = 0;

export function setWorkspace(at: usize): void {
  workspace = at;
  setPairs(at + PAIRS);
}

function pointIn(lane: i32): Point {
  return changetype<Point>(workspace + POINTS + lane * POINT_BYTES);
}

/** Takes the first `count` offsets of RE and IM. */
export function start(count: i32): void {
  size = count;
  started = 0;
  needsScalar = (1 << LANES) - 1;
  for (let lane = 0; lane < LANES; lane++) refill(pointIn(lane));
}

function refill(point: Point): void {
  const at = workspace + ((<usize>started) << 3);
  if (started < size) initPoint(point, started++, load<f64>(at, RE), load<f64>(at, IM));
  else point.slot = -1;
}

function report(point: Point, outcome: i32): void {
  const at = workspace + ((<usize>point.slot) << 3);
  store<i32>(workspace + ((<usize>point.slot) << 2), outcome == ESCAPED ? point.count : limit, COUNTS);
  store<f64>(
    at,
    outcome == ESCAPED ? point.norm : outcome == ON_CYCLE ? PROVEN_INSIDE : UNPROVEN_INSIDE,
    NORMS,
  );
  store<f64>(at, point.derivativeX, END_DXS);
  store<f64>(at, point.derivativeY, END_DYS);
}

function stepsLeft(point: Point): i32 {
  return limit - point.count - (clock - point.loadedAt);
}

/** Gets a lane ready to cruise, with as many points as that takes. False if the budget ran out. */
function attend(point: Point): bool {
  while (point.slot >= 0) {
    const outcome = perturbScalar(point);
    if (outcome == NEEDS_PLAIN_STEPS) break;
    if (outcome == OUT_OF_BUDGET) return false;
    report(point, outcome);
    refill(point);
  }
  return true;
}

/** Works for about `budget` steps, and says whether the batch is finished. */
export function run(budget: i32): bool {
  setBudget(budget);
  do {
    let most = LONGEST_RUN;
    let busy = 0;
    for (let lane = 0; lane < LANES; lane++) {
      const point = pointIn(lane);
      if ((needsScalar >> lane) & 1) {
        if (!attend(point)) return false;
        needsScalar &= ~(1 << lane);
        if (point.slot >= 0) loadLane(lane, point);
      }
      if (point.slot < 0) {
        // No comparison holds for NaN, so an empty lane never asks for the pilot.
        point.deltaX = point.deltaY = NaN;
        point.index = 0;
        loadLane(lane, point);
        continue;
      }
      busy++;
      most = min(most, stepsLeft(point));
    }
    if (busy == 0) return true;
    const before = clock;
    const events = perturbSimd(most);
    spend((clock - before) * LANES);
    for (let lane = 0; lane < LANES; lane++) {
      if (!((events >> lane) & 1) && (pointIn(lane).slot < 0 || stepsLeft(pointIn(lane)) > 0)) continue;
      storeLane(lane, pointIn(lane));
      needsScalar |= 1 << lane;
    }
  } while (spend(0) > 0);
  return false;
}
