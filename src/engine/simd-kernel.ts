import { FRACTALS } from '../scene/scene.js';
import { type KernelExports, columnsOf, compiled } from './assets.js';
import { BATCH, type Kernel, type Rule } from './kernel.js';

interface Exports extends KernelExports {
  memory: WebAssembly.Memory;
  configure(
    fractal: number,
    power: number,
    isJulia: boolean,
    seedRe: number,
    seedIm: number,
    limit: number,
    threshold: number,
    withSlopes: boolean,
  ): void;
}

/** One instance of the double-precision kernel, to be set to one rule after another. Nothing without SIMD. */
export function simdKernel(): ((rule: Rule) => Kernel) | undefined {
  const module = compiled('doubles');
  if (!module) return undefined;
  const exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  const kernel = { ...columnsOf(exports, exports.memory, 0, BATCH), start: exports.start, run: exports.run };
  return ({ formula: { fractal, power, julia }, limit, threshold, distances }) => {
    const { re, im } = julia ?? { re: 0, im: 0 };
    const kind = FRACTALS.indexOf(fractal);
    exports.configure(kind, power, Boolean(julia), re, im, limit, threshold, distances);
    return kernel;
  };
}
