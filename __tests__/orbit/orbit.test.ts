import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { orbit } from '../../src/index.js';
import { PLACES } from '../../src/locations/places.js';
import { seededRandom } from '../../src/math/random.js';
import { newFolder, run } from '../support/command.js';
import { escapeCount, SQUARES } from '../support/oracles.js';
import { decodePng } from '../support/pictures.js';

async function fateOf(point, options) {
  const { fate, count, period } = await orbit(point, options);
  return `${fate} ${period ?? count}`;
}

/** The count of (re + im·i) / 10^places, in whole numbers. */
function exactCount(re, im, places) {
  const one = 10n ** BigInt(places);
  let [x, y, n] = [0n, 0n, 0];
  for (; x * x + y * y <= 4n * one * one; n++) [x, y] = [(x * x - y * y) / one + re, (2n * x * y) / one + im];
  return n;
}

test('1 goes 0, 1, 2, 5, as JSON and as CSV', async () => {
  const points = [0, 1, 2, 5].map((re) => [re, 0]);
  expect(await orbit('1,0')).toEqual({ fate: 'escapes', count: 3, period: null, points });
  expect(JSON.parse(run('orbit 1 --format json').stdout).points).toEqual(points);
  expect(run('orbit 1,0 --format csv').stdout).toBe('n,re,im,norm\n0,0,0,0\n1,1,0,1\n2,2,0,4\n3,5,0,25\n');
});

test.each([
  ['0,0', {}, 'cycles 1'],
  ['-1,0', {}, 'cycles 2'],
  ['-0.12,0.75', {}, 'cycles 3'],
  ['i', {}, 'cycles 2'],
  ['-2,0', {}, 'cycles 1'],
  ['0,0', { julia: '-0.122561,0.744862' }, 'cycles 3'],
  ['0,1', { power: 3 }, 'cycles 2'],
  // Its z flips from side to side of a fixed point, and so comes closer after two steps than after one.
  ['-0.745,0', { iter: 20_000 }, 'cycles 1'],
  // Parabolic, just outside the cusp, and chaotic.
  ['0.25,0', { iter: 50_000 }, 'undecided 50000'],
  ['0.2500000001,0', { iter: 50_000 }, 'undecided 50000'],
  ['-1.9,0', { iter: 50_000 }, 'undecided 50000'],
])('%s %j %s', async (point, options, fate) => {
  expect(await fateOf(point, options)).toBe(fate);
});

test('the count is that of the plain loop, and the two main bodies have periods 1 and 2', async () => {
  const random = seededRandom(1);
  const periods = new Set();
  for (let tries = 0; tries < 600; tries++) {
    const [re, im] = [2.5 * random() - 2, 1.2 * random()];
    const { count, period } = await orbit([re, im], { iter: 1000 });
    expect(count).toBe(escapeCount(re, im, 1000));
    const q = (re - 0.25) ** 2 + im * im;
    const body = q * (q + re - 0.25) < (im * im) / 4 ? 1 : Math.hypot(re + 1, im) < 0.25 ? 2 : undefined;
    if (period) expect(period > 2 ? undefined : period).toBe(body);
    if (period) expect(escapeCount(re, im, 20_000)).toBe(20_000);
    periods.add(period);
  }
  expect([...periods]).toEqual(expect.arrayContaining([1, 2, 3, null]));
});

test.each(Object.keys(SQUARES))(
  'the steps of %s are the textbook ones, with few digits or many',
  async (fractal) => {
    for (const re of ['-0.6', `-0.6${'0'.repeat(30)}1`]) {
      const { points } = await orbit([re, '-0.3'], { fractal, iter: 6 });
      points.slice(1).forEach(([x, y], step) => {
        const square = SQUARES[fractal](...points[step]);
        expect(Math.hypot(x - square[0] + 0.6, y - square[1] + 0.3)).toBeLessThan(1e-14);
      });
    }
  },
);

test('every digit counts', async () => {
  const one = 10n ** 200n;
  expect(await fateOf(`0,1.${'0'.repeat(59)}1`)).toBe(`escapes ${exactCount(0n, one + 10n ** 140n, 200)}`);
  expect(await fateOf('1e-30,1')).toBe(`escapes ${exactCount(10n ** 170n, one, 200)}`);
  expect(await fateOf(`-2.${'0'.repeat(40)}1,0`)).toBe('escapes 1');
  expect(await fateOf(PLACES.speck.scene.center, { iter: 5000 })).toBe('cycles 1924');
});

test('a limit past the longest orbit is refused, unless the point escapes first', async () => {
  expect(await fateOf('1,0', { iter: 1e9 })).toBe('escapes 3');
  await expect(orbit('0.1,0', { iter: 1e9 })).rejects.toThrow(/not escaped by step 1000000/);
});

test.each(['-0.5,-1', '-0.5 -1', '-0.5 - i', '-.5-1i', '--center -0.5,-1', '-i 9 -0.5,-1'])(
  'the command reads %s',
  (words) => {
    expect(JSON.parse(run(`orbit ${words} --format json`).stdout).points[1]).toEqual([-0.5, -1]);
  },
);

test('a place gives its centre and its formula, and a file named orbit is still drawn', () => {
  expect(JSON.parse(run('orbit rabbit --format json').stdout).period).toBe(3);
  expect(JSON.parse(run('orbit -i --format json').stdout).points[1]).toEqual([0, -1]);
  const cwd = newFolder();
  fs.writeFileSync(`${cwd}/orbit`, '0.25, 0.5 @ 0.01');
  expect(JSON.parse(run('orbit --format json', { cwd }).stdout).center).toEqual({ re: '0.25', im: '0.5' });
});

test.each([
  '-0.12,0.75',
  '-1.9 --iter 100000',
  'urchin',
  '1e9,1e-9 --fractal burning-ship --julia 0.123456789,1',
])('orbit %s fits 80 x 24 with a prompt', (words) => {
  const lines = run(`orbit ${words}`).stdout.trimEnd().split('\n');
  expect(lines.length).toBeLessThan(24);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(lines.at(-1)).toMatch(/^It (escapes|is)/);
});

test('text numbers each step where it is', () => {
  const rows = run('orbit 0.5,0.5 --bounds -2,2,-2,2').stdout.split('\n').slice(1);
  // 40 × 20 cells of 0.1 × 0.2: the steps are 0, 0.5 + 0.5i, 0.5 + i and −0.25 + 1.5i.
  expect([rows[10][20], rows[5][25]]).toEqual(['0', '2']);
});

test('an image has a dot at each step', () => {
  const colors = decodePng(run('orbit -1,0 --bounds -2,2,-2,2 --size 400x400 --format png').bytes);
  expect([colors[200 * 400 + 100], colors[200 * 400 + 150]]).toEqual([0xffd84a, 0xffffff]);
});

test.each(['count 1,0', 'count -1,0', '--orbit 1,0', '1,0', '--center 1,0 --size 1x1 --format csv', 'orbit'])(
  '%s is told of orbit',
  (words) => {
    expect(run(words).stderr).toMatch(/^.*orbit/);
  },
);
