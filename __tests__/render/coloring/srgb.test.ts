import { expect, test } from '@jest/globals';
import { lightTables } from '../../../src/render/coloring/srgb.js';

const { lightOf, byteOf } = lightTables();

test('each level of light has the nearest byte of IEC 61966-2-1', () => {
  const encoded = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
  const nearest = Array.from(byteOf, (_, level) => Math.round(255 * encoded(level / (byteOf.length - 1))));
  expect([...byteOf]).toEqual(nearest);
});

test('every byte comes back from light', () => {
  expect(Array.from(lightOf, (light) => byteOf[Math.round(light)])).toEqual([...lightOf.keys()]);
});
