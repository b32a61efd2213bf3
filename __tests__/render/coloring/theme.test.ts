// A terminal's own colours and background, sixteen colours, and the interior.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { render } from '../../../src/index.js';
import { toOklab } from '../../../src/render/coloring/oklab.js';
import { themePalette } from '../../../src/render/coloring/theme-palette.js';
import { toRgb } from '../../../src/scene/colors.js';
import { isPosix, newFolder, run, until } from '../../support/command.js';
import { escapeCount } from '../../support/oracles.js';
import { channels, farthest, pixels } from '../../support/pictures.js';
import { onTerminal, shownCells } from '../../support/terminal.js';

const themeOf = (text) => {
  const [background, foreground, ...accents] = text.split(' ').map((hex) => `#${hex}`);
  return { background, foreground, accents };
};
const GRUVBOX = themeOf('282828 ebdbb2 cc241d 98971a d79921 458588 b16286 689d6a');
const SOLARIZED_LIGHT = themeOf('fdf6e3 657b83 dc322f 859900 b58900 268bd2 d33682 2aa198');
const GREYS = themeOf('000000 ffffff 444444 666666 888888 aaaaaa bbbbbb cccccc');

test.each([GRUVBOX, SOLARIZED_LIGHT, GREYS])(
  'the palette of %j rises from its background, and can close',
  (theme) => {
    const stops = themePalette(theme, false);
    const heights = stops.map((stop) =>
      Math.abs(toOklab(toRgb(stop))[0] - toOklab(toRgb(theme.background))[0]),
    );
    expect([stops[0], heights, heights.at(-1) > 35]).toEqual([
      theme.background,
      heights.toSorted((a, b) => a - b),
      true,
    ]);
    const closed = themePalette(theme, true);
    expect(closed.at(-1)).toBe(closed[0]);
  },
);

(isPosix ? describe : describe.skip)('--palette terminal', () => {
  const reply = (query, hex) => `\x1b]${query};rgb:${hex.slice(1).match(/../g).join('/')}\x1b\\`;
  const accents = [1, 9].flatMap((first) =>
    GRUVBOX.accents.map((hex, index) => reply(`4;${first + index}`, hex)),
  );
  const REPLIES = [reply(10, GRUVBOX.foreground), reply(11, GRUVBOX.background), ...accents].join('');
  async function answering(args, replies, cwd) {
    const env = { NODE_OPTIONS: `--import ${new URL('../../support/patient.js', import.meta.url)}` };
    const session = onTerminal(`${args} --palette terminal`, { answers: false, env, cwd });
    await until(() => session.output.includes('\x1b[c'));
    session.type(`${replies}\x1b[?62c`);
    await session.ended();
    return session;
  }

  test('is saved as colours, with the background for the inside', async () => {
    const cwd = newFolder();
    await answering('--out a.json', REPLIES, cwd);
    const { palette, interior } = JSON.parse(fs.readFileSync(`${cwd}/a.json`, 'utf8'));
    expect([palette[0], palette.length > 3, interior]).toEqual(['#282828', true, '#282828']);
  });

  test('falls back on the sixteen codes for text, and refuses an image', async () => {
    const { output } = await answering('seahorse', '');
    expect([/\[38;/.test(output), new Set(output.match(/\[[39][1-6]m/g)).size > 2]).toEqual([false, true]);
    expect((await answering('--out a.png', '', newFolder())).status).toBe(2);
  });
});

test("a theme's name is led to the terminal's palette", () => {
  expect(run('--palette gruvbox').stderr).toMatch(/terminal/);
});

test.each(['#282828', '#1e1e2e', '#fdf6e3'])(
  'a fill fades into %s, which is the page of HTML too',
  async (background) => {
    const paper = parseInt(background.slice(1), 16);
    const [corner] = await shownCells(await render({ fill: true, background }), 80, 24);
    expect(corner.bg < 0 ? 0 : farthest(corner.bg, paper)).toBeLessThan(10);
    expect(await render({ fill: true, background, format: 'html' })).toContain(background);
    expect((await pixels({ glyphs: true, color: true, background }))[0]).toBe(paper);
  },
);

test.each([
  ['#401010,#ff6060', 1],
  ['#104010,#60ff60', 2],
  ['#101040,#6060ff', 4],
  ['#401040,#ff60ff', 5],
])('in sixteen colours, %s keeps the code %d at every lightness', async (palette, code) => {
  const cells = await shownCells(await render({ location: 'seahorse', palette, colorDepth: 4 }), 80, 24);
  expect(new Set(cells.filter(({ glyph }) => glyph !== ' ').map(({ fg }) => fg % 8))).toEqual(
    new Set([code]),
  );
});

test('the interior is a glyph on exactly the points that do not escape, or a colour', async () => {
  const rows = Array.from({ length: 10 }, (_, j) =>
    Array.from({ length: 35 }, (_, i) =>
      escapeCount(-2.5 + (i / 35) * 3.5, 1 - (j / 10) * 2, 250) === 250 ? '*' : ' ',
    ),
  );
  expect(await render({ ramp: ' ', interior: '*', width: 35, height: 10 })).toBe(
    rows.map((row) => `${row.join('')}\n`).join(''),
  );
  const colors = await pixels({ center: '0,0', zoom: 3, interior: 'rgb(1,2,3)', width: 8, height: 8 });
  expect(channels(colors[4 * 8 + 4])).toEqual([1, 2, 3]);
});

test('a random place stands upright in a tall picture', async () => {
  const [wide, tall] = await Promise.all(
    [
      [400, 200],
      [200, 400],
    ].map(async ([width, height]) =>
      JSON.parse(await render({ location: 'random', seed: 3, width, height, format: 'json' })),
    ),
  );
  expect([tall.center, (tall.rotate - wide.rotate + 360) % 180]).toEqual([wide.center, 90]);
});

test("each command's help is true of it", () => {
  expect(run('screensaver --help').stdout).toMatch(/--fps[^\n]*24/);
  expect(run('orbit --help').stdout).not.toMatch(/kfr|mp4|gif/);
});

test('seeds lead a theme with several of its hues, and a saved theme does the same', () => {
  const leads = (paletteOf) => new Set(Array.from({ length: 12 }, (_, seed) => paletteOf(seed)[2])).size;
  expect(leads((seed) => themePalette(GRUVBOX, false, seed))).toBeGreaterThan(2);
  const cwd = newFolder();
  const saved = { version: 1, palette: themePalette(GRUVBOX, false), interior: GRUVBOX.background };
  fs.writeFileSync(`${cwd}/theme.json`, JSON.stringify(saved));
  const drawn = (seed) => run(`random --seed ${seed} --palette theme.json --format json`, { cwd }).stdout;
  expect(leads((seed) => JSON.parse(drawn(seed)).palette)).toBeGreaterThan(1);
});
