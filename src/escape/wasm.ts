import type { ExportsOf } from '../platform/generated/kernel-exports.js';
import { KERNEL_BYTES } from '../platform/generated/kernels.js';
import { fromBase64 } from '../platform/node/bytes.js';
import { FOLDS } from './folds.js';
import { BATCH } from './kernel-constants.js';
import type { IterationParams, Kernel, KernelArrays } from './kernel.js';

/** As much of WebAssembly.Memory as is used, so that our types need no DOM library. */
export interface WasmMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

type KernelName = keyof ExportsOf;

/** What a kernel of `assembly/` exports, and its memory. The build takes the types from the kernel's source. */
export type Exports<Name extends KernelName> = ExportsOf[Name] & { memory: WasmMemory };

const modules = new Map<KernelName, WebAssembly.Module>();

/** The exports of a new instance. Throws where WebAssembly or its SIMD is missing, or its memory cannot be reserved. */
export function instantiate<Name extends KernelName>(name: Name, memory?: WasmMemory): Exports<Name> {
  const module = modules.get(name) ?? new WebAssembly.Module(fromBase64(KERNEL_BYTES[name]));
  modules.set(name, module);
  const { exports } = new WebAssembly.Instance(module, { env: { memory: memory as WebAssembly.Memory } });
  return { memory, ...exports } as Exports<Name>;
}

export function instanceIfAble<Name extends KernelName>(name: Name): Exports<Name> | undefined {
  try {
    return instantiate(name);
  } catch {
    return undefined;
  }
}

/** The name under which the kernels export the address of each array of doubles. */
const ADDRESSES = {
  re: 'RE',
  im: 'IM',
  norms: 'NORMS',
  x: 'END_XS',
  y: 'END_YS',
  dx: 'END_DXS',
  dy: 'END_DYS',
  imDx: 'END_IM_DXS',
  imDy: 'END_IM_DYS',
  stripes: 'END_STRIPES',
} as const;

export function configure(exports: Exports<'direct' | 'deep'>, iteration: IterationParams): void {
  const { formula, limit, threshold, derivatives = 0, stripes = false } = iteration;
  const { re, im } = formula.julia ?? { re: 0, im: 0 };
  exports.configure(
    FOLDS[formula.fractal],
    formula.power,
    Boolean(formula.julia),
    re,
    im,
    limit,
    threshold,
    derivatives,
    stripes,
  );
}

export function kernelOf(exports: Exports<'direct' | 'deep'>, base: number, size: number): Kernel {
  const { buffer } = exports.memory;
  const doubles = Object.entries(ADDRESSES).map(([array, name]) => [
    array,
    new Float64Array(buffer, base + exports[name].value, size),
  ]);
  return {
    ...(Object.fromEntries(doubles) as Omit<KernelArrays, 'counts'>),
    counts: new Int32Array(buffer, base + exports.COUNTS.value, size),
    start: (points, rowLength = 0) => exports.start(points, rowLength),
    run: exports.run,
    stepsTaken: exports.stepsTaken,
  };
}

/** One instance of the double-precision kernel, to be set to one formula after another. Undefined without WebAssembly SIMD. */
export function simdKernel(): ((iteration: IterationParams) => Kernel) | undefined {
  const exports = instanceIfAble('direct');
  if (!exports) return undefined;
  const kernel = kernelOf(exports, 0, BATCH);
  return (iteration) => {
    configure(exports, iteration);
    return kernel;
  };
}

/** Why a kernel could not be made, and what to do about it. */
export function wasmFailureAdvice(error: unknown): string {
  if (error instanceof RangeError)
    return 'needs 10 GB of address space; raise ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler';
  if (typeof WebAssembly === 'undefined') return 'needs WebAssembly, which is turned off here';
  // A policy forbids compiling a module, but not checking that it could be compiled.
  return WebAssembly.validate(fromBase64(KERNEL_BYTES.direct))
    ? "needs WebAssembly, which this page may not compile; add 'wasm-unsafe-eval' to its Content Security Policy"
    : 'needs WebAssembly SIMD, which is missing here';
}
