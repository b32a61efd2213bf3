// The skips of an orbit form a tree. Each range is cut at a pivot, where |Z| is least: a small Z shrinks the radius
// of every skip across it, but a pivot is a single exact step, and the two halves do not cross it.

import { SHORTEST_SKIP, SKIP_BYTES } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { roughLog2 } from './float-exp';
import { stepAt } from './reference';
import { append, setSingle, Skip } from './skip';

const LONGEST_LEAF: i32 = 3 * SHORTEST_SKIP;
/** A pivot is taken from the middle half of its range, unless |Z| is 2^DIP times smaller elsewhere. */
const DIP: f32 = 3;
/** From this depth on only balance counts, which bounds the height. */
const BALANCED_DEPTH: i32 = 48;
/** No safe radius is smaller, nor is any on its way. Unchecked steps are taken where |δc| is under a fiftieth of it. */
const SMALLEST_SAFE: f64 = 6e-8;
export const SAFE_OFFSET_LEVEL: f64 = -30;

let single = changetype<Skip>(0);
let nextFree: usize = 0;

/** Skips are written from here on, children before their parent. */
export function startTrees(at: usize): void {
  single = changetype<Skip>(at);
  nextFree = at + SKIP_BYTES;
}

function allocate(): Skip {
  nextFree += SKIP_BYTES;
  return changetype<Skip>(nextFree - SKIP_BYTES);
}

export function leftOf(skip: Skip): Skip {
  return changetype<Skip>(skip.left);
}

export function rightOf(skip: Skip): Skip {
  return changetype<Skip>(changetype<usize>(skip) - SKIP_BYTES);
}

function smallestIn(from: i32, to: i32): i32 {
  let smallest = from;
  let least: f32 = Infinity;
  for (let index = from; index < to; index++) {
    const level = stepAt(index).level;
    if (level >= least) continue;
    least = level;
    smallest = index;
  }
  return smallest;
}

export function choosePivot(from: i32, to: i32, depth: i32): i32 {
  const margin = max(SHORTEST_SKIP, (to - from) >> 2);
  const middle = smallestIn(from + margin, to - margin);
  if (depth >= BALANCED_DEPTH) return middle;
  const before = smallestIn(from + SHORTEST_SKIP, from + margin);
  const after = smallestIn(to - margin - 1, to - SHORTEST_SKIP);
  const outer = stepAt(before).level < stepAt(after).level ? before : after;
  return stepAt(outer).level < stepAt(middle).level - DIP ? outer : middle;
}

/** The parent of `left` and of the tree that was built last, which ends before `to`. */
export function joinTrees(left: usize, pivot: i32, to: i32): usize {
  const skip = allocate();
  memory.copy(changetype<usize>(skip), left, SKIP_BYTES);
  setSingle(single, stepAt(pivot));
  append(skip, single, 1);
  append(skip, rightOf(skip), to - pivot - 1);
  skip.pivot = pivot;
  skip.left = left;
  return changetype<usize>(skip);
}

/** Works back from the end of a range, by |δ′| ≤ power·(|Z| + |δ|)^(power − 1)·|δ|. A fiftieth is kept for δc. */
function safeRadiusOf(from: i32, to: i32): f64 {
  let radius: f64 = 1;
  let least: f64 = 1;
  for (let index = to - 1; index >= from; index--) {
    const step = stepAt(index);
    const size = sqrt(step.plainX * step.plainX + step.plainY * step.plainY);
    const allowed = min(0.9 * size, 1.99 - size);
    if (!(allowed > 0)) return -Infinity;
    const bound = min(allowed, radius / slopeAt(size));
    radius = min(allowed, (0.98 * radius) / slopeAt(size + bound));
    least = min(least, radius);
  }
  return least > SMALLEST_SAFE ? roughLog2(radius) - 0.1 : -Infinity;
}

function slopeAt(size: f64): f64 {
  let slope: f64 = Formula.power;
  for (let reached = 1; reached < Formula.power; reached++) slope *= size;
  return slope;
}

/** The tree of the steps from `from` up to `to`. */
export function buildTree(from: i32, to: i32, depth: i32): usize {
  if (to - from > LONGEST_LEAF) {
    const pivot = choosePivot(from, to, depth);
    const left = buildTree(from, pivot, depth + 1);
    buildTree(pivot + 1, to, depth + 1);
    return joinTrees(left, pivot, to);
  }
  const leaf = allocate();
  leaf.left = 0;
  setSingle(leaf, stepAt(from));
  for (let index = from + 1; index < to; index++) {
    setSingle(single, stepAt(index));
    append(leaf, single, 1);
  }
  leaf.safeRadius = <f32>safeRadiusOf(from, to);
  return changetype<usize>(leaf);
}
