import type { Field } from '../../escape/field.js';
import { quickLog } from '../../math/log.js';

const KNOTS = 33;
/** The few highest counts are far above the rest, and would squeeze the rest into one tone. */
const TOP_QUANTILE = 0.985;
/** Enough samples to know a view's quantiles by. */
const SAMPLE_SIZE = 4096;

function quantilesOutside(
  counts: Int32Array,
  limit: number,
  top: number,
  valueOf: (sample: number) => number,
): number[] | undefined {
  const stride = Math.floor(counts.length / SAMPLE_SIZE) | 1;
  const outside: number[] = [];
  for (let index = 0; index < counts.length; index += stride) {
    if (counts[index] >= 0 && counts[index] < limit) outside.push(valueOf(index));
  }
  if (outside.length === 0) return undefined;
  const sorted = Float64Array.from(outside).sort();
  return Array.from(
    { length: KNOTS },
    (_, knot) => sorted[Math.round((knot / (KNOTS - 1)) * top * (sorted.length - 1))],
  );
}

/** Evenly spaced quantiles of the continuous counts outside the set. Undefined if there are none. */
export function levelsOf({ counts, fractions }: Field, limit: number): number[] | undefined {
  return quantilesOutside(counts, limit, TOP_QUANTILE, (sample) => counts[sample] - fractions[sample]);
}

/** As `levelsOf`, for log₂ of the distances, in heights of the view. */
export function distanceLevelsOf(
  { counts, distances }: Field,
  limit: number,
  rows: number,
): number[] | undefined {
  if (distances.length === 0) return undefined;
  return quantilesOutside(counts, limit, 1, (sample) =>
    Math.max(-60, Math.min(60, Math.log2(distances[sample] / rows))),
  );
}

/** The level at a quantile from 0 to 1. */
export function levelAt(levels: number[], quantile: number): number {
  const place = quantile * (levels.length - 1);
  const below = Math.floor(place);
  return levels[below] + (place - below) * (levels[Math.ceil(place)] - levels[below]);
}

/** Whether all levels are equal, as when a colouring takes only the lowest count on the border. No curve fits such levels. */
export const isOneLevel = (levels: number[]): boolean => levels[0] === levels.at(-1);

export function blendLevels(from: number[], to: number[], weight: number): number[] {
  return to.map((level, knot) => (1 - weight) * levelAt(from, knot / (to.length - 1)) + weight * level);
}

/** Maps a continuous count to a tone from 0 to 1. */
export type Tone = (value: number) => number;

/** Half of a view is background, which should stay quiet. */
const MEDIAN_TONE = 0.2;
const TOP_TONE = 0.9;

/** A logarithmic curve over the levels, bent until the median has its tone, with a soft shoulder above. */
export function fittedTone(levels: number[]): Tone {
  const lowest = levels[0];
  const perSpan = 1 / Math.max(levelAt(levels, 1) - lowest, 1e-3);
  const median = (levelAt(levels, 0.5) - lowest) * perSpan;
  let [gentle, sharp] = [1e-3, 1e6];
  for (let halving = 0; halving < 30; halving++) {
    const bend = Math.sqrt(gentle * sharp);
    if ((TOP_TONE * Math.log1p(bend * median)) / Math.log1p(bend) < MEDIAN_TONE) gentle = bend;
    else sharp = bend;
  }
  const perLog = TOP_TONE / Math.log1p(sharp);
  return (value) => {
    const share = (value - lowest) * perSpan;
    if (share > 1) return 1 - (1 - TOP_TONE) / share;
    return share > 0 ? quickLog(1 + sharp * share) * perLog : 0;
  };
}

/** The share of the view whose counts are lower. */
export function equalisedTone(levels: number[]): Tone {
  const last = levels.length - 1;
  return (value) => {
    if (value <= levels[0]) return 0;
    if (value >= levels[last]) return 1;
    const below = segmentOf(levels, value);
    return (below + (value - levels[below]) / (levels[below + 1] - levels[below])) / last;
  };
}

/** The index k with edges[k] ≤ value < edges[k + 1], for a value within rising edges. */
export function segmentOf(edges: ArrayLike<number>, value: number): number {
  let below = 0;
  let above = edges.length - 1;
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (edges[middle] <= value) below = middle;
    else above = middle;
  }
  return below;
}
