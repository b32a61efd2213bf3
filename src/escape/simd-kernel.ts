import { BATCH } from './kernel-constants.js';
import type { IterationParams, Kernel } from './kernel.js';
import { configure, instantiate, kernelOf, type Exports } from './wasm.js';

/** One instance of the double-precision kernel, to be set to one formula after another. Undefined without WebAssembly SIMD. */
export function simdKernel(): ((iteration: IterationParams) => Kernel) | undefined {
  let exports: Exports<'direct'>;
  try {
    exports = instantiate('direct');
  } catch {
    return undefined;
  }
  const kernel = kernelOf(exports, 0, BATCH);
  return (iteration) => {
    configure(exports, iteration);
    return kernel;
  };
}
