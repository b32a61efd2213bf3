import * as decimal from '../scene/decimal.js';
import type { Point } from '../scene/scene.js';
import { trimPoint } from '../scene/view.js';
import { BigOrbit } from './big-orbit.js';

export interface Minibrot {
  period: number;
  nucleus: Point;
  /** log₂ of its size, where the whole set has size 1. */
  logSize: number;
}

/** Where to look: within 2^logRadius of the centre, at the points that `holds` accepts. */
export interface Search {
  center: Point;
  logRadius: number;
  limit: number;
  holds(point: Point): boolean;
}

/** Pauses with the share of the current pass that is done. */
type Steps<T> = Generator<number, T>;

const GUARD_BITS = 64;
const MOST_NEWTON_STEPS = 60;
const MOST_CANDIDATES = 40;
const PAUSE_EVERY = 64;

/**
 * The periods at which the image of the search disc holds zero, lowest first.
 * The disc is followed as a ball: R ← (2|Z| + R)·R + r, with the linear part r·|dZ/dc| kept apart and exact.
 */
function* candidatePeriods({
  center,
  logRadius,
  limit,
}: Search): Generator<{ period: number } | number, void> {
  const orbit = new BigOrbit(center, GUARD_BITS - logRadius);
  let logError = -Infinity;
  let logBall = -Infinity;
  while (orbit.index < limit) {
    logError = logSum(orbit.logSize + 1 + logError, 2 * logBall);
    orbit.step();
    logBall = logSum(orbit.logSlope + logRadius, logError);
    if (orbit.logSize < logBall) yield { period: orbit.index };
    if (orbit.logSize > 8) return;
    if (orbit.index % PAUSE_EVERY === 0) yield orbit.index / limit;
  }
}

function logSum(a: number, b: number): number {
  const high = Math.max(a, b);
  return Number.isFinite(high) ? high + Math.log2(1 + 2 ** (Math.min(a, b) - high)) : high;
}

interface Trace {
  orbit: BigOrbit;
  /** log₂ |dZ/dZ₁|. */
  logGain: number;
  /** The first step whose Newton correction is as small as the last one's may be the true period. */
  firstRoot: number;
}

function* trace(point: Point, period: number, accuracy: number): Steps<Trace | undefined> {
  const orbit = new BigOrbit(point, accuracy);
  const result = { orbit, logGain: 0, firstRoot: period };
  for (orbit.step(); orbit.index < period; orbit.step()) {
    if (orbit.logSize > 16) return undefined;
    if (orbit.logSize - orbit.logSlope < 40 - accuracy)
      result.firstRoot = Math.min(result.firstRoot, orbit.index);
    result.logGain += orbit.logSize + 1;
    if (orbit.index % PAUSE_EVERY === 0) yield orbit.index / period;
  }
  return result;
}

/** Z over dZ/dc in big numbers, so that each Newton step doubles the digits. */
function* newtonStep(point: Point, period: number, bits: number): Steps<Point | undefined> {
  const shift = BigInt(bits);
  const [re, im] = [point.re, point.im].map((part) => decimal.toFixed(decimal.parse(part), bits));
  const [one, huge] = [1n << shift, 1n << (shift + 16n)];
  let [x, y, dx, dy] = [0n, 0n, 0n, 0n];
  for (let index = 0; index < period; index++) {
    [dx, dy] = [((x * dx - y * dy) >> (shift - 1n)) + one, (x * dy + y * dx) >> (shift - 1n)];
    [x, y] = [(((x + y) * (x - y)) >> shift) + re, ((x * y) >> (shift - 1n)) + im];
    if (x > huge || x < -huge) return undefined;
    if (index % PAUSE_EVERY === 0) yield index / period;
  }
  const norm = dx * dx + dy * dy;
  if (norm === 0n) return undefined;
  const text = (value: bigint): string =>
    decimal.format(decimal.fromFixed(value, bits, Math.ceil(bits / decimal.BITS_PER_DIGIT)));
  return {
    re: text(re - ((x * dx + y * dy) << shift) / norm),
    im: text(im - ((y * dx - x * dy) << shift) / norm),
  };
}

function logDistance(a: Point, b: Point): number {
  const gap = (from: string, to: string): number =>
    decimal.log2Of(decimal.subtract(decimal.parse(to), decimal.parse(from)));
  return Math.max(gap(a.re, b.re), gap(a.im, b.im));
}

/** Newton's method on Z(period) = 0, then the size 1 / (dZ/dc · dZ/dZ₁) of Hunt and Ott. */
function* refine({ center, logRadius }: Search, period: number): Steps<Minibrot | undefined> {
  // A minibrot is about as much smaller than its surroundings as they are than the whole set.
  let bits = Math.ceil(2 * Math.max(0, -logRadius)) + 2 * GUARD_BITS;
  let nucleus = center;
  for (let attempt = 0; attempt < MOST_NEWTON_STEPS; attempt++) {
    const next = yield* newtonStep(nucleus, period, bits);
    if (!next || logDistance(center, next) > logRadius + 4) return undefined;
    const logMove = logDistance(nucleus, next);
    nucleus = next;
    if (logMove > GUARD_BITS / 2 - bits) continue;

    const traced = yield* trace(nucleus, period, bits);
    if (!traced || traced.firstRoot < period) return undefined;
    const { orbit, logGain } = traced;
    const logSize = -orbit.logSlope - logGain;
    if (bits >= GUARD_BITS - logSize) {
      const zoom = decimal.fromLog10(-logSize / decimal.BITS_PER_DIGIT, 1);
      return { period, nucleus: trimPoint(nucleus, zoom, 16), logSize };
    }
    bits = Math.ceil(2 * GUARD_BITS - logSize);
  }
  return undefined;
}

/** The minibrot of lowest period that the search holds, if there is one. */
export function* findMinibrot(search: Search): Steps<Minibrot | undefined> {
  let candidates = 0;
  for (const candidate of candidatePeriods(search)) {
    if (typeof candidate === 'number') {
      yield candidate;
      continue;
    }
    const found = yield* refine(search, candidate.period);
    if (found && search.holds(found.nucleus)) return found;
    if (++candidates === MOST_CANDIDATES) break;
  }
  return undefined;
}
