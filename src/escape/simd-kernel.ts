import { FOLDS } from './folds.js';
import { BATCH } from './kernel-constants.js';
import type { IterationParams, Kernel } from './kernel.js';
import { type KernelExports, compiled, kernelOf } from './wasm.js';

interface Exports extends KernelExports {
  memory: WebAssembly.Memory;
  configure(
    fold: number,
    power: number,
    isJulia: boolean,
    seedRe: number,
    seedIm: number,
    limit: number,
    threshold: number,
    withDerivative: boolean,
  ): void;
}

/** One instance of the double-precision kernel, to be set to one formula after another. Nothing without SIMD. */
export function simdKernel(): ((iteration: IterationParams) => Kernel) | undefined {
  const module = compiled('direct');
  if (!module) return undefined;
  const exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  const kernel = kernelOf(exports, exports.memory, 0, BATCH);
  return ({ formula: { fractal, power, julia }, limit, threshold, derivative = false }) => {
    const { re, im } = julia ?? { re: 0, im: 0 };
    exports.configure(FOLDS[fractal], power, Boolean(julia), re, im, limit, threshold, derivative);
    return kernel;
  };
}
