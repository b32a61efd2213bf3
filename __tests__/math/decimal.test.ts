import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as decimal from '../../src/math/decimal.js';
import { scale } from '../../src/math/float-exp.js';

const doubles = fc.double({ min: -1e30, max: 1e30, noNaN: true });

test.each([
  ['-.75', '-0.75'],
  ['+1.50', '1.5'],
  ['1.00e014', '1e14'],
  ['-7.5E-1', '-0.75'],
  ['-0.0', '0'],
  ['1200', '1200'],
  ['0.000000001230', '1.23e-9'],
])('%s is written %s', (text, written) => {
  expect(decimal.format(decimal.parse(text))).toBe(written);
});

test.each(['', '.', '-', '1e', '0x10', '1,5', 'NaN', 'Infinity', '1 2'])('%j is no decimal', (text) => {
  expect(decimal.spell(text)).toBeUndefined();
});

test('every double survives, by its spelling and by its exact value', () => {
  fc.assert(
    fc.property(doubles, (value) => {
      expect(Number(decimal.format(decimal.parse(value)))).toBe(value + 0);
      expect(Number(decimal.format(decimal.fromDouble(value)))).toBe(value + 0);
    }),
  );
});

test('adding and taking away is exact', () => {
  fc.assert(
    fc.property(doubles, doubles, (a, b) => {
      const [x, y] = [decimal.parse(a), decimal.parse(b)];
      expect(decimal.format(decimal.subtract(decimal.add(x, y), y))).toBe(decimal.format(x));
    }),
  );
});

test('division and rounding go to the nearest', () => {
  expect(decimal.format(decimal.divide(decimal.parse(2), decimal.parse('3e500'), 5))).toBe('6.6667e-501');
  expect(decimal.format(decimal.round(decimal.parse('-0.1250'), 2))).toBe('-0.13');
});

test('wide numbers keep their precision past the range of doubles', () => {
  const { mantissa, exponent } = decimal.toFloatExp({ digits: 3n << 5000n, exponent: 0 });
  expect(scale(mantissa, exponent - 5000)).toBe(3);
  expect(decimal.log2Of(decimal.parse('1e-100000'))).toBeCloseTo(-100_000 * Math.log2(10), 6);
});
