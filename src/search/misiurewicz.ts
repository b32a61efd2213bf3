// Points whose orbit lands on a repelling cycle. Around one, the fractal repeats itself when it is magnified by the
// cycle's multiplier (Tan Lei, "Similarity between the Mandelbrot set and Julia sets", 1990).
import { scale } from '../math/float-exp.js';
import type { FormulaKeys } from '../scene/formula.js';
import type { Point } from '../scene/values.js';
import { orbitOf, PAUSE_EVERY, solve, type Steps } from './newton.js';

const LONGEST_PERIOD = 96;
/** Doubles cannot show that two values of Z are closer than this. */
const LEAST_GAP = 1e-15;
/** A guess must be 2^LINEAR_MARGIN times nearer to its point than the orbit's linear radius, for Newton's method. */
const LINEAR_MARGIN = 3;
/** log₂ of the weakest repulsion that is of use. Under it, counts would run to millions. */
const LEAST_LOG_MULTIPLIER = 0.002;
const GUARD_BITS = 128;
/** log₂ of |Z| = 2, which the orbit of −2 reaches without escaping, and a little for rounding. */
const LOG_ESCAPE = 1 + 1e-9;

/** Near `point`, Z(preperiod + period) may equal Z(preperiod). */
export interface Guess {
  point: Point;
  preperiod: number;
  period: number;
  /** log₂ of the cycle's |multiplier|. */
  logMultiplier: number;
  /** log₂ of the distance within which the orbit, up to there, depends linearly on its point. */
  logLinearRadius: number;
}

export interface Misiurewicz extends Guess {
  /** The multiplier's argument, in radians. */
  angle: number;
}

/** Follows an orbit until it nearly repeats, which suggests a Misiurewicz point within 2^logReach of its point. */
export function* firstGuess(
  point: Point,
  formula: FormulaKeys,
  logReach: number,
  limit: number,
): Steps<Guess | undefined> {
  const orbit = orbitOf(point, formula, GUARD_BITS - logReach);
  const recent: { x: number; y: number; logDerivative: number; logGain: number }[] = [];
  let logLinearRadius = 0;
  for (orbit.step(); orbit.index < limit && orbit.logSize < LOG_ESCAPE; orbit.step()) {
    const { logDerivative, logGain, index } = orbit;
    const [x, y] = [scale(orbit.x, orbit.xExponent), scale(orbit.y, orbit.yExponent)];
    logLinearRadius = Math.min(logLinearRadius, orbit.logSize - logDerivative);
    const logAllowed = Math.min(logReach, logLinearRadius - LINEAR_MARGIN);
    const canTell = Math.log2(LEAST_GAP) - logDerivative < logAllowed;
    for (let period = 1, logMultiplier = 0; canTell && period <= recent.length; period++) {
      const earlier = recent[recent.length - period];
      logMultiplier += earlier.logGain;
      const gap = LEAST_GAP + Math.hypot(x - earlier.x, y - earlier.y);
      if (logMultiplier > LEAST_LOG_MULTIPLIER && Math.log2(gap) - earlier.logDerivative < logAllowed)
        return { point, preperiod: index - period, period, logMultiplier, logLinearRadius };
    }
    if (recent.push({ x, y, logDerivative, logGain }) > LONGEST_PERIOD) recent.shift();
    if (index % PAUSE_EVERY === 0) yield;
  }
  return undefined;
}

/** The point of a guess, to a given number of bits. Undefined if Newton's method strays, or finds a cycle that does not repel. */
export function* refineGuess(
  guess: Guess,
  formula: FormulaKeys,
  accuracy: number,
): Steps<Misiurewicz | undefined> {
  const { preperiod, period, logLinearRadius } = guess;
  const disc = { center: guess.point, logRadius: logLinearRadius - LINEAR_MARGIN };
  const point = yield* solve(disc, { preperiod, period, formula }, Math.ceil(accuracy));
  if (!point) return undefined;
  const orbit = orbitOf(point, formula, accuracy + GUARD_BITS);
  let [logMultiplier, angle] = [0, 0];
  for (; orbit.index < preperiod + period; orbit.step()) {
    if (orbit.index % PAUSE_EVERY === 0) yield;
    if (orbit.index < preperiod) continue;
    logMultiplier += orbit.logGain;
    angle +=
      ((formula.power ?? 2) - 1) *
      Math.atan2(scale(orbit.y, orbit.yExponent), scale(orbit.x, orbit.xExponent));
  }
  return logMultiplier > LEAST_LOG_MULTIPLIER ? { ...guess, point, logMultiplier, angle } : undefined;
}
