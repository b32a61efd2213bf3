import { describe, expect, jest, test } from '@jest/globals';
import { DivePlanner } from '../../src/animation/dives.js';
import { Screensaver } from '../../src/animation/screensaver.js';
import { frugalSource } from '../../src/cli/commands/screensaver.js';
import { shellWords } from '../../src/cli/input/shell.js';
import { play } from '../../src/cli/play/player.js';
import { seededRandom } from '../../src/math/random.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { DEFAULT_CONFIG } from '../../src/render/display/display-config.js';
import { framingOf } from '../../src/scene/view.js';
import { Surveyor } from '../../src/search/overview.js';
import { isPosix, run, until } from '../support/command.js';
import { farthest, pack, pixels } from '../support/pictures.js';
import { cellsOf, modesOf, onTerminal, RESTORED } from '../support/terminal.js';

const newContext = () => new RenderContext({ mode: 'seq' });

async function dives(count, pinned) {
  const [planner, context, list] = [new DivePlanner(seededRandom(1), pinned), newContext(), []];
  while (list.length < count) list.push(await planner.next(new Surveyor(context, {})));
  return list;
}

test('dives go down, change their palette, try other formulas, and end on detail', async () => {
  const list = await dives(12, {});
  for (const [index, { from, to }] of list.entries()) {
    expect(to.zoom / framingOf(from).zoom).toBeGreaterThan(3);
    expect(to.palette).not.toBe(list[index - 1]?.to.palette);
    const colors = await pixels({ ...to, width: 40, height: 24 });
    expect(new Set(colors).size).toBeGreaterThan(100);
    expect(colors.filter((color) => color === 0).length / colors.length).toBeLessThan(0.5);
  }
  expect(list.some(({ to }) => to.julia ?? to.power ?? to.fractal)).toBe(true);
});

test('every dive keeps what was given', async () => {
  for (const { to } of await dives(4, { palette: 'sepia', power: 3 }))
    expect([to.palette, to.power, to.julia]).toEqual(['sepia', 3, undefined]);
});

test('one dive fades into the next', async () => {
  const flat = (color) => {
    const scene = { center: { re: '9', im: '9' }, zoom: '8', palette: [color, color] };
    return { from: scene, to: scene };
  };
  const colors = ['#ff0000', '#0000ff', '#ff0000'];
  const raster = { width: 4, height: 4, aspect: 1 };
  const request = (scene) => ({ scene, size: raster, config: DEFAULT_CONFIG, unit: 'pixels' });
  const planner = { next: async () => flat(colors.shift()) };
  const screensaver = new Screensaver([newContext(), newContext()], planner, request, { fps: 10, speed: 1 });
  const shown = [];
  const show = async (index) => shown.push(pack((await screensaver.frame(index, raster, {}))[0].rgb, 3)[0]);
  await show(0);
  await screensaver.nextFilm;
  // The first film lasts 45 frames, of which the last 15 fade.
  for (let index = 1; index <= 45; index++) await show(index);
  expect([shown[0], shown.at(-1)]).toEqual([0xff0000, 0x0000ff]);
  expect(Math.max(...shown.slice(1).map((color, k) => farthest(color, shown[k])))).toBeLessThan(64);
});

test('frames are dropped to keep to a share of a core', async () => {
  // By this mock each frame takes 4 ms of the processor. At half a core, one is affordable every 8 ms.
  const drawn = [];
  const usage = jest
    .spyOn(process, 'cpuUsage')
    .mockImplementation(() => ({ user: 4000 * drawn.length, system: 0 }));
  const source = { fps: 1000, length: 600, coreShare: 0.5, frame: async (index) => [drawn.push(index)] };
  const target = {
    surface: { write: async () => {} },
    view: { draw: () => Buffer.alloc(0) },
    area: () => ({}),
  };
  await play(source, target, new AbortController().signal);
  usage.mockRestore();
  expect(drawn.length).toBeLessThan(100);
});

test('work between frames, while the source is busy, costs no frames', async () => {
  // By this mock each frame would take 4 s of the processor, and so leave room for no more but the last.
  const drawn = [];
  const usage = jest
    .spyOn(process, 'cpuUsage')
    .mockImplementation(() => ({ user: 4e6 * drawn.length, system: 0 }));
  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  const source = {
    fps: 1000,
    length: 9,
    coreShare: 0.5,
    isBusy: () => true,
    frame: async (index) => [drawn.push(index)],
  };
  const target = {
    surface: { write: async () => {} },
    view: { draw: () => Buffer.alloc(0) },
    area: () => ({}),
  };
  await play(source, target, new AbortController().signal).finally(() =>
    [usage, clock].forEach((mock) => mock.mockRestore()),
  );
  expect(drawn).toHaveLength(9);
});

test('a location is shown first, and the first dive goes on from it, at the given speed', async () => {
  const location = { center: { re: '-0.7452', im: '0.1127' }, zoom: '560' };
  const raster = { width: 8, height: 8, aspect: 1 };
  const request = (scene) => ({ scene, size: raster, config: DEFAULT_CONFIG, unit: 'pixels' });
  async function firstDive(speed) {
    const planner = new DivePlanner(seededRandom(1), {});
    const screensaver = new Screensaver(
      [newContext(), newContext()],
      planner,
      request,
      { fps: 10, speed },
      location,
    );
    expect((await screensaver.frame(0, raster, {}))[1]).toMatchObject(location);
    const film = await screensaver.nextFilm;
    expect(Number((await film.frame(0)).scene.zoom)).toBeCloseTo(560, 0);
    return film.frames;
  }
  expect((await firstDive(0.25)) / (await firstDive(0.5))).toBeCloseTo(2, 1);
});

test('it keeps to under half a core, and to a small picture where the terminal scales it', async () => {
  const show = { frame: jest.fn() };
  const source = frugalSource(show, { ...DEFAULT_CONFIG, display: 'kitty' }, { fps: 24 }, {});
  await source.frame(0, { width: 200, height: 50 });
  const [, { width, height }] = show.frame.mock.calls[0];
  expect([source.coreShare < 0.5, width * height <= 110_000]).toEqual([true, true]);
});

test('without a terminal it is refused in one line', () => {
  expect(run('screensaver')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^.*terminal.*\n$/),
  });
});

(isPosix ? describe : describe.skip)('on a terminal', () => {
  const isFilled = ({ terminal }) => cellsOf(terminal).every(({ bg }) => bg >= 0);

  test('it fills the screen, also after a resize, and a key ends it with the command for the view', async () => {
    const session = onTerminal('screensaver --seed 3 --display half', { cols: 40, rows: 12 });
    await until(() => isFilled(session));
    session.resize(200, 16);
    await until(() => isFilled(session));
    session.type('z');
    expect([await session.ended(), modesOf(session)]).toEqual([0, RESTORED]);
    const command = shellWords(session.output.slice(session.output.lastIndexOf('mandel-ascii ')));
    expect(command).toContain('--zoom');
    expect(run(command.slice(1))).toMatchObject({ status: 0, stderr: '' });
  });

  test('a seed repeats the show, and another gives another', async () => {
    async function firstView(seed) {
      const session = onTerminal(`screensaver --seed ${seed} --duration 0.01 --display ascii`);
      await session.ended();
      return /--center \S+/.exec(session.output)[0];
    }
    const [first, again, other] = [await firstView(1), await firstView(1), await firstView(2)];
    expect([again === first, other === first]).toEqual([true, false]);
  });

  test('--duration ends it by itself', async () => {
    expect(await onTerminal('screensaver --duration 0.3 --display ascii').ended()).toBe(0);
  });
});
