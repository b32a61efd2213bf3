import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { render } from '../../src/index.js';
import { newFolder, run } from '../support/command.js';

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

test('some random places are minibrots, and others are not', async () => {
  let minibrots = 0;
  for (let seed = 0; seed < 30; seed++) {
    const csv = await render({ location: 'random', seed, format: 'csv', width: 80, height: 48, iter: 5000 });
    // The set's area is 1.5, which is a twelfth of a view that shows it with a wide margin.
    if (csv.split(/[,\n]/).filter((count) => count === '5000').length > (80 * 48) / 16) minibrots++;
  }
  expect(minibrots).toBeGreaterThan(5);
  expect(minibrots).toBeLessThan(20);
});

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

test('a file named random is still opened', () => {
  const cwd = newFolder();
  fs.writeFileSync(`${cwd}/random`, '0.25, 0.5 @ 0.01');
  expect(JSON.parse(run('random --format json', { cwd }).stdout).center).toEqual({ re: '0.25', im: '0.5' });
});
