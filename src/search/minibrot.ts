// Finds the minibrot of lowest period in a region. Each disc gives a lower bound on the periods within it;
// the disc with the lowest bound is tried with Newton's method, and split in four if that finds nothing.
import { BigOrbit } from '../escape/deep/big-orbit.js';
import * as decimal from '../math/decimal.js';
import { logSum } from '../math/log.js';
import type { Point } from '../scene/values.js';
import { type Disc, GUARD_BITS, logDistance, PAUSE_EVERY, type Steps } from './newton.js';
import { type Minibrot, refine } from './nucleus.js';

/** A disc whose inscribed square holds the region. */
export interface Search extends Disc {
  /** The highest period to look for. */
  limit: number;
  /** The steps after which it gives up, if not the usual number. */
  budget?: number;
  /** Told of the steps as they are taken. */
  onSteps?(steps: number): void;
  /** log₂ of the size that a minibrot must be under. */
  logLargest: number;
  /** Whether the search should go on past this minibrot, as past one that the region already shows at its own size. */
  passesOver(minibrot: Minibrot): boolean;
  /** Whether the region comes within 2^logMargin of a point. */
  reaches(point: Point, logMargin: number): boolean;
}

/** The search gives up after this many steps, and this many more for each step of the first disc's period. */
const BUDGET = 4_000_000;
const BUDGET_PER_PERIOD = 100;
/** After this share of its budget, the search tries the smallest disc first. That finds some minibrot, maybe not the simplest. */
const THOROUGH_SHARE = 0.5;
/** How often a disc may be halved. Without this, one on the region's edge could be split for ever. */
const MOST_SPLITS = 24;

/**
 * The first step at which the disc's image may hold zero; nothing if it all escapes or settles first.
 * The image lies within r·|dZ/dc| + e of Z, where e ← 2|Z|·e + (r·|dZ/dc| + e)².
 */
function* lowestPeriod({ center, logRadius }: Disc, limit: number): Steps<number | undefined> {
  const orbit = new BigOrbit(center, GUARD_BITS - logRadius);
  let logError = -Infinity;
  let logReach = -Infinity;
  let logContraction = 0;
  while (orbit.index < limit) {
    logError = logSum(orbit.logSize + 1 + logError, 2 * logReach);
    orbit.step();
    logReach = logSum(orbit.logDerivative + logRadius, logError);
    if (orbit.logSize < logReach) return orbit.index;
    logContraction += orbit.logSize + 1;
    if (orbit.logSize > logSum(1, logReach) + 1e-9 || logContraction < -GUARD_BITS) break;
    if (orbit.index % PAUSE_EVERY === 0) yield;
  }
  return undefined;
}

function quarters({ center, logRadius }: Disc): Disc[] {
  const offset = decimal.parse(decimal.fromLog10((logRadius - 1.5) / decimal.BITS_PER_DIGIT, 8));
  const sides = (middle: string): string[] =>
    [decimal.add, decimal.subtract].map((move) => decimal.format(move(decimal.parse(middle), offset)));
  return sides(center.re).flatMap((re) =>
    sides(center.im).map((im) => ({ center: { re, im }, logRadius: logRadius - 1 })),
  );
}

/** Whether a disc lies well inside the main body around a nucleus, where there can be no other. */
function isInside({ center, logRadius }: Disc, { nucleus, logSize }: Minibrot): boolean {
  return logRadius < logSize - 3.5 && logDistance(center, nucleus) < logSize - 3.5;
}

/** Pauses with the share of the budget that is used up. With no small copy found, returns the first nucleus that was met. */
export function* findMinibrot(search: Search): Generator<number, Minibrot | undefined> {
  const waiting: (Disc & { period: number })[] = [];
  const passedOver: Minibrot[] = [];
  let spent = 0;
  let budget = Math.max(BUDGET, search.limit);
  // Work that is under way when the budget ends may take a fifth more.
  function* counted<T>(work: Steps<T>): Generator<number, T | undefined> {
    while (spent < 1.2 * budget) {
      spent += PAUSE_EVERY;
      search.onSteps?.(PAUSE_EVERY);
      const step = work.next();
      if (step.done) return step.value;
      yield Math.min(1, spent / budget);
    }
    return undefined;
  }

  function* consider(disc: Disc): Generator<number, void> {
    const isWanted =
      disc.logRadius > search.logRadius - MOST_SPLITS && search.reaches(disc.center, disc.logRadius);
    const period = isWanted ? yield* counted(lowestPeriod(disc, search.limit)) : undefined;
    if (period) waiting.push({ ...disc, period });
  }

  yield* consider(search);
  budget = search.budget ?? BUDGET + BUDGET_PER_PERIOD * (waiting.at(0)?.period ?? 0);
  while (spent < budget) {
    const isThorough = spent < THOROUGH_SHARE * budget;
    const disc = waiting.sort((a, b) => (isThorough ? b.period - a.period : b.logRadius - a.logRadius)).pop();
    if (!disc) break;
    // Newton's method would only lead again to a nucleus that the disc holds.
    const known = passedOver.find(
      ({ period, nucleus, logSize }) =>
        period === disc.period && logDistance(disc.center, nucleus) < Math.max(disc.logRadius + 1, logSize),
    );
    if (known && isInside(disc, known)) continue;
    const found = known ? undefined : yield* counted(refine(disc, disc.period));
    if (found && search.reaches(found.nucleus, -Infinity)) {
      if (!found.isBulb && found.logSize < search.logLargest && !search.passesOver(found)) return found;
      passedOver.push(found);
    }
    for (const quarter of quarters(disc)) yield* consider(quarter);
    yield Math.min(1, spent / budget);
  }
  return passedOver.find(({ isBulb, logSize }) => isBulb && logSize < search.logLargest) ?? passedOver.at(0);
}
