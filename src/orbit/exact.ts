// What fractions of whole numbers tell of an orbit, with no rounding at all.

import { FOLDS } from '../escape/folds.js';
import { ABS_X, ABS_Y, NEGATE_Y } from '../escape/kernel-constants.js';
import type { Complex } from '../math/complex.js';
import * as decimal from '../math/decimal.js';
import type { Formula } from '../scene/formula.js';
import { partsOfFraction } from '../scene/notation.js';
import type { Point } from '../scene/values.js';

/** (x + iy) / d, where d is positive. */
export type Exact = [x: bigint, y: bigint, d: bigint];

/** A denominator that has grown this long only goes on growing. */
const LONGEST_DENOMINATOR = 2n ** 1024n;
/** An orbit of whole numbers that stays within the threshold repeats long before this. */
const MOST_STEPS = 1000;

function ratioOf(part: string): [top: bigint, bottom: bigint] {
  const [top, bottom] = (partsOfFraction(part) ?? [part, '1']).map(decimal.parse);
  const shift = top.exponent - bottom.exponent;
  return [top.digits * 10n ** BigInt(Math.max(0, shift)), bottom.digits * 10n ** BigInt(Math.max(0, -shift))];
}

function reduced([x, y, d]: Exact): Exact {
  if (d > LONGEST_DENOMINATOR) return [x, y, d];
  let common = d;
  for (let other of [x, y])
    while (other !== 0n) [common, other] = [other < 0n ? -other : other, common % other];
  return [x / common, y / common, d / common];
}

export function exactOf({ re, im }: Point): Exact {
  const [[x, underX], [y, underY]] = [re, im].map(ratioOf);
  return reduced([x * underY, y * underX, underX * underY]);
}

export function nearestTo([x, y, d]: Exact): Complex {
  const nearest = (top: bigint): number =>
    Number(decimal.format(decimal.divide({ digits: top, exponent: 0 }, { digits: d, exponent: 0 }, 40)));
  return [nearest(x), nearest(y)];
}

function stepped([x, y, d]: Exact, [re, im, under]: Exact, { fractal, power }: Formula): Exact {
  const fold = FOLDS[fractal];
  if (fold & ABS_X && x < 0n) x = -x;
  if (fold & ABS_Y && y < 0n) y = -y;
  if (fold & NEGATE_Y) y = -y;
  let [u, v] = [x, y];
  for (let reached = 1; reached < power; reached++) [u, v] = [u * x - v * y, u * y + v * x];
  const raisedD = d ** BigInt(power);
  return reduced([u * under + re * raisedD, v * under + im * raisedD, raisedD * under]);
}

export interface ExactSteps {
  /** The first steps, with no step repeated. */
  steps: Exact[];
  /** Whether the last step escapes. */
  hasEscaped: boolean;
  /** The step that the orbit comes back to after the last, if it does. */
  returnsTo?: number;
}

/** Follows an orbit for as long as its fractions stay short. */
export function exactSteps(start: Exact, c: Exact, formula: Formula, threshold: number): ExactSteps {
  const [top, bottom] = ratioOf(String(threshold));
  const steps: Exact[] = [];
  for (let z = start; steps.length < MOST_STEPS; z = stepped(z, c, formula)) {
    const [x, y, d] = z;
    const returnsTo = steps.findIndex((before) => before[0] === x && before[1] === y && before[2] === d);
    if (returnsTo >= 0) return { steps, hasEscaped: false, returnsTo };
    steps.push(z);
    if ((x * x + y * y) * bottom > top * d * d) return { steps, hasEscaped: true };
    if (d > LONGEST_DENOMINATOR) break;
  }
  return { steps, hasEscaped: false };
}

/** A part of the plane in which no orbit escapes. */
export type Region = 'interval' | 'cardioid' | 'disc';

/** The region that a point lies in, or on the edge of. */
export function regionOf(start: Exact, [x, y, d]: Exact, { fractal, power }: Formula): Region | undefined {
  const [z, zIm, under] = start;
  if (power !== 2 || zIm !== 0n) return undefined;
  if (y === 0n && x >= -2n * d && 4n * x <= d) {
    // z² + c maps the interval from −β to β into itself, where β is its greater fixed point.
    const size = z < 0n ? -z : z;
    return 2n * size <= under || z * z * d + x * under * under <= size * under * d ? 'interval' : undefined;
  }
  if (fractal !== 'mandelbrot' || z !== 0n) return undefined;
  // With q = |c − ¼|², the cardioid is q(q + Re c − ¼) ≤ (Im c)²/4. u and v are in units of 1/(4d).
  const [u, v] = [4n * x - d, 4n * y];
  const q = u * u + v * v;
  if (q * (q + 4n * u * d) <= 4n * v * v * d * d) return 'cardioid';
  return (4n * (x + d)) ** 2n + v * v <= d * d ? 'disc' : undefined;
}
