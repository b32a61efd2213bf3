// A long orbit is cut into segments while it grows, at the smallest |Z| of each window of steps. So another thread can
// build their trees of skips meanwhile, and a higher limit reuses them. The trees are joined last.

import { LONGEST_ORBIT, SEGMENT_BYTES, SHORTEST_SKIP, WINDOW_STEPS } from '../../src/escape/kernel-constants';
import { allocate, currentHeap, useHeap } from './heap';
import { Skip } from './skip';
import { BALANCED_DEPTH, buildTree, DIP, joinTrees } from './skip-tree';
import { followOrbit, forgetOrbit, StepStore } from './step-store';

const MOST_SEGMENTS: i32 = LONGEST_ORBIT / WINDOW_STEPS + 1;

@unmanaged
class Segment {
  /** The step after it, which is taken alone, and log₂|Z| there. */
  pivot: i32;
  logSize: f32;
  tree: usize;
}

@unmanaged
export class Segments {
  /** How many segments are complete, and how many of the complete ones a thread has taken to build. */
  complete: i32;
  claimed: i32;
  store: StepStore;
  list: usize;
  /** A heap for the joins and the last segment, which depend on the limit and so are built anew each time. */
  joinHeap: usize;
  /** The step up to which the segments were last joined, and their joined tree, which is 0 if there are too few steps. */
  last: i32;
  tree: usize;

  static create(store: StepStore): Segments {
    // A segment spans at most two windows, and a tree has fewer than two skips for each leaf.
    if (((4 * WINDOW_STEPS) / (SHORTEST_SKIP + 1) + 4) * offsetof<Skip>() > SEGMENT_BYTES)
      ERROR('SEGMENT_BYTES is too small for a tree of skips');
    const created = changetype<Segments>(allocate(offsetof<Segments>()));
    created.complete = created.claimed = 0;
    created.store = store;
    created.list = allocate(MOST_SEGMENTS * offsetof<Segment>());
    created.joinHeap = allocate(SEGMENT_BYTES + MOST_SEGMENTS * offsetof<Skip>());
    return created;
  }

  @inline at(number: i32): Segment {
    return changetype<Segment>(this.list + number * offsetof<Segment>());
  }

  /** Step 0 belongs to no segment, as its Z may be 0. */
  startOf(number: i32): i32 {
    return number ? this.at(number - 1).pivot + 1 : 1;
  }

  /** Must be called for every step, in order. */
  note(index: i32, logSize: f32): void {
    const number = <u32>index / WINDOW_STEPS;
    const offset = <u32>index % WINDOW_STEPS;
    const segment = this.at(number);
    if (offset == 0) {
      segment.logSize = Infinity;
      atomic.store<i32>(changetype<usize>(this), number, offsetof<Segments>('complete'));
    }
    if (logSize >= segment.logSize || index <= this.startOf(number)) return;
    segment.pivot = index;
    segment.logSize = logSize;
  }

  /** Of the segments from `first` up to `end`, the one with the smallest Z at its pivot. */
  private smallestIn(first: i32, end: i32): i32 {
    let smallest = first;
    for (let number = first + 1; number < end; number++)
      if (this.at(number).logSize < this.at(smallest).logSize) smallest = number;
    return smallest;
  }

  /** Joins the segments from `first` to `last`, whose tree is `lastTree` and ends before step `to`. */
  join(first: i32, last: i32, lastTree: usize, to: i32, depth: i32): usize {
    if (first == last) return lastTree;
    // The rule is that of `choosePivot`.
    const margin = (last - first) >> 2;
    const middle = this.smallestIn(first + margin, last - margin);
    const smallest = this.smallestIn(first, last);
    const isDip = depth < BALANCED_DEPTH && this.at(smallest).logSize < this.at(middle).logSize - DIP;
    const number = isDip ? smallest : middle;
    const pivot = this.at(number).pivot;
    const left = this.join(first, number, this.at(number).tree, pivot, depth + 1);
    return joinTrees(left, pivot, this.join(number + 1, last, lastTree, to, depth + 1), to);
  }
}

/** Builds the tree of one segment, if more than `spare` are waiting, and returns whether one was built. Any thread may call this. */
export function buildSegment(segments: Segments, spare: i32): bool {
  const claimed = changetype<usize>(segments) + offsetof<Segments>('claimed');
  const number = atomic.load<i32>(claimed);
  if (atomic.load<i32>(changetype<usize>(segments), offsetof<Segments>('complete')) - number <= spare)
    return false;
  if (atomic.cmpxchg<i32>(claimed, number, number + 1) != number) return buildSegment(segments, spare);
  forgetOrbit();
  followOrbit(segments.store);
  segments.at(number).tree = buildTree(segments.startOf(number), segments.at(number).pivot, 0);
  return true;
}

/** Makes one tree of the steps before `last`. All complete segments must be built. */
export function joinSegments(segments: Segments, last: i32): void {
  segments.last = last;
  segments.tree = 0;
  if (last <= 1) return;
  const heap = currentHeap();
  store<usize>(segments.joinHeap, segments.joinHeap + 8);
  useHeap(segments.joinHeap);
  forgetOrbit();
  followOrbit(segments.store);
  const count = (last - 1) / WINDOW_STEPS;
  segments.tree = segments.join(0, count, buildTree(segments.startOf(count), last, 0), last, 0);
  useHeap(heap);
}
