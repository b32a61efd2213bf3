import { expect, jest, test } from '@jest/globals';
import { correlation } from '../../scripts/correlation.js';
import { Film } from '../../src/animation/film.js';
import { readTiming } from '../../src/animation/timing.js';
import { animate } from '../../src/api/animate.js';
import { render } from '../../src/api/render.js';
import { PLACES } from '../../src/files/locations/places.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { DEFAULT_CONFIG } from '../../src/render/display/display-config.js';
import { asKey } from '../../src/scene/errors.js';
import { RAMPS } from '../../src/scene/ramps.js';
import { decodePng, farthest, pixels } from '../support/pictures.js';

async function all(frames) {
  const list = [];
  for await (const frame of frames) list.push(typeof frame === 'string' ? frame : Buffer.from(frame));
  return list;
}

const error = (a, b) =>
  Math.sqrt(a.reduce((sum, color, k) => sum + farthest(color, b[k]) ** 2, 0) / a.length);

test.each([
  ['by the table of shades', { location: 'seahorse', width: 60, height: 200 }],
  [
    'lit and turned',
    { location: 'star', lighting: true, coloring: 'stripes', rotate: 30, width: 70, height: 40 },
  ],
  ['with outlines', { location: 'armada', coloring: 'distance', width: 70, height: 40 }],
  ['deep', { location: 'abyss', zoom: '1e13', width: 50, height: 30, frames: 350, part: '35/35' }],
  ['while the centre drifts', { location: 'star', width: 70, height: 40, part: '2/6' }],
])('frames %s are about as true as stills of 2 x 2 samples', async (_name, options) => {
  const film = { frames: 60, part: '6/6', ...options };
  const [images, scenes] = await Promise.all(
    ['png', 'json'].map((format) => all(animate({ ...film, format }))),
  );
  for (const [index, image] of images.entries()) {
    const still = (samples) => pixels({ scene: scenes[index], samples });
    const truth = await still(5);
    expect(error(decodePng(image), truth) / error(await still(2), truth)).toBeLessThan(1.35);
  }
});

test.each([
  ['pixels', { format: 'ppm', width: 135, height: 201 }],
  ['text', { color: true, width: 30, height: 12 }],
])('in %s, parts, shards and modes all give the bytes of the whole', async (_name, output) => {
  const film = (more) => all(animate({ location: 'star', frames: 45, ...output, ...more }));
  const whole = await film({ mode: 'seq' });
  const isSame = (frames, want) =>
    frames.length === want.length && frames.every((frame, k) => String(frame) === String(want[k]));
  const parts = await Promise.all([1, 2, 3, 4].map((k) => film({ part: `${k}/4`, mode: 'seq' })));
  expect(isSame(parts.flat(), whole)).toBe(true);
  expect(
    isSame(
      await film({ shard: '2/7', mode: 'pixel', workers: 2 }),
      whole.filter((_, index) => index % 7 === 1),
    ),
  ).toBe(true);
});

test.each([
  ['ascii', (glyph) => RAMPS.even.indexOf(glyph)],
  ['half', (glyph) => ' ▀▄█'.indexOf(glyph)],
])(
  'in %s with no colour, the frame before the last has about the text of the still',
  async (display, toneOf) => {
    const view = { location: 'minibrot', display, color: false, width: 60, height: 20 };
    const [frame] = await all(animate({ ...view, frames: 1e5, shard: '99999/100000' }));
    const still = await render(view);
    expect(frame).not.toBe(still);
    expect(correlation([...frame].map(toneOf), [...still].map(toneOf))).toBeGreaterThan(0.9);
  },
);

/** The samples that each frame of a film counts. */
async function samplesCounted(frames, isLive) {
  const context = new RenderContext({ mode: 'seq' });
  const request = { scene: PLACES.star.scene, size: { width: 100, height: 60 }, config: DEFAULT_CONFIG };
  const film = await Film.open(
    context,
    { ...request, unit: 'pixels' },
    readTiming({ frames }, asKey),
    {},
    { isLive },
  );
  const jobs = jest.spyOn(context.pool, 'run');
  const counted = [];
  for await (const [painting] of film.paintings({})) {
    await painting.whole();
    const own = jobs.mock.calls
      .map(([job]) => job)
      .filter(({ kind, plan }) => kind !== 'resample' && plan.grid.width > 48);
    counted.push(own.reduce((sum, { area }) => sum + area.width * area.height, 0));
    jobs.mockClear();
  }
  return counted;
}

test('more frames count no more samples, and a live film spreads them over its frames', async () => {
  const total = (counts) => counts.reduce((sum, count) => sum + count);
  const [few, many, live] = await Promise.all([
    samplesCounted(50),
    samplesCounted(100),
    samplesCounted(100, true),
  ]);
  expect([total(many), total(live)]).toEqual([total(few), total(few)]);
  // The first frame has a whole keyframe to count, and the last is a still.
  expect(Math.max(...live.slice(1, -1))).toBeLessThan(Math.max(...many) / 8);
});

test('a deeper keyframe fades in, so no frame changes much more than its neighbours do', async () => {
  // The zoom is so slow that a frame differs from the last by little but the change of keyframe.
  const view = { location: 'seahorse', width: 48, height: 32, iter: 50_000 };
  const frames = (await all(animate({ ...view, frames: 3000, part: '13/14', format: 'png' }))).map(decodePng);
  const changes = frames
    .slice(1)
    .map((frame, k) => frame.reduce((sum, color, at) => sum + farthest(color, frames[k][at]), 0));
  const jolts = changes.slice(1).map((change, k) => change / changes[k]);
  expect(Math.max(...jolts)).toBeLessThan(3);
});

test('--reverse gives the same frames last first, and --ease starts and ends slowly', async () => {
  const film = (more) => all(animate({ location: 'star', width: 24, height: 8, frames: 60, ...more }));
  expect(await film({ reverse: true })).toEqual((await film()).reverse());
  const depths = async (more) =>
    (await film({ format: 'json', ...more })).map((scene) => Math.log(JSON.parse(scene).zoom));
  const [steady, eased] = [await depths(), await depths({ ease: true })];
  const pace = (k) => (eased[k + 1] - eased[k]) / (steady[k + 1] - steady[k]);
  expect([eased[0], eased[59]]).toEqual([steady[0], steady[59]]);
  expect([pace(0) < 0.25, pace(30) > 1, pace(58) < 0.25]).toEqual([true, true, true]);
  const jolts = Array.from({ length: 58 }, (_, k) => Math.abs(pace(k + 1) - pace(k)));
  expect(Math.max(...jolts)).toBeLessThan(0.25);
});

test("a keyframe's interpolated samples are within a third of a count of iterated ones, beside filaments too", async () => {
  const context = new RenderContext({ mode: 'seq' });
  const request = {
    scene: PLACES.star.scene,
    size: { width: 640, height: 360 },
    config: DEFAULT_CONFIG,
    unit: 'pixels',
  };
  const film = await Film.open(context, request, readTiming({ frames: 60 }, asKey), {});
  const jobs = jest.spyOn(context.pool, 'run');
  await (await film.frame(58)).whole();
  const {
    plan,
    field: { heights },
  } = jobs.mock.calls.map(([job]) => job).findLast(({ kind }) => kind === 'subdivide');
  const iterated = context.field(Symbol(), heights.length, ['heights']);
  await context.count(plan, iterated, {});
  const errors = [...heights].map((height, sample) => Math.abs(height - iterated.heights[sample]) || 0);
  expect(errors.filter((error) => error > 1e-4).length / errors.length).toBeGreaterThan(0.1);
  expect(errors.filter((error) => error > 1 / 3).length / errors.length).toBeLessThan(0.002);
});

test.each([
  [1500, 2],
  [1502, 1.7],
])('a frame of %i × 1000 pixels has keyframes with %f samples along a pixel', async (width, density) => {
  const context = new RenderContext({ mode: 'seq' });
  const size = { width, height: 1000 };
  const request = { scene: PLACES.star.scene, size, config: DEFAULT_CONFIG, unit: 'pixels' };
  const film = await Film.open(context, request, readTiming({ frames: 60 }, asKey), {});
  // Only the grid matters, so the samples are left uncounted.
  const run = context.pool.run.bind(context.pool);
  const jobs = jest
    .spyOn(context.pool, 'run')
    .mockImplementation(async (job, control) => (job.kind === 'subdivide' ? undefined : run(job, control)));
  await (await film.frame(58)).whole();
  const { plan } = jobs.mock.calls.map(([job]) => job).findLast(({ kind }) => kind === 'subdivide');
  // The last keyframe covers the last frame, and a margin of a few samples.
  expect(plan.grid.height / size.height).toBeCloseTo(density, 1);
});
