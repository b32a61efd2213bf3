// Where an orbit's steps are kept. The first ones, which points use most, are kept as they are. Later ones are packed
// without loss: each Z is predicted from the one before, in doubles, and only the few bits by which that misses are
// stored. A block of packed steps is unpacked into the thread's cache when a point first needs one of them.

import { LONGEST_ORBIT, PACKED_STEP_BYTES, UNPACKED_STEPS } from '../../src/escape/kernel-constants';
import { flipOfX, flipOfY, Formula } from '../formula';
import { allocate } from './heap';
import { BLOCK_STEPS, CACHE_BLOCKS, CACHE_TAGS, CACHED_STEPS, Points } from './points';
import { Step } from './step';

/** Packed steps take memory from the heap in pieces of this size. */
const SLAB_BYTES: usize = 16_384;
/** A packed step starts with a byte that holds the length of each part's correction, or else this and two exponents. */
const HAS_EXPONENTS: i32 = 255;

@unmanaged
export class StepStore {
  /** c in doubles. */
  cx: f64;
  cy: f64;
  /** The last Z that was packed. */
  lastX: f64;
  lastY: f64;
  unpacked: usize;
  /** The address of each block of packed steps. */
  blocks: usize;
  /** Where the next packed step goes, and the end of that slab. */
  next: usize;
  slabEnd: usize;

  static create(c: v128): StepStore {
    const created = changetype<StepStore>(allocate(offsetof<StepStore>()));
    v128.store(changetype<usize>(created), c, offsetof<StepStore>('cx'));
    created.unpacked = allocate(UNPACKED_STEPS * offsetof<Step>());
    created.blocks = created.next = created.slabEnd = 0;
    return created;
  }

  append(index: i32, step: Step): void {
    if (index >= UNPACKED_STEPS) return this.pack(index, step);
    const copy = changetype<Step>(this.unpacked + index * offsetof<Step>());
    copy.x = step.x;
    copy.y = step.y;
    copy.xExponent = step.xExponent;
    copy.yExponent = step.yExponent;
    copy.logSize = step.logSize;
  }

  private startBlock(block: i32): void {
    if (!this.blocks) this.blocks = allocate(4 * (LONGEST_ORBIT / BLOCK_STEPS + 1));
    if (this.next + (BLOCK_STEPS + 1) * PACKED_STEP_BYTES > this.slabEnd) {
      this.next = allocate(SLAB_BYTES);
      this.slabEnd = this.next + SLAB_BYTES;
    }
    store<usize>(this.blocks + 4 * block, this.next);
    this.lastX = this.lastY = 0;
  }

  private pack(index: i32, step: Step): void {
    if (index % BLOCK_STEPS == 0) this.startBlock(index / BLOCK_STEPS);
    let at = this.next;
    if (step.xExponent | step.yExponent) {
      store<u8>(at, HAS_EXPONENTS);
      store<i32>(at, step.xExponent, 1);
      store<i32>(at, step.yExponent, 5);
      at += 9;
    }
    const errors = i64x2.sub(f64x2(step.x, step.y), this.predict(this.lastX, this.lastY));
    // Zigzag coding makes small errors of either sign short.
    const corrections = v128.xor(i64x2.shl(errors, 1), i64x2.shr_s(errors, 63));
    const xBytes = byteLength(i64x2.extract_lane(corrections, 0));
    const yBytes = byteLength(i64x2.extract_lane(corrections, 1));
    store<u8>(at, xBytes | (yBytes << 4));
    store<i64>(at, i64x2.extract_lane(corrections, 0), 1);
    store<i64>(at + xBytes, i64x2.extract_lane(corrections, 1), 1);
    this.next = at + 1 + xBytes + yBytes;
    this.lastX = step.plainX;
    this.lastY = step.plainY;
  }

  /** The steps after the orbit's last come out as nonsense, and nothing reads them. */
  unpack(block: i32, to: usize): void {
    let at = load<usize>(this.blocks + 4 * block);
    let x: f64 = 0;
    let y: f64 = 0;
    for (const end = to + BLOCK_STEPS * offsetof<Step>(); to < end; to += offsetof<Step>()) {
      const step = changetype<Step>(to);
      step.xExponent = step.yExponent = 0;
      if (load<u8>(at) == HAS_EXPONENTS) {
        step.xExponent = load<i32>(at, 1);
        step.yExponent = load<i32>(at, 5);
        at += 9;
      }
      const xBytes = (<i32>load<u8>(at)) & 15;
      const yBytes = (<i32>load<u8>(at)) >> 4;
      const corrections = i64x2(loadBytes(at + 1, xBytes), loadBytes(at + 1 + xBytes, yBytes));
      const errors = v128.xor(i64x2.shr_u(corrections, 1), i64x2.neg(v128.and(corrections, i64x2.splat(1))));
      v128.store(to, i64x2.add(this.predict(x, y), errors));
      step.measure();
      x = step.plainX;
      y = step.plainY;
      at += 1 + xBytes + yBytes;
    }
  }

  @inline private predict(x: f64, y: f64): v128 {
    if (Formula.fold) {
      x = f64x2.extract_lane(v128.xor(f64x2.splat(x), flipOfX(Formula.fold, f64x2.splat(x))), 0);
      y = f64x2.extract_lane(v128.xor(f64x2.splat(y), flipOfY(Formula.fold, f64x2.splat(y))), 0);
    }
    let powerX = x;
    let powerY = y;
    for (let reached = 1; reached < Formula.power; reached++) {
      const nextX = powerX * x - powerY * y;
      powerY = powerX * y + powerY * x;
      powerX = nextX;
    }
    return f64x2(powerX + this.cx, powerY + this.cy);
  }
}

function byteLength(value: i64): i32 {
  return (<i32>(71 - clz(value))) >> 3;
}

function loadBytes(at: usize, length: i32): i64 {
  return load<i64>(at) & ((((<i64>1) << (4 * length)) << (4 * length)) - 1);
}

let followed = changetype<StepStore>(0);
let unpacked: usize = 0;

/** Makes `stepAt` read this orbit. */
export function followOrbit(steps: StepStore): void {
  if (steps == followed) return;
  followed = steps;
  unpacked = steps.unpacked;
  memory.fill(Points.workspace + CACHE_TAGS, 0, 4 * CACHE_BLOCKS);
}

/** Empties the cache, as the orbit may have grown, or another may have taken its address. */
export function forgetOrbit(): void {
  followed = changetype<StepStore>(0);
}

function cachedStepAt(index: i32): Step {
  const block = <u32>index / BLOCK_STEPS;
  const slot = block % CACHE_BLOCKS;
  const steps = Points.workspace + CACHED_STEPS + slot * BLOCK_STEPS * offsetof<Step>();
  if (load<u32>(Points.workspace + 4 * slot, CACHE_TAGS) != block) {
    followed.unpack(block, steps);
    store<u32>(Points.workspace + 4 * slot, block, CACHE_TAGS);
  }
  return changetype<Step>(steps + (<u32>index % BLOCK_STEPS) * offsetof<Step>());
}

export function stepAt(index: i32): Step {
  return index < UNPACKED_STEPS
    ? changetype<Step>(unpacked + <usize>index * offsetof<Step>())
    : cachedStepAt(index);
}
