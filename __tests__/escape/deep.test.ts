import { expect, test } from '@jest/globals';
import { directCounts, directEscapes } from '../../scripts/direct-iteration.js';
import { deepKernel } from '../../src/escape/deep/deep-kernel.js';
import { OrbitStore } from '../../src/escape/deep/orbit-store.js';
import { ReferenceOrbit } from '../../src/escape/deep/reference-orbit.js';
import { PLACES } from '../../src/files/locations/places.js';
import { field, render } from '../../src/index.js';
import * as decimal from '../../src/math/decimal.js';
import { gridOf } from '../../src/sampling/grid.js';
import { deltaSampler } from '../../src/sampling/sampler.js';
import { formulaOf } from '../../src/scene/formula.js';
import { agreement } from '../support/oracles.js';
import { grown } from '../support/orbits.js';

const at = (re, im) => ({ re, im });
const I = at('0', '1');
const PERIOD_3 = at(
  '-1.7548776662466927600495088963585286918946066177727931439892839706460806551280810907',
  '0',
);
const speck = PLACES.speck.scene.center;

/** Returns a way to run the kernel on one row of a view, in instalments of so many steps. */
function rowSolver(scene, raster, iteration, row) {
  const store = new OrbitStore();
  const grid = gridOf(scene, raster);
  const orbits = grown(new ReferenceOrbit(store, scene, scene.center, scene.zoom), iteration.limit).addresses;
  return (budget, first = 0, length = raster.width) => {
    const kernel = deepKernel(store.exports, 0, { orbits, centerOffset: [0, 0] }, grid, {
      ...iteration,
      formula: formulaOf(scene),
    });
    deltaSampler(grid, [0, 0], kernel.re, kernel.im)(0, first, row, length);
    kernel.start(length);
    while (!kernel.run(budget));
    return kernel;
  };
}

test.each([
  ['just before perturbation starts', speck, '9e9', 1500],
  ['just after', speck, '2e10', 1500],
  ['below 1e12', speck, '5e11', 1500],
  ['above 1e12', speck, '5e12', 1500],
  ['where δ gets an exponent of its own', speck, '1e60', 3000],
  ['between two minibrots', speck, '2e97', 6000],
  ['below 1e300', I, '1e299', 2000],
  ['above 1e300', I, '1e301', 2000],
  ['where δc is no double', I, '1e330', 2000],
  ['at 1e1000', I, '1e1000', 4000],
  ['at the tip', at('-2', '0'), '1e40', 500],
  [
    'on the real axis',
    at('-1.5436890126920763615708559718017479865252032976509839352408', '0'),
    '1e40',
    2000,
  ],
  ['where the reference escapes early', at('0.5', '0.5'), '1e50', 100],
  ['on the edge between two counts', at('1', '0'), '1e12', 100],
  ['exactly on a nucleus', PERIOD_3, '1e30', 300],
  ['at 0', at('0', '0'), '1e400', 200],
])('counts agree with direct iteration %s', async (_name, center, zoom, iter) => {
  const view = { center, zoom, iter, width: 9, height: 6 };
  expect(agreement((await field(view)).counts, directCounts(view))).toBeGreaterThanOrEqual(0.96);
});

test('a deep minibrot has the outline that direct iteration gives it', async () => {
  const view = { center: speck, zoom: '5e128', iter: 16_000, width: 6, height: 4 };
  const want = directCounts(view);
  expect(new Set(want.map((count) => count === view.iter)).size).toBe(2);
  expect([...(await field(view)).counts]).toEqual(want);
});

test('bounds with long decimals show the same view as a centre and a zoom', async () => {
  const bounds = ['-4e-50', '4e-50', `0.${'9'.repeat(49)}8`, `1.${'0'.repeat(49)}2`];
  const size = { iter: 1000, width: 14, height: 7 };
  expect(await field({ bounds, ...size })).toEqual(await field({ center: I, zoom: '1e50', ...size }));
});

test.each([
  ['around a deep minibrot', speck, '1e130'],
  ['within the main cardioid', at('-0.1', '0.2'), '1e100'],
  ['within a bulb', at('-0.12', '0.76'), '1e20'],
])('the inside is recognised %s, so the highest limit is reached', async (_name, center, zoom) => {
  const { counts } = await field({ center, zoom, iter: 2e9, width: 8, height: 8 });
  expect(new Set(counts)).toEqual(new Set([2e9]));
});

test('skips leave |z|² at the escape right to nine digits', () => {
  const view = { ...PLACES.orchard.scene, iter: 20_000, width: 15, height: 1 };
  const kernel = rowSolver(view, { ...view, aspect: 1 }, { limit: view.iter, threshold: 4 }, 0)(1e9);
  const errors = directEscapes(view).map(({ norm }, slot) => Math.abs(kernel.norms[slot] / norm - 1));
  expect(errors.sort((a, b) => a - b)[view.width >> 1]).toBeLessThan(1e-9);
});

test('counts do not depend on where the work pauses', () => {
  const scene = { center: speck, zoom: '5e128' };
  const iteration = { limit: 14_000, threshold: 4, derivatives: 1 };
  const solve = rowSolver(scene, { width: 40, height: 4, aspect: 0.2 }, iteration, 1);
  const countsWith = (budget) => [...solve(budget).counts.subarray(0, 40)];
  for (const budget of [20, 33, 100, 1001]) expect(countsWith(budget)).toEqual(countsWith(1e9));
});

// A wide row takes the first steps of a leaf without tests, and a point by itself does not.
test.each([4, 65_536])(
  'near −2, a point ends alike in a row and by itself, at a threshold of %i',
  (threshold) => {
    const scene = {
      center: at('-1.9990959962659111838532086240451464723873', '2.758071979815309980117897130508770e-7'),
      zoom: '1e30',
    };
    const raster = { width: 80, height: 2, aspect: 0.025 };
    const solve = rowSolver(scene, raster, { limit: 5000, threshold }, 0);
    const row = [...solve(1e9).norms.subarray(0, raster.width)];
    expect(new Set(row).size).toBe(raster.width);
    expect(row.map((_, column) => solve(1e9, column, 1).norms[0])).toEqual(row);
  },
);

test('distances in perturbation continue those in doubles', async () => {
  const ink = async (power) => {
    const view = {
      center: speck,
      zoom: decimal.fromLog10(power, 12),
      iter: 3000,
      coloring: 'distance',
      samples: 1,
    };
    return [...(await render({ ...view, width: 40, height: 16 }))];
  };
  const [before, after] = [await ink(10 - 1e-9), await ink(10 + 1e-9)];
  expect(new Set(before).size).toBeGreaterThan(10);
  expect(agreement(after, before)).toBeGreaterThan(0.98);
});
