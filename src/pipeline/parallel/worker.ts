// The entry of a worker thread.
import { Solver } from '../../escape/solver.js';
import type { WasmMemory } from '../../escape/wasm.js';
import { serveMessages, threadNumber } from '../../platform/node/worker-port.js';
import { buildSkips } from './skip-task.js';
import { CANCELLED, type Message, runWorkUnits } from './work-units.js';

const solver = new Solver(threadNumber);

serveMessages(([message, orbitMemory]: [Message, WasmMemory | undefined]) => {
  solver.orbitMemory ??= orbitMemory;
  const work =
    'unit' in message ? runWorkUnits(message, solver, threadNumber) : buildSkips(message.job, solver);
  while (!Atomics.load(message.counters, CANCELLED) && !work.next().done);
});
