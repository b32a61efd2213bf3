// The steps of one point, each one kept: in doubles, or in fixed point when the point has more digits than they hold.
import { BigOrbit } from '../escape/deep/big-orbit.js';
import { iterate, startOrbit } from '../escape/plain-kernel.js';
import { type Complex, normOf } from '../math/complex.js';
import * as decimal from '../math/decimal.js';
import { scale } from '../math/float-exp.js';
import { type FormulaKeys, formulaOf } from '../scene/formula.js';
import type { Point } from '../scene/values.js';

const DOUBLE_DIGITS = 17;
/** log₂ of the most that rounding adds in one step of doubles, for a z within 2 and any power. */
const LOG_DOUBLE_ERROR = -48;
/** Bits beyond the point's own, so that rounding stays far below its last digit. */
const SPARE_BITS = 128;

export interface Trace {
  /** z at each step from 0, to the nearest doubles. */
  points: Complex[];
  /** log₂|z| at each step, which is known even where z is too small for doubles. */
  logSizes: number[];
  /** log₂ of the most that rounding adds in a step. */
  logError: number;
  hasEscaped: boolean;
}

interface Stepper {
  logError: number;
  step(): void;
  read(): { z: Complex; logSize: number; hasEscaped: boolean };
}

function inDoubles(point: Point, keys: FormulaKeys, threshold: number): Stepper {
  const formula = formulaOf(keys);
  const orbit = startOrbit(formula, Number(point.re), Number(point.im));
  return {
    logError: LOG_DOUBLE_ERROR,
    step: () => iterate(orbit, { formula, threshold, limit: orbit.count + 1 }),
    read() {
      const z: Complex = [orbit.x, orbit.y];
      return { z, logSize: Math.log2(Math.hypot(...z)), hasEscaped: normOf(z) > threshold };
    },
  };
}

function inFixedPoint(
  point: Point,
  { fractal, power, julia }: FormulaKeys,
  threshold: number,
  bits: number,
): Stepper {
  const options = { fractal, power, start: julia && point, deepest: 2 * bits };
  const orbit = new BigOrbit(julia ?? point, bits, options);
  const bound = decimal.toFixed(decimal.fromDouble(threshold), 2 * bits);
  function isOutside(z: Complex): boolean {
    if (Math.abs(normOf(z) / threshold - 1) > 1e-12) return normOf(z) > threshold;
    const [x, y] = orbit.inUnits(-bits);
    return x * x + y * y > bound;
  }
  return {
    logError: -bits,
    step: () => orbit.step(),
    read() {
      const z: Complex = [scale(orbit.x, orbit.xExponent), scale(orbit.y, orbit.yExponent)];
      return { z, logSize: orbit.logSize, hasEscaped: isOutside(z) };
    },
  };
}

function stepperFor(point: Point, formula: FormulaKeys, threshold: number): Stepper {
  const parts = [point, formula.julia]
    .flatMap((each) => (each ? [each.re, each.im] : []))
    .flatMap((part) => decimal.spell(part) ?? []);
  // A tiny part has few figures, but is lost as soon as it is added to a larger number.
  if (parts.every(({ figures, order }) => figures.length <= DOUBLE_DIGITS && order > -DOUBLE_DIGITS))
    return inDoubles(point, formula, threshold);
  const places = Math.max(0, ...parts.map(({ figures, order }) => figures.length - order));
  return inFixedPoint(point, formula, threshold, Math.ceil(places * decimal.BITS_PER_DIGIT) + SPARE_BITS);
}

/** Pauses after each step, with the share of the limit that is done. */
export function* traceOrbit(
  point: Point,
  formula: FormulaKeys,
  limit: number,
  threshold: number,
): Generator<number, Trace> {
  const stepper = stepperFor(point, formula, threshold);
  const [points, logSizes]: [Complex[], number[]] = [[], []];
  for (let step = 0; ; step++) {
    const { z, logSize, hasEscaped } = stepper.read();
    // Adding zero turns −0 into 0.
    points.push([z[0] + 0, z[1] + 0]);
    logSizes.push(logSize);
    if (hasEscaped || step === limit) return { points, logSizes, logError: stepper.logError, hasEscaped };
    stepper.step();
    yield step / limit;
  }
}
