// The entry of a worker thread. It posts a message whenever it is free for another assignment.
import { parentPort, workerData } from 'node:worker_threads';
import { Solver } from '../engine/solver.js';
import { type Assignment, CANCELLED, workShift } from './shift.js';

const thread = workerData as number;
const solver = new Solver(thread);

parentPort?.on('message', (assignment: Assignment) => {
  const shift = workShift(assignment, solver, thread);
  while (!Atomics.load(assignment.counters, CANCELLED) && !shift.next().done);
  parentPort?.postMessage('free');
});
parentPort?.postMessage('free');
