// The curve by which `--cycle` goes round its palette. A view has its own, which spends its turns where the view's counts
// lie. A film has one curve, so that every shape keeps its colour: that of its last view, continued down to lower counts.
import type { Cycle, Knot } from '../../scene/coloring-values.js';
import { equalisedTone, fittedTone, levelAt, segmentOf } from './levels.js';

/** A view's turns that go by the share of its area, and those that go by the logarithm of the count. */
const TURNS_BY_AREA = 0.55;
const TURNS_BY_LOG = 0.5;
/** Above the last knot, the turns for each factor of e in the count's height above the first. */
const TURNS_BEYOND = 0.25;
/** A count appears in several views of a film, and takes this share of the steepest view's slope. At 1, frames are noisy. */
const FILM_SHARE = 0.6;
/** The last view's own curve holds for this many turns below its first knot, as its probe may have missed lower counts. */
const TURNS_BELOW = 0.1;
/** Above its last knot, a film's knots are at heights in this ratio. */
const TAIL_RATIO = 1.3;
export const KNOTS_PER_VIEW = 17;
/** Knots that are fewer turns apart than this are merged. */
const LEAST_STEP = 0.02;

function turnsOfView(levels: number[]): (count: number) => number {
  const [byArea, byLog] = [equalisedTone(levels), fittedTone(levels)];
  return (count) => TURNS_BY_AREA * byArea(count) + TURNS_BY_LOG * byLog(count);
}

const rounded = (value: number): number => Number(value.toFixed(4));

function quantilesOf(levels: number[]): number[] {
  return Array.from({ length: KNOTS_PER_VIEW }, (_, knot) =>
    rounded(levelAt(levels, knot / (KNOTS_PER_VIEW - 1))),
  );
}

/** Knots from `first` on, through some counts. `turnsBetween` is negative where they fall. */
function knotsFrom(
  first: Knot,
  counts: number[],
  turnsBetween: (from: number, to: number) => number,
): Knot[] {
  const knots = [first];
  let [before, turns] = first;
  for (const count of counts) {
    turns += turnsBetween(before, count);
    if (Math.abs(turns - knots[knots.length - 1][1]) >= LEAST_STEP) knots.push([count, rounded(turns)]);
    before = count;
  }
  return knots;
}

/** The knots for a view with these levels. */
export function knotsFor(levels: number[]): Knot[] {
  const [curve, [lowest, ...counts]] = [turnsOfView(levels), quantilesOf(levels)];
  const knots = knotsFrom([lowest, 0], counts, (from, to) => curve(to) - curve(from));
  // A view with one count still needs a slope.
  return knots.length > 1 ? knots : [knots[0], [lowest + 1, LEAST_STEP]];
}

/** The knots of a film that ends on a still with `own`. `views` are the levels along the way, the still's first. */
export function filmKnots(own: Knot[], views: number[][], limit: number): Knot[] {
  const curve = curveThrough(own);
  const at = (count: number): Knot => [rounded(count), rounded(curve(count))];
  const [[first, firstTurns], [second, secondTurns]] = own;
  const margin = (TURNS_BELOW * (second - first)) / Math.max(LEAST_STEP, Math.abs(secondTurns - firstTurns));
  const joint = at(Math.min(first, views.at(0)?.[0] ?? first) - Math.max(1e-3, margin));
  const curves = views.map(turnsOfView);
  const lower = [...new Set(views.flatMap(quantilesOf))]
    .filter((count) => count < joint[0])
    .sort((a, b) => b - a);
  const below = knotsFrom(
    joint,
    lower,
    (from, to) => -FILM_SHARE * Math.max(...curves.map((each) => each(from) - each(to))),
  );
  const above: Knot[] = [];
  for (let height = Math.max(1e-2, own[own.length - 1][0] - first); first + height < limit;)
    above.push(at(first + (height *= TAIL_RATIO)));
  return [...below.reverse(), ...own, ...above];
}

/** A cycle that is fitted to other levels, and gives their middle count the colour that it had. */
export function refitted(cycle: Cycle, levels: number[], density = 1): Cycle {
  const [knots, middle] = [knotsFor(levels), levelAt(levels, 0.5)];
  const shift = cycle.knots
    ? (density * (curveThrough(cycle.knots)(middle) - curveThrough(knots)(middle))) / cycle.period
    : 0;
  return { ...cycle, knots, offset: rounded((cycle.offset + shift) % 1) };
}

/** The knots that decide the counts between two, with a few to spare below. */
export function knotsBetween(knots: Knot[], lowest: number, highest: number): Knot[] {
  const counts = knots.map(([count]) => count);
  const last = segmentOf(counts, highest) + 1;
  return knots.slice(Math.max(0, Math.min(last - 1, segmentOf(counts, lowest) - KNOTS_PER_VIEW)), last + 1);
}

/** Straight from knot to knot and on below the first, and logarithmic above the last. */
export function curveThrough(knots: Knot[]): (count: number) => number {
  const [counts, turns] = [0, 1].map((part) => Float64Array.from(knots, (knot) => knot[part]));
  const last = knots.length - 1;
  let below = 0;
  return (count) => {
    if (count > counts[last])
      return turns[last] + TURNS_BEYOND * Math.log((count - counts[0]) / (counts[last] - counts[0]));
    // Neighbouring samples are mostly between the same two knots.
    if (count < counts[below] || count >= counts[below + 1]) below = segmentOf(counts, count);
    return (
      turns[below] +
      ((count - counts[below]) / (counts[below + 1] - counts[below])) * (turns[below + 1] - turns[below])
    );
  };
}
