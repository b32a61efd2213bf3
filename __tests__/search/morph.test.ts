import { expect, test } from '@jest/globals';
import { correlation } from '../../scripts/correlation.js';
import { field, render } from '../../src/index.js';

const SIDE = 64;
const sceneOf = async (options) => JSON.parse(await render({ ...options, format: 'json' }));

/** How like itself a view is after half a turn. The centre is on a sample, so the first row and column have no partner. */
async function symmetryOf(scene) {
  const { counts } = await field({ scene, width: SIDE, height: SIDE });
  const logs = [...counts].filter((_, k) => k >= SIDE && k % SIDE > 0).map(Math.log);
  return correlation(logs, logs.toReversed());
}

test.each([
  ['star', 1],
  ['elephant', 2],
  ['brooch', 3],
])('%s, morphed %d times, is deeper and two-fold', async (location, morph) => {
  const [start, morphed] = [await sceneOf({ location }), await sceneOf({ location, morph, seed: 1 })];
  expect(morphed.zoom / start.zoom).toBeGreaterThan(100 ** morph);
  expect(await symmetryOf(morphed)).toBeGreaterThan(0.9);
});

test.each([5, 14, 211])('a random morph with seed %d is two-fold', async (seed) => {
  expect(await symmetryOf(await sceneOf({ location: 'random', morph: 2, seed }))).toBeGreaterThan(0.8);
});

test('a seed repeats a morph, and another gives another', async () => {
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => sceneOf({ location: 'brooch', morph: 2, seed })),
  );
  expect(again).toEqual(first);
  expect(other.center).not.toEqual(first.center);
});

test.each([
  [{ fractal: 'tricorn' }, /Mandelbrot set itself/],
  [{ seed: 1 }, /double/],
  [{ center: '0,0', zoom: 100 }, /cannot double this view/],
  [{ center: '3,3', zoom: 100 }, /cannot double this view/],
])('%j cannot morph', async (options, message) => {
  await expect(render({ ...options, morph: 1 })).rejects.toThrow(message);
});
