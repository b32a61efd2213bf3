import { expect, jest, test } from '@jest/globals';
import { correlation } from '../../scripts/correlation.js';
import { field, render } from '../../src/index.js';
import { isPosix, run } from '../support/command.js';
import { onTerminal } from '../support/terminal.js';

test('a seed repeats a place, and without one it is new each time', async () => {
  const scene = (seed) => render({ location: 'random', seed, format: 'json' });
  expect(run('random --seed 7 --format json').stdout).toBe(await scene(7));
  expect(new Set(await Promise.all([7, 8, undefined, undefined].map(scene))).size).toBe(4);
});

test('as 80 x 24 text, a random place has both detail and room around it', async () => {
  for (let seed = 0; seed < 25; seed++) {
    const glyphs = [...(await render({ location: 'random', seed })).replaceAll('\n', '')];
    const inked = glyphs.filter((glyph) => glyph !== ' ').length / glyphs.length;
    expect({ seed, isVaried: new Set(glyphs).size > 8, isInked: inked > 0.15 && inked < 0.9 }).toEqual({
      seed,
      isVaried: true,
      isInked: true,
    });
  }
});

test('random places are two-fold, winding and minibrots, in many looks, and none warns', async () => {
  const [kinds, palettes, onWarning] = [{ twoFold: 0, winding: 0, minibrot: 0 }, new Set(), jest.fn()];
  for (let seed = 0; seed < 50; seed++) {
    const scene = JSON.parse(await render({ location: 'random', seed, format: 'json', onWarning }));
    const { counts, iter } = await field({ scene, width: 48, height: 48, onWarning });
    const logs = [...counts].filter((_, k) => k >= 48 && k % 48 > 0).map(Math.log);
    if (counts.filter((count) => count === iter).length > 50) kinds.minibrot++;
    else kinds[correlation(logs, logs.toReversed()) > 0.7 ? 'twoFold' : 'winding']++;
    palettes.add(scene.palette);
  }
  expect(Math.min(kinds.twoFold, kinds.winding)).toBeGreaterThan(7);
  expect(kinds.minibrot).toBeGreaterThan(0);
  expect(palettes.size).toBeGreaterThan(8);
  expect(onWarning).not.toHaveBeenCalled();
});

test.each([{ fractal: 'burning-ship' }, { power: 3 }, { julia: '0.5,0' }])(
  'with %j, each seed finds detail of that formula in a place of its own',
  async (formula) => {
    const centers = new Set();
    for (let seed = 0; seed < 6; seed++) {
      const options = { location: 'random', seed, ...formula };
      centers.add(JSON.parse(await render({ ...options, format: 'json' })).center.re);
      expect(new Set(await render(options)).size).toBeGreaterThan(8);
    }
    expect(centers.size).toBe(6);
  },
);

(isPosix ? test : test.skip)(
  'a terminal is told the seed that draws the same again, unless --quiet',
  async () => {
    async function shown(words) {
      const session = onTerminal(`random --size 40x10 ${words}`);
      await session.ended();
      return session.text();
    }
    const first = await shown('');
    const [, seed] = /add (--seed \d+)/.exec(first);
    expect((await shown(seed)).trimEnd()).toBe(first.split('mandel-ascii:')[0].trimEnd());
    expect(await shown('--quiet')).not.toContain('--seed');
  },
);

test('random places seldom come back to the same spot', async () => {
  const spots = [];
  for (let seed = 0; seed < 100; seed++) {
    const { center, zoom } = JSON.parse(await render({ location: 'random', seed, format: 'json' }));
    spots.push({ re: Number(center.re), im: Number(center.im), size: 1 / zoom });
  }
  const isRepeat = (spot, index) =>
    spots
      .slice(0, index)
      .some(({ re, im, size }) => Math.hypot(re - spot.re, im - spot.im) < Math.min(size, spot.size));
  expect(spots.filter(isRepeat).length).toBeLessThan(6);
});

test('the look of a random morph cycles', async () => {
  for (let seed = 0; seed < 4; seed++)
    expect(
      JSON.parse(await render({ location: 'random', seed, morph: 1, format: 'json' })).cycle,
    ).toBeDefined();
});
