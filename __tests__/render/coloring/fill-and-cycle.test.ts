import { expect, test } from '@jest/globals';
import { animate, palettes, render } from '../../../src/index.js';
import { channels, farthest, pixels } from '../../support/pictures.js';
import { shownCells } from '../../support/terminal.js';

/** Relative luminance and contrast, as WCAG defines them. */
function luminance(color) {
  const [red, green, blue] = channels(color).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
const contrast = (...colors) =>
  Math.max(...colors.map((color) => luminance(color) + 0.05)) /
  Math.min(...colors.map((color) => luminance(color) + 0.05));
const cellsOf = async (options) =>
  shownCells(await render({ location: 'spiral', width: 60, height: 20, ...options }), 60, 20);
const sceneOf = async (options) => JSON.parse(await render({ ...options, format: 'json' }));

test.each([
  ['ascii', 'dark', 'fire'],
  ['ascii', 'light', 'dusk'],
  ['shape', 'dark', 'grey'],
  ['braille', 'light', 'turbo'],
])('filled %s on %s in %s keeps its glyphs, and they can be read', async (display, background, palette) => {
  const look = { display, background, palette };
  const [plain, filled] = [await cellsOf({ ...look, color: true }), await cellsOf({ ...look, fill: true })];
  expect(filled.map(({ glyph }) => glyph)).toEqual(plain.map(({ glyph }) => glyph));
  const inked = filled.filter(({ glyph, bg }) => glyph !== ' ' && bg >= 0);
  expect(new Set(inked.map(({ bg }) => bg)).size).toBeGreaterThan(20);
  expect(Math.min(...inked.map(({ fg, bg }) => contrast(fg, bg)))).toBeGreaterThan(2.5);
  expect(inked.every(({ fg, bg }) => luminance(fg) > luminance(bg) === (background === 'dark'))).toBe(true);
});

test.each(['seahorse', 'spiral'])('in 256 colours, %s is filled without lone specks', async (location) => {
  const backs = (await cellsOf({ location, fill: true, colorDepth: 8, cycle: true })).map(({ bg }) => bg);
  const isLone = (color, cell) =>
    color >= 0 && [-61, -60, -59, -1, 1, 59, 60, 61].every((step) => backs[cell + step] !== color);
  expect(new Set(backs).size).toBeGreaterThan(5);
  expect(backs.filter(isLone).length / backs.length).toBeLessThan(0.02);
});

test('a saved cycle gives a point the same colour in another view, where a fitted palette does not', async () => {
  async function change(options) {
    const scene = await sceneOf({ location: 'spiral', center: '-0.74366,0.13184', ...options });
    const middle = async (zoom) => (await pixels({ scene, zoom, width: 8, height: 8, samples: 1 }))[36];
    return farthest(await middle(6e4), await middle(6e6));
  }
  expect(await change({ cycle: true })).toBeLessThan(3);
  expect(await change({})).toBeGreaterThan(10);
});

test('a point keeps its colour through a cycling film', async () => {
  const film = { center: '-0.74366,0.13184', zoom: 1e7, cycle: true, frames: 6, format: 'json' };
  const colors = [];
  for await (const scene of animate(film))
    colors.push((await pixels({ scene, width: 8, height: 8, samples: 1 }))[36]);
  expect(Math.max(...colors.slice(2).map((color) => farthest(color, colors[5])))).toBeLessThan(3);
});

test('a random palette is a built-in one, which the seed picks and the scene names', async () => {
  const names = await Promise.all(
    [1, 1, 2, 3, 4, 5].map(async (seed) => (await sceneOf({ palette: 'random', seed })).palette),
  );
  expect(palettes.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  expect(names[1]).toBe(names[0]);
  expect(new Set(names).size).toBeGreaterThan(2);
});

test('a hold repeats the last frame, and changes no other', async () => {
  async function framesOf(options) {
    const frames = [];
    for await (const frame of animate({
      location: 'star',
      frames: 4,
      fps: 10,
      width: 20,
      height: 6,
      ...options,
    }))
      frames.push(frame);
    return frames;
  }
  const plain = await framesOf({});
  expect(await framesOf({ hold: 0.3 })).toEqual([...plain, plain[3], plain[3], plain[3]]);
});
