import { expect, test } from '@jest/globals';
import { render } from '../../../src/index.js';
import { colorsAt } from '../../../src/render/text/terminal-colors.js';
import { newFolder, run } from '../../support/command.js';
import { channels, farthest } from '../../support/pictures.js';
import { shownCells } from '../../support/terminal.js';

const SIZE = { width: 80, height: 22 };
const cellsFor = async (options) => shownCells(await render({ ...SIZE, ...options }), 80, 22);
const inked = (cells) => cells.filter(({ glyph }) => !/[ \u2800]/.test(glyph));
const shareOf = (cells, holds) => cells.filter(holds).length / cells.length;

/** WCAG's contrast of two colours. */
function contrast(...colors) {
  const linear = (byte) => (byte <= 10 ? byte / 3295 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  const lights = colors
    .map((color) => channels(color).map(linear))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05);
  return Math.max(...lights) / Math.min(...lights);
}

test.each([{}, { inverse: true }, { iter: 9 }, { iter: 1e5 }, { threshold: 1e10 }])(
  'with %j, colour keeps the glyphs, and no sixth of the hues has most of them',
  async (options) => {
    const cells = await cellsFor({ ...options, color: true });
    expect(cells.map(({ glyph }) => glyph)).toEqual((await cellsFor(options)).map(({ glyph }) => glyph));
    const hues = inked(cells).map(({ fg }) => {
      const [red, green, blue] = channels(fg);
      return 360 + (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
    });
    for (let turn = 0; turn < 360; turn += 10)
      expect(shareOf(hues, (hue) => (hue + turn) % 360 < 60)).toBeLessThan(0.65);
  },
);

test.each([
  {},
  { colorDepth: 8 },
  { location: 'spiral' },
  { location: 'seahorse', palette: 'fire' },
  { location: 'star', palette: 'mistyrose,lightyellow', display: 'braille' },
])('on an unknown background, the glyphs of %j are vivid, on dark and on light', async (options) => {
  const cells = inked(await cellsFor({ ...options, color: true })).map(({ fg }) =>
    options.colorDepth ? colorsAt(8)[fg - 16] : fg,
  );
  expect(shareOf(cells, (color) => contrast(color, 0x1e1e1e) >= 3 && contrast(color, 0xffffff) >= 2)).toBe(1);
  const isVivid = (color) => Math.min(...channels(color)) < 0.8 * Math.max(...channels(color));
  expect(shareOf(cells, isVivid)).toBeGreaterThan(0.85);
});

test('a fill paints every cell unless the background is known', async () => {
  const painted = async (options) =>
    shareOf(await cellsFor({ fill: true, axes: true, ...options }), ({ bg }) => bg >= 0);
  expect([await painted({}), (await painted({ background: 'dark' })) < 0.9]).toEqual([1, true]);
});

test.each(['json', 'png', 'jpg'])(
  'a saved theme in a .%s lends its colours and its background',
  async (type) => {
    const [cwd, colors] = [newFolder(), '--palette #fdf6e3,#268bd2,#002b36 --interior #fdf6e3'];
    run(`star ${colors} --size 16x9 --out theme.${type}`, { cwd });
    const drawn = (args) => shownCells(run(`minibrot --fill --size 40x12 ${args}`, { cwd }).stdout, 40, 12);
    const [lent, told] = [
      await drawn(`--palette theme.${type}`),
      await drawn(`${colors} --background #fdf6e3`),
    ];
    const gaps = lent.map(({ bg }, cell) => farthest(bg, told[cell].bg < 0 ? 0xfdf6e3 : told[cell].bg));
    expect(Math.max(...gaps)).toBeLessThan(8);
  },
);

test('no sequence for iTerm2 reaches the 1 MiB at which it gives up', async () => {
  const text = await render({ location: 'seahorse', display: 'iterm', width: 120, height: 40, samples: 1 });
  const bands = text.split('\x1b]1337;').slice(1);
  expect(Math.max(...bands.map(({ length }) => length))).toBeLessThan(2 ** 20);
  const rows = bands.map((band) => Number(/;height=(\d+)/.exec(band)[1]));
  expect([rows.length > 1, rows.reduce((sum, each) => sum + each)]).toEqual([true, 40]);
});
