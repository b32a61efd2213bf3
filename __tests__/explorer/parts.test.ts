import { expect, test } from '@jest/globals';
import { LiveView } from '../../src/display/live-view.js';
import { ALL_MEASURES, newField } from '../../src/escape/field.js';
import { captionsFor } from '../../src/explorer/captions.js';
import { LevelSmoother } from '../../src/explorer/level-smoother.js';
import { SampleCache } from '../../src/explorer/sample-cache.js';
import { initialState } from '../../src/explorer/state.js';
import { fromUtf8 } from '../../src/math/bytes.js';
import { gridOf } from '../../src/sampling/grid.js';
import { decodePng, pictureOf } from '../support/pictures.js';

test('distances, which are in rows, double when the zoom does', () => {
  const grid = (zoom) => gridOf({ center: { re: '0', im: '0' }, zoom }, { width: 4, height: 4, aspect: 1 });
  const found = newField(16, ALL_MEASURES);
  found.distances.fill(3);
  found.fractions.fill(0.5);
  const cache = new SampleCache();
  cache.moveTo(grid('1'));
  cache.absorb(found, 1, 100);
  cache.moveTo(grid('2'));
  expect([cache.field.distances[5], cache.field.fractions[5]]).toEqual([6, 0.5]);
});

test('samples that are doubted are counted again', () => {
  const cache = new SampleCache();
  cache.moveTo(gridOf({}, { width: 4, height: 4, aspect: 1 }));
  cache.absorb(newField(16, []), 1, 100);
  const before = cache.inexact;
  cache.doubt();
  expect([before, cache.inexact]).toEqual([0, 16]);
});

test('levels suit a view like their own, and not one whose counts are far higher', () => {
  const smoother = new LevelSmoother();
  smoother.aim([10, 20, 100], 0, false);
  expect([smoother.suits([11, 21, 95]), smoother.suits([200, 300, 900])]).toEqual([true, false]);
});

test('a long coordinate keeps its first and last digits in the status line', () => {
  const center = { re: `-0.12${'5'.repeat(60)}789`, im: '0' };
  const state = initialState({ center, zoom: '1e62' }, 'half', 2);
  expect(captionsFor(state, {}, { columns: 80, rows: 24 })[0].text).toMatch(/ -0\.125+\.\.5+789,0 /);
});

const style = { display: 'kitty', depth: 24, sixelRegisters: 256 };
const frame = (text) => ({
  picture: pictureOf(4, 2, Array(8).fill(0xff0000)),
  scene: { coloring: 'smooth' },
  area: { width: 4, height: 2 },
  columns: 4,
  rows: 2,
  captions: [{ column: 1, row: 1, text }],
});

test('a caption over a kitty picture has its background painted in', async () => {
  const sent = fromUtf8((await LiveView.of(style)).draw(frame('ab')));
  const shown = decodePng(Buffer.from(/m=0;([^\x1b]*)/.exec(sent)[1], 'base64'));
  expect(shown.map((color) => Number(color === 0xff0000)).join('')).toBe('11111001');
});

test('a caption cannot send controls', async () => {
  const sent = fromUtf8((await LiveView.of({ ...style, display: 'half' })).draw(frame('a\x07b')));
  expect(sent).toContain('a?b');
});
