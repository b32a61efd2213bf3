import { afterEach, expect, jest, test } from '@jest/globals';
import { correlation } from '../../scripts/correlation.js';
import { UNKNOWN } from '../../src/escape/field.js';
import { Explorer } from '../../src/explorer/explorer.js';
import { Backdrops } from '../../src/explorer/render/backdrops.js';
import { PLACES } from '../../src/files/locations/places.js';
import { log10 } from '../../src/math/decimal.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { DEFAULT_CONFIG } from '../../src/render/display/display-config.js';
import { LiveView } from '../../src/render/display/live-view.js';
import { orbitPath } from '../../src/render/marks/orbit-path.js';
import { gridOf, offsetFrom, positionAt } from '../../src/sampling/grid.js';
import { FITTED_CYCLE } from '../../src/scene/coloring-values.js';
import { until } from '../support/command.js';
import { farthest, pack, pixels } from '../support/pictures.js';
import { cellsOf, feed, linesOf, newTerminal } from '../support/terminal.js';

const open = [];
afterEach(() => Promise.all(open.splice(0).map((explorer) => explorer.stop())));

/** An explorer on a 40 × 13 surface that the test can watch and hold up. */
async function exploring(scene, display = 'half', columns = 40, onPicture = undefined) {
  const context = Object.assign(new RenderContext({ mode: 'seq' }, 12), { searchBudget: 3e8 });
  const session = {
    onPicture,
    context,
    writes: [],
    counted: 0,
    settled: 0,
    gate: Promise.resolve(),
    terminal: newTerminal(columns, 13),
  };
  const count = context.count.bind(context);
  jest.spyOn(context, 'count').mockImplementation(async (plan, field, ...rest) => {
    const unknown = () => field.counts.filter((value) => value === UNKNOWN).length;
    const before = unknown();
    await count(plan, field, ...rest);
    if (plan.grid.width !== 48) session.counted += before - unknown();
  });
  const write = async (text) => {
    session.writes.push(Buffer.from(text).toString());
    await session.gate;
    await feed(session.terminal, text);
  };
  const host = {
    context,
    surface: { size: { columns, rows: 13 }, write },
    displays: [display],
    newContext: () => new RenderContext({ mode: 'seq' }),
    configFor: () => ({ ...DEFAULT_CONFIG, display, depth: 24 }),
    onSettled: () => session.settled++,
    onPicture: (picture, scene) => session.onPicture?.(picture, scene),
    fail: (error) => expect(error).toBeUndefined(),
  };
  const explorer = new Explorer(host, scene, display);
  open.push(explorer);
  const press = (keys) => explorer.handle([...keys].map((key) => ({ type: 'key', key })));
  async function settleAfter(keys) {
    const { settled, counted } = session;
    press(keys);
    await until(() => session.settled > settled);
    return session.counted - counted;
  }
  await until(() => session.settled > 0);
  return Object.assign(session, { explorer, press, settleAfter });
}

const star = { ...PLACES.star.scene, iter: 500 };
const BANDED = { ...star, coloring: 'bands' };

async function expectToShow({ terminal, explorer }) {
  const want = await pixels({ ...explorer.state.scene, width: 40, height: 24 });
  const right = cellsOf(terminal, 12).filter(
    ({ bg }, k) => bg === want[(2 * Math.floor(k / 40) + 1) * 40 + (k % 40)],
  );
  expect(right.length / 480).toBeGreaterThan(0.99);
}

test('after any moves the screen shows what drawing that view would', async () => {
  const session = await exploring(BANDED);
  for (const keys of ['l', 'jj', '+', 'r', 'h-k']) {
    await session.settleAfter(keys);
    await expectToShow(session);
  }
});

test('a smooth picture averages its samples, as a still of 2 x 2 samples does', async () => {
  const { terminal, explorer } = await exploring(star);
  const shown = cellsOf(terminal, 12).map(({ bg }) => bg);
  const error = async (samples) => {
    const { distanceLevels, ...scene } = explorer.shown;
    const want = await pixels({ ...scene, width: 40, height: 24, samples });
    return shown.reduce(
      (sum, bg, k) => sum + farthest(bg, want[(2 * Math.floor(k / 40) + 1) * 40 + (k % 40)]),
      0,
    );
  };
  expect(await error(4)).toBeLessThan(0.8 * (await error(1)) + 480);
  expect(await error(1)).toBeGreaterThan(480);
});

test('a lower limit is counted anew', async () => {
  const session = await exploring(BANDED);
  await session.settleAfter('[[[');
  await expectToShow(session);
});

test('panning counts only the new samples, and recolouring none', async () => {
  const { settleAfter } = await exploring(star);
  // A pan is 4 of 40 cells, each 2 × 4 samples, in 12 rows.
  expect(await settleAfter('l')).toBe(4 * 8 * 12);
  for (const key of 'pi<>,.CccC') expect(await settleAfter(key)).toBe(0);
});

test('panning keeps the colours', async () => {
  const { settleAfter, terminal } = await exploring(star);
  const row = () => cellsOf(terminal, 1).map(({ bg }) => bg);
  const before = row();
  await settleAfter('l');
  expect(row().slice(0, 36)).toEqual(before.slice(4));
});

test('panning and zooming at depth keep the reference orbit', async () => {
  const { settleAfter, context } = await exploring({ ...PLACES.abyss.scene, zoom: '1e100' });
  const { orbit } = context;
  for (const keys of 'lk++-') await settleAfter(keys);
  expect(orbit).toBeDefined();
  expect(context.orbit).toBe(orbit);
});

test('each frame is one synchronized write that neither clears nor scrolls', async () => {
  const { settleAfter, writes } = await exploring(star);
  await settleAfter('+');
  expect(writes.length).toBeGreaterThan(1);
  for (const text of writes) expect(text.replaceAll('\x1b', '^')).toMatch(/^\^\[\?2026h[^\nJ]*\^\[\?2026l$/);
});

test('a slow link gets one frame at a time, and then the last view', async () => {
  const session = await exploring(BANDED);
  let release;
  session.gate = new Promise((resolve) => (release = resolve));
  const { length } = session.writes;
  for (const key of 'llkk++hj') {
    const { counted } = session;
    session.press(key);
    await until(() => session.counted > counted && session.writes.length > length);
  }
  expect(session.writes).toHaveLength(length + 1);
  const { settled } = session;
  release();
  await until(() => session.settled > settled && session.writes.length > length + 1);
  await session.settleAfter('ii');
  await expectToShow(session);
});

test('kitty images are replaced, and the last is deleted on the way out', async () => {
  const { settleAfter, writes, explorer } = await exploring(star, 'kitty');
  await settleAfter('l');
  const all = writes.join('') + explorer.teardownSequence();
  const ids = (pattern) => [...all.matchAll(pattern)].map((match) => match[1]);
  expect(ids(/a=T[^;]*,i=(\d+)/g).length).toBeGreaterThan(1);
  expect(ids(/a=d,d=I,i=(\d+)/g)).toEqual(ids(/a=T[^;]*,i=(\d+)/g));
});

test('the autopilot dives, and still has detail in view', async () => {
  const { press, explorer, terminal } = await exploring({});
  press('a');
  await until(() => log10(explorer.state.scene.zoom) > 3);
  expect(new Set(cellsOf(terminal, 12).map(({ bg }) => bg)).size).toBeGreaterThan(100);
});

test('relatives zoom on past doubles', async () => {
  const session = await exploring({ ...PLACES.thorn.scene, zoom: '1e9', iter: 2000, coloring: 'bands' });
  await session.settleAfter('+'.repeat(30));
  expect(log10(session.explorer.state.scene.zoom)).toBeGreaterThan(18);
  await expectToShow(session);
});

test('when every frame is met by new input, frames still come, and each is a true picture of its view', async () => {
  const session = await exploring(star);
  const frames = [];
  session.onPicture = (picture, scene) => frames.push({ colors: pack(picture.rgb, 3), scene });
  // Input comes before each count begins, so a renderer that gave way to it would never finish one.
  const count = session.context.count.getMockImplementation();
  session.context.count.mockImplementation((...args) => {
    if (frames.length < 12) session.press(frames.length % 4 === 3 ? 'r' : frames.length % 2 ? '-' : '+');
    return count(...args);
  });
  // Keys may cancel each other and leave nothing to count, so it is started anew whenever it rests.
  let rests = 0;
  await until(() => {
    if (session.settled > rests) session.press('r');
    rests = session.settled;
    return frames.length >= 12;
  });
  await session.explorer.stop();
  const green = (colors) => colors.map((color) => (color >> 8) & 255);
  expect(new Set(frames.map(({ scene }) => scene.zoom + scene.rotate)).size).toBeGreaterThan(3);
  for (const {
    colors,
    scene: { distanceLevels, ...scene },
  } of frames.slice(0, 12))
    expect(
      correlation(green(colors), green(await pixels({ ...scene, width: 40, height: 24 }))),
    ).toBeGreaterThan(0.7);
});

test('a view with nothing in it says so, with the way out', async () => {
  const { terminal } = await exploring({ center: { re: '-0.2', im: '0' }, zoom: '1000' });
  expect(linesOf(terminal)[12]).toContain('all inside the set: -');
});

const DENSE = { center: { re: '-0.7375872347', im: '0.1288755079' }, zoom: '1.9e6' };

test('at rest the edges get more samples, as in a still, and then the work stops', async () => {
  const { explorer, context, terminal } = await exploring(DENSE);
  const jobs = jest.spyOn(context.pool, 'run');
  const shown = () => cellsOf(terminal, 12).map(({ bg }) => bg);
  const before = shown();
  await until(() => shown().join() !== before.join());
  const { iter, threshold, levels } = explorer.shown;
  const truth = await pixels({ ...DENSE, iter, threshold, levels, width: 40, height: 24, samples: 8 });
  const error = (colors) =>
    colors.reduce((sum, bg, k) => sum + farthest(bg, truth[(2 * Math.floor(k / 40) + 1) * 40 + (k % 40)]), 0);
  expect(error(shown())).toBeLessThan(0.9 * error(before));
  await new Promise((resolve) => setTimeout(resolve, 600));
  expect(jobs.mock.calls.filter(([{ kind }]) => kind === 'paint')).toHaveLength(1);
});

test('f shows the way to the minibrot that it finds', async () => {
  const session = await exploring({ center: { re: '-1.9', im: '0' }, zoom: '1e6' });
  const depths = new Set();
  session.onPicture = (_picture, { zoom }) => depths.add(log10(zoom));
  session.press('f');
  await until(
    () =>
      log10(session.explorer.state.scene.zoom) > 8 && depths.has(log10(session.explorer.state.scene.zoom)),
  );
  expect(
    [...depths].filter((depth) => depth > 6.1 && depth < Math.max(...depths) - 0.1).length,
  ).toBeGreaterThan(1);
});

test('pans that reuse samples give the picture that shading it all gives', async () => {
  const { settleAfter, terminal } = await exploring(star);
  for (const key of 'ljhhk') await settleAfter(key);
  const shown = () => cellsOf(terminal, 12).map(({ glyph, fg, bg }) => [glyph === ' ' ? bg : fg, bg]);
  const panned = shown();
  for (const key of 'ii') await settleAfter(key);
  expect(panned).toEqual(shown());
});

test('z shows the orbit under the pointer, with its fate, and takes it away again', async () => {
  const session = await exploring({ center: { re: '-1', im: '0' }, zoom: '1' }, 'half', 80);
  const screen = () => linesOf(session.terminal);
  session.press('z');
  await until(() => /-1,0 lies on a cycle of period 2/.test(screen()[12]));
  // A cell is 1/6 wide and 1/3 high.
  expect([screen()[6][40], screen()[6][46]]).toEqual(['1', '0']);
  session.explorer.handle([{ type: 'mouse', action: 'move', column: 51, row: 5 }]);
  await until(() => /^ 0\.91\d+,0\.16\d+ escapes at step 3/.test(screen()[12]));
  session.press('z');
  await until(() => !/\d/.test(screen().slice(0, 12).join('')));
});

test('with the Julia preview, the orbit is drawn on both sets', async () => {
  const session = await exploring({ center: { re: '-1', im: '0' }, zoom: '1' }, 'half', 80);
  const zeros = () => linesOf(session.terminal).slice(0, 12).join('').split('0').length - 1;
  session.press('z');
  await until(() => zeros() === 1);
  session.press('v');
  await until(() => zeros() === 2);
  session.press('z');
  await until(() => zeros() === 0 && /julia -1,0/.test(linesOf(session.terminal)[12]));
});

test('the colouring period tells the period under the pointer, and says what it cannot draw', async () => {
  const session = await exploring(
    { center: { re: '-0.12', im: '0.75' }, zoom: '1', coloring: 'period' },
    'ascii',
    90,
  );
  const status = () => linesOf(session.terminal)[12];
  await until(() => /period 3/.test(status()));
  expect(linesOf(session.terminal).join('')).toMatch(/2.*1111/);
  session.explorer.handle([{ type: 'mouse', action: 'move', column: 45, row: 8 }]);
  await until(() => /period 1/.test(status()));
  session.press('m');
  session.press('l');
  await until(() => /not for burning-ship/.test(status()));
});

test.each(['half', 'ascii', 'braille'])('in a deep view in %s, the orbit is in an inset', async (display) => {
  const session = await exploring(PLACES.abyss.scene, display, 80);
  session.press('z');
  await until(() => /cycle of period 2/.test(linesOf(session.terminal)[12]));
  const corner = linesOf(session.terminal)
    .slice(0, 6)
    .map((line) => line.slice(60))
    .join('');
  expect([...'0123'].filter((digit) => !corner.includes(digit))).toEqual([]);
});

test('A puts axes on the picture', async () => {
  const session = await exploring({ center: { re: '-1', im: '0' }, zoom: '1' }, 'half', 80);
  session.press('A');
  await until(() => linesOf(session.terminal)[11][46] === '0');
  expect(linesOf(session.terminal)[11]).toMatch(/-4 .* -2 .* 0 .* 2 /);
});

test('axes and orbits are drawn into the pixels of a terminal that shows those', async () => {
  const session = await exploring({ center: { re: '-1', im: '0' }, zoom: '1' }, 'sixel');
  const [picture, scene] = [session.explorer.renderer.picture(), session.explorer.renderer.shown];
  const frame = { picture, scene, area: { width: 40, height: 12 }, columns: 40, rows: 13 };
  const sent = async (style, more) =>
    (await LiveView.of({ ...DEFAULT_CONFIG, display: 'sixel', ...style })).draw({ ...frame, ...more });
  const marker = (canvas) =>
    orbitPath(
      {
        points: [
          [0, 0],
          [-1, 0],
        ],
        fate: 'cycles',
        count: 1,
      },
      canvas,
    );
  const frames = [
    await sent(),
    await sent({}, { scene: { ...scene, axes: true } }),
    await sent({}, { marker }),
  ];
  expect(new Set(frames.map((bytes) => Buffer.from(bytes).toString())).size).toBe(3);
});

test('w flies to a morph, and u comes back', async () => {
  const { explorer, press } = await exploring(PLACES.brooch.scene);
  const before = explorer.state.scene;
  press('w');
  await until(() => explorer.state.scene.zoom / before.zoom > 100);
  press('u');
  expect(explorer.state.scene).toEqual(before);
});

test('the autopilot backs out of an empty view', async () => {
  const { explorer, press } = await exploring({ center: { re: '0.5', im: '0' }, zoom: '1e4' });
  press('a');
  await until(() => explorer.state.scene.zoom !== '1e4' && Number(explorer.state.scene.zoom) !== 1e4);
  expect(Number(explorer.state.scene.zoom)).toBeLessThan(1e4);
});

test('while it zooms, the earlier picture fills in for samples that are still coarse', async () => {
  const draw = jest.spyOn(Backdrops.prototype, 'draw');
  const session = await exploring(star, 'half', 120);
  // By this mock, samples take so long that a frame gets only its least number.
  Object.defineProperty(session.explorer.renderer, 'msPerSample', { get: () => 1e3, set() {} });
  const count = session.context.count.getMockImplementation();
  session.context.count.mockImplementation(async (plan, field, control, area, lattice) => {
    // The last pass waits until a coarse frame has been shown.
    if (lattice?.stride === 1) await until(() => shown.some(({ zoom }) => Number(zoom) < 100));
    return count(plan, field, control, area, lattice);
  });
  const shown = [];
  session.onPicture = (_, scene) => shown.push(scene);
  await session.settleAfter('-');
  expect(draw).toHaveBeenCalled();
  draw.mockRestore();
});

test('a zoom far past the headroom of the reference orbit is still true', async () => {
  const session = await exploring({ ...PLACES.urchin.scene, zoom: '1e150', coloring: 'bands', iter: 30_000 });
  await session.settleAfter('+'.repeat(236));
  await until(() => !session.explorer.renderer.progress);
  expect(log10(session.context.orbit.zoom)).toBeGreaterThanOrEqual(log10(session.explorer.state.scene.zoom));
});

test('w doubles the pattern around the pointer', async () => {
  const { explorer, press } = await exploring({ ...PLACES.spiral.scene });
  const before = explorer.state.scene;
  explorer.handle([{ type: 'mouse', action: 'move', column: 26, row: 4 }]);
  press('w');
  await until(() => explorer.state.scene !== before);
  // The screen is 40 x 24 pixels.
  const grid = gridOf(before, { width: 40, height: 24, aspect: 1 });
  const [column, row] = positionAt(grid, offsetFrom(grid, explorer.state.scene.center));
  expect(Math.hypot(column - 26.5, row - 9)).toBeLessThan(3);
});

test('no frame of another formula shows the picture of the one before', async () => {
  const session = await exploring({ coloring: 'bands', center: { re: '-0.5', im: '0' }, zoom: '1' });
  const held = [];
  const { follow } = Backdrops.prototype;
  const spy = jest.spyOn(Backdrops.prototype, 'follow').mockImplementation(function (...views) {
    follow.apply(this, views);
    held.push(this.held.map(({ target }) => target.scene.power ?? 2));
  });
  await session.settleAfter('l');
  expect(held.splice(0).flat()).toContain(2);
  await session.settleAfter('M');
  spy.mockRestore();
  expect(held.flat()).not.toContain(2);
});

test('a cycle keeps its colours through a small zoom, and is fitted again after a large one', async () => {
  const { settleAfter, explorer } = await exploring({ ...PLACES.spiral.scene, cycle: FITTED_CYCLE });
  const { knots } = explorer.shown.cycle;
  await settleAfter('+');
  expect(explorer.shown.cycle.knots).toEqual(knots);
  await settleAfter('-'.repeat(17));
  expect(explorer.shown.cycle.knots).not.toEqual(knots);
});

test('the first picture of a slow view comes at a lower limit than the search ends on', async () => {
  const limits = [];
  const view = { center: { re: '-1.4011551890920506005238', im: '0' }, zoom: '1e7' };
  const { explorer } = await exploring(view, 'half', 40, (_picture, { iter }) => limits.push(iter));
  expect(limits[0]).toBeLessThan(explorer.shown.iter);
});

test.each([...'hjkl'])('the terminal itself moves the cells for the pan %s', async (key) => {
  const session = await exploring(BANDED);
  const whole = Math.max(...session.writes.splice(0).map(({ length }) => length));
  await session.settleAfter(key);
  expect(session.writes.join('').length).toBeLessThan(0.4 * whole);
  await expectToShow(session);
  expect(linesOf(session.terminal)[12]).toContain('zoom');
});
