import { expect, test } from '@jest/globals';
import { PLACES } from '../../src/files/locations/places.js';
import { orbit } from '../../src/index.js';
import { seededRandom } from '../../src/math/random.js';
import { isPosix, run } from '../support/command.js';
import { escapeCount, SQUARES } from '../support/oracles.js';
import { decodePng } from '../support/pictures.js';
import { onTerminal } from '../support/terminal.js';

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
  expect(await orbit('1,0')).toEqual({ fate: 'escapes', count: 3, period: null, inside: false, points });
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
  ['-1.9,0', { iter: 3000 }, 'undecided 3000'],
  // These settle far too slowly for their first steps to show it.
  ['-0.74', {}, 'cycles 1'],
  ['-0.749999', {}, 'cycles 1'],
  ['-1.2499', {}, 'cycles 2'],
  ['-1.7501', {}, 'cycles 3'],
  ['0.1', { julia: -0.74 }, 'cycles 1'],
  // A cycle that repels, which no rounding could follow.
  ['-1/4', { julia: '-29/16' }, 'cycles 3'],
  // |c| is exactly 2, which is no escape yet.
  ['1.2,1.6', {}, 'escapes 2'],
  ['10/13+24i/13', {}, 'escapes 2'],
  ['-2.0000000000000001', {}, 'escapes 1'],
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

test.each([
  ['-5/4', {}, true],
  ['¼', {}, true],
  ['-1.9', { fractal: 'tricorn' }, true],
  ['1/4+i/2', {}, true],
  ['-1+i/4', {}, true],
  ['1.5', { julia: -1.9 }, true],
  ['1/4+i', {}, false],
  ['0.2500000001', {}, null],
  ['-0.75,0.0001', {}, null],
  // It is a fixed point, though it is over the threshold from the start.
  ['3', { julia: -6 }, null],
])('%s %j has inside: %s', async (point, options, inside) => {
  expect((await orbit(point, options)).inside).toBe(inside);
});

test.each([
  ['-1.9', -19n, 10n, 250],
  ['-5/3', -5n, 3n, 250],
  ['-1.9000000000000000001', -19000000000000000001n, 10n ** 19n, 250],
  ['-1.9', -19n, 10n, 2500],
])('every step of the chaotic %s is true', async (point, top, bottom, iter) => {
  const one = 1n << 6000n;
  let x = 0n;
  const errors = (await orbit(point, { iter })).points.map(([re]) => {
    const error = Math.abs(re - Number(x >> 5900n) / 2 ** 100);
    x = (x * x) / one + (top * one) / bottom;
    return error;
  });
  expect([errors.length, Math.max(...errors) < 1e-9]).toEqual([iter + 1, true]);
});

test('where the precision runs out, the list ends and says so', async () => {
  const warnings = [];
  // Each step on the unit circle loses three bits.
  const options = { julia: 0, power: 8, iter: 20_000, onWarning: (text) => warnings.push(text) };
  const { fate, count, points } = await orbit('0.6,0.8', options);
  expect([fate, points.length, warnings]).toEqual([
    'undecided',
    count + 1,
    [expect.stringContaining(`step ${count}`)],
  ]);
  expect(Math.abs(count - 32_768 / 3)).toBeLessThan(50);
  expect(Math.hypot(...points[count])).toBeCloseTo(1, 12);
});

test.each([
  ['-0.75,1e-6 --iter 1e7', /escapes at step 3141593,/],
  ['i', /lands on a cycle of period 2 after 2 steps/],
  ['-¾', /real c from -2 to 1\/4/],
])('the verdict on %s', (words, verdict) => {
  const { stdout } = run(`orbit ${words}`);
  expect([stdout, /higher --iter/.test(stdout)]).toEqual([expect.stringMatching(verdict), false]);
});

test('a limit past the longest orbit is refused, unless the point escapes first', async () => {
  expect(await fateOf('1,0', { iter: 1e9 })).toBe('escapes 3');
  await expect(orbit('0.1,0', { iter: 1e9 })).rejects.toThrow(/not escaped by step 1000000/);
});

test.each([
  '-0.5,-1',
  '-0.5 -1',
  '-0.5 - i',
  '-.5-1i',
  '-1/2-i',
  '-1/2,-2/2',
  '-½-4i/4',
  '(-1-2i)/2',
  '--center -0.5,-1',
  '-i 9 -0.5,-1',
])('the command reads %s', (words) => {
  expect(JSON.parse(run(`orbit ${words} --format json`).stdout).points[1]).toEqual([-0.5, -1]);
});

test('a place gives its centre and its formula', () => {
  expect(JSON.parse(run('orbit rabbit --format json').stdout).period).toBe(3);
  expect(JSON.parse(run('orbit -i --format json').stdout).points[1]).toEqual([0, -1]);
});

(isPosix ? test : test.skip).each([
  ['-0.12,0.75', 80, 24],
  ['-1.9', 200, 50],
  ['urchin --display half', 80, 24],
  ['1e9,1e-9 --fractal burning-ship --julia 0.123456789,1', 80, 24],
  ['-5/4', 50, 40],
])('orbit %s fills %d x %d, and leaves room for the prompt', async (words, cols, rows) => {
  const session = onTerminal(`orbit ${words}`, { cols, rows });
  await session.ended();
  const { baseY, cursorY } = session.terminal.buffer.active;
  expect([baseY, cursorY >= rows - 2]).toEqual([0, true]);
  expect(session.text()).toMatch(/^z -> [^]*\|z\|\^2[^]*\nIt /);
});

test('text numbers each step where it is, the one that escapes too', () => {
  const rows = run('orbit 0.5,0.5 --bounds -2,2,-2,2 --size 40x20').stdout.split('\n').slice(1);
  // Cells are 0.1 × 0.2: the steps are 0, 0.5 + 0.5i, 0.5 + i and −0.25 + 1.5i.
  expect([rows[10][20], rows[5][25]]).toEqual(['0', '2']);
  // The steps of 1 are 0, 1, 2 and 5.
  expect(run('orbit 1 --size 72x20').stdout).toMatch(/0-+1-+2-+3/);
});

test('a zoom is centred on the point', () => {
  const colors = decodePng(run('orbit -0.5,0.5 --zoom 40 --size 200x200 --format png').bytes);
  expect(colors[100 * 200 + 100]).toBe(0xffd84a);
});

test('on a light picture the marks are dark, and the page stays white', () => {
  const colors = decodePng(
    run('orbit -1 --coloring outline --axes --bounds -2.5,2.5,-2.5,2.5 --size 500x500 --format png').bytes,
  );
  expect(colors.filter((color) => color === 0xffffff).length / colors.length).toBeGreaterThan(0.9);
  // The step to −1, and the circle above 0.
  for (const pixel of [250 * 500 + 200, 50 * 500 + 250]) expect(colors[pixel] >> 16).toBeLessThan(128);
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
