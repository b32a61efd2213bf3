import type { Grid } from '../scene/grid.js';
import { LIMITS } from '../scene/limits.js';
import { type KernelExports, columnsOf, compiled } from './assets.js';
import { DEEP_BATCH, type Kernel, type Rule } from './kernel.js';

/** The shared memory holds a workspace for each thread, then the orbit, then its table of skips. */
const WORKSPACE_BYTES = 40 * DEEP_BATCH;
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
  rule: Rule,
): Kernel {
  const workspace = thread * WORKSPACE_BYTES;
  const columns = columnsOf(exports, reference.memory, workspace, DEEP_BATCH);
  exports.setWorkspace(workspace);
  exports.setReference(ORBIT_START, reference.last, reference.tableStart);
  exports.configure(rule.limit, rule.threshold, grid.exponent, rule.distances ? grid.stepY : 0);
  return { ...columns, start: exports.start, run: exports.run };
}
