import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { FLAGS } from '../src/cli/input/options.js';
import * as api from '../src/index.js';
import { SCENE_OPTIONS } from '../src/scene/scene.js';
import { ROOT, run } from './support/command.js';
import { classicCounts } from './support/oracles.js';

const { InputError, animate, count, field, find, palettes, places, render } = api;

test('the API is small', () => {
  expect(Object.keys(api).sort()).toEqual([
    'InputError',
    'animate',
    'count',
    'field',
    'find',
    'move',
    'orbit',
    'palettes',
    'places',
    'render',
  ]);
});

test('count follows the definition', () => {
  expect([
    count(1, 0),
    count(-2.5, 0),
    count(-2, 0),
    count(0, 0, { iter: 7 }),
    count(1, 0, { threshold: 25 }),
  ]).toEqual([3, 1, 250, 7, 4]);
  // i → −1 + i → −i under z² + i; but i → −1 + i → 3i under conj(z)² + i, and under the ship's fold too.
  expect(['mandelbrot', 'tricorn', 'burning-ship'].map((fractal) => count(0, 1, { fractal }))).toEqual([
    250, 3, 3,
  ]);
  expect([
    count(-1, 0, { power: 3 }),
    count(3, 0, { julia: [0, 0] }),
    count(1.1, 0, { julia: '0,0' }),
  ]).toEqual([3, 0, 3]);
});

test('field gives the counts of the classic bounds', async () => {
  expect(await field({ width: 37, height: 11 })).toEqual({
    width: 37,
    height: 11,
    iter: 250,
    counts: Int32Array.from(classicCounts(37, 11)),
  });
});

test('render gives what the command prints', async () => {
  expect(await render({ location: 'star', color: true, inverse: true })).toBe(
    run('star --color --inverse --width 80 --height 24').stdout,
  );
});

test.each([
  [{ width: 0 }, /width "0"/],
  [{ zoom: NaN }, /zoom "NaN"/],
  [{ center: [1] }, /center/],
  [{ colour: true }, /"colour".*no such option/],
  [{ format: 'gif' }, /format "gif"/],
  [{ location: 'nowhere' }, /nowhere/],
  [{ signal: 1 }, /signal "1"/],
  [{ onProgress: 'yes' }, /onProgress/],
  [{ scene: 5 }, /scene "5"/],
  [{ scene: '{' }, /^scene: /],
  [{ scene: { version: 99 } }, /^scene: version 99/],
  [{ scene: { version: 1 }, location: 'star' }, /give one/],
  [{ frames: 5 }, /no such option/],
  [null, /options/],
])('%j is refused', async (options, message) => {
  const error = await render(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('progress rises to 1', async () => {
  const shares = [];
  await render({ format: 'ppm', onProgress: ({ stage, done }) => stage === 'draw' && shares.push(done) });
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test.each([
  ['draw', { center: '-0.75,0', zoom: '1e9' }],
  ['orbit', { center: '-0.75,0', zoom: '1e500' }],
])('a signal stops endless work in the %s stage', async (wanted, view) => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === wanted && controller.abort(new Error('enough'));
  await expect(
    field({ ...view, iter: 2e9, mode: 'row', workers: 2, signal: controller.signal, onProgress }),
  ).rejects.toThrow('enough');
});

test('the built package imports quietly, and lets the process end after threaded work', () => {
  const script = `const { field } = await import('mandel-ascii');
    console.log(process.listenerCount('SIGINT'), (await field({ width: 9, height: 4, mode: 'row', workers: 2 })).counts.join());`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toBe(`0 ${classicCounts(9, 4).join()}\n`);
});

test('no value of any option gives anything but a picture or an InputError', async () => {
  const keys = [
    ...FLAGS.map(({ key }) => key),
    ...Object.keys(SCENE_OPTIONS),
    'location',
    'scene',
    'signal',
    'onProgress',
    'onWarning',
  ];
  const faults = [];
  for (const key of new Set(keys)) {
    for (const value of [null, false, -1n, Symbol('a'), {}, [[]], () => 1, Object.create(null), '']) {
      const error = await render({ width: 2, height: 2, [key]: value }).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (error && !(error instanceof InputError)) faults.push(`${key}: ${error.message}`);
    }
  }
  expect(faults).toEqual([]);
});

test('a scene reopens from memory, as an object or as text, and options override it', async () => {
  const json = await render({ location: 'star', iter: 400, lighting: true, format: 'json' });
  const want = await render({ location: 'star', iter: 400, lighting: true, color: true, zoom: 300 });
  for (const scene of [json, JSON.parse(json)])
    expect(await render({ scene, color: true, zoom: 300 })).toBe(want);
});

test('find gives the scene that the command prints', async () => {
  expect(await find({ location: 'star' })).toEqual(JSON.parse(run('find star --format json').stdout));
  await expect(find({ center: '1,1', zoom: 100 })).rejects.toThrow('no minibrot');
});

test('animate gives the frames that the command prints', async () => {
  let text = '';
  for await (const frame of animate({ location: 'star', duration: 2, width: 20, height: 8 })) text += frame;
  expect(text).toBe(run('animate star --frames 60 --size 20x8').stdout);
});

test('every listed place and palette can be drawn', async () => {
  const listed = run('list').stdout;
  for (const { name, summary } of places) expect(listed).toMatch(new RegExp(`${name} +${summary}`));
  for (const { name, colors } of palettes) {
    const view = { width: 8, height: 4, display: 'half' };
    expect(await render({ ...view, palette: name })).toBe(await render({ ...view, palette: colors }));
  }
});

test('a JPEG can be stopped while it is encoded', async () => {
  const controller = new AbortController();
  const onProgress = ({ stage, done }) =>
    stage === 'draw' && done === 1 && setTimeout(() => controller.abort(new Error('enough')));
  await expect(
    render({ format: 'jpeg', samples: 1, height: 500, signal: controller.signal, onProgress }),
  ).rejects.toThrow('enough');
});
