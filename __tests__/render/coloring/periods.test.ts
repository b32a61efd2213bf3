import { expect, test } from '@jest/globals';
import { CycleFinder } from '../../../src/escape/cycle.js';
import { render } from '../../../src/index.js';
import { seededRandom } from '../../../src/math/random.js';
import { periodColor } from '../../../src/render/coloring/periods.js';
import { run } from '../../support/command.js';
import { pixels } from '../../support/pictures.js';

/** The period that 20,000 plain steps settle into: 0 if they escape, and nothing if they have not settled. */
function settledPeriod(re, im, power) {
  let [x, y] = [0, 0];
  function step() {
    let [u, v] = [x, y];
    for (let k = 1; k < power; k++) [u, v] = [u * x - v * y, u * y + v * x];
    [x, y] = [u + re, v + im];
  }
  for (let n = 0; n < 20_000; n++, step()) if (x * x + y * y > 4) return 0;
  const start = [x, y];
  const gaps = Array.from({ length: 100 }, () => (step(), Math.hypot(x - start[0], y - start[1])));
  // An orbit that spirals in may come nearer after several periods than after one.
  return Math.min(...gaps) < 1e-13 ? gaps.findIndex((gap) => gap < 1e-9) + 1 : undefined;
}

test.each([2, 3, 7])('with power %d, the period is the one that the orbit settles into', (power) => {
  const [random, finder, seen] = [seededRandom(power), new CycleFinder(power), new Set()];
  for (let tries = 0; tries < 3000; tries++) {
    const [re, im] = [2.6 * random() - 1.6, 1.1 * random()];
    const found = finder.periodAt(re, im, 250);
    if (found === 1 && tries % 20 > 0) continue;
    const settled = settledPeriod(re, im, power);
    if (settled !== undefined) expect([re, im, found]).toEqual([re, im, settled]);
    seen.add(found);
  }
  expect(seen.size).toBeGreaterThan(6);
});

test('text has 1 in the cardioid, 2 in the disc, and a space outside', async () => {
  const rows = (await render({ coloring: 'period', width: 140, height: 60 })).split('\n');
  rows.slice(0, 60).forEach((row, j) =>
    [...row].forEach((glyph, i) => {
      const [re, im] = [-2.5 + i / 40, 1 - j / 30];
      const q = (re - 0.25) ** 2 + im * im;
      if (q * (q + re - 0.25) < (im * im) / 4 - 1e-9) expect(glyph).toBe('1');
      else if (Math.hypot(re + 1, im) < 0.2499) expect(glyph).toBe('2');
      else expect(glyph).toMatch(Math.hypot(re, im) > 2.01 ? / / : /[^12]/);
    }),
  );
});

// The centres of the 1/10 and 1/36 bulbs lie 1/q² sin(π/q) outside the cardioid. Chaos has no period.
test.each([
  [10, 'a'],
  [36, '#'],
])('the bulb of period %d is %s', async (q, glyph) => {
  const [angle, reach] = [(2 * Math.PI) / q, 1 + 1 / q ** 2];
  const center = [Math.cos, Math.sin].map(
    (part) => (reach * part(angle)) / 2 - (reach ** 2 * part(2 * angle)) / 4,
  );
  expect(await render({ center, zoom: 1e7, coloring: 'period', width: 2, height: 1, iter: 500 })).toBe(
    `${glyph}${glyph}\n`,
  );
});

test('a point with no period looks like none', async () => {
  expect(await render({ bounds: '-1.9,-1.8,-1,0', coloring: 'period', width: 1, height: 1, iter: 250 })).toBe(
    '?\n',
  );
  expect(new Set(Array.from({ length: 100 }, (_, period) => periodColor(period))).size).toBe(100);
});

test('in an image a bulb has the same hue in every view, and its number in the middle', async () => {
  for (const zoom of [5, 7]) {
    const colors = await pixels({ center: '-1,0', zoom, coloring: 'period', width: 120, height: 120 });
    const inDisc = (reach) =>
      colors.filter((_, k) => Math.hypot((k % 120) - 60, Math.floor(k / 120) - 60) < reach);
    expect(inDisc(30).filter((color) => color !== periodColor(2))).toEqual(
      inDisc(8).filter((color) => color !== periodColor(2)),
    );
    expect(inDisc(8).some((color) => (color & 255) < 100)).toBe(true);
  }
});

test.each([
  ['--fractal tricorn', /tricorn/],
  ['--julia -1', /Julia/],
  ['speck', /1e10/],
])('%s is refused by name', (words, reason) => {
  const { status, stderr } = run(`${words} --coloring period`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
});

test('an outline is a ring of even weight around the unit disc, in the ends of its palette', async () => {
  const view = { julia: 0, center: '0,0', zoom: 1, width: 200, height: 200, coloring: 'outline' };
  const colors = await pixels(view);
  const weights = new Array(8).fill(0);
  colors.forEach((color, k) => {
    const [x, y] = [(k % 200) - 100, Math.floor(k / 200) - 100];
    if (Math.abs(Math.hypot(x, y) - 50) > 2) expect(color).toBe(0xffffff);
    weights[Math.floor((4 * Math.atan2(y, x)) / Math.PI + 8.5) % 8] += 1 - (color & 255) / 255;
  });
  expect([Math.min(...weights) > 15, Math.max(...weights) / Math.min(...weights) < 1.25]).toEqual([
    true,
    true,
  ]);
  const tinted = await pixels({ ...view, palette: 'navy,red,white' });
  expect([tinted[0], tinted[100 * 200 + 100], tinted.every((color) => (color & 255) >= 128)]).toEqual([
    128,
    128,
    true,
  ]);
});

test('an outline of a saved picture is black on white, whatever its colours were', async () => {
  const scene = await render({
    location: 'minibrot',
    palette: 'fire',
    interior: 'teal',
    lighting: true,
    format: 'json',
  });
  const size = { coloring: 'outline', width: 40, height: 30 };
  expect(await pixels({ scene, ...size })).toEqual(await pixels({ location: 'minibrot', ...size }));
});
