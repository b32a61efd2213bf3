// Looks for a cycle among the steps of an orbit, at any depth and for any formula.

import { isTrapped, type Steps } from '../escape/cycle.js';
import { lengthOf, minus } from '../math/complex.js';
import { logSum } from '../math/log.js';
import { logRadiusAfterStep } from './steppers.js';
import type { Trace } from './trace.js';

/** log₂ of a size below which doubles no longer hold z. */
const LOG_UNDERFLOW = -900;

/** log₂ of the distance between two steps. */
function logGap({ points, logSizes }: Trace, a: number, b: number): number {
  const logLarger = Math.max(logSizes[a], logSizes[b]);
  if (logLarger < LOG_UNDERFLOW) return logLarger + 1;
  return logSum(Math.log2(lengthOf(minus(points[a], points[b]))), logLarger - 52);
}

function stepsFrom(trace: Trace, power: number, from: number): Steps {
  const { logSizes, logErrors } = trace;
  return {
    // The disc must also hold the true orbit, which is that far from the computed one.
    logGap: (steps) => logSum(logGap(trace, from, from + steps), logErrors[from]),
    logRadiusAfter(steps, logRadius) {
      let log = logRadius;
      for (let step = from; step < from + steps && log < 0; step++)
        log = logRadiusAfterStep(log, logSizes[step], logErrors[step + 1], power);
      return log;
    },
  };
}

/** The least period of a cycle that the orbit is drawn to. */
export function attractingPeriod(trace: Trace, power: number): number | undefined {
  const { logSizes } = trace;
  const last = logSizes.length - 1;
  // Doubles tell steps apart best where z is smallest. That step is looked for ever farther back from the end.
  let [end, tried] = [last, -1];
  for (let step = last, reach = 1; step > 0; step--) {
    if (logSizes[step] < logSizes[end]) end = step;
    if (last - step + 1 < reach && step > 1) continue;
    reach *= 2;
    const period = end === tried ? undefined : periodEndingAt(trace, power, end);
    if (period) return period;
    tried = end;
  }
  return undefined;
}

/** Tries each period whose start is much nearer to the end than that of any shorter one. */
function periodEndingAt(trace: Trace, power: number, end: number): number | undefined {
  for (let period = 1, logNearest = Infinity; period <= end; period++) {
    const log = logGap(trace, end - period, end);
    if (!(log < logNearest - 1)) continue;
    if (isTrapped(stepsFrom(trace, power, end - period), period)) return period;
    logNearest = log;
  }
  return undefined;
}
