import { expect, test } from '@jest/globals';
import { animate, field, render } from '../../src/index.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { resolveScene } from '../../src/pipeline/resolve-scene.js';
import { gridOf } from '../../src/sampling/grid.js';

async function warningsOf(options) {
  const warnings = [];
  await render({ ...options, width: 8, height: 2, onWarning: (message) => warnings.push(message) });
  return warnings;
}

async function searched(scene, searchBudget, threading = {}) {
  const context = Object.assign(new RenderContext(threading), { searchBudget });
  const grid = gridOf(scene, { width: 80, height: 24, aspect: 0.5 });
  return resolveScene(context, scene, grid, 'ramp', {}).finally(() => context.close());
}

// Between the two main bodies, −3/4 + εi escapes after π/ε steps.
const NECK = { center: { re: '-0.75', im: '0.0000015' }, zoom: '1e15' };
const NECK_COUNT = Math.PI / 1.5e-6;

test('the limit is found where nothing escapes for millions of steps', async () => {
  const { counts, iter } = await field({ ...NECK, width: 8, height: 4 });
  expect(Math.max(...counts)).toBeLessThan(iter);
  expect(counts[20] / NECK_COUNT).toBeCloseTo(1, 3);
});

test('no frame of a film toward there is blank', async () => {
  for await (const frame of animate({ ...NECK, frames: 2, width: 8, height: 4, format: 'json' })) {
    const { zoom, iter } = JSON.parse(frame);
    expect(iter > NECK_COUNT).toBe(zoom === NECK.zoom);
  }
});

test('the search stops at its budget, at the same limit however the work is shared', async () => {
  const scene = { center: { re: '-1.4011551890920506005238', im: '0' }, zoom: '1e12' };
  const alone = await searched(scene, 1e8, { mode: 'seq' });
  expect(alone.gaveUpAt).toBeGreaterThan(10_000);
  expect((await searched(scene, 1e7, { mode: 'seq' })).gaveUpAt).toBeLessThan(alone.gaveUpAt);
  for (const mode of ['pixel', 'workers'])
    expect(await searched(scene, 1e8, { mode, workers: 3 })).toEqual(alone);
});

test('the reference orbit counts toward the budget', async () => {
  const { gaveUpAt } = await searched(NECK, 6e7);
  expect(gaveUpAt).toBeGreaterThan(1e5);
  expect(gaveUpAt).toBeLessThan(NECK_COUNT);
});

test('only what is proved is called inside', async () => {
  expect(await warningsOf({ zoom: '1e100' })).toEqual([
    expect.stringMatching(/nothing was seen to escape within \d+ steps.*higher iter/),
  ]);
  expect(await warningsOf({ ...NECK, iter: 1000 })).toEqual([
    expect.stringMatching(/^no point.* limit of 1000;/),
  ]);
  expect(await warningsOf({ center: '-0.1,0', zoom: 100, iter: 1000, format: 'csv' })).toEqual([
    expect.stringMatching(/is inside/),
  ]);
});

test.each([
  ['-0.75', '0'],
  ['0.25', '0'],
])('beside the parabolic point %s,%s the search stops long before its budget', async (re, im) => {
  const scene = { center: { re, im }, zoom: '1e30' };
  const [usual, rich] = [await searched(scene, 1e10), await searched(scene, 1e12)];
  expect([usual.isBlank, rich.gaveUpAt]).toEqual([true, usual.gaveUpAt]);
});

test('a hasty search stops at its first picture, and says that it did', async () => {
  const scene = { center: { re: '-1.4011551890920506005238', im: '0' }, zoom: '1e7' };
  const context = new RenderContext({ mode: 'seq' });
  const hasty = await resolveScene(
    context,
    scene,
    gridOf(scene, { width: 80, height: 24, aspect: 0.5 }),
    'ramp',
    {},
    true,
  );
  expect(hasty.isProvisional).toBe(true);
  expect(hasty.iter).toBeLessThan((await searched(scene, 1e10)).iter);
});

test("in the Burning Ship's chaos, a larger budget is not spent", async () => {
  const scene = { fractal: 'burning-ship', center: { re: '-0.5', im: '-0.6' }, zoom: '200' };
  expect(await searched(scene, 1e11)).toEqual(await searched(scene, 1e10));
});

test.each([
  [{ center: { re: '-1.75', im: '0' }, zoom: '1e6' }, 3e6],
  [{ center: { re: '0.25', im: '0' }, zoom: '1e12' }, 2e6],
  [{ center: { re: '0.25', im: '0.5' }, zoom: '1e12' }, 2e6],
  [{ center: { re: '-0.75', im: '0' }, zoom: '100', fractal: 'tricorn' }, 2e6],
  [{ center: { re: '-0.5', im: '0' }, zoom: '1e4', julia: { re: '-0.75', im: '0' } }, 6e6],
])('at the cusp or neck %j, a blank search gives up before %d steps', async (scene, most) => {
  const { isBlank, gaveUpAt } = await searched(scene, 1e10);
  expect([isBlank, gaveUpAt < most]).toEqual([true, true]);
});

test.each([
  [{ center: { re: '-1.4011551890920506', im: '0' }, zoom: '1e40' }, 95],
  [{ center: { re: '0.5', im: '0' }, zoom: '1e300', julia: { re: '0.25', im: '0' } }, 500],
  [{ center: { re: '0', im: '0' }, zoom: '1e40', julia: { re: '0.25', im: '0' } }, 190],
])(
  'where the points of %j never spread, the orbit takes a small part of the budget',
  async (scene, stepCost) => {
    const { isBlank, gaveUpAt } = await searched(scene, 1e9);
    expect(isBlank).toBe(true);
    expect(gaveUpAt * stepCost).toBeLessThan(1e9 / 5);
  },
);

test('points that never spread are still followed to where they all escape', async () => {
  const { iter } = await searched({ ...NECK, zoom: '1e60' }, 4e8);
  expect(iter).toBeGreaterThan(NECK_COUNT);
});
