import { expect, test } from '@jest/globals';
import { correlation } from '../../scripts/correlation.js';
import { newField, UNKNOWN } from '../../src/escape/field.js';
import { Backdrops } from '../../src/explorer/render/backdrops.js';
import { composeFrame } from '../../src/explorer/render/frame-composer.js';
import { centredLattice, SampleCache } from '../../src/explorer/render/sample-cache.js';
import { targetOf } from '../../src/explorer/render/target.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { withDefaults } from '../../src/pipeline/resolve-scene.js';
import { gridOf } from '../../src/sampling/grid.js';

const SPIRAL = {
  center: { re: '-0.74364389', im: '0.1318259' },
  zoom: '6e4',
  rotate: 0,
  flip: false,
  iter: 5000,
};
const context = new RenderContext({ mode: 'seq' });

/** A view of which every `stride`-th column and row is counted. */
async function counted(scene, stride) {
  const target = targetOf(scene, { width: 96, height: 60, aspect: 1 }, 'pixels');
  const grid = gridOf(scene, target.raster);
  const field = newField(grid.width * grid.height, target.measures);
  field.counts.fill(UNKNOWN);
  await context.count(await context.plan(target.scene, grid, target.measures, {}), field, {});
  const cache = new SampleCache(grid, field, scene.iter, target.iterationKey);
  Object.assign(cache, { lattice: centredLattice(stride), isSharpened: stride === 1 });
  const isOnLattice = (index) => index % stride === cache.lattice.first;
  for (const k of field.counts.keys())
    if (!isOnLattice(k % grid.width) || !isOnLattice(Math.floor(k / grid.width))) field.counts[k] = UNKNOWN;
  return { target, cache };
}

/** How like the true picture of a view its frame is, with and without the sharp picture of SPIRAL behind it. */
async function likenesses(move, stride) {
  const sharp = await counted(SPIRAL, 1);
  const view = { ...SPIRAL, ...move };
  const scene = { ...withDefaults(view, 'pixels'), levels: sharp.cache.levels };
  async function frame(stride, outgoing) {
    const [drawn, backdrops] = [await counted(view, stride), new Backdrops()];
    backdrops.follow(drawn, outgoing);
    return [...composeFrame(drawn, backdrops, scene, 1).rgb.filter((_, k) => k % 3 === 1)];
  }
  const truth = await frame(1);
  return [correlation(await frame(stride, sharp), truth), correlation(await frame(stride), truth)];
}

test.each([
  ['a pan', { center: { re: '-0.743637', im: '0.1318259' } }],
  ['a zoom in', { zoom: '7e4' }],
  ['a zoom out', { zoom: '5.5e4' }],
  ['a turn', { rotate: 5 }],
])('after %s, the last sharp picture improves on coarse samples', async (_name, move) => {
  const [withBackdrop, without] = await likenesses(move, 12);
  expect(withBackdrop).toBeGreaterThan(Math.max(0.9, without + 0.1));
});

test('a picture that is enlarged past the new samples gives way to them', async () => {
  const [withBackdrop, without] = await likenesses({ zoom: '6e5' }, 4);
  expect(withBackdrop).toBe(without);
});
