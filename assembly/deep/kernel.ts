// Escape counts by perturbation. In a pass, all points of a batch go along the reference orbit together, down its tree of
// skips: the points that can take a skip do, and wait while the others cover the skip's two halves. Points that are
// rebased start the next pass. What happens to a point never depends on the others. See docs/deep-zoom.md.

import { STRIPE_MEAN, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { takeCheckedSteps } from './checked';
import { endPass } from './end-pass';
import { reportAtLimit, testPoints } from './events';
import {
  BASE_COUNT,
  clearLists,
  copyPoint,
  DERIVATIVE_BYTES,
  DX,
  DY,
  EXPONENT,
  IM,
  measureLogSizes,
  OFFSET_X,
  OFFSET_Y,
  padList,
  partition,
  Points,
  RE,
  SEEN_EXPONENT,
  SEEN_X,
  SLOT,
  STACK,
  STRIPES,
  switchLists,
  View,
  X,
  Y,
} from './points';
import { followOrbit, forgetOrbit, stepAt } from './step-store';
import { Segments } from './segments';
import { Skip } from './skip';
import { SAFE_LOG_OFFSET } from './skip-tree';
import { addSkipStripes, takeSkip } from './take-skip';
import { LEAST_PLAIN_LOG } from './perturb';
import { lastSafeStep, takeUncheckedSteps } from './unchecked';

export { configure } from '../formula';
export {
  COUNTS,
  END_DXS,
  END_DYS,
  END_IM_DXS,
  END_IM_DYS,
  END_STRIPES,
  END_XS,
  END_YS,
  IM,
  NORMS,
  RE,
  setView,
  setWorkspace,
} from './points';
export { advanceOrbit, hasEnded, logDerivativeOf, newOrbit, readStep, segmentsOf } from '../orbit/orbit';
export { useHeap } from './heap';
export { buildSegment, joinSegments } from './segments';

/** What is left of a range once its first half is done: the pivot, and the skip of the rest, if there is any. */
@unmanaged
class Remainder {
  pivot: i32;
  skip: usize;
  to: i32;
  /** The points from here on take part. */
  from: usize;
}

/** A Julia set's points start on the orbit of the view's centre, and are rebased to that of 0. Else both are one. */
let firstOrbit = changetype<Segments>(0);
let criticalOrbit = changetype<Segments>(0);

/** For fewer than 32 points, the test itself costs less than the bound that might spare it. */
const WORTH_A_BOUND: usize = 32 * 8;

let last: i32 = 0;
/** From this step of the orbit on, every point of the pass has reached the limit. */
let limitIndex: i32 = 0;
let height: i32 = 0;
let work: i32 = 0;

/** The segments of both orbits must have been joined. */
export function setOrbits(first: Segments, critical: Segments): void {
  forgetOrbit();
  firstOrbit = first;
  criticalOrbit = critical;
}

function remainderAt(place: i32): Remainder {
  return changetype<Remainder>(Points.workspace + STACK + place * offsetof<Remainder>());
}

function postpone(pivot: i32, skip: usize, to: i32, from: usize): void {
  const remainder = remainderAt(height++);
  remainder.pivot = pivot;
  remainder.skip = skip;
  remainder.to = to;
  remainder.from = from;
}

function beginPass(orbit: Segments): void {
  switchLists();
  followOrbit(orbit.store);
  last = orbit.last;
  let leastCount = Formula.limit;
  for (let at = Points.first; at < Points.end; at += 8)
    leastCount = min(leastCount, load<i32>(at, BASE_COUNT));
  limitIndex = Formula.limit - leastCount;
  height = 0;
  if (last > 0) postpone(0, orbit.tree, last, Points.first);
}

function addPoint(slot: i32): void {
  const given = Points.workspace + ((<usize>slot) << 3);
  const point = Points.nextEnd;
  Points.nextEnd += 8;
  // Derivatives borrow the exponent of δ, so δ may not stay zero. A nudge inward keeps c = −2 inside.
  const y = load<f64>(given, IM);
  const x =
    load<f64>(given, RE) == 0 && y == 0
      ? copysign(1e-24, -stepAt(Formula.isJulia ? 0 : 1).x)
      : load<f64>(given, RE);
  const isJulia = Formula.isJulia;
  store<f64>(point, isJulia ? x : 0, X);
  store<f64>(point, isJulia ? y : 0, Y);
  store<f64>(point, isJulia ? View.exponent : ZERO_EXPONENT, EXPONENT);
  store<f64>(point, isJulia ? 0 : x, OFFSET_X);
  store<f64>(point, isJulia ? 0 : y, OFFSET_Y);
  store<i32>(point, slot, SLOT);
  store<i32>(point, 0, BASE_COUNT);
  store<f64>(point, STRIPE_MEAN, STRIPES);
  for (let which = 0; which < Formula.derivatives; which++) {
    store<f64>(point + which * DERIVATIVE_BYTES, isJulia && which == 0 ? View.spacing : 0, DX);
    store<f64>(point + which * DERIVATIVE_BYTES, isJulia && which == 1 ? View.spacing : 0, DY);
  }
  store<f64>(given, NaN, SEEN_X);
  store<f64>(given, 0, SEEN_EXPONENT);
}

/** Takes the first `size` offsets of RE and IM. */
export function start(size: i32): void {
  clearLists();
  followOrbit(firstOrbit.store);
  for (let slot = 0; slot < size; slot++) addPoint(slot);
  beginPass(firstOrbit);
}

/** An odd last point takes its neighbour along, so that is kept aside meanwhile. */
function keepNeighbour(from: usize, end: usize): void {
  if ((end - from) & 8) copyPoint(end < Points.end ? end : end - 8, Points.end + 16);
}

function restoreNeighbour(from: usize, end: usize): void {
  if ((end - from) & 8) copyPoint(Points.end + 16, end);
}

/** Takes the points whose |δ| is under a radius to the end of a skip, and returns where the others begin. */
function advance(
  skip: Skip,
  index: i32,
  to: i32,
  from: usize,
  radius: f64,
  isSkipping: bool,
  leastPlain: f64,
): usize {
  const end = partition(from, radius);
  if (end == from) return end;
  keepNeighbour(from, end);
  if (isSkipping) takeSkip(skip, from, end, leastPlain);
  else takeUncheckedSteps(from, end, index, to, leastPlain + skip.leastGain);
  restoreNeighbour(from, end);
  if (Formula.hasStripes) addSkipStripes(skip, to - index, from, end);
  return end;
}

/** Takes points through the steps from `index` up to `to`: by a skip, or else by its first half, and so on down. */
function descend(skip: Skip, index: i32, to: i32, from: usize, leastPlain: f64): void {
  let least = measureLogSizes(from);
  while (true) {
    if (least < skip.deltaRadius && View.logOffset < skip.offsetRadius) {
      least = skip.deltaRadius;
      from = advance(skip, index, to, from, least, true, leastPlain);
      if (from == Points.end) return;
    }
    if (!skip.left) break;
    postpone(skip.pivot, skip.right, to, from);
    to = skip.pivot;
    skip = changetype<Skip>(skip.left);
  }
  work += (to - index) * (8 + <i32>((Points.end - from) >> 3));
  // Unchecked steps take their stripes from Z, which z must then be near.
  const safeRadius: f64 = Formula.hasStripes ? skip.safeRadius - 5 : skip.safeRadius;
  if (least < safeRadius && View.logOffset < SAFE_LOG_OFFSET)
    from = advance(skip, index, to, from, safeRadius, false, leastPlain);
  const leastWithin = leastPlain + skip.leastGain;
  // The others may be safe for the first steps. Near c = −2, where no whole leaf is safe, that saves a seventh of a picture.
  const isWorthIt =
    Points.end - from >= WORTH_A_BOUND && leastWithin > LEAST_PLAIN_LOG && !Formula.hasStripes;
  const safe = isWorthIt ? lastSafeStep(index, to, Points.mostLogSize) : index;
  if (safe > index) {
    padList(from);
    takeUncheckedSteps(from, Points.end, index, safe, leastWithin);
  }
  takeCheckedSteps(from, safe, to, safe > index ? leastWithin : leastPlain);
}

/** Goes on with the range that was postponed last. */
function resume(): void {
  const remainder = remainderAt(--height);
  const pivot = remainder.pivot;
  const from = remainder.from;
  if (pivot >= limitIndex) {
    while (Points.end > Points.first) reportAtLimit((Points.end -= 8));
    height = 0;
  }
  if (from >= Points.end) return;
  work += 64 + <i32>(Points.end - from);
  const leastPlain = takeCheckedSteps(from, pivot, pivot + 1, testPoints(from, pivot));
  if (remainder.skip && from < Points.end)
    descend(changetype<Skip>(remainder.skip), pivot + 1, remainder.to, from, leastPlain);
}

/** The steps that the last call of `run` took. */
export function stepsTaken(): i32 {
  return work;
}

/** Works for about `budget` steps, and says whether the batch is finished. */
export function run(budget: i32): bool {
  for (work = 0; work < budget;) {
    if (height > 0) {
      resume();
      continue;
    }
    work += 64 + <i32>(Points.end - Points.first);
    endPass(last);
    if (Points.nextEnd == Points.nextFirst) return true;
    beginPass(criticalOrbit);
  }
  return false;
}
