import { expect, jest, test } from '@jest/globals';
import { correlation } from '../../scripts/correlation.js';
import { LoopPath } from '../../src/animation/loop-path.js';
import { animate } from '../../src/api/animate.js';
import { PLACES } from '../../src/files/locations/places.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { SCENE_OPTIONS } from '../../src/scene/scene.js';
import { isPosix, run, until } from '../support/command.js';
import { decodePng, farthest, pixels } from '../support/pictures.js';
import { onTerminal } from '../support/terminal.js';

const SIZE = { width: 48, height: 32 };
const loopOf = (scene) =>
  LoopPath.open(new RenderContext({ mode: 'seq' }), { scene, size: SIZE, unit: 'pixels' }, {});
const meanChange = (a, b) => a.reduce((sum, color, k) => sum + farthest(color, b[k]), 0) / a.length;

test('around i, a loop zooms by a power of the multiplier 4 + 4i, and turns by its argument', async () => {
  const path = await loopOf({ center: { re: '0', im: '1' }, zoom: '1e6' });
  const [first, last] = [path.sceneAt(0), path.sceneAt(1)];
  const times = Math.log(last.zoom / first.zoom) / Math.log(Math.hypot(4, 4));
  expect([Number(first.center.re), Number(first.center.im)]).toEqual([0, 1]);
  expect(times).toBeCloseTo(Math.max(1, Math.round(times)), 6);
  expect(Math.abs(last.rotate - first.rotate)).toBeCloseTo(45 * Math.round(times), 6);
});

test.each([
  ['star', {}],
  ['seahorse', { lighting: true }],
  ['star', { flip: true, coloring: 'stripes' }],
  ['dragon', { coloring: 'distance' }],
  ['pinwheel', { density: 2 }],
  ['abyss', { zoom: '1e40' }],
  ['star', { cycle: { period: 23, offset: 0, curve: 'linear', blend: 'oklab' } }],
  ['seahorse', { cycle: { period: 1, offset: 0, curve: 'fitted', blend: 'oklab' } }],
])('a loop in %s %j comes back to its first picture', async (place, look) => {
  const path = await loopOf({ ...PLACES[place].scene, ...look });
  const at = (time) => {
    const entries = Object.entries(path.sceneAt(time)).filter(([key]) => key in SCENE_OPTIONS);
    return pixels({ ...Object.fromEntries(entries), ...SIZE, samples: 2 });
  };
  const [first, between, last] = [await at(0), await at(0.4), await at(1)];
  expect(meanChange(first, last)).toBeLessThan(1);
  expect(meanChange(first, between)).toBeGreaterThan(5);
});

test("a loop's frames come from one ring, and each is like a still of its view", async () => {
  const film = { location: 'star', loop: true, frames: 40, lighting: true, ...SIZE };
  const count = jest.spyOn(RenderContext.prototype, 'count');
  const frames = [];
  for await (const frame of animate({ ...film, format: 'png' })) frames.push(decodePng(frame));
  expect(count.mock.calls.filter(([plan]) => plan.grid.ring)).toHaveLength(1);
  count.mockRestore();
  const scenes = [];
  for await (const scene of animate({ ...film, format: 'json' })) scenes.push(scene);
  for (const index of [0, 13, 31]) {
    const [still, truth] = [
      await pixels({ scene: scenes[index], samples: 2 }),
      await pixels({ scene: scenes[index], samples: 6 }),
    ];
    expect(meanChange(frames[index], truth)).toBeLessThan(1.5 * meanChange(still, truth));
  }
});

test('the step from the last frame to the first is like any other', async () => {
  const frames = [];
  const film = { location: 'star', loop: true, frames: 40, format: 'png', ...SIZE, onWarning() {} };
  for await (const frame of animate(film)) frames.push(decodePng(frame));
  const steps = frames.map((frame, k) => meanChange(frame, frames[(k + 1) % frames.length]));
  const seam = steps.pop();
  expect(seam).toBeLessThan(1.2 * Math.max(...steps));
  expect(seam).toBeGreaterThan(0.8 * Math.min(...steps));
  expect(correlation(frames[0], frames[20])).toBeLessThan(0.9);
});

test.each([
  ['armada', 'burning-ship'],
  ['star --coloring bands', 'bands'],
  ['star --stretch 2,0', '--stretch'],
  ['--center -0.2,0 --zoom 100', 'no detail'],
])('%s cannot loop, and is refused by name', (args, cause) => {
  expect(run(`animate ${args} --loop --size 8x8 --format ppm`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(`^[^\n]*${cause}[^\n]*\n$`),
  });
});

(isPosix ? test : test.skip)('on a terminal, a loop goes round until a key is pressed', async () => {
  const session = onTerminal('animate star --loop --frames 4 --display ascii', { cols: 30, rows: 10 });
  const framesShown = () => session.output.split('\x1b[?2026h').length - 1;
  await until(() => framesShown() > 12 || session.status !== undefined);
  expect(session.status).toBeUndefined();
  session.type('q');
  expect(await session.ended()).toBe(0);
});
