import { expect, test } from '@jest/globals';
import { animate, render } from '../../../src/index.js';
import { axes } from '../../../src/render/marks/axes.js';
import { gridOf } from '../../../src/sampling/grid.js';
import { planeSampler } from '../../../src/sampling/sampler.js';
import { parseScene } from '../../../src/scene/scene.js';
import { run } from '../../support/command.js';
import { agreement } from '../../support/oracles.js';
import { pixels } from '../../support/pictures.js';

const RASTER = { width: 900, height: 600, aspect: 1 };

/** Each tick's label, and the point that the picture's own sampler gives for its position. */
function ticksOf(view) {
  const grid = gridOf(parseScene(view), RASTER);
  const { lines, labels } = axes({ grid, cell: { width: 8, height: 16 }, isText: false });
  const [re, im] = [new Float64Array(1), new Float64Array(1)];
  const ticks = lines.map(({ from: [x, y], to }, index) => {
    const isBottom = x === to[0];
    planeSampler(grid, re, im)(0, isBottom ? x - 0.5 : 450, isBottom ? 300 : y - 0.5, 1);
    return { text: labels[index].text, re: re[0], im: im[0] };
  });
  expect(ticks.length).toBeGreaterThan(5);
  return { ticks, note: labels[lines.length]?.text };
}

test.each([
  {},
  { bounds: '-2,1,0.1,0.4' },
  { center: '-0.7452,0.1127', zoom: 560, flip: true },
  { center: '-1.76,-0.03', zoom: 40, fractal: 'burning-ship', stretch: '3,90' },
  { center: '0.3,0.5', zoom: 9, rotate: 90 },
  { center: '0.3,0.5', zoom: 9, rotate: 180, flip: true },
])('in %j each label is the coordinate at its tick', (view) => {
  const { ticks, note } = ticksOf(view);
  expect(note).toBeUndefined();
  for (const { text, re, im } of ticks.filter((tick) => tick.text !== '0'))
    expect(text.endsWith('i') ? im : re).toBeCloseTo(parseFloat(text), 7);
});

test('a deep view has offsets, and a turned one distances, from a centre that is stated', () => {
  const deep = ticksOf({ center: '-0.75,0.1', zoom: 1e8 });
  expect(deep.note).toBe(' offsets from centre -0.75,0.1 ');
  for (const { text, re, im } of deep.ticks)
    expect(1e8 * (re + 0.75 + (im - 0.1))).toBeCloseTo(1e8 * parseFloat(text), 5);
  const turned = ticksOf({ center: '0,0', zoom: 3, rotate: 30, stretch: '2,10' });
  expect(turned.note).toMatch(/turned 30 deg; distances from centre 0,0/);
  for (const { text, re, im } of turned.ticks)
    expect(Math.hypot(re, im)).toBeCloseTo(Math.abs(Number(text)), 7);
});

test('text keeps its size, and has its numbers in the last row at any depth', async () => {
  const rows = (await render({ axes: true })).split('\n');
  expect(rows.map(({ length }) => length)).toEqual([...Array(24).fill(80), 0]);
  // 0 is at column 2.5 / 3.5 × 80, and in row 12.
  expect([rows[23][57], rows[12].trim()[0]]).toEqual(['0', '0']);
  expect(await render({ location: 'abyss', axes: true })).toMatch(/-2e-1000 .* 0 .* \+2e-1000 .*\n$/);
});

test.each([
  { format: 'svg' },
  { format: 'html', display: 'half' },
  { display: 'braille' },
  { display: 'sixel' },
  { format: 'png', glyphs: true },
  { format: 'jpeg', width: 200, height: 120 },
])('%j gets axes', async (output) => {
  const options = { width: 40, height: 12, ...output };
  expect(await render({ ...options, axes: true })).not.toEqual(await render(options));
});

test('an image that is drawn in strips has the axes of the whole, and is otherwise the same', async () => {
  const view = { width: 1000, height: 1200, coloring: 'classic' };
  const [plain, marked] = [await pixels(view), await pixels({ ...view, axes: true })];
  const changedRows = (column) =>
    new Set(
      plain.flatMap((color, k) => (k % 1000 === column && color !== marked[k] ? [Math.floor(k / 1000)] : [])),
    );
  expect(agreement(marked, plain)).toBeGreaterThan(0.97);
  // 0 is at column 500 + 0.75 / 3.5 × 1000.
  expect(Math.min(...changedRows(714))).toBeGreaterThan(1150);
  expect(changedRows(714).size).toBeGreaterThan(10);
});

test("each frame of a film has its own view's axes", async () => {
  const last = [];
  for await (const frame of animate({ location: 'seahorse', frames: 2, axes: true }))
    last.push(frame.split('\n')[23]);
  expect(last).toEqual([expect.stringMatching(/ -2 .* 0 /), expect.stringMatching(/ -0\.746 .* -0\.744 /)]);
});

test.each([1, 2, 7])('a picture of %d by as many is drawn', async (side) => {
  expect(await render({ axes: true, width: side, height: side })).toHaveLength(side * (side + 1));
  expect(await pixels({ axes: true, width: side, height: side })).toHaveLength(side * side);
});

test('text that is drawn in strips has its numbers in the last row alone', async () => {
  const rows = (await render({ axes: true, width: 1000, height: 1200, ramp: '.' })).split('\n');
  expect(rows.flatMap((row, index) => (row.includes(' -2 ') ? [index] : []))).toEqual([1199]);
});

test.each(['gif', 'cast'])('a %s gets axes', (format) => {
  const film = `animate star --frames 2 --size 80x40 --format ${format}`;
  expect(run(`${film} --axes`).bytes.equals(run(film).bytes)).toBe(false);
});
