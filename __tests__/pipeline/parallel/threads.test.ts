import { createHash } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { render } from '../../../src/index.js';
import { EVERY_SAMPLE } from '../../../src/pipeline/parallel/jobs.js';
import { MODES } from '../../../src/pipeline/parallel/threading.js';
import { WorkerPool } from '../../../src/pipeline/parallel/worker-pool.js';
import { RenderContext } from '../../../src/pipeline/render-context.js';
import { STRIP_PIXELS } from '../../../src/pipeline/strips.js';
import { WORKER } from '../../../src/platform/generated/worker.js';
import { gridOf } from '../../../src/sampling/grid.js';

test.each([
  [
    'refined edges across strips',
    { location: 'star', width: 2001, height: Math.ceil((1.1 * STRIP_PIXELS) / 2001), format: 'ppm' },
  ],
  ['counts', { width: 333, height: 101, format: 'csv' }],
  ['a deep view', { location: 'speck', width: 61, height: 37, coloring: 'distance', format: 'png' }],
  ['fewer rows than threads', { width: 5, height: 1 }],
])('every mode gives the same bytes for %s', async (_name, options) => {
  const outputs = [];
  for (const mode of MODES)
    outputs.push(Buffer.from(await render({ ...options, mode, workers: 3 })).toString('base64'));
  expect(new Set(outputs).size).toBe(1);
});

test('renders that run side by side do not mix their colours', async () => {
  const requests = ['fire', 'ocean'].map((palette) => ({
    location: 'star',
    coloring: 'bands',
    palette,
    format: 'ppm',
    mode: 'seq',
  }));
  const hex = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const together = await Promise.all(requests.map((request) => render(request)));
  expect(together.map(hex)).toEqual([hex(await render(requests[0])), hex(await render(requests[1]))]);
});

test.each([
  ['as it starts', 'throw new Error("broken")'],
  [
    'of a job that it cannot decode',
    `${WORKER.source}; require("node:worker_threads").parentPort.removeAllListeners("message").on("message", function () { this.emit("messageerror", new Error("garbled")); });`,
  ],
  [
    'at its work',
    'const { parentPort } = require("node:worker_threads"); parentPort.on("message", () => process.exit(3)); parentPort.postMessage("free");',
  ],
])('a worker that dies %s ends the job with an error', async (_when, code) => {
  const pool = new WorkerPool({ mode: 'workers', workers: 2 }, code);
  const grid = gridOf({}, { width: 8, height: 8, aspect: 1 });
  const plan = { grid, formula: { fractal: 'mandelbrot', power: 2 }, limit: 10, threshold: 4 };
  const job = {
    kind: 'count',
    plan,
    area: { left: 0, top: 0, width: 8, height: 8 },
    field: new RenderContext().field(Symbol(), 64, []),
    measures: [],
    lattice: EVERY_SAMPLE,
  };
  await expect(pool.run(job, {})).rejects.toThrow(/worker thread died/);
  pool.close();
});
