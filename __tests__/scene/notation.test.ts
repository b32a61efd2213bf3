import { expect, test } from '@jest/globals';
import { InputError, render } from '../../src/index.js';
import { FITTED_CYCLE } from '../../src/scene/coloring-values.js';
import { overlay } from '../../src/scene/overlay.js';
import * as values from '../../src/scene/values.js';

test.each([
  ['-0.75+0.1i', '-0.75', '0.1'],
  ['−0.75 – 0.1 j', '-0.75', '-0.1'],
  ['c = 0.1i - 0.75', '-0.75', '0.1'],
  ['(-0.75 + i*0.1)', '-0.75', '0.1'],
  ['1e-3-2.5E-2I', '0.001', '-0.025'],
  ['0.3 + -0.5i', '0.3', '-0.5'],
  ['[ -0.17; -1.065 ]', '-0.17', '-1.065'],
  ['-0.17 -1.065', '-0.17', '-1.065'],
  ['0 1', '0', '1'],
  ['-i', '0', '-1'],
  ['-1.769 110 375 4, 0.00902 03882', '-1.7691103754', '0.0090203882'],
  ['-1.25 + 3 × 10^-9 i', '-1.25', '3e-9'],
])('%j is the point %s,%s', (text, re, im) => {
  expect(values.point(text, 'c')).toEqual({ re, im });
});

test.each(['0.123 456', '1', '1 + 2', 'i + i', '1,2,3', '0.12 345 + i', '1 + 2i @ 3', '0.5…,1', '1 2 3'])(
  '%j is no point',
  (text) => {
    expect(() => values.point(text, 'c')).toThrow(InputError);
  },
);

test.each([
  ['10^50', '1e50'],
  ['2^40', '1.099511627776e12'],
  ['2**-2', '0.25'],
  ['3.5 × 10^12', '3.5e12'],
  ['3.5x10¹²', '3.5e12'],
  ['10^0.5', '3.16227766'],
  ['1 000 000', '1e6'],
  ['2^10000', '1.995063117e3010'],
])('%j is the zoom %s', (text, zoom) => {
  expect(values.zoom(text, 'zoom')).toBe(zoom);
});

test('a radius, a size and "@" are other ways to give the zoom and the sides', async () => {
  const scene = async (options) => JSON.parse(await render({ iter: 9, format: 'json', ...options }));
  expect(await scene({ center: 'i @ 0.5', size: '30x20' })).toMatchObject({
    zoom: '8',
    width: 30,
    height: 20,
  });
  expect(await scene({ radius: '1e-900' })).toMatchObject({ zoom: '2e900' });
  await expect(scene({ center: 'i @ 0.5', radius: 1 })).rejects.toThrow(/radius and center each/);
});

test("a cycle's curve is kept as the view moves, and dropped with the formula that it was fitted to", () => {
  const base = {
    cycle: {
      ...FITTED_CYCLE,
      knots: [
        [10, 0],
        [90, 1],
      ],
    },
  };
  expect(overlay(base, { zoom: '5' }).cycle).toEqual(base.cycle);
  for (const formula of [{ power: 3 }, { fractal: 'tricorn' }, { julia: { re: '0', im: '1' } }])
    expect(overlay(base, formula).cycle).toEqual(FITTED_CYCLE);
});
