import { KERNEL_BYTES } from '../platform/generated/kernels.js';
import { fromBase64 } from '../platform/node/bytes.js';
import type { Kernel } from './kernel.js';

const modules = new Map<string, WebAssembly.Module | undefined>();

function compile(base64: string): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(fromBase64(base64));
  } catch {
    return undefined;
  }
}

/** A compiled kernel, or nothing where WebAssembly or its SIMD is missing. */
export function compiled(name: keyof typeof KERNEL_BYTES): WebAssembly.Module | undefined {
  if (!modules.has(name)) modules.set(name, compile(KERNEL_BYTES[name]));
  return modules.get(name);
}

type ColumnName = 'RE' | 'IM' | 'COUNTS' | 'NORMS' | 'END_XS' | 'END_YS' | 'END_DXS' | 'END_DYS';

/** What both WebAssembly kernels export: where their columns lie, and how to run. */
export interface KernelExports extends Record<ColumnName, { value: number }> {
  start: (size: number, columns?: number) => void;
  run: (budget: number) => boolean;
}

export function kernelOf(
  exports: KernelExports,
  { buffer }: WebAssembly.Memory,
  base: number,
  size: number,
): Kernel {
  const doubles = (name: ColumnName): Float64Array =>
    new Float64Array(buffer, base + exports[name].value, size);
  return {
    re: doubles('RE'),
    im: doubles('IM'),
    counts: new Int32Array(buffer, base + exports.COUNTS.value, size),
    norms: doubles('NORMS'),
    x: doubles('END_XS'),
    y: doubles('END_YS'),
    dx: doubles('END_DXS'),
    dy: doubles('END_DYS'),
    start: exports.start,
    run: exports.run,
  };
}
