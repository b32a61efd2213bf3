import { expect, test } from '@jest/globals';
import { field, render } from '../../src/index.js';

const size = { width: 70, height: 40 };
const inside = ({ counts, iter }) => counts.filter((count) => count === iter).length / counts.length;

test('the limit is 250 on the classic bounds', async () => {
  expect([(await field(size)).iter, (await field({ ...size, bounds: '-2.50,1,-1,1.0' })).iter]).toEqual([
    250, 250,
  ]);
});

test.each(['seahorse', 'elephant', 'pinwheel', 'orchard', 'speck', 'abyss'])(
  'the limit resolves %s',
  async (location) => {
    const found = await field({ ...size, location });
    expect(inside(found) - inside(await field({ ...size, location, iter: 10 * found.iter }))).toBeLessThan(
      0.01,
    );
  },
);

test('the limit does not depend on the size', async () => {
  expect((await field({ ...size, location: 'spiral' })).iter).toBe(
    (await field({ ...size, scale: 3, location: 'spiral' })).iter,
  );
});

test.each([
  ['shallow', { center: '-0.1,0.1', zoom: 100 }],
  ['deep', { center: '-1,0.1', zoom: '1e500' }],
])('a view that is all inside gets a hint: %s', async (_name, view) => {
  const warnings = [];
  expect(
    (await render({ ...view, width: 8, height: 2, onWarning: (message) => warnings.push(message) })).trim(),
  ).toBe('');
  expect(warnings).toEqual([expect.stringMatching(/inside/)]);
});

test('blocks has its own limit, until a deep view needs more', async () => {
  const limitAt = async (location) =>
    JSON.parse(await render({ location, coloring: 'blocks', format: 'json', width: 48 })).iter;
  const { counts } = await field({ location: 'orchard', iter: 1e6, width: 48 });
  const high = counts.sort()[Math.floor(0.99 * counts.length)];
  expect(high).toBeGreaterThan(10_000);
  expect(await limitAt('orchard')).toBeGreaterThan(high);
  expect(await limitAt('seahorse')).toBe(10_000);
});
