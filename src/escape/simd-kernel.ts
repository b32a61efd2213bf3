import { BATCH } from './kernel-constants.js';
import type { IterationParams, Kernel } from './kernel.js';
import { configure, instantiate, type KernelExports, kernelOf, type WasmMemory } from './wasm.js';

interface Exports extends KernelExports {
  memory: WasmMemory;
}

/** One instance of the double-precision kernel, to be set to one formula after another. Undefined without WebAssembly SIMD. */
export function simdKernel(): ((iteration: IterationParams) => Kernel) | undefined {
  let exports: Exports;
  try {
    exports = instantiate('direct') as Exports;
  } catch {
    return undefined;
  }
  const kernel = kernelOf(exports, exports.memory, 0, BATCH);
  return (iteration) => {
    configure(exports, iteration);
    return kernel;
  };
}
