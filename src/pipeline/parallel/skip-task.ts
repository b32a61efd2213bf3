import { WORKSPACE_BYTES } from '../../escape/kernel-constants.js';
import type { Solver } from '../../escape/solver.js';
import { configure } from '../../escape/wasm.js';
import type { SkipJob } from './jobs.js';

/** How long to sleep when no segment is waiting. */
const IDLE_MS = 1;

/** A worker's part while the main thread computes an orbit: it builds skips until the job is cancelled. */
export function* buildSkips({ heap, formula, orbits }: SkipJob, solver: Solver): Generator<void> {
  const exports = solver.deepExports();
  configure(exports, { formula, limit: 0, threshold: 4 });
  exports.setWorkspace(solver.thread * WORKSPACE_BYTES);
  exports.useHeap(heap);
  const word = new Int32Array(exports.memory.buffer, heap, 1);
  for (;;) {
    if (!orbits.some((orbit) => exports.buildSegment(orbit, 0))) Atomics.wait(word, 0, word[0], IDLE_MS);
    yield;
  }
}
