// MandArt's scheme: blocks of counts that widen toward the limit, each fading from one colour to the next.
import type { Spacing } from '../../scene/coloring-values.js';
import { toRgb } from '../../scene/colors.js';
import { segmentOf } from './levels.js';
import { packColor, unpackColor } from './picture.js';
import { entryPicker, inkBits, type ShadeParams, type Shader, stopsFor } from './shader.js';

const DEFAULT_BLOCKS = 60;
const DEFAULT_SPACING: Spacing = { far: 5, near: 15, flat: 0, drop: 0 };
const WHITE = 0xffffff;

export function blocksShader(params: ShadeParams): Shader {
  const { iter, threshold, power = 2, levels, inverse, blocks = DEFAULT_BLOCKS } = params.scene;
  const { far, near, flat, drop } = params.scene.spacing ?? DEFAULT_SPACING;
  const stops = Int32Array.from(stopsFor(params), (stop) => packColor(toRgb(stop)));
  const colorAt = entryPicker(params.scene, stops);
  const colors = Array.from({ length: blocks + 1 }, (_, block) => unpackColor(colorAt(block)));
  const fractionScale = blockFractionScale(threshold, power);
  const base = (levels?.[0] ?? 0) - drop;
  // The scheme counts from z = c, one step later than we do.
  const slack = iter - (base - 1) - blocks * far;
  const edges = Float64Array.from(
    { length: blocks + 1 },
    (_, block) => far * block + slack * (block / blocks) ** near,
  );
  const firstFall = edges.findIndex((edge, block) => block > 0 && !(edge >= edges[block - 1]));
  const rising = firstFall < 0 ? edges : edges.subarray(0, firstFall);

  return ({ counts, fractions }, sample) => {
    const height = counts[sample] - fractions[sample] * fractionScale - base;
    if (height < 0 && drop < 0) return inkBits(0, inverse) | WHITE;
    const block = segmentOf(rising, height);
    const share = Math.max(0, Math.min(1, (height - edges[block]) / (edges[block + 1] - edges[block]))) || 0;
    const weight = share <= flat ? 0 : (share - flat) / (1 - flat);
    const from = colors[block];
    const to = colors[block + 1];
    return (
      inkBits(share, inverse) |
      ((from[0] + weight * (to[0] - from[0])) << 16) |
      ((from[1] + weight * (to[1] - from[1])) << 8) |
      (from[2] + weight * (to[2] - from[2]))
    );
  };
}

/** The scheme spreads a step over the largest |z|² that one can reach, not over threshold^power. */
export function blockFractionScale(threshold: number, power: number): number {
  const logLargest = Math.log(1.01) + power * Math.log(threshold + 2);
  return Math.log(power) / Math.log(logLargest / Math.log(threshold));
}
