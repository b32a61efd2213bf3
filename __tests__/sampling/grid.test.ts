import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { gridOf, offsetFrom, positionAt } from '../../src/sampling/grid.js';
import { planeSampler } from '../../src/sampling/sampler.js';
import { overlay } from '../../src/scene/overlay.js';
import { CLASSIC_BOUNDS, framingOf, pointAt } from '../../src/scene/view.js';

function sample(scene, raster, i, j) {
  const [re, im] = [new Float64Array(1), new Float64Array(1)];
  planeSampler(gridOf(scene, raster), re, im)(0, i, j, 1);
  return [re[0], im[0]];
}
const near = (point) => point.map((part) => expect.closeTo(part, 12));
const square = { width: 100, height: 100, aspect: 1 };
const origin = { center: { re: '0', im: '0' }, zoom: '1' };

test('at 80 x 25, cell (40, 5) of the classic bounds is -0.75 + 0.6i', () => {
  expect(sample({ bounds: CLASSIC_BOUNDS }, { width: 80, height: 25, aspect: 0.5 }, 40, 5)).toEqual([
    -0.75, 0.6,
  ]);
});

test('a view is 4/zoom high, and text cells are half as wide', () => {
  expect(sample({ ...origin, zoom: '8' }, { ...square, aspect: 0.5 }, 0, 0)).toEqual(near([-0.125, 0.25]));
});

test('turning the picture anticlockwise puts +Re at the top, and flipping comes after', () => {
  expect(sample({ ...origin, rotate: 90 }, square, 50, 0)).toEqual(near([2, 0]));
  expect(sample({ ...origin, rotate: 90 }, square, 0, 50)).toEqual(near([0, 2]));
  expect(sample({ ...origin, rotate: 90, flip: true }, square, 0, 50)).toEqual(near([0, -2]));
});

test('with no view, the smallest round one that holds the frame is shown', () => {
  expect(sample({}, square, 0, 0)).toEqual(near([-2.5, 1.75]));
  expect(sample({}, { ...square, width: 400 }, 0, 0)).toEqual(near([-4.75, 1]));
});

test('a centre alone keeps zoom 2, and a zoom alone the centre', () => {
  expect(framingOf({ center: origin.center }).zoom).toBe('2');
  expect(framingOf({ zoom: '9' }).center).toEqual({ re: '-0.75', im: '0' });
});

test('a zoom over bounds keeps their middle', () => {
  const scene = overlay({ bounds: ['0', '1', '2', '4'] }, { zoom: '7' });
  expect(framingOf(scene)).toMatchObject({ center: { re: '0.5', im: '3' }, zoom: '7' });
});

test('screen places and points convert both ways at any depth and angle', () => {
  const offset = fc.double({ min: -1, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.nat(2000), fc.nat(359), fc.boolean(), offset, offset, (depth, rotate, flip, right, up) => {
      const scene = { center: { re: '-0.3', im: '0.7' }, zoom: `3e${depth}`, rotate, flip };
      const grid = gridOf(scene, square);
      const position = positionAt(grid, offsetFrom(grid, pointAt(scene, right, up)));
      expect(position).toEqual([expect.closeTo(50 + 100 * right, 8), expect.closeTo(50 - 100 * up, 8)]);
    }),
  );
});
