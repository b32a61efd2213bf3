import { expect, test } from '@jest/globals';
import { newField } from '../../src/escape/field.js';
import { withKeys } from '../../src/explorer/effects.js';
import { initialState } from '../../src/explorer/input/state.js';
import { LevelSmoother } from '../../src/explorer/render/level-smoother.js';
import { glideBetween } from '../../src/explorer/render/motion.js';
import { SampleCache } from '../../src/explorer/render/sample-cache.js';
import { canServe, targetOf } from '../../src/explorer/render/target.js';
import { captionsFor } from '../../src/explorer/screen/captions.js';
import { fromUtf8 } from '../../src/math/bytes.js';
import { DEFAULT_CONFIG } from '../../src/render/display/display-config.js';
import { LiveView } from '../../src/render/display/live-view.js';
import { gridOf } from '../../src/sampling/grid.js';
import { asOption } from '../../src/scene/errors.js';
import { overGrid } from '../support/oracles.js';
import { decodePng, pictureOf } from '../support/pictures.js';

test('samples are kept after a pan by whole samples, and after no other move', () => {
  const cacheAt = (re, zoom) =>
    new SampleCache(
      gridOf({ center: { re, im: '0' }, zoom }, { width: 4, height: 4, aspect: 1 }),
      newField(16, []),
      100,
      '',
    );
  const old = cacheAt('0', '1');
  old.field.counts.set(overGrid(4, 4, (x) => x + 1));
  const firstRows = [cacheAt('1', '1'), cacheAt('0.5', '1'), cacheAt('0', '2')].map((cache) => {
    cache.takeOver(old);
    return cache.field.counts.subarray(0, 4).join();
  });
  expect(firstRows).toEqual(['2,3,4,0', '0,0,0,0', '0,0,0,0']);
});

test('messages name keys, not flags', () => {
  expect(withKeys(`too long; lower ${asOption('iter')}`)).toBe('too long; lower the limit (keys [ and ])');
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

const style = { ...DEFAULT_CONFIG, display: 'kitty', depth: 24, sixelRegisters: 256 };
const frame = (text) => ({
  picture: pictureOf(4, 2, Array(8).fill(0xff0000)),
  scene: { coloring: 'smooth' },
  area: { width: 4, height: 2 },
  columns: 4,
  rows: 2,
  captions: [{ column: 1, row: 1, text }],
});

test('a caption over a kitty picture shows through a hole in it', async () => {
  const sent = fromUtf8((await LiveView.of(style)).draw(frame('ab')));
  const shown = decodePng(Buffer.from(/m=0;([^\x1b]*)/.exec(sent)[1], 'base64'));
  expect(shown.map((color) => Number(color === 0xff0000)).join('')).toBe('11111001');
});

test('a caption cannot send controls', async () => {
  const sent = fromUtf8((await LiveView.of({ ...style, display: 'half' })).draw(frame('a\x07b')));
  expect(sent).toContain('a?b');
});

const VIEW = { center: { re: '0', im: '0' }, zoom: '1', rotate: 0, flip: false };
const RASTER = { width: 8, height: 4, aspect: 1 };

test('samples that were counted to another limit are not kept', () => {
  const cacheTo = (limit) => new SampleCache(gridOf(VIEW, RASTER), newField(32, []), limit, '');
  const [old, same, higher] = [100, 100, 200].map(cacheTo);
  old.field.counts.fill(7);
  for (const cache of [same, higher]) cache.takeOver(old);
  expect([same.field.counts[0], higher.field.counts[0]]).toEqual([7, 0]);
});

test('a backdrop serves another zoom, but no other formula and no mirror image', () => {
  const serves = (change) =>
    canServe(...[VIEW, { ...VIEW, ...change }].map((view) => targetOf(view, RASTER, 'pixels')));
  expect([{ zoom: '2' }, { power: 3 }, { flip: true }].map(serves)).toEqual([true, false, false]);
});

test('a glide passes through ever deeper zooms between its ends, and arrives', () => {
  const glide = glideBetween(VIEW, { ...VIEW, zoom: '2' }, 0);
  const zooms = [1, ...[10, 50, 100].map((time) => Number(glide(time).zoom)), 2];
  expect([...new Set(zooms)].sort()).toEqual(zooms);
  expect(glide(1000)).toBeUndefined();
});
