// Jest's transformer for TypeScript.
import { transformSync } from 'esbuild';

/** In Jest's sandbox each use of a global is some fifty times slower than that of a local, so modules get their own. */
const banner = 'const { Math, Number, BigInt, Infinity, NaN, Array, Object, String, Atomics } = globalThis;';

export default {
  process: (source, sourcefile) =>
    transformSync(source, { loader: 'ts', target: 'node20', sourcefile, sourcemap: true, banner }),
};
