import type { Grid } from '../../sampling/grid.js';
import { LIMITS } from '../../scene/limits.js';
import { DEEP_BATCH, WORKSPACE_BYTES } from '../kernel-constants.js';
import type { IterationParams, Kernel } from '../kernel.js';
import { type KernelExports, compiled, kernelOf } from '../wasm.js';

/** The shared memory holds a workspace for each thread, then the orbit, then its table of skips. */
export const ORBIT_START = LIMITS.workers * WORKSPACE_BYTES;

/** A finished reference orbit, as threads need it. */
export interface Reference {
  memory: WebAssembly.Memory;
  /** The index of the last Z. */
  last: number;
  tableStart: number;
}

export interface DeepExports extends KernelExports {
  setWorkspace(start: number): void;
  setReference(orbitStart: number, last: number, tableStart: number): void;
  buildSkips(from: number, to: number): void;
  configure(limit: number, threshold: number, exponent: number, slopeUnit: number): void;
}

export function deepModule(): WebAssembly.Module {
  const module = compiled('deep');
  if (!module) throw new Error('a zoom this deep needs WebAssembly SIMD, which this Node.js lacks; zoom out');
  return module;
}

export function instantiateDeep(memory: WebAssembly.Memory): DeepExports {
  return new WebAssembly.Instance(deepModule(), { env: { memory } }).exports as unknown as DeepExports;
}

/** The perturbation kernel. Its points are offsets from the reference, in units of 2^grid.exponent. */
export function deepKernel(
  exports: DeepExports,
  thread: number,
  reference: Reference,
  grid: Grid,
  iteration: IterationParams,
): Kernel {
  const workspace = thread * WORKSPACE_BYTES;
  exports.setWorkspace(workspace);
  exports.setReference(ORBIT_START, reference.last, reference.tableStart);
  exports.configure(
    iteration.limit,
    iteration.threshold,
    grid.exponent,
    iteration.derivative ? grid.stepY : 0,
  );
  return kernelOf(exports, reference.memory, workspace, DEEP_BATCH);
}
