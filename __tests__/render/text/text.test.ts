import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { render } from '../../../src/index.js';
import { fromUtf8 } from '../../../src/math/bytes.js';
import { DISPLAYS, isText } from '../../../src/render/display/displays.js';
import { toChanges, toLines } from '../../../src/render/text/ansi.js';
import { brailleCells } from '../../../src/render/text/braille.js';
import { blankCells } from '../../../src/render/text/cells.js';
import { mosaicCells, QUADRANT, SEXTANT } from '../../../src/render/text/mosaic.js';
import { shapeCells } from '../../../src/render/text/shape.js';
import { nearest256 } from '../../../src/render/text/terminal-colors.js';
import { overGrid } from '../../support/oracles.js';
import { channels, pictureOf, pixels } from '../../support/pictures.js';
import { cellsOf, feed, newTerminal, shownCells } from '../../support/terminal.js';

const colors = fc.nat(0xffffff);
const distance = (a, b) => a.reduce((sum, value, k) => sum + (value - b[k]) ** 2, 0);
const glyphOf = (cells) => String.fromCodePoint(...cells.glyphs);
const inked = (width, height, at) =>
  pictureOf(
    width,
    height,
    Array(width * height).fill(0),
    overGrid(width, height, (x, y) => (at(x, y) ? 255 : 1)),
  );

test('half blocks show the pixels of an image twice as high', async () => {
  const cells = await shownCells(
    await render({ location: 'star', display: 'half', width: 30, height: 10 }),
    30,
    10,
  );
  const shown = overGrid(30, 20, (x, y) => {
    const { glyph, fg, bg } = cells[(y >> 1) * 30 + x];
    return glyph === '▀' && y % 2 === 0 ? fg : bg;
  });
  expect(shown).toEqual(await pixels({ location: 'star', width: 30, height: 20 }));
});

const textDisplays = Object.keys(DISPLAYS).filter((name) => isText(DISPLAYS[name]));
const ESCAPES = {
  24: /^(0|(;?[34](9|8;2(;\d+){3}))+)$/,
  8: /^(0|(;?[34](9|8;5;\d+))+)$/,
  4: /^(0|(;?(3|4|9|10)\d)+)$/,
};

test.each(textDisplays)('%s fills its cells at each depth and with no colour', async (display) => {
  for (const colorDepth of [24, 8, 4, undefined]) {
    const text = await render({
      display,
      width: 33,
      height: 12,
      colorDepth,
      color: colorDepth !== undefined,
    });
    const [first, ...sequences] = text.split('\x1b[');
    const plain = first + sequences.map((sequence) => sequence.slice(sequence.indexOf('m') + 1)).join('');
    expect(plain.split('\n').map((line) => [...line].length)).toEqual([...Array(12).fill(33), 0]);
    expect(new Set(plain).size).toBeGreaterThan(2);
    expect(sequences.filter((sequence) => !ESCAPES[colorDepth].test(sequence.split('m')[0]))).toEqual([]);
    expect(text.split('\x1b[0m\n')).toHaveLength(colorDepth ? 13 : 1);
  }
});

test.each(['#', '█', '🬀'])('a run of %s is written whole, however long, and ends with its row', (glyph) => {
  const columns = 70_000;
  const cells = blankCells(columns, 2);
  cells.glyphs.fill(glyph.codePointAt(0));
  cells.foreground.fill(0x010203).fill(0x040506, columns + 2);
  cells.background.fill(0x070809, columns + 5);
  expect(fromUtf8(toLines(cells, 24))).toBe(
    `\x1b[38;2;1;2;3m${glyph.repeat(columns)}\x1b[0m\n` +
      `\x1b[38;2;1;2;3m${glyph.repeat(2)}\x1b[38;2;4;5;6m${glyph.repeat(3)}` +
      `\x1b[48;2;7;8;9m${glyph.repeat(columns - 5)}\x1b[0m\n`,
  );
});

test('an escape goes out only when the colour changes', () => {
  const cells = {
    columns: 4,
    rows: 1,
    glyphs: Int32Array.of(65, 32, 66, 67),
    foreground: [0xff0000, 7, 0xfe0000, 0xff],
    background: [-1, -1, -1, -1],
  };
  expect(fromUtf8(toLines(cells, 8))).toBe('\x1b[38;5;196mA B\x1b[38;5;21mC\x1b[0m\n');
});

test('256 colours take the truly nearest entry', () => {
  const level = (step) => [0, 95, 135, 175, 215, 255][step % 6];
  const entry = (n) =>
    n < 232
      ? [36, 6, 1].map((unit) => level(Math.floor((n - 16) / unit)))
      : Array(3).fill(8 + 10 * (n - 232));
  const entries = Array.from({ length: 240 }, (_, k) => entry(16 + k));
  expect(nearest256(0x282629)).toBe(235);
  fc.assert(
    fc.property(colors, (color) => {
      const least = Math.min(...entries.map((other) => distance(other, channels(color))));
      expect(distance(entry(nearest256(color)), channels(color))).toBe(least);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['quadrant', QUADRANT],
  ['sextant', SEXTANT],
])('no other %s mask has less error', (_name, mosaic) => {
  const size = mosaic.across * mosaic.down;
  const masks = [...Array(2 ** size).keys()];
  const spread = (group) => {
    const mean = [0, 1, 2].map((k) => group.reduce((sum, color) => sum + color[k], 0) / group.length);
    return group.reduce((sum, color) => sum + distance(color, mean), 0);
  };
  fc.assert(
    fc.property(fc.array(colors, { minLength: size, maxLength: size }), (cell) => {
      const error = (mask) =>
        spread(cell.filter((_, k) => mask & (1 << k)).map(channels)) +
        spread(cell.filter((_, k) => ~mask & (1 << k)).map(channels));
      const { glyphs, foreground, background } = mosaicCells(
        mosaic,
        pictureOf(mosaic.across, mosaic.down, cell),
        { hasColor: true },
      );
      const mask = masks.find((candidate) => mosaic.glyphOf(candidate) === glyphs[0]);
      const shown = cell.reduce(
        (sum, color, k) =>
          sum + distance(channels(color), channels((mask & (1 << k) ? foreground : background)[0])),
        0,
      );
      // Rounding a mean costs at most a quarter in each channel of each pixel.
      expect(shown).toBeLessThanOrEqual(Math.min(...masks.map(error)) + 3 * size);
    }),
  );
});

test('sextants and braille follow Unicode', () => {
  expect([1, 20, 21, 22, 42, 43, 62, 63].map(SEXTANT.glyphOf)).toEqual([
    0x1fb00, 0x1fb13, 0x258c, 0x1fb14, 0x2590, 0x1fb28, 0x1fb3b, 0x2588,
  ]);
  expect(
    glyphOf(
      brailleCells(
        inked(2, 4, (x) => x === 0),
        {},
      ),
    ),
  ).toBe('⡇');
  expect(
    glyphOf(
      brailleCells(
        inked(2, 4, (_, y) => y === 3),
        {},
      ),
    ),
  ).toBe('⣀');
});

test.each([
  ['|', (x) => x === 2, /[|[\]{}]/],
  ['-', (_, y) => y === 4, /[-~=]/],
  ['_', (_, y) => y === 7, /_/],
  ['/', (x, y) => y > 0 && y < 7 && x === Math.round(3.3 - y / 2), /\//],
  ['\\', (x, y) => y > 0 && y < 7 && x === Math.round(y / 2 - 0.3), /\\/],
  ['nothing', () => false, / /],
])('shape draws a line like %s as one', (_name, at, glyphs) => {
  expect(glyphOf(shapeCells(inked(4, 8, at), {}))).toMatch(glyphs);
});

test('sending only the changes leaves the same screen as sending everything', async () => {
  const layer = (values) => fc.array(fc.constantFrom(...values), { minLength: 15, maxLength: 15 });
  const frames = fc.record({
    columns: fc.constant(5),
    rows: fc.constant(3),
    glyphs: layer([32, 35, 0x2580]),
    foreground: layer([-1, 5, 0xabcdef]),
    background: layer([-1, 9]),
  });
  await fc.assert(
    fc.asyncProperty(frames, frames, async (first, second) => {
      const terminal = newTerminal(5, 3);
      await feed(terminal, Buffer.concat([toChanges(first, undefined), toChanges(second, first)]));
      const want = second.glyphs.map((code, k) => ({
        glyph: String.fromCodePoint(code),
        fg: code === 32 ? expect.anything() : second.foreground[k],
        bg: second.background[k],
      }));
      expect(cellsOf(terminal)).toEqual(want);
      expect(toChanges(second, second)).toHaveLength(0);
    }),
    { numRuns: 40 },
  );
});

test('labels among blocks are visible on a page', async () => {
  const options = { display: 'half', axes: true, width: 40, height: 10 };
  expect(await render({ ...options, format: 'svg' })).toMatch(/ fill="#f0f0f0">[^<]*-1/);
  const html = await render({ ...options, format: 'html' });
  expect(html).toMatch(/<span style="[^"]*color:#f0f0f0[^"]*">[^<]*-1/);
  expect(html).not.toMatch(/span\{[^}]*transparent/);
});
