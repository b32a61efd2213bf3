// The skips of an orbit form a tree. Each range is cut at a pivot, where |Z| is least: a small Z shrinks the radius
// of every skip across it, but a pivot is a single exact step, and the two halves do not cross it.

import { SHORTEST_SKIP, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { greater, lesser, roughLog2 } from './float-exp';
import { allocate } from './heap';
import { Points, SCRATCH, SCRATCH_BYTES } from './points';
import { stepAt } from './step-store';
import { append, setSingle, Skip } from './skip';

const LONGEST_LEAF: i32 = 3 * SHORTEST_SKIP;
/** A pivot is taken from the middle half of its range, unless |Z| is 2^DIP times smaller elsewhere. */
export const DIP: f32 = 3;
/** From this depth on only balance counts, which bounds the height. */
export const BALANCED_DEPTH: i32 = 48;
/** The least safe radius, at the start of a leaf or within it. Unchecked steps are taken where |δc| is under a fiftieth of the radius. */
const SMALLEST_SAFE: f64 = 6e-8;
export const SAFE_LOG_OFFSET: f64 = -30;

/** The skip of one step, while it is appended to another. */
function scratchSkip(): Skip {
  if (offsetof<Skip>() > SCRATCH_BYTES) ERROR('SCRATCH_BYTES is too small for a skip');
  return changetype<Skip>(Points.workspace + SCRATCH);
}

function newSkip(): Skip {
  return changetype<Skip>(allocate(offsetof<Skip>()));
}

function smallestIn(from: i32, to: i32): i32 {
  // A size is turned into an integer of the same order, with its index in the low bits. Such integers compare without a branch.
  let least = i64.MAX_VALUE;
  for (let index = from; index < to; index++) {
    const bits = reinterpret<i32>(stepAt(index).logSize);
    const rank = bits ^ ((bits >> 31) >>> 1);
    least = min(least, ((<i64>rank) << 32) | index);
  }
  return from < to ? <i32>least : from;
}

function choosePivot(from: i32, to: i32, depth: i32): i32 {
  const margin = max(SHORTEST_SKIP, (to - from) >> 2);
  const middle = smallestIn(from + margin, to - margin);
  if (depth >= BALANCED_DEPTH) return middle;
  const before = smallestIn(from + SHORTEST_SKIP, from + margin);
  const after = smallestIn(to - margin - 1, to - SHORTEST_SKIP);
  const outer = stepAt(before).logSize < stepAt(after).logSize ? before : after;
  return stepAt(outer).logSize < stepAt(middle).logSize - DIP ? outer : middle;
}

/** The parent of two trees with one step between them. The second ends before `to`. */
export function joinTrees(left: usize, pivot: i32, right: usize, to: i32): usize {
  const skip = newSkip();
  const single = scratchSkip();
  for (let at: usize = 0; at < offsetof<Skip>(); at += 8)
    store<i64>(changetype<usize>(skip) + at, load<i64>(left + at));
  setSingle(single, stepAt(pivot));
  append(skip, single, 1);
  append(skip, changetype<Skip>(right), to - pivot - 1);
  skip.pivot = pivot;
  skip.left = left;
  skip.right = right;
  return changetype<usize>(skip);
}

/** Works back from the end of a range, by |δ′| ≤ power·(|Z| + |δ|)^(power − 1)·|δ|. A fiftieth is kept for δc. */
function safeRadiusOf(from: i32, to: i32): f64 {
  let radius: f64 = 1;
  let least: f64 = 1;
  for (let index = to - 1; index >= from; index--) {
    const size = stepAt(index).size;
    const allowed = lesser(0.9 * size, 1.99 - size);
    if (!(allowed > 0)) return -Infinity;
    const bound = lesser(allowed, radius / slopeAt(size));
    radius = lesser(allowed, (0.98 * radius) / slopeAt(size + bound));
    least = lesser(least, radius);
  }
  return least > SMALLEST_SAFE ? roughLog2(radius) - 0.1 : -Infinity;
}

function leastGainOf(from: i32, to: i32): i32 {
  let logGain: f64 = 0;
  for (let index = from; index < to; index++)
    logGain += lesser(0, (Formula.power - 1) * <f64>stepAt(index).logSize + 1);
  return <i32>greater(ZERO_EXPONENT, logGain - 1);
}

export function slopeAt(size: f64): f64 {
  let slope: f64 = Formula.power;
  for (let reached = 1; reached < Formula.power; reached++) slope *= size;
  return slope;
}

/** The tree of the steps from `from` up to `to`. */
export function buildTree(from: i32, to: i32, depth: i32): usize {
  if (to - from > LONGEST_LEAF) {
    const pivot = choosePivot(from, to, depth);
    const left = buildTree(from, pivot, depth + 1);
    return joinTrees(left, pivot, buildTree(pivot + 1, to, depth + 1), to);
  }
  const leaf = newSkip();
  const single = scratchSkip();
  leaf.left = 0;
  setSingle(leaf, stepAt(from));
  for (let index = from + 1; index < to; index++) {
    setSingle(single, stepAt(index));
    append(leaf, single, 1);
  }
  leaf.leastGain = leastGainOf(from, to);
  leaf.safeRadius = <f32>safeRadiusOf(from, to);
  return changetype<usize>(leaf);
}
