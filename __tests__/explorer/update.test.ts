import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { BINDINGS } from '../../src/explorer/input/keys.js';
import { PLACE_KEYS } from '../../src/explorer/input/places-menu.js';
import { initialState } from '../../src/explorer/input/state.js';
import { update } from '../../src/explorer/input/update.js';
import { captionsFor } from '../../src/explorer/screen/captions.js';
import { PLACES } from '../../src/files/locations/places.js';
import { parseScene } from '../../src/scene/scene.js';
import { pointAt, trimPoint } from '../../src/scene/view.js';

const context = {
  area: { width: 80, height: 20 },
  aspect: 2,
  limit: 500,
  time: 0,
  size: { columns: 80, rows: 21 },
  displays: ['ascii', 'half'],
};
const start = initialState({ center: { re: '-0.5', im: '0.25' }, zoom: '4' }, 'half', 2);
const mouse = (action, column, row) => ({ type: 'mouse', action, column, row });
const after = (inputs, from = start) =>
  [...inputs].reduce(
    (state, input) => update(state, typeof input === 'string' ? { type: 'key', key: input } : input, context),
    from,
  );

/** Turns the wheel by some notches, so many milliseconds apart. */
function wheeled(action, notches, gap, from = start) {
  const next = (state) =>
    update(state, mouse(action, 7, 3), { ...context, time: (state.wheeledAt ?? 0) + gap });
  return Array.from({ length: notches }).reduce(next, from);
}

test('200 steps in and 200 out return to the same view, by key and by wheel', () => {
  expect(after('+'.repeat(200)).scene.zoom).toBe('6.42775e60');
  expect(after('+'.repeat(200) + '-'.repeat(200)).scene).toEqual(start.scene);
  const turned = wheeled('wheel-down', 200, 100, wheeled('wheel-up', 200, 100));
  expect(turned.scene).toEqual(start.scene);
});

test("a trackpad's burst zooms a few notches' worth, and a wheel's notches all count", () => {
  const depthOf = ({ scene }) => Math.log(scene.zoom / start.scene.zoom);
  const notch = depthOf(wheeled('wheel-up', 1, 0));
  expect(depthOf(wheeled('wheel-up', 40, 2)) / notch).toBeLessThan(12);
  expect(depthOf(wheeled('wheel-up', 40, 50)) / notch).toBeCloseTo(40, 2);
  expect(depthOf(wheeled('wheel-up', 5, 1)) / notch).toBeCloseTo(5, 2);
});

test('U redoes what u undid, until another move is made', () => {
  expect(after('+luuU').scene).toEqual(after('+').scene);
  expect(after('+luuUU').scene).toEqual(after('+l').scene);
  expect(after('+lukU')).toMatchObject({ scene: after('+k').scene, message: 'nothing to redo' });
});

test('the wheel keeps the point under the pointer still, at any angle', () => {
  const from = after('rrr');
  const under = ({ scene }) => pointAt(scene, (60.5 - 40) / 40, (10 - 2.5) / 20);
  expect(trimPoint(under(after(Array(300).fill(mouse('wheel-up', 60, 2)), from)), '1', 14)).toEqual(
    trimPoint(under(from), '1', 14),
  );
});

test('keys pan by a tenth of the screen, whichever way it is turned', () => {
  expect(after('lk').scene.center).toEqual({ re: '-0.3', im: '0.35' });
  expect(after('rrrrrrk').scene.center).toEqual({ re: '-0.4', im: '0.25' });
});

test('r and R turn opposite ways', () => {
  expect(['r', 'R', 'rR'].map((keys) => after(keys).scene.rotate)).toEqual([15, 345, 0]);
});

test('a drag moves the picture with the pointer, and is undone as one', () => {
  const dragged = after([
    mouse('press', 10, 10),
    mouse('drag', 12, 10),
    mouse('drag', 14, 12),
    mouse('release', 14, 12),
  ]);
  expect(dragged.scene.center).toEqual({ re: '-0.6', im: '0.35' });
  expect(after('u', dragged).scene).toEqual(start.scene);
});

const click = (button = undefined) => [{ ...mouse('press', 59, 9), button }, mouse('release', 59, 9)];
const under = ({ scene }) => trimPoint(pointAt(scene, (59.5 - 40) / 40, 0.5 / 20), '1', 12);

test('a click zooms in and a right click out, about the pointer', () => {
  const [closer, farther] = [after(click()), after(click('right'))];
  expect([closer.scene.zoom, farther.scene.zoom]).toEqual(['8', '2']);
  expect([under(closer), under(farther)]).toEqual([under(start), under(start)]);
});

test('a double-click centres, and two slow clicks do not', () => {
  const clicked = after(click());
  expect(update(clicked, mouse('press', 59, 9), context).scene.center).toEqual(under(start));
  expect(update(clicked, mouse('press', 59, 9), { ...context, time: 1000 }).scene).toBe(clicked.scene);
});

test('a box that is dragged with the right button fills the screen', () => {
  const { scene } = after([
    { ...mouse('press', 0, 0), button: 'right' },
    mouse('drag', 19, 4),
    mouse('release', 19, 4),
  ]);
  expect(scene).toMatchObject({ zoom: '16', center: { re: '-1.25', im: '0.625' } });
});

test('the menu of places follows the arrows, and moves nothing until enter', () => {
  const chosen = after(['n', 'down', 'down', 'up']);
  expect(chosen).toMatchObject({ panel: 'places', scene: start.scene });
  expect(after(['enter'], chosen).scene.center).toEqual(PLACES.seahorse.scene.center);
  expect(PLACE_KEYS.length).toBeGreaterThanOrEqual(Object.keys(PLACES).length);
});

test('colour survives a round of the displays, and has a key of its own', () => {
  expect(['d', 'dd', 'b', 'bb'].map((keys) => after(keys).hasColor)).toEqual([true, true, false, true]);
});

test('the previewed Julia set is that under the pointer, and J opens it', () => {
  expect(after(['v', mouse('move', 59, 9), 'J']).scene.julia).toEqual(under(start));
});

test('the status names the formula and the Julia constant', () => {
  expect(captionsFor(after('JmM'), {}, context.size)[0].text).toContain('burning-ship z^3 julia -0.5,0.25');
});

test('the limit doubles from the one in use, and returns to auto', () => {
  expect([']', ']]', '[', ']\\'].map((keys) => after(keys).scene.iter)).toEqual([1000, 2000, 250, undefined]);
});

test('the Julia set is that of the centre, and the way back is exact', () => {
  expect(after('J').scene).toMatchObject({ julia: start.scene.center, center: { re: '0', im: '0' } });
  expect(after('J++hJ').scene).toEqual(start.scene);
});

test('a place is picked from the list, and keeps the look', () => {
  expect(after('pinb').scene).toMatchObject({ center: { re: '-0.7452' }, palette: 'fire', inverse: true });
});

test('pasted text goes to the prompt, and is never taken as keys', () => {
  const pasted = after([{ type: 'paste', text: 'q++\n' }]);
  expect(pasted).toMatchObject({ scene: start.scene, panel: 'prompt', typed: 'q++\n' });
  expect([pasted.effect, after(['q'], pasted).effect, after(['enter'], pasted).effect]).toEqual([
    undefined,
    undefined,
    'open',
  ]);
});

test('any keys leave a valid scene, which reset undoes', () => {
  const keys = Object.values(BINDINGS).flatMap((group) =>
    group.flatMap(([, , actions]) => Object.keys(actions)),
  );
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...keys), { maxLength: 60, size: 'max' }), (pressed) => {
      const state = after(pressed);
      expect(parseScene(state.scene)).toEqual(state.scene);
      expect(after(['escape', '0'], state).scene).toEqual(start.scene);
    }),
  );
});

test('without colour, blocks give way to ASCII, and come back with it', () => {
  const colored = { ...start, hasColor: true };
  expect([after('b', colored).display, after('bb', colored).display]).toEqual(['ascii', 'half']);
});

test('the home view holds both antennae, which reach to ±1.123i', () => {
  const { scene } = initialState({}, 'half', 2);
  expect(2 / scene.zoom - Math.abs(scene.center.im)).toBeGreaterThan(1.123);
});

test('a run of the wheel is undone as one, and a later run by itself', () => {
  const wheel = (from, time) => update(from, mouse('wheel-up', 7, 3), { ...context, time });
  const first = [0, 100, 200, 300].reduce(wheel, start);
  const second = [5000, 5100].reduce(wheel, first);
  expect([after('u', second).scene, after('uu', second).scene]).toEqual([first.scene, start.scene]);
});
