import { expect, test } from '@jest/globals';
import { InputError, move, render } from '../../src/index.js';

const sceneOf = async (options) => JSON.parse(await render({ ...options, format: 'json' }));

test('it pans by view heights and then zooms, at any depth, and keeps the look', async () => {
  const moved = move(await sceneOf({ location: 'abyss', palette: 'fire' }), {
    right: 0.5,
    up: 0.25,
    zoom: 3,
  });
  expect(moved).toMatchObject({
    center: { re: '2e-1000', im: `1.${'0'.repeat(999)}1` },
    zoom: '3e1000',
    palette: 'fire',
  });
  expect(moved.iter).toBeUndefined();
});

test("its directions are the screen's", () => {
  const view = { center: { re: '0', im: '0' }, zoom: '4' };
  expect(move({ ...view, flip: true }, { up: 1 }).center).toEqual({ re: '0', im: '-1' });
  expect(move({ ...view, rotate: 90 }, { up: 1 }).center).toEqual({ re: '1', im: '0' });
});

test('the whole set and a rectangle can be moved, and the result is drawn where it says', async () => {
  for (const options of [{}, { bounds: '-2.5,1,-1,1' }]) {
    const scene = move(await sceneOf(options), { right: 0.25, zoom: 2 });
    expect(await sceneOf({ scene })).toMatchObject({ center: { re: '-0.25', im: '0' }, zoom: '4' });
  }
});

test.each([
  [{}, { zoom: 0 }],
  [{}, { left: 1 }],
  [{}, { up: NaN }],
  [{ zoom: '1e100000' }, { zoom: 2 }],
  ['star', {}],
])('move(%j, %j) is refused', (scene, by) => {
  expect(() => move(scene, by)).toThrow(InputError);
});
