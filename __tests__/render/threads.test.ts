import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { render } from '../../src/index.js';
import { Crew, MODES } from '../../src/render/crew.js';
import { STRIP_PIXELS } from '../../src/render/strips.js';
import { Studio } from '../../src/render/studio.js';
import { gridOf } from '../../src/scene/grid.js';
import { newFolder } from '../support/command.js';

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
  const orders = ['fire', 'ocean'].map((palette) => ({
    location: 'star',
    coloring: 'bands',
    palette,
    format: 'ppm',
    mode: 'seq',
  }));
  const hex = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const together = await Promise.all(orders.map((order) => render(order)));
  expect(together.map(hex)).toEqual([hex(await render(orders[0])), hex(await render(orders[1]))]);
});

test.each([
  ['as it starts', 'throw new Error("broken")'],
  [
    'at its work',
    'const { parentPort } = require("node:worker_threads"); parentPort.on("message", () => process.exit(3)); parentPort.postMessage("free");',
  ],
])('a worker that dies %s ends the job with an error', async (_when, code) => {
  const file = `${newFolder()}/worker.cjs`;
  fs.writeFileSync(file, code);
  const crew = new Crew({ mode: 'workers', workers: 2 }, pathToFileURL(file));
  const grid = gridOf({}, { width: 8, height: 8, aspect: 1 });
  const plan = { grid, formula: { fractal: 'mandelbrot', power: 2 }, limit: 10, threshold: 4 };
  const job = {
    kind: 'count',
    plan,
    area: { left: 0, top: 0, width: 8, height: 8 },
    field: new Studio().field('test', 64),
    stride: 1,
  };
  await expect(crew.run(job, {})).rejects.toThrow(/worker thread died/);
  crew.close();
});
