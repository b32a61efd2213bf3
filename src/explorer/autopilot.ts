import { levelAt } from '../coloring/levels.js';
import type { SampleCache } from './sample-cache.js';
import type { Offset } from './state.js';

/** The higher the counts, the richer the detail; lower quantiles serve when no peak is that high. */
const QUANTILES = [0.95, 0.5];
/** A peak is the highest count within this many samples. */
const REACH = 2;

/** The sample nearest the middle that promises detail. Nothing if the view is flat. */
export function nearestDetail({ grid, field, limit, levels }: SampleCache): Offset | undefined {
  if (!levels) return undefined;
  const { width, height, stepX, stepY } = grid;
  const { counts, fractions } = field;
  const valueAt = (sample: number): number =>
    counts[sample] >= limit ? Infinity : counts[sample] - fractions[sample];
  const side = Array.from({ length: 2 * REACH + 1 }, (_, index) => index - REACH);
  const around = side.flatMap((down) => side.map((across) => down * width + across));

  // Away from the set the count has no peaks, so a peak with nothing inside around it lies on a filament.
  const isPeak = (sample: number): boolean =>
    around.every((step) => valueAt(sample + step) <= valueAt(sample));

  function nearestAbove(low: number, holds: (sample: number) => boolean): Offset | undefined {
    let nearest: Offset | undefined;
    let least = Infinity;
    for (let sample = 0; sample < counts.length; sample++) {
      if (valueAt(sample) < low || counts[sample] >= limit) continue;
      const right = (((sample % width) - width / 2) * stepX) / (stepY * height);
      const up = 0.5 - Math.floor(sample / width) / height;
      const gap = Math.hypot(right, up);
      if (gap < least && holds(sample)) [nearest, least] = [{ right, up }, gap];
    }
    return nearest;
  }
  const [high, middling] = QUANTILES.map((quantile) => levelAt(levels, quantile));
  return nearestAbove(high, isPeak) ?? nearestAbove(middling, isPeak) ?? nearestAbove(high, () => true);
}
