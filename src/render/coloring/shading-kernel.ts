import { instantiate, type Exports } from '../../escape/wasm.js';

export type ShadingKernel = Exports<'shading'>;

let shared: ShadingKernel | false | undefined;

/** One instance serves the whole thread, as its results are read before anything else runs. Undefined without SIMD. */
export function shadingKernel(): ShadingKernel | undefined {
  try {
    shared ??= instantiate('shading');
  } catch {
    shared = false;
  }
  return shared || undefined;
}
