// The curve by which `--cycle` goes round its palette. A view has its own, which spends its turns where the view's counts
// lie. A film takes at each count the steepest curve of any of its views, so that no view is flat, and since the result
// is one curve for the whole film, every shape keeps its colour.
import type { Knot } from '../scene/coloring-values.js';
import { equalisedTone, fittedTone, levelAt, segmentOf } from './levels.js';

/** A view's turns that go by the share of its area, and those that go by the logarithm of the count. */
const TURNS_BY_AREA = 0.55;
const TURNS_BY_LOG = 0.5;
/** Above the last knot, the turns for each factor of e in the count's height above the first. */
const TURNS_BEYOND = 0.25;
/** A film goes more slowly than a still, so that each stretch has a colour of its own. Its views also add to the same counts. */
const FILM_SHARE = 0.27;
const KNOTS_PER_VIEW = 17;
/** Knots that are fewer turns apart than this are merged. */
const LEAST_STEP = 0.02;

function turnsOfView(levels: number[]): (count: number) => number {
  const [byArea, byLog] = [equalisedTone(levels), fittedTone(levels)];
  return (count) => TURNS_BY_AREA * byArea(count) + TURNS_BY_LOG * byLog(count);
}

/** The knots for one view or several, each given by its levels. */
export function knotsFor(views: number[][]): Knot[] {
  const curves = views.map(turnsOfView);
  const share = views.length > 1 ? FILM_SHARE : 1;
  const quantilesOf = (levels: number[]): number[] =>
    Array.from({ length: KNOTS_PER_VIEW }, (_, knot) =>
      Number(levelAt(levels, knot / (KNOTS_PER_VIEW - 1)).toFixed(4)),
    );
  const counts = [...new Set(views.flatMap(quantilesOf))].sort((a, b) => a - b);
  const knots: Knot[] = [[counts.at(0) ?? 0, 0]];
  for (let index = 1, turns = 0; index < counts.length; index++) {
    turns += share * Math.max(...curves.map((curve) => curve(counts[index]) - curve(counts[index - 1])));
    if (turns - knots[knots.length - 1][1] >= LEAST_STEP)
      knots.push([counts[index], Number(turns.toFixed(4))]);
  }
  // A view with one count, or none, still needs a slope.
  return knots.length > 1 ? knots : [knots[0], [knots[0][0] + 1, LEAST_STEP]];
}

/** The knots that decide the counts between two, with a few to spare below. */
export function knotsBetween(knots: Knot[], lowest: number, highest: number): Knot[] {
  const counts = knots.map(([count]) => count);
  const last = segmentOf(counts, highest) + 1;
  // The first knot is kept, as the curve beyond the last is measured from it.
  const from = Math.max(1, Math.min(last, segmentOf(counts, lowest) - KNOTS_PER_VIEW));
  return [knots[0], ...knots.slice(from, last + 1)];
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
