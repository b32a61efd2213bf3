import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { correlation } from '../../../scripts/correlation.js';
import { coverageOf } from '../../../scripts/font.js';
import { render } from '../../../src/index.js';
import { newFolder, ROOT, run } from '../../support/command.js';
import { pixels } from '../../support/pictures.js';
import { shownCells } from '../../support/terminal.js';

const VIEW = { location: 'star', width: 20, height: 6 };

/** The pixels of each cell of the image, where a cell is `across` × `down`. */
async function cellImages(options, across = 8, down = 16) {
  const image = await pixels({ ...VIEW, ...options, glyphs: true });
  expect(image).toHaveLength(120 * across * down);
  return Array.from({ length: 120 }, (_, cell) =>
    Array.from({ length: across * down }, (_, k) => {
      const [x, y] = [
        (cell % 20) * across + (k % across),
        Math.floor(cell / 20) * down + Math.floor(k / across),
      ];
      return image[y * 20 * across + x];
    }),
  );
}

test.each([
  ['dark', 1],
  ['light', -1],
])('on %s, each cell has the outline of its glyph in the font file', async (background, sign) => {
  const text = (await render({ ...VIEW, background })).replaceAll('\n', '');
  const cells = await cellImages({ background, cellHeight: 32 }, 16, 32);
  const outlines = new Map([...new Set(text)].map((glyph) => [glyph, [...coverageOf(glyph, 16, 32)]]));
  for (const [index, cell] of cells.entries()) {
    const greys = cell.map((color) => sign * (color & 255));
    if (text[index] === ' ') expect(new Set(cell).size).toBe(1);
    else
      expect([text[index], correlation(greys, outlines.get(text[index])) > 0.6]).toEqual([text[index], true]);
  }
});

test('the edges of glyphs are smooth, with shades between the paper and the ink', async () => {
  const shades = new Set((await cellImages({})).flat());
  expect(shades.size).toBeGreaterThan(5);
});

test('half blocks meet without gaps, in the colours that a terminal shows', async () => {
  const shown = await shownCells(await render({ ...VIEW, display: 'half' }), 20, 6);
  const halves = shown.map(({ glyph, fg, bg }) => [
    ...Array(64).fill(glyph === '▀' ? fg : bg),
    ...Array(64).fill(bg),
  ]);
  expect(await cellImages({ display: 'half' })).toEqual(halves);
});

test('such an image reopens, and a character that the font lacks is refused by name', () => {
  const cwd = newFolder();
  run('star --glyphs --out a.png', { cwd });
  expect(run('a.png --size 30x9', { cwd }).stdout).toBe(run('star --size 30x9').stdout);
  expect(run('--glyphs --ramp .ก --out b.png', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no ก'),
  });
  expect(fs.readdirSync(cwd)).toEqual(['a.png']);
});

test('the package carries the licence of the font', () => {
  expect(fs.readFileSync(`${ROOT}/dist/LICENSES.txt`, 'utf8')).toContain('Bitstream');
});

test('three bits of colour use the eight plain codes alone', async () => {
  const codes = new Set((await render({ ...VIEW, display: 'half', colorDepth: 3 })).match(/\d+/g));
  expect([codes.size > 4, [...codes].filter((code) => !/^(0|[34][0-79])$/.test(code))]).toEqual([true, []]);
});

test('dense views are not slabs', async () => {
  const shareOf = (text, pattern) => text.match(pattern).length / text.match(/[^\s⠀]/g).length;
  expect(shareOf(`⣿${await render({ location: 'speck', display: 'braille' })}`, /⣿/g)).toBeLessThan(0.4);
  expect(shareOf(await render({ location: 'seahorse' }), /[$#@]/g)).toBeLessThan(0.55);
});

test('a tall image, which is set in several strips, has each row of its text', async () => {
  const text = { bounds: '-2,0.6,-0.2,1.2', width: 64, height: 150, ramp: ' \u2588', iter: 30 };
  const rows = (await render(text)).split('\n');
  const colors = await pixels({ ...text, glyphs: true });
  const shown = rows
    .slice(0, -1)
    .map((_, row) =>
      Array.from({ length: 64 }, (_, column) =>
        colors[(16 * row + 8) * 512 + 8 * column + 4] ? '\u2588' : ' ',
      ).join(''),
    );
  expect(new Set(rows).size).toBeGreaterThan(40);
  expect(shown).toEqual(rows.slice(0, -1));
});

test("braille dots lie where Unicode's numbering puts them", async () => {
  // Dots 1 to 3 go down the left column and 4 to 6 down the right, with 7 and 8 beneath.
  const places = [
    [0, 0],
    [0, 1],
    [0, 2],
    [1, 0],
    [1, 1],
    [1, 2],
    [0, 3],
    [1, 3],
  ];
  const glyphs = [...(await render({ ...VIEW, display: 'braille' })).replaceAll('\n', '')];
  const patterns = (await cellImages({ display: 'braille' })).map((cell) =>
    places.reduce(
      (bits, [x, y], dot) => bits | (((cell[(4 * y + 2) * 8 + 4 * x + 2] & 255) > 100) << dot),
      0,
    ),
  );
  expect(patterns).toEqual(glyphs.map((glyph) => (glyph === ' ' ? 0 : glyph.codePointAt(0) - 0x2800)));
  expect(new Set(patterns).size).toBeGreaterThan(20);
});
