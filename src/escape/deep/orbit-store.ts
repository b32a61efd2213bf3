import type { Formula } from '../../scene/formula.js';
import {
  SHORTEST_SKIP,
  SKIP_BYTES,
  STEP_BYTES,
  WORKSPACE_BYTES,
  ZERO_EXPONENT,
} from '../kernel-constants.js';
import { configure, type WasmMemory, wasmMend } from '../wasm.js';
import type { BigOrbit } from './big-orbit.js';
import { type DeepExports, instantiateDeep, type OrbitAddress } from './deep-kernel.js';

const PAGE = 65_536;
const MOST_PAGES = 32_768;
/** A tree over so many steps is built without a pause. */
const STEPS_AT_ONCE = 16_384;

/** The memory that all threads share: a workspace for each, then the orbits, then their trees of skips. */
export class OrbitStore {
  readonly memory: WasmMemory;
  readonly exports: DeepExports;
  private view: DataView;

  readonly orbitStart: number;

  constructor(threads = 1) {
    this.orbitStart = threads * WORKSPACE_BYTES;
    try {
      this.memory = new WebAssembly.Memory({
        initial: this.orbitStart / PAGE,
        maximum: MOST_PAGES,
        shared: true,
      });
      this.exports = instantiateDeep(this.memory);
    } catch (cause) {
      throw new Error(`a zoom this deep ${wasmMend(cause)}`, { cause });
    }
    this.view = new DataView(this.memory.buffer);
  }

  writeStep(at: number, { x, y, xExponent, yExponent, logSize }: BigOrbit): void {
    this.reserve(at + 2 * STEP_BYTES);
    const { view } = this;
    view.setFloat64(at, x, true);
    view.setFloat64(at + 8, y, true);
    view.setInt32(at + 16, xExponent, true);
    view.setInt32(at + 20, yExponent, true);
    view.setFloat32(at + 24, Math.max(ZERO_EXPONENT, logSize), true);
  }

  /** Builds the trees of orbits, from the address `free` on. */
  *buildTrees(
    formula: Formula,
    orbits: { start: number; last: number }[],
    free: number,
  ): Generator<void, OrbitAddress[]> {
    const steps = orbits.reduce((sum, { last }) => sum + last, 0);
    this.reserve(free + 2 * SKIP_BYTES * (steps / (SHORTEST_SKIP + 1) + 4));
    configure(this.exports, { formula, limit: 0, threshold: 4 });
    this.exports.startTrees(free);
    const addresses: OrbitAddress[] = [];
    for (const { start, last } of orbits) {
      this.exports.followOrbit(start);
      // Step 0 is always taken alone, as its Z may be 0.
      addresses.push([start, last, last > 1 ? yield* this.buildTree(1, last, 0) : 0]);
    }
    return addresses;
  }

  private *buildTree(from: number, to: number, depth: number): Generator<void, number> {
    yield;
    if (to - from <= STEPS_AT_ONCE) return this.exports.buildTree(from, to, depth);
    const pivot = this.exports.choosePivot(from, to, depth);
    const left = yield* this.buildTree(from, pivot, depth + 1);
    yield* this.buildTree(pivot + 1, to, depth + 1);
    return this.exports.joinTrees(left, pivot, to);
  }

  private reserve(bytes: number): void {
    const held = this.view.byteLength / PAGE;
    if (bytes <= held * PAGE) return;
    this.memory.grow(Math.min(MOST_PAGES, Math.ceil((1.25 * bytes) / PAGE)) - held);
    this.view = new DataView(this.memory.buffer);
  }
}
