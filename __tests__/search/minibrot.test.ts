import { expect, test } from '@jest/globals';
import { PLACES } from '../../src/files/locations/places.js';
import { field } from '../../src/index.js';
import { gridOf } from '../../src/sampling/grid.js';
import { find } from '../../src/search/find.js';
import { overGrid } from '../support/oracles.js';

function findIn(re, im, zoom) {
  const scene = { center: { re, im }, zoom };
  return find(scene, gridOf(scene, { width: 175, height: 100, aspect: 1 }), {});
}

test('the period-3 minibrot is the real root of c³ + 2c² + c + 1', async () => {
  const { period, scene } = await findIn('-1.75', '0.01', '50');
  const c = Number(scene.center.re);
  expect([period, Number(scene.center.im)]).toEqual([3, 0]);
  expect(c ** 3 + 2 * c ** 2 + c + 1).toBeCloseTo(0, 13);
});

test('one in a corner is found though the centre escapes at once', async () => {
  const { period, scene } = await findIn('-0.13', '1.05', '100');
  expect(period).toBe(4);
  expect([scene.center.re, scene.center.im].map(Number)).toEqual([
    expect.closeTo(-0.15652, 5),
    expect.closeTo(1.03225, 5),
  ]);
});

test('near the tip, the nucleus of period n lies 1.5π²/4ⁿ from -2', async () => {
  const { period, scene } = await findIn('-2', '0', '1e12');
  // The view reaches 3.5e-12 to the right, and 1.5π²/4²¹ = 3.4e-12.
  expect(period).toBe(21);
  expect((Number(scene.center.re) + 2) / ((1.5 * Math.PI ** 2) / 4 ** 21)).toBeCloseTo(1, 3);
});

test('a deep one is framed as the whole set would be', async () => {
  const { period, scene } = await findIn('0', '1', '1e200');
  const { counts, iter } = await field({
    center: scene.center,
    zoom: scene.zoom,
    iter: 200 * period,
    width: 60,
    height: 60,
  });
  // The set's area is about 1.507, and the frame is 5 × 5 of its units.
  expect((25 * counts.filter((count) => count === iter).length) / 3600).toBeCloseTo(1.5, 0.5);
});

test.each(['home', 'seahorse', 'elephant', 'scepter'])(
  'at %s it is a copy, and not a bulb',
  async (place) => {
    const { scene, period, isBulb } = await find(
      PLACES[place].scene,
      gridOf(PLACES[place].scene, { width: 175, height: 100, aspect: 1 }),
      {},
    );
    const { counts, iter } = await field({
      center: scene.center,
      zoom: scene.zoom,
      iter: 300 * period,
      width: 40,
      height: 40,
    });
    const rim = overGrid(40, 40, (x, y) => x % 39 === 0 || y % 39 === 0);
    // A bulb hangs on a far larger body, which reaches the rim of its frame.
    expect([isBulb, period > 1, counts.filter((count, k) => rim[k] && count === iter).length < 4]).toEqual([
      false,
      true,
      true,
    ]);
  },
);

test('from the frame of one, the next is found', async () => {
  const { scene, period } = await findIn('-1.75', '0.01', '50');
  expect((await findIn(scene.center.re, scene.center.im, scene.zoom)).period).toBeGreaterThan(period);
});

test.each([
  ['outside', '1', '1'],
  ['inside', '0.1', '0'],
])('there is none in a view that is all %s', async (_name, re, im) => {
  expect(await findIn(re, im, '100')).toBeUndefined();
});
