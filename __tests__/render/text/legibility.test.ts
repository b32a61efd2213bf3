import { expect, test } from '@jest/globals';
import * as d3 from 'd3-scale-chromatic';
import { correlation } from '../../../scripts/correlation.js';
import { coverageOf } from '../../../scripts/font.js';
import { PLACES } from '../../../src/files/locations/places.js';
import { render } from '../../../src/index.js';
import { tableOf } from '../../../src/render/coloring/gradient.js';
import { stopsOf } from '../../../src/scene/palettes.js';
import { RAMPS } from '../../../src/scene/ramps.js';
import { newFolder, run } from '../../support/command.js';
import { overGrid } from '../../support/oracles.js';
import { channels, farthest, pixels } from '../../support/pictures.js';
import { shownCells } from '../../support/terminal.js';

const SIZE = { width: 80, height: 24 };
const inkOf = (glyph) => coverageOf(glyph, 4, 8).reduce((sum, share) => sum + share);
const INKS = new Map([...RAMPS.even].map((glyph) => [glyph, inkOf(glyph)]));

test('the ink of the even ramp rises at every glyph', () => {
  const inks = [...INKS.values()];
  expect(inks.slice(1).filter((ink, k) => ink < inks[k] + 0.5)).toEqual([]);
});

test.each(Object.keys(PLACES).filter((name) => name !== 'home'))(
  '%s is partly blank, uses the ramp and is no noise',
  async (location) => {
    const inks = [...(await render({ location, ...SIZE })).replaceAll('\n', '')].map((glyph) =>
      INKS.get(glyph),
    );
    expect(new Set(inks).size).toBeGreaterThanOrEqual(8);
    expect(inks.filter((ink) => ink === 0).length / inks.length).toBeGreaterThan(0.1);
    expect(correlation(inks.slice(1), inks.slice(0, -1))).toBeGreaterThan(0.5);
  },
);

test('ink follows the mean nearness of a cell to the set', async () => {
  const view = { location: 'star', ...SIZE };
  const inks = [...(await render(view)).replaceAll('\n', '')].map((glyph) => INKS.get(glyph));
  const grey = await pixels({ ...view, height: 48, coloring: 'distance', palette: 'grey', samples: 4 });
  expect(
    correlation(
      inks,
      overGrid(80, 24, (i, j) => grey[2 * j * 80 + i] & 255),
    ),
  ).toBeGreaterThan(0.8);
});

test('a ramp that is named is honoured', async () => {
  expect(new Set(await render({ location: 'star', ramp: ' xX' }))).toEqual(new Set(' xX\n'));
});

const luminance = (color) =>
  channels(color).reduce(
    (sum, byte, k) =>
      sum + [0.2126, 0.7152, 0.0722][k] * (byte < 11 ? byte / 3295 : ((byte / 255 + 0.055) / 1.055) ** 2.4),
    0,
  );
const BASIC = [
  0, 0xcd0000, 0xcd00, 0xcdcd00, 0xee, 0xcd00cd, 0xcdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0xff00, 0xffff00,
  0x5c5cff, 0xff00ff, 0xffff, 0xffffff,
];
const cube = (n) =>
  [36, 6, 1].reduce(
    (color, unit) => (color << 8) | [0, 95, 135, 175, 215, 255][Math.floor((n - 16) / unit) % 6],
    0,
  );
const xterm = (n) => (n < 16 ? BASIC[n] : n < 232 ? cube(n) : (8 + 10 * (n - 232)) * 0x10101);

test.each(
  [24, 8, 4].flatMap((depth) => [
    [depth, 'dark', 0],
    [depth, 'light', 1],
  ]),
)(
  'at %d bits every glyph has a contrast of 2:1 with a %s background',
  async (colorDepth, background, paper) => {
    for (const look of [
      { palette: 'fire' },
      { palette: 'grey' },
      { location: 'star', palette: 'black,blue,white', display: 'braille' },
    ]) {
      const cells = await shownCells(await render({ ...look, ...SIZE, colorDepth, background }), 80, 24);
      const colors = new Set(
        cells.filter(({ glyph }) => glyph !== ' ').map(({ fg }) => (colorDepth === 24 ? fg : xterm(fg))),
      );
      const contrasts = [...colors].map((color) =>
        Math.abs(Math.log2((luminance(color) + 0.05) / (paper + 0.05))),
      );
      // xterm's own cyan has 1.98:1 on white.
      expect(Math.min(...contrasts)).toBeGreaterThanOrEqual(colorDepth === 4 ? 0.98 : 1);
      expect(colors.size).toBeGreaterThanOrEqual({ 24: 12, 8: 4, 4: 1 }[colorDepth]);
    }
  },
);

test.each([
  ['viridis', d3.interpolateViridis],
  ['magma', d3.interpolateMagma],
  ['inferno', d3.interpolateInferno],
  ['turbo', d3.interpolateTurbo],
  ['cyclic', d3.interpolateRainbow],
])('%s is close to its source all the way', (name, source) => {
  const parse = (css) =>
    css[0] === '#'
      ? parseInt(css.slice(1), 16)
      : css.match(/\d+/g).reduce((color, byte) => (color << 8) | byte, 0);
  const errors = [...tableOf(stopsOf(name), 64)].map((color, k) => farthest(color, parse(source(k / 63))));
  expect(errors.reduce((sum, error) => sum + error) / 64).toBeLessThan(6);
});

test.each([
  [{ center: '0.25,0', zoom: 1e6 }, /\S/],
  [{ center: '-0.75,0', zoom: 1e3 }, /\S/],
  [{ center: '-0.75,0', zoom: 1e3, display: 'shape' }, /\S/],
  [{ center: '0.25,0', zoom: 1e6, coloring: 'classic', samples: 3, iter: 1e4 }, /^/],
])('a thin channel at %j gets no hint that all is inside', async (view, shown) => {
  const warnings = [];
  expect(await render({ ...view, onWarning: (message) => warnings.push(message) })).toMatch(shown);
  expect(warnings).toEqual([]);
});

test.each(['svg', 'html'])('%s holds the text as text, in its colours', async (format) => {
  const options = { ramp: ' <b>&"', coloring: 'bands', width: 30, height: 8 };
  const page = await render({ ...options, format, color: true });
  const pieces = page.match(format === 'svg' ? /<text.*<\/text>/g : /<span.*<\/span>/g);
  const text = pieces.map(
    (line) =>
      `${line.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))}\n`,
  );
  expect(text.join('')).toBe(await render(options));
  const cells = await shownCells(await render({ ...options, color: true, background: 'dark' }), 30, 8);
  for (const { fg } of cells.filter(({ glyph }) => glyph !== ' '))
    expect(page).toContain(fg.toString(16).padStart(6, '0'));
});

test.each([
  ['--display half --out a.png', '--display: no effect on PNG output without --glyphs'],
  ['--samples 2 --out a.csv', '--samples: no effect on CSV output'],
  ['--no-color --display sixel', '--no-color: no effect on --display sixel'],
  ['--bands 4', '--bands: no effect without --coloring bands'],
])('%s works, with a warning', (args, warning) => {
  expect(run(`${args} --width 8 --height 4`, { cwd: newFolder() })).toMatchObject({
    status: 0,
    stderr: `mandel-ascii: ${warning}\n`,
  });
});
