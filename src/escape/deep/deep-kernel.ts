import { radiusOf, type Grid } from '../../sampling/grid.js';
import { DEEP_BATCH, WORKSPACE_BYTES } from '../kernel-constants.js';
import type { IterationParams, Kernel } from '../kernel.js';
import { configure, kernelOf, type Exports } from '../wasm.js';

/** Perturbation: the orbits, and where a grid's centre lies from their point, in units of 2^grid.exponent. */
export interface Perturbation {
  /** The addresses of finished orbits: the one that points start on, and for a Julia set the orbit of 0 too. */
  orbits: number[];
  centerOffset: number[];
  /** See `rimExcessOf`. */
  rimExcess?: number;
}

/** The perturbation kernel. Its points are offsets from the reference, in units of 2^grid.exponent. */
export function deepKernel(
  exports: Exports<'deep'>,
  thread: number,
  { orbits: [first, critical = first], centerOffset }: Perturbation,
  grid: Grid,
  iteration: IterationParams,
): Kernel {
  const workspace = thread * WORKSPACE_BYTES;
  const farthest = Math.hypot(...centerOffset) + radiusOf(grid);
  configure(exports, iteration);
  exports.setWorkspace(workspace);
  exports.setOrbits(first, critical);
  exports.setView(grid.exponent, grid.stepY, Math.log2(farthest) + grid.exponent);
  return kernelOf(exports, workspace, DEEP_BATCH);
}
