import { levelAt, levelsOf } from '../shade/levels.js';
import { type Canvas, INSIDE } from './canvas.js';
import type { Offset } from './state.js';

/** Detail is where counts are high; the very highest lie in cusps, which are slow and dull. */
const [LOW_QUANTILE, HIGH_QUANTILE] = [0.9, 0.98];

/** The sample nearest the middle whose count promises detail. Nothing if the view is flat. */
export function nearestDetail({ grid, field }: Canvas): Offset | undefined {
  const levels = levelsOf(field, INSIDE);
  if (!grid || !levels) return undefined;
  const [low, high] = [levelAt(levels, LOW_QUANTILE), levelAt(levels, HIGH_QUANTILE)];
  let nearest: Offset | undefined;
  let least = Infinity;
  field.counts.forEach((count, sample) => {
    const value = count - field.fractions[sample];
    if (value < low || value > high) return;
    const right = (((sample % grid.width) - grid.width / 2) * grid.stepX) / (grid.stepY * grid.height);
    const up = 0.5 - Math.floor(sample / grid.width) / grid.height;
    const gap = Math.hypot(right, up);
    if (gap < least) [nearest, least] = [{ right, up }, gap];
  });
  return nearest;
}
