// The values that say how counts become colours.
import { refuse } from './errors.js';
import { LIMITS } from './limits.js';
import { isRecord, listParts, oneOf, type Parser, realNumber, record, wholeNumber } from './values.js';

const CURVES = ['linear', 'sqrt', 'cbrt', 'fourth-root', 'log', 'log-log', 'atan', 'fitted'] as const;
const BLENDS = ['oklab', 'cosine'] as const;

/** Repeats the palette along the count: position = curve(count) / period + offset, modulo 1. */
export interface Cycle {
  period: number;
  offset: number;
  curve: (typeof CURVES)[number];
  blend: (typeof BLENDS)[number];
  /** The `fitted` curve runs through these knots. Missing knots are still to be chosen for the view. */
  knots?: Knot[];
}

export type Knot = [count: number, turns: number];

export const FITTED_CYCLE: Cycle = { period: 1, offset: 0, curve: 'fitted', blend: 'oklab' };
/** Periods that give a few turns on the whole set. Other curves have 1. */
const USUAL_PERIODS: Partial<Record<Cycle['curve'], number>> = { linear: 64, sqrt: 8, cbrt: 3 };
const MOST_KNOTS = 65_536;

export function isFittedCycle({ cycle }: { cycle?: Cycle }): boolean {
  return cycle?.curve === 'fitted';
}

export function needsKnots(scene: { cycle?: Cycle }): boolean {
  return isFittedCycle(scene) && !scene.cycle?.knots;
}

const knotsValue: Parser<Knot[]> = (value, name) => {
  const isList = Array.isArray(value) && value.length >= 2 && value.length <= MOST_KNOTS;
  const pairs: unknown[] = isList ? value : [];
  const knots = pairs.map((pair) =>
    Array.isArray(pair) ? pair.map((part) => realNumber(-1e10, 1e10)(part, name)) : [],
  );
  const isRising =
    isList &&
    knots.every((knot, index) => knot.length === 2 && (index === 0 || knot[0] > knots[index - 1][0]));
  return isRising
    ? (knots as Knot[])
    : refuse(name, value, 'give two or more [count, turns], with rising counts');
};

const cycleRecord = record<Omit<Cycle, 'knots'>>({
  period: realNumber(1e-12),
  offset: realNumber(),
  curve: oneOf(CURVES),
  blend: oneOf(BLENDS),
});

export const cycleValue: Parser<Cycle | undefined, boolean | Partial<Cycle>> = (value, name) => {
  if (typeof value === 'boolean') return value ? FITTED_CYCLE : undefined;
  if (!isRecord(value))
    return refuse(name, value, 'give true, or an object with period, offset, curve or blend');
  // A period by itself is one in counts.
  const usualCurve = value.period === undefined || value.knots !== undefined ? 'fitted' : 'linear';
  const curve = oneOf(CURVES)(value.curve ?? usualCurve, `${name}.curve`);
  const { period = USUAL_PERIODS[curve] ?? 1, offset = 0, blend = 'oklab', knots } = value;
  const cycle = cycleRecord({ period, offset, curve, blend }, name);
  return knots === undefined ? cycle : { ...cycle, knots: knotsValue(knots, `${name}.knots`) };
};
cycleValue.isSwitch = true;

/** Fractint's way: each whole count picks one colour of the palette, with no blending. */
export interface Indexing {
  /** How many steps later its counts start. */
  delay: number;
  /** Fractint's `logmap`: 0 repeats the palette, and other values squeeze all counts into one turn. */
  logmap: number;
}

export const indexingValue = record<Indexing>({
  delay: wholeNumber(0, 1),
  logmap: wholeNumber(-LIMITS.iter, LIMITS.iter),
});

/** How the `blocks` colouring spreads its blocks over the counts. */
export interface Spacing {
  /** The width of the first blocks, in iterations. */
  far: number;
  /** The power by which later blocks widen. */
  near: number;
  /** The share of each block that is one flat colour. */
  flat: number;
  /** How far below the border's lowest count the first block starts. */
  drop: number;
}

export const spacingValue = record<Spacing>({
  far: realNumber(),
  near: realNumber(),
  flat: realNumber(),
  drop: realNumber(),
});

export const levelsValue: Parser<number[], readonly number[] | string> = (value, name) => {
  const list: unknown = typeof value === 'string' ? listParts(value) : value;
  const isList = Array.isArray(list) && list.length >= 2 && list.length <= 1024;
  const counts = isList ? list.map((level) => realNumber(-1e10, 1e10)(level, name)) : [];
  const isRising = isList && counts.every((level, index) => index === 0 || level >= counts[index - 1]);
  return isRising ? counts : refuse(name, value, 'give from 2 to 1024 rising counts');
};

/** From the upper left. */
export const DEFAULT_LIGHT_ANGLE = 135;
