// Near a deep minibrot, counts rise so steeply that the lace around it hardly changes the colour. Lighting shows the lace.
import { fittedTone } from '../../render/coloring/levels.js';
import { depthOf } from '../../sampling/grid.js';
import type { SampleCache } from './sample-cache.js';

/** In powers of ten. The counts around a larger minibrot do not rise so steeply. */
const LEAST_DEPTH = 8;
/** Counts are compared at about this many points down the view. */
const ROWS = 40;
/** A count this far from the mean of its two neighbours is near a filament, and a tone this far can be seen to be. */
const ROUGH_COUNT = 0.5;
const VISIBLE_TONE = 0.02;
/** The share of the view that must have detail which does not show. */
const HIDDEN_SHARE = 0.5;

/** Whether most of a finished view is detail that its colours do not show. */
export function hidesLace({ grid, field, limit, levels }: SampleCache): boolean {
  if (!levels || depthOf(grid) < LEAST_DEPTH) return false;
  const toneOf = fittedTone(levels);
  const step = Math.ceil(grid.height / ROWS);
  const gap = Math.ceil(step / 3);
  let [hidden, tried] = [0, 0];
  for (let row = 0; row < grid.height; row += step) {
    for (let column = gap; column < grid.width - gap; column += step, tried++) {
      const samples = [-gap, 0, gap].map((offset) => row * grid.width + column + offset);
      if (samples.some((sample) => field.counts[sample] >= limit)) continue;
      const values = samples.map((sample) => field.counts[sample] - field.fractions[sample]);
      const bend = ([left, middle, right]: number[]): number => Math.abs(middle - (left + right) / 2);
      if (bend(values) > ROUGH_COUNT && bend(values.map(toneOf)) < VISIBLE_TONE) hidden++;
    }
  }
  return hidden > HIDDEN_SHARE * tried;
}
