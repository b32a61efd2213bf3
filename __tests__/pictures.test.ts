// Tests that look at whole pictures: golden ones, and independent checks where there is one.
import { expect, test } from '@jest/globals';
import { render } from '../src/index.js';
import { DISPLAYS, isText } from '../src/render/display/displays.js';
import { brailleCells } from '../src/render/text/braille.js';
import { HALF, mosaicCells } from '../src/render/text/mosaic.js';
import { colorCode } from '../src/render/text/terminal-colors.js';
import { COLORINGS } from '../src/scene/colorings.js';
import { golden } from './support/golden.js';
import { overGrid } from './support/oracles.js';
import { decodePng, farthest, pictureOf, pixels } from './support/pictures.js';

const DEPTHS = [undefined, 4, 8, 24];
const textDisplays = Object.keys(DISPLAYS).filter((name) => isText(DISPLAYS[name]));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Texts of the same height, side by side. */
function beside(texts) {
  const columns = texts.map((text) => text.split('\n').slice(0, -1));
  return columns[0].map((_, row) => `${columns.map((lines) => lines[row]).join(' ')}\n`).join('');
}

test.each(textDisplays)('%s looks as approved, with no colour and at each depth', async (display) => {
  const view = { location: 'minibrot', display, width: 32, height: 10, background: 'dark' };
  const texts = await Promise.all(
    DEPTHS.map((colorDepth) => render({ ...view, colorDepth, color: !!colorDepth })),
  );
  expect(beside(texts)).toBe(golden(`display-${display}.ans`, beside(texts)).toString());
});

test.each(COLORINGS)('%s looks as approved, as pixels and as text', async (coloring) => {
  const view = { location: 'island', coloring };
  const png = await render({ ...view, width: 70, height: 40, format: 'png' });
  expect(decodePng(png)).toEqual(decodePng(golden(`coloring-${coloring}.png`, png)));
  const looks = [
    {},
    { inverse: true },
    { color: true, background: 'dark' },
    { display: 'shape', inverse: true },
  ];
  const text = beside(
    await Promise.all(looks.map((params) => render({ ...view, ...params, width: 32, height: 10 }))),
  );
  expect(text).toBe(golden(`coloring-${coloring}.ans`, text).toString());
});

test('refined edges are nearer to 8 x 8 samples than unrefined ones', async () => {
  const view = { location: 'seahorse', width: 70, height: 40 };
  const truth = await pixels({ ...view, samples: 8 });
  const error = async (samples) =>
    mean((await pixels({ ...view, samples })).map((color, k) => farthest(color, truth[k])));
  expect(await error('auto')).toBeLessThan(0.5 * (await error(1)));
});

test.each([0, 0.25, 0.5, 0.75, 1])('a dithered grey with %d of the light has that share of ink', (light) => {
  const ink = Array(64).fill(Math.max(1, Math.round(255 * Math.sqrt(light))));
  const { glyphs } = mosaicCells(HALF, pictureOf(8, 8, Array(64).fill(0), ink), { hasColor: false });
  const shares = { ' ': 0, '▀': 0.5, '▄': 0.5, '█': 1 };
  expect(mean([...glyphs].map((glyph) => shares[String.fromCodePoint(glyph)]))).toBe(light);
});

test('the outline closes along the inside of the set', () => {
  // The left column is outside and faint, and the rest is inside: only the second column gets dots.
  const picture = pictureOf(
    4,
    4,
    Array(16).fill(0),
    overGrid(4, 4, (x) => (x === 0 ? 1 : 0)),
  );
  expect(String.fromCodePoint(...brailleCells(picture, {}).glyphs)).toBe('⢸ ');
});

test('braille traces the needle, which is thinner than a dot, and leaves its surroundings blank', async () => {
  const lines = (
    await render({ center: '-1.99,0', zoom: 4000, display: 'braille', width: 20, height: 10 })
  ).split('\n');
  expect(lines[5]).not.toContain(' ');
  expect(lines[0].trim() + lines[9].trim()).toBe('');
});

test('16 colours take the nearest of the ANSI colours', () => {
  const colors = [
    0x101010, 0xc01010, 0x10c010, 0xc0c010, 0x1010e0, 0xc010c0, 0x10c0c0, 0xe0e0e0, 0x808080, 0xffffff,
  ];
  expect(colors.map((color) => colorCode(color, 4))).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 15]);
});
