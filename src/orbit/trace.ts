// The steps of one point, in the least precision that is shown to be enough.

import type { Complex } from '../math/complex.js';
import * as decimal from '../math/decimal.js';
import { isMandelbrot } from '../scene/formula.js';
import { LIMITS } from '../scene/limits.js';
import type { ExactSteps } from './exact.js';
import { InDoubles, InFixedPoint, InPairs, type OrbitProblem, type Stepper } from './steppers.js';

const DOUBLE_DIGITS = 17;
/** Bits beyond the point's own. Chaos uses up about one bit a step, and the largest allowance takes a few seconds to use up. */
const SPARE_BITS = [128, 512, 2048, 8192, 32_768];
/** Of an orbit that is too long to list, this many steps are kept from each end. */
const KEPT_STEPS = 2000;

export interface Trace {
  /** z at each step from 0, to the nearest doubles. The middle of a long orbit is left out. */
  points: Complex[];
  /** log₂|z| at each step, and log₂ of the most that z may be off. A long orbit has neither. */
  logSizes: number[];
  logErrors: number[];
  /** The last step. */
  count: number;
  /** An orbit is `lost` if its next step cannot be trusted. */
  end: 'escaped' | 'limit' | 'lost';
}

/** Pauses now and then, with the share of the limit that is done. `exact` decides the first steps, where |z| may be exactly 2. */
export function* traceWith(stepper: Stepper, limit: number, exact: ExactSteps): Generator<number, Trace> {
  const isLong = limit > LIMITS.orbitSteps;
  const [points, logSizes, logErrors]: [Complex[], number[], number[]] = [[], [], []];
  for (let step = 0; ; step++) {
    const isOutside =
      step < exact.steps.length ? exact.hasEscaped && step === exact.steps.length - 1 : stepper.isOutside();
    if (isOutside === undefined || stepper.isLost())
      return { points, logSizes, logErrors, count: step - 1, end: 'lost' };
    // Adding zero turns −0 into 0.
    points.push([stepper.x + 0, stepper.y + 0]);
    if (!isLong) {
      logSizes.push(stepper.logSize());
      logErrors.push(stepper.logError());
    } else if (points.length > 3 * KEPT_STEPS) points.splice(KEPT_STEPS, KEPT_STEPS);
    if (isOutside || step === limit)
      return { points, logSizes, logErrors, count: step, end: isOutside ? 'escaped' : 'limit' };
    stepper.step();
    if (step % stepper.pace === stepper.pace - 1) yield step / limit;
  }
}

function* steppersFor(problem: OrbitProblem, limit: number): Generator<Stepper> {
  const parts = [problem.c, problem.start]
    .flatMap((each) => (each ? [each.re, each.im] : []))
    .flatMap((part) => decimal.spell(part) ?? []);
  // A tiny part has few figures, but is lost as soon as it is added to a larger number.
  if (parts.every(({ figures, order }) => figures.length <= DOUBLE_DIGITS && order > -DOUBLE_DIGITS))
    yield new InDoubles(problem);
  if (limit > KEPT_STEPS && isMandelbrot(problem.formula)) yield new InPairs(problem);
  const places = Math.max(0, ...parts.map(({ figures, order }) => figures.length - order));
  for (const spare of SPARE_BITS)
    yield new InFixedPoint(problem, Math.ceil(places * decimal.BITS_PER_DIGIT) + spare);
}

export function* traceOrbit(
  problem: OrbitProblem,
  limit: number,
  exact: ExactSteps,
): Generator<number, Trace> {
  let trace: Trace = { points: [], logSizes: [], logErrors: [], count: 0, end: 'lost' };
  for (const stepper of steppersFor(problem, limit)) {
    trace = yield* traceWith(stepper, limit, exact);
    if (trace.end !== 'lost') break;
  }
  return trace;
}
