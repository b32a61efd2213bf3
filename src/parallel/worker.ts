// The entry of a worker thread.
import { Solver } from '../escape/solver.js';
import { serveMessages, threadNumber } from '../platform/node/worker-port.js';
import { type Assignment, CANCELLED, runWorkUnits } from './work-units.js';

const solver = new Solver(threadNumber);

serveMessages((assignment: Assignment) => {
  const work = runWorkUnits(assignment, solver, threadNumber);
  while (!Atomics.load(assignment.counters, CANCELLED) && !work.next().done);
});
