// Shows that an orbit cycles. Two steps that merely look alike show nothing: a point just outside the set can creep
// along for millions of steps, and any orbit in doubles repeats in the end.
import { lengthOf, minus } from '../math/complex.js';
import { logSum } from '../math/log.js';
import type { Trace } from './trace.js';

/** log₂ of the radii that are tried for a disc, over the distance by which its centre moves. */
const LOG_RADII = [0.5, 2, 4, 6, 9, 12];
/** log₂ of a size below which doubles no longer hold z. */
const LOG_UNDERFLOW = -900;
/** Doubles multiply numbers within 2 that have so few binary places exactly, up to the eighth power. */
const EXACT_PLACES = 4;

/** log₂ of the distance between two steps. */
function logGap({ points, logSizes }: Trace, a: number, b: number): number {
  const logLarger = Math.max(logSizes[a], logSizes[b]);
  if (logLarger < LOG_UNDERFLOW) return logLarger + 1;
  return logSum(Math.log2(lengthOf(minus(points[a], points[b]))), logLarger - 52);
}

/** log₂ of the radius of a disc around step `from`, after so many steps. A fold moves no two points apart. */
function logRadiusAfter(trace: Trace, power: number, from: number, steps: number, logRadius: number): number {
  let log = logRadius;
  for (let step = from; step < from + steps && log < 0; step++)
    log = logSum(log + Math.log2(power) + (power - 1) * logSum(trace.logSizes[step], log), trace.logError);
  return log;
}

/** Whether a disc around a step comes back within itself after the period, and keeps clear of itself before that. */
function isTrapped(trace: Trace, power: number, from: number, period: number): boolean {
  const logMove = logGap(trace, from, from + period);
  const logLeast = logSum(logMove, logRadiusAfter(trace, power, from, period, -Infinity));
  const logRadius = LOG_RADII.map((log) => logLeast + log).find(
    (log) => log < 0 && logSum(logRadiusAfter(trace, power, from, period, log), logMove) < log,
  );
  if (logRadius === undefined) return false;
  for (let steps = 1; steps < period; steps++) {
    if (period % steps !== 0) continue;
    const logReach = logSum(logRadius, logRadiusAfter(trace, power, from, steps, logRadius));
    if (logGap(trace, from, from + steps) <= logReach + 1) return false;
  }
  return true;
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
    if (isTrapped(trace, power, end - period, period)) return period;
    logNearest = log;
  }
  return undefined;
}

export function isExact(part: number): boolean {
  return Math.abs(part) <= 2 && Number.isInteger(part * 2 ** EXACT_PLACES);
}

/** The least period of a cycle that the orbit lands on with no rounding at all, as that of i does. */
export function exactPeriod({ points }: Trace, given: string[]): number | undefined {
  if (!given.every((text) => isExact(Number(text)) && text === String(Number(text)))) return undefined;
  const seen = new Map<string, number>();
  for (const [step, point] of points.entries()) {
    if (!point.every(isExact)) break;
    const before = seen.get(point.join());
    if (before !== undefined) return step - before;
    seen.set(point.join(), step);
  }
  return undefined;
}
