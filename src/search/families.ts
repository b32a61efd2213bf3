// The kinds of place that `random` and the screensaver draw from. Each starts from a point just outside a bulb, whose
// multiplier says what shapes lie there: an angle near p/q of a turn gives spirals of q arms.
import { type Complex, lengthOf, minus, normOf, plus, times } from '../math/complex.js';
import { pick, type Random, within } from '../math/random.js';
import { type Formula, formulaOf } from '../scene/formula.js';
import { closestStep, escapingOrbit, type Landmark, landmarkNear, sizeOf, type Step } from './landmarks.js';

const MANDELBROT = formulaOf({});
/** Orbits that are longer than this lie among detail that is too fine for text, and too slow for a login. */
const LONGEST_ORBIT = 250;
const ORIGIN = (): Complex => [0, 0];

type Range = [least: number, most: number];
const isIn = ([least, most]: Range, value: number): boolean => value >= least && value <= most;

/** A view that may be worth showing. */
export interface Candidate {
  center: Complex;
  height: number;
  /** Where the subject has an outline: the count that it lies above. */
  level?: number;
  /** Where it has a right way up. */
  rotate?: number;
  limit: number;
}

export interface Family {
  /** How often it is chosen. */
  weight: number;
  /** The largest shares of a view that may be near the set, and inside the set. */
  mostEdge: number;
  mostInside: number;
  /** The least share of a view's middle that must be clear of the set, for arms to be told apart in text. */
  leastClear?: number;
  /** How like itself a view must be after half a turn. A copy that lies too near its parent is bent out of shape. */
  leastSymmetry?: number;
  /** Whether a dive into its middle goes on showing the same subject. */
  isSelfSimilar?: boolean;
  /** Often nothing, as most guesses fail. */
  guess(random: Random): Candidate | undefined;
}

/** Angles of the valleys beside the cusp and the larger bulbs, in turns. */
const BULB_ANGLES = [1 / 3, 1 / 3, 1 / 4, 2 / 5, 1 / 5, 3 / 7, 2 / 7, 1 / 6];

function multiplierAt(turns: number, modulus: number): Complex {
  // Rounded, because sines differ in their last bit from one engine to another.
  return [Math.cos, Math.sin].map((part) =>
    Number((modulus * part(2 * Math.PI * turns)).toFixed(9)),
  ) as Complex;
}

/** The point whose fixed point has a multiplier, and the point whose cycle of two has it. */
const onCardioid = (multiplier: Complex): Complex =>
  minus(times(multiplier, [0.5, 0]), times(multiplier, times(multiplier, [0.25, 0])));
const onDisc = (multiplier: Complex): Complex => plus([-1, 0], times(multiplier, [0.25, 0]));

const eitherWay = (random: Random): number => (random() < 0.5 ? -1 : 1);

type Region = (random: Random) => Complex;

function outsideCardioid(turns: Range, moduli: Range): Region {
  return (random) =>
    onCardioid(multiplierAt(eitherWay(random) * within(random, ...turns), within(random, ...moduli)));
}

function besideBulb(random: Random): Complex {
  const angle = pick(random, BULB_ANGLES) + eitherWay(random) * within(random, 0.004, 0.016);
  return random() < 0.75
    ? onCardioid(multiplierAt(eitherWay(random) * angle, within(random, 1.004, 1.03)))
    : onDisc(multiplierAt(eitherWay(random) * angle, within(random, 1.005, 1.05)));
}

/** The radius within which an orbit, up to a step, depends about linearly on its point. */
function linearRadius(orbit: Step[], last: number): number {
  return Math.sqrt(
    orbit
      .slice(1, last + 1)
      .reduce((least, { z, derivativeNorm }) => Math.min(least, normOf(z) / derivativeNorm), Infinity),
  );
}

/** With more arms than this, or with arms that wind more tightly, text shows only a wheel. */
const MOST_ARMS = 6;
const MOST_WINDING = 6;

/** The radians that a spiral's arms turn for each factor of e in the radius, if it is taken to have few. */
function windingOf(multiplier: Complex): number {
  const turns = Math.atan2(multiplier[1], multiplier[0]) / (2 * Math.PI);
  const byArms = Array.from({ length: MOST_ARMS }, (_, index) =>
    Math.abs(turns - Math.round(turns * (index + 1)) / (index + 1)),
  );
  return (2 * Math.PI * Math.min(...byArms)) / Math.log(lengthOf(multiplier));
}

/** The centre of the spiral or star that a point lies in: where its orbit comes nearest to a cycle of that period. */
export function spiralAt(
  random: Random,
  start: Complex,
  period: number,
  formula: Formula,
  moduli: Range,
  windings: Range = [0, MOST_WINDING],
): Candidate | undefined {
  const orbit = escapingOrbit(start, formula, LONGEST_ORBIT);
  const last = orbit && closestStep(orbit, period + 2, (step) => orbit[step - period].z);
  const found = last ? landmarkNear(start, last - period, period, formula) : undefined;
  if (!orbit || !last || !found) return undefined;
  if (!isIn(moduli, lengthOf(found.multiplier)) || !isIn(windings, windingOf(found.multiplier)))
    return undefined;
  const height =
    within(random, 0.4, 0.9) * Math.min(linearRadius(orbit, last), 1 / lengthOf(found.derivative));
  return { center: found.point, height, limit: 2 * last + 1000 };
}

/** The nucleus whose period is the step, from `first` on, at which a point's orbit comes nearest to 0. */
function nucleusFrom(start: Complex, first: number, longest: number): Landmark | undefined {
  const orbit = escapingOrbit(start, MANDELBROT, longest);
  const period = orbit && closestStep(orbit, first, ORIGIN);
  return period ? landmarkNear(start, 0, period, MANDELBROT) : undefined;
}

function decoratedMinibrot(random: Random): Candidate | undefined {
  // Among the branches a copy has room around it. In a valley it would be a speck in a thicket.
  const found = nucleusFrom(onCardioid(multiplierAt(random(), within(random, 1.06, 1.35))), 8, 60);
  if (!found) return undefined;
  const size = sizeOf(found);
  const degrees = (Math.atan2(size[1], size[0]) * 180) / Math.PI;
  // The whole set is centred half a unit to the left of its nucleus.
  return {
    center: minus(found.point, times(size, [0.5, 0])),
    height: within(random, 2.4, 3.2) * lengthOf(size),
    rotate: Math.round(720 - degrees + pick(random, [0, 180]) + within(random, -25, 25)) % 360,
    limit: 40 * found.period,
  };
}

/** Starts near minibrots on the needle and among the branches, with their periods. Around these minibrots, Julia sets are little bent. */
const PARENTS: [start: Complex, period: number][] = [
  [[-1.7549, 0], 3],
  [[-1.9408, 0], 4],
  [[-1.8608, 0], 5],
  [[-1.5749, 0], 7],
  [[-0.1565, 1.0322], 4],
  [[-0.1565, -1.0322], 4],
  [[-1.2564, 0.3803], 5],
  [[-0.0442, 0.9866], 5],
  [[-0.198, -1.1003], 5],
  [[-0.5969, 0.663], 6],
  [[-0.0156, 1.0205], 6],
  [[0.3599, -0.6848], 6],
];

/** Points close to the set. Their Julia sets are rich in pixels, and a solid blob in text. */
const DENSE_SHAPES: Region[] = [
  besideBulb,
  besideBulb,
  outsideCardioid([0.1, 0.3], [1.04, 1.12]),
  outsideCardioid([0.3, 0.44], [1.04, 1.14]),
  outsideCardioid([0.04, 0.1], [1.015, 1.07]),
  outsideCardioid([0.455, 0.488], [1.005, 1.03]),
];

/**
 * An orbit that leaves a parent minibrot and comes back to 0 starts over, among the parent's own small Julia set. So that
 * set appears around every nucleus near the parent, scaled by the orbit's derivative. The Julia set is that of a point
 * in `shape` whose count is at least `leastCount`, and its outline lies `layers` of the parent's periods above the nucleus.
 */
function embeddedJulia(
  random: Random,
  shape: Region,
  leastCount: number,
  layers: number,
): Candidate | undefined {
  const [near, parentPeriod] = pick(random, PARENTS);
  const parent = landmarkNear(near, 0, parentPeriod, MANDELBROT);
  const own = shape(random);
  if (!parent || (escapingOrbit(own, MANDELBROT, 90)?.length ?? 0) < leastCount) return undefined;
  const start = plus(parent.point, times(sizeOf(parent), own));
  const orbit = escapingOrbit(start, MANDELBROT, 90 * parentPeriod);
  if (!orbit) return undefined;
  // The orbit has left the parent once it no longer comes back within the small Julia set at each of its periods.
  const radius = 2 / lengthOf(parent.multiplier);
  const left = orbit.findIndex(({ z }, step) => step % parentPeriod === 0 && lengthOf(z) > 2 * radius);
  const period = left < (layers - 1) * parentPeriod ? undefined : closestStep(orbit, left + 1, ORIGIN);
  const found = period ? landmarkNear(start, 0, period, MANDELBROT) : undefined;
  if (!found || lengthOf(minus(found.point, start)) > 0.02 * lengthOf(sizeOf(parent))) return undefined;
  return {
    center: found.point,
    height: (1.8 * radius) / lengthOf(found.derivative),
    level: found.period + layers * parentPeriod,
    limit: found.period + 300 * parentPeriod,
  };
}

/**
 * Spirals around a cycle of period 1 or 2. The cycle's multiplier decides the look: an angle of p/q turns gives q arms, a
 * larger modulus makes the arms thinner, and a deviation from that angle winds the arms.
 */
function spirals(period: 1 | 2, angles: number[], moduli: Range, windings: Range): Family['guess'] {
  return (random) => {
    const modulus = within(random, ...moduli);
    const deviation = (within(random, ...windings) * Math.log(modulus)) / (2 * Math.PI);
    const turns = eitherWay(random) * (pick(random, angles) + eitherWay(random) * deviation);
    const start = (period === 1 ? onCardioid : onDisc)(multiplierAt(turns, modulus));
    return spiralAt(random, start, period, MANDELBROT, moduli, windings);
  };
}

const SPIRAL = { mostEdge: 0.5, leastClear: 0.33, mostInside: 0.03, isSelfSimilar: true };

const JULIA = { leastSymmetry: 0.87, mostEdge: 0.62, mostInside: 0.02 };

export const FAMILIES = {
  curl: { ...SPIRAL, weight: 2, guess: spirals(2, [0], [1.05, 1.15], [3.3, 5.5]) },
  seahorse: { ...SPIRAL, weight: 3, guess: spirals(1, [1 / 2], [1.02, 1.06], [2.5, 5.5]) },
  whirl: {
    ...SPIRAL,
    weight: 3,
    mostEdge: 0.56,
    leastClear: 0.28,
    guess: spirals(1, [1 / 3, 1 / 3, 1 / 4], [1.02, 1.06], [1.3, 3.5]),
  },
  star: {
    ...SPIRAL,
    weight: 4,
    mostEdge: 0.36,
    guess: spirals(1, [1 / 3, 1 / 4, 1 / 5, 2 / 5, 1 / 6], [1.1, 1.22], [0, 0.5]),
  },
  wreath: {
    ...JULIA,
    weight: 2,
    leastClear: 0.45,
    guess: (random) => embeddedJulia(random, outsideCardioid([0.06, 0.12], [1.12, 1.22]), 8, 8),
  },
  branches: {
    ...JULIA,
    weight: 2,
    leastClear: 0.25,
    guess: (random) => embeddedJulia(random, outsideCardioid([0.18, 0.42], [1.16, 1.3]), 10, 8),
  },
  /** Only for morphs and dives, which go on inside the subject. */
  julia: {
    ...JULIA,
    weight: 0,
    guess: (random) => embeddedJulia(random, pick(random, DENSE_SHAPES), 18, 11),
  },
  minibrot: { weight: 3, mostEdge: 0.55, mostInside: 0.2, guess: decoratedMinibrot },
} satisfies Record<string, Family>;

export function randomFamily(random: Random): Family {
  return pick(
    random,
    Object.values<Family>(FAMILIES).flatMap((family) => Array<Family>(family.weight).fill(family)),
  );
}
