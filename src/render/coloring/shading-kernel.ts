import { instanceIfAble, type Exports } from '../../escape/wasm.js';
import { newCache } from '../../math/cache.js';

export type ShadingKernel = Exports<'shading'>;

const instances = newCache<'shading', { kernel?: ShadingKernel }>();

/** One instance serves the whole thread, as its results are read before anything else runs. Undefined without SIMD. */
export function shadingKernel(): ShadingKernel | undefined {
  return instances('shading', (name) => ({ kernel: instanceIfAble(name) })).kernel;
}
