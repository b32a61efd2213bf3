import { readFileSync } from 'node:fs';
import type { Columns } from './kernel.js';

/** A built file. Sources, compiled modules and bundles all lie two folders below the package's root. */
export function builtFile(name: string): URL {
  return new URL(`../../dist/${name}`, import.meta.url);
}

const modules = new Map<string, WebAssembly.Module | undefined>();

function compile(bytes: BufferSource): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return undefined;
  }
}

/** A compiled kernel, or nothing where WebAssembly or its SIMD is missing. */
export function compiled(name: 'doubles' | 'deep'): WebAssembly.Module | undefined {
  if (!modules.has(name)) modules.set(name, compile(readFileSync(builtFile(`wasm/${name}.wasm`))));
  return modules.get(name);
}

/** What both WebAssembly kernels export. */
export interface KernelExports extends Record<
  'RE' | 'IM' | 'COUNTS' | 'NORMS' | 'SLOPES',
  { value: number }
> {
  start: (size: number, columns?: number) => void;
  run: (budget: number) => boolean;
}

export function columnsOf(
  exports: KernelExports,
  { buffer }: WebAssembly.Memory,
  base: number,
  size: number,
): Columns {
  const doubles = ({ value }: { value: number }): Float64Array =>
    new Float64Array(buffer, base + value, size);
  return {
    re: doubles(exports.RE),
    im: doubles(exports.IM),
    counts: new Int32Array(buffer, base + exports.COUNTS.value, size),
    norms: doubles(exports.NORMS),
    slopes: doubles(exports.SLOPES),
  };
}
