// Newton's method for the points where Z(preperiod + period) = Z(preperiod), to any number of digits. With no preperiod
// such a point is a nucleus, and otherwise a Misiurewicz point. The formula may have no fold.
import { BigOrbit } from '../escape/deep/big-orbit.js';
import * as decimal from '../math/decimal.js';
import type { FormulaKeys } from '../scene/formula.js';
import { type Point, side } from '../scene/values.js';

/** Work that pauses after every PAUSE_EVERY steps. */
export type Steps<T> = Generator<void, T>;

export const PAUSE_EVERY = 64;
export const GUARD_BITS = 64;
const MOST_NEWTON_STEPS = 60;
/** log₂ of a |Z| that is far out of the set, and of how many radii the method may stray. */
const LOG_ESCAPED = 16;
const LOG_STRAY = 3;

/** The points within 2^logRadius of a centre. */
export interface Disc {
  center: Point;
  logRadius: number;
}

export interface Equation {
  preperiod: number;
  period: number;
  formula?: FormulaKeys;
}

/** (x + iy) × 2^exponent. */
type BigComplex = [x: bigint, y: bigint, exponent: number];

const ONE: BigComplex = [1n, 0n, 0];

const times = (a: BigComplex, b: BigComplex): BigComplex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
  a[2] + b[2],
];

/** a + sign × b, in units of 2^exponent. */
function sum(a: BigComplex, sign: bigint, b: BigComplex, exponent: number): BigComplex {
  const [shiftA, shiftB] = [BigInt(exponent - a[2]), BigInt(exponent - b[2])];
  return [(a[0] >> shiftA) + sign * (b[0] >> shiftB), (a[1] >> shiftA) + sign * (b[1] >> shiftB), exponent];
}

export function logDistance(a: Point, b: Point): number {
  return Math.max(decimal.log2Of(side(a.re, b.re)), decimal.log2Of(side(a.im, b.im)));
}

/** The orbit of a point that is known to `accuracy` bits. */
export function orbitOf(point: Point, { power, julia }: FormulaKeys, accuracy: number): BigOrbit {
  // A Julia set's derivative may fall under 1, and its orbit then needs more bits than its point.
  return new BigOrbit(julia ?? point, accuracy, {
    power,
    start: julia && point,
    deepest: (julia ? 2 : 1) * accuracy,
  });
}

/**
 * One step, to `bits` after the point. The derivative needs only as many bits as the step gains, which at depth is far
 * fewer. Undefined if the orbit escapes.
 */
function* newtonStep(
  point: Point,
  { preperiod, period, formula = {} }: Equation,
  bits: number,
  gain: number,
): Steps<Point | undefined> {
  const { power = 2, julia } = formula;
  const orbit = orbitOf(point, formula, bits);
  const zTo = (exponent: number): BigComplex => [...orbit.inUnits(exponent), exponent];
  const unitFor = (logSize: number): number => Math.floor(Math.max(logSize, -bits)) - gain;
  let derivative: BigComplex = julia ? ONE : [0n, 0n, 0];
  let earlier = { z: zTo(-bits), derivative };
  while (orbit.index < preperiod + period) {
    const z = zTo(unitFor(orbit.logSize));
    let slope: BigComplex = [BigInt(power) * z[0], BigInt(power) * z[1], z[2]];
    for (let reached = 2; reached < power; reached++) slope = times(slope, z);
    orbit.step();
    derivative = sum(times(slope, derivative), julia ? 0n : 1n, ONE, unitFor(orbit.logDerivative));
    if (orbit.logSize > LOG_ESCAPED) return undefined;
    if (orbit.index === preperiod) earlier = { z: zTo(-bits), derivative };
    if (orbit.index % PAUSE_EVERY === 0) yield;
  }
  const gap = sum(zTo(-bits), -1n, earlier.z, -bits);
  const [dx, dy, exponent] = sum(derivative, -1n, earlier.derivative, derivative[2]);
  const norm = dx * dx + dy * dy;
  if (norm === 0n) return undefined;
  const move = times(gap, [dx, -dy, 0]);
  const [re, im] = [point.re, point.im].map((part, index) => {
    const moved =
      decimal.toFixed(decimal.parse(part), bits) - (BigInt(move[index]) >> BigInt(exponent)) / norm;
    return decimal.format(decimal.fromFixed(moved, bits, Math.ceil(bits / decimal.BITS_PER_DIGIT)));
  });
  return { re, im };
}

/**
 * The solution in or near a disc, to `accuracy` bits after the point. Undefined if the method strays. `logError` says how
 * near the centre is known to be.
 */
export function* solve(
  { center, logRadius }: Disc,
  equation: Equation,
  accuracy: number,
  logError = logRadius,
): Steps<Point | undefined> {
  let point = center;
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    // The last move was about the error before it, and each step doubles the bits that are right within the disc.
    const useful = Math.min(accuracy, Math.ceil(Math.max(0, 3 * logRadius - 4 * logError)) + GUARD_BITS);
    const gain = Math.ceil(Math.max(0, useful + logError)) + GUARD_BITS;
    const next = yield* newtonStep(point, equation, useful + GUARD_BITS, gain);
    if (!next || logDistance(center, next) > logRadius + LOG_STRAY) return undefined;
    logError = Math.max(-useful, logDistance(point, next));
    point = next;
    if (useful === accuracy && logError < GUARD_BITS / 2 - accuracy) return point;
  }
  return undefined;
}
