import { type Grid, radiusOf } from '../../sampling/grid.js';
import { DEEP_BATCH, WORKSPACE_BYTES } from '../kernel-constants.js';
import type { IterationParams, Kernel } from '../kernel.js';
import { configure, instantiate, type KernelExports, kernelOf, type WasmMemory } from '../wasm.js';

/** The address of an orbit's steps, the index of its last Z, and the address of its tree, which is 0 if the orbit is too short for a tree. */
export type OrbitAddress = [start: number, last: number, tree: number];

/** Finished reference orbits, as threads need them. */
export interface Reference {
  /** The orbit that points start on, and the orbit of 0, which points are rebased to. The two differ only for a Julia set. */
  first: OrbitAddress;
  critical: OrbitAddress;
}

export interface DeepExports extends KernelExports {
  memory: WasmMemory;
  setWorkspace(start: number): void;
  setOrbits(...orbits: [...OrbitAddress, ...OrbitAddress]): void;
  setView(exponent: number, spacing: number, logOffset: number): void;
  useHeap(counter: number): void;
  newOrbit(
    z: number,
    c: number,
    length: number,
    limbBits: number,
    carryPasses: number,
    roots: number,
    accuracy: number,
    isByC: boolean,
    logSpread: number,
    logEscape: number,
  ): number;
  advanceOrbit(orbit: number, to: number, budget: number): number;
  hasEnded(orbit: number): boolean;
  logDerivativeOf(orbit: number): number;
  storeOf(orbit: number): number;
  segmentsOf(orbit: number): number;
  buildSegment(segments: number, spare: number): boolean;
  joinSegments(segments: number, last: number): number;
}

export function instantiateDeep(memory: WasmMemory): DeepExports {
  return { ...(instantiate('deep', memory) as DeepExports), memory };
}

/** Perturbation: the orbits, and where a grid's centre lies from their point, in units of 2^grid.exponent. */
export interface Perturbation {
  reference: Reference;
  centerOffset: number[];
  /** See `rimExcessOf`. */
  rimExcess?: number;
}

/** The perturbation kernel. Its points are offsets from the reference, in units of 2^grid.exponent. */
export function deepKernel(
  exports: DeepExports,
  thread: number,
  { reference, centerOffset }: Perturbation,
  grid: Grid,
  iteration: IterationParams,
): Kernel {
  const workspace = thread * WORKSPACE_BYTES;
  const farthest = Math.hypot(...centerOffset) + radiusOf(grid);
  configure(exports, iteration);
  exports.setWorkspace(workspace);
  exports.setOrbits(...reference.first, ...reference.critical);
  exports.setView(grid.exponent, grid.stepY, Math.log2(farthest) + grid.exponent);
  return kernelOf(exports, exports.memory, workspace, DEEP_BATCH);
}
