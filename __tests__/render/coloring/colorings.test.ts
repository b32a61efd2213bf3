import { expect, test } from '@jest/globals';
import { newField } from '../../../src/escape/field.js';
import { field, render } from '../../../src/index.js';
import { averager } from '../../../src/render/coloring/average.js';
import { shaderFor } from '../../../src/render/coloring/colorings.js';
import { tableOf } from '../../../src/render/coloring/gradient.js';
import { glyphOfInk, inkOfGlyph } from '../../../src/render/coloring/picture.js';
import { COLORINGS } from '../../../src/scene/colorings.js';
import { PALETTES, stopsOf } from '../../../src/scene/palettes.js';
import { classicCounts, RAMP } from '../../support/oracles.js';
import { channels, farthest, pack, pixels } from '../../support/pictures.js';

const size = { width: 61, height: 24 };
const counts = classicCounts(61, 24);
const glyphs = async (options) => [...(await render({ ...size, ...options })).replaceAll('\n', '')];
const drawn = (glyphOf) => counts.map((n) => (n === 250 ? ' ' : glyphOf(n)));
const frame = { ...size, bounds: '-2.5,1,-1,1' };

test('classic, inverse, banded and custom ramps go by the count', async () => {
  expect(await glyphs({})).toEqual(drawn((n) => RAMP[Math.min(n - 1, 27)]));
  expect(await glyphs({ inverse: true })).toEqual(drawn((n) => RAMP[27 - Math.min(n - 1, 27)]));
  expect(await glyphs({ coloring: 'bands' })).toEqual(drawn((n) => RAMP[(n - 1) % 28]));
  expect(await glyphs({ coloring: 'bands', ramp: 'aé𝐀' })).toEqual(drawn((n) => [...'aé𝐀'][(n - 1) % 3]));
});

test('classic colours are hues of floor(255·n/limit) degrees', async () => {
  const hsv = (hue) =>
    [5, 3, 1]
      .map((n) => (n + hue / 60) % 6)
      .map((k) => Math.round(255 * (1 - Math.max(0, Math.min(k, 4 - k, 1)))));
  const got = await pixels({ ...frame, coloring: 'classic' });
  const want = counts.map((n) =>
    n === 250 ? 0 : pack(Uint8Array.from(hsv(Math.floor((255 * n) / 250))), 3)[0],
  );
  expect(Math.max(...got.map((color, k) => farthest(color, want[k])))).toBeLessThanOrEqual(1);
});

test('bands take the palette in turn, and inverse reverses it', async () => {
  const options = { ...frame, coloring: 'bands', bands: 3, palette: 'red,#0f0,Blue' };
  const banded = (colors) => counts.map((n) => (n === 250 ? 0 : colors[n % 3]));
  expect(await pixels(options)).toEqual(banded([0xff0000, 0x00ff00, 0x0000ff]));
  expect(await pixels({ ...options, inverse: true })).toEqual(banded([0x0000ff, 0x00ff00, 0xff0000]));
});

test.each(COLORINGS.filter((name) => !['outline', 'period'].includes(name)))(
  '%s keeps the inside black, inverse or not',
  async (coloring) => {
    for (const inverse of [false, true]) {
      const got = await pixels({ center: '-0.2,0', zoom: 1.5, width: 40, height: 40, coloring, inverse });
      expect(got[20 * 40 + 20]).toBe(0);
      expect(new Set(got).size).toBeGreaterThan(8);
    }
  },
);

test('smooth has no steps where the count changes', async () => {
  const grey = await pixels({
    bounds: '0.45,2,0,0.001',
    width: 2000,
    height: 1,
    palette: 'grey',
    samples: 1,
  });
  expect(Math.max(...grey.slice(1).map((color, k) => farthest(color, grey[k])))).toBeLessThanOrEqual(8);
  expect(farthest(grey[0], grey.at(-1))).toBeGreaterThan(200);
});

test('histogram leaves the emptiest part blank, and gives each glyph about the same area of the rest', async () => {
  const got = await glyphs({ location: 'star', coloring: 'histogram', ramp: 'abcd', samples: 1 });
  const shares = [...'abcd'].map((glyph) => got.filter((other) => other === glyph).length / got.length);
  expect(shares).toEqual([0.3 + 0.175, 0.175, 0.175, 0.175].map((share) => expect.closeTo(share, 1)));
});

test('distance shows a filament that no sample hits', async () => {
  const view = { center: '-1.9,0.0009', zoom: 60, width: 30, height: 10, samples: 1 };
  const { counts: found, iter } = await field(view);
  const lines = (await render({ ...view, coloring: 'distance', ramp: ' #' })).split('\n');
  expect(found).not.toContain(iter);
  expect([lines[0].trim(), lines[5]].map((line) => line.length > 0 && line.includes('####'))).toEqual([
    false,
    true,
  ]);
});

test.each([
  ['linear', 64, 64],
  ['sqrt', 64, 8],
  ['cbrt', 64, 4],
  ['fourth-root', 81, 3],
  ['log', 100, Math.log(100)],
  ['log-log', 99, Math.log(1 + Math.log(100))],
  ['atan', 1, Math.PI / 4],
])('a palette that repeats along %s is half way round where the curve says', (curve, count, value) => {
  const cycle = { curve, period: 4 * value, offset: 0.25, blend: 'cosine' };
  const scene = { coloring: 'smooth', iter: 1000, palette: ['#000000', '#ffffff'], cycle };
  const field = newField(1, ['fractions']);
  field.counts[0] = count;
  expect(shaderFor({ scene, medium: 'pixels' })(field, 0) & 0xffffff).toBe(0xffffff);
});

test('samples mix in linear light', () => {
  // Half of white's light is 1.055 × 0.5^(1/2.4) − 0.055 = 0.7354 of its value.
  expect(channels(averager()(Int32Array.of(0x01000000, 0x01ffffff), 0, 2) & 0xffffff)).toEqual([
    188, 188, 188,
  ]);
  for (let byte = 0; byte < 256; byte++) expect(averager()(Int32Array.of(byte, byte, byte), 0, 3)).toBe(byte);
});

test('ink can select every glyph of a ramp of any length', () => {
  for (let length = 1; length <= 255; length++) {
    const indices = [...Array(length).keys()];
    expect(indices.map((index) => glyphOfInk(inkOfGlyph(index, length) & 255, length))).toEqual(indices);
  }
});

test.each(Object.keys(PALETTES))('%s starts and ends on its stops', (name) => {
  const stops = stopsOf(name).map((hex) => parseInt(hex.slice(1), 16));
  expect([...tableOf(stopsOf(name), stops.length)]).toEqual(stops);
});

test('the colour-blind palette rises in luminance all the way', () => {
  const luminance = [...tableOf(stopsOf('colorblind'), 32)]
    .map(channels)
    .map(([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b);
  expect(luminance).toEqual(luminance.toSorted((a, b) => a - b));
});
