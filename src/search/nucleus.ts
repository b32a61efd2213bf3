import { BigOrbit } from '../escape/deep/big-orbit.js';
import * as decimal from '../math/decimal.js';
import type { Point } from '../scene/values.js';
import { trimPoint } from '../scene/view.js';
import { type Disc, GUARD_BITS, PAUSE_EVERY, solve, type Steps } from './newton.js';
import { ShapeEstimate } from './shape.js';

export interface Minibrot {
  period: number;
  nucleus: Point;
  /** log₂ of its size, where the whole set has size 1. */
  logSize: number;
  /** Whether it is a round bulb on another body, and no copy of the set. */
  isBulb: boolean;
  /** log₂ of how far Z(period) can get from 0 while it is still about linear in c. Patterns that are doubled within that are symmetric. */
  logLinearRange: number;
}

interface Trace {
  orbit: BigOrbit;
  shape: ShapeEstimate;
  /** log₂ |dZ/dZ₁|. */
  logGain: number;
  /** log₂ of the least |Z| / |dZ/dc|: how far c may move before a step's square term counts. */
  logLinearRadius: number;
  /** The first step whose Newton correction is as small as the last one's may be the true period. */
  firstRoot: number;
}

function* trace(point: Point, period: number, accuracy: number): Steps<Trace | undefined> {
  const orbit = new BigOrbit(point, accuracy);
  const shape = new ShapeEstimate();
  const result = { orbit, shape, logGain: 0, logLinearRadius: Infinity, firstRoot: period };
  for (orbit.step(); orbit.index < period; orbit.step()) {
    if (orbit.logSize > 16) return undefined;
    if (orbit.logSize - orbit.logDerivative < 40 - accuracy)
      result.firstRoot = Math.min(result.firstRoot, orbit.index);
    result.logLinearRadius = Math.min(result.logLinearRadius, orbit.logSize - orbit.logDerivative);
    result.logGain += orbit.logGain;
    shape.step(orbit);
    if (orbit.index % PAUSE_EVERY === 0) yield;
  }
  return result;
}

/** Newton's method on Z(period) = 0, then the size 1 / (dZ/dc · dZ/dZ₁). */
export function* refine(disc: Disc, period: number): Steps<Minibrot | undefined> {
  // A minibrot is about as much smaller than its surroundings as they are than the whole set.
  let bits = Math.ceil(2 * Math.max(0, -disc.logRadius)) + 2 * GUARD_BITS;
  let nucleus = yield* solve(disc, { preperiod: 0, period }, bits);
  while (nucleus) {
    const traced = yield* trace(nucleus, period, bits);
    if (!traced || traced.firstRoot < period) return undefined;
    const { orbit, shape, logGain, logLinearRadius } = traced;
    const logSize = -orbit.logDerivative - logGain;
    if (bits >= GUARD_BITS - logSize) {
      const zoom = decimal.fromLog10(-logSize / decimal.BITS_PER_DIGIT, 1);
      return {
        period,
        nucleus: trimPoint(nucleus, zoom, 16),
        logSize,
        isBulb: !shape.isCardioid,
        logLinearRange: logLinearRadius + orbit.logDerivative,
      };
    }
    const logError = -bits;
    bits = Math.ceil(2 * GUARD_BITS - logSize);
    nucleus = yield* solve({ ...disc, center: nucleus }, { preperiod: 0, period }, bits, logError);
  }
  return undefined;
}
