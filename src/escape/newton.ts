// Newton's method on an orbit, in BigInt fixed point, so that each step doubles the digits.
import * as decimal from '../math/decimal.js';
import type { FormulaKeys } from '../scene/formula.js';
import { type Point, side } from '../scene/values.js';

/** Work that pauses after every PAUSE_EVERY steps. */
export type Steps<T> = Generator<void, T>;

export const PAUSE_EVERY = 64;

export function logDistance(a: Point, b: Point): number {
  return Math.max(decimal.log2Of(side(a.re, b.re)), decimal.log2Of(side(a.im, b.im)));
}

/**
 * A point nearer to one where Z(preperiod + period) = Z(preperiod), for a formula with no fold. With no preperiod that
 * is a nucleus. Nothing if the orbit escapes.
 */
export function* newtonStep(
  point: Point,
  preperiod: number,
  period: number,
  bits: number,
  { power = 2, julia }: FormulaKeys = {},
): Steps<Point | undefined> {
  const shift = BigInt(bits);
  const fixed = ({ re, im }: Point): bigint[] =>
    [re, im].map((part) => decimal.toFixed(decimal.parse(part), bits));
  const [[re, im], [cRe, cIm]] = [fixed(point), fixed(julia ?? point)];
  const [one, huge, times] = [1n << shift, 1n << (shift + 16n), BigInt(power)];
  let [x, y, dx, dy] = julia ? [re, im, one, 0n] : [0n, 0n, 0n, 0n];
  let earlier = [x, y, dx, dy];
  for (let index = 0; index < preperiod + period; index++) {
    if (index === preperiod) earlier = [x, y, dx, dy];
    // u + iv is Z to one less than the power.
    let [u, v] = [x, y];
    for (let reached = 2; reached < power; reached++)
      [u, v] = [(u * x - v * y) >> shift, (u * y + v * x) >> shift];
    [dx, dy] = [
      ((times * (u * dx - v * dy)) >> shift) + (julia ? 0n : one),
      (times * (u * dy + v * dx)) >> shift,
    ];
    [x, y] =
      power === 2
        ? [(((x + y) * (x - y)) >> shift) + cRe, ((x * y) >> (shift - 1n)) + cIm]
        : [((u * x - v * y) >> shift) + cRe, ((u * y + v * x) >> shift) + cIm];
    if (x > huge || x < -huge) return undefined;
    if (index % PAUSE_EVERY === 0) yield;
  }
  [x, y, dx, dy] = [x, y, dx, dy].map((value, part) => value - earlier[part]);
  const norm = dx * dx + dy * dy;
  if (norm === 0n) return undefined;
  const text = (value: bigint): string =>
    decimal.format(decimal.fromFixed(value, bits, Math.ceil(bits / decimal.BITS_PER_DIGIT)));
  return {
    re: text(re - ((x * dx + y * dy) << shift) / norm),
    im: text(im - ((y * dx - x * dy) << shift) / norm),
  };
}
