import { type Wide, scale } from '../scene/wide.js';
import type { Columns } from './kernel.js';

/**
 * The first step at which the reference's |Z|² is 4 as far as doubles can tell, as at c = −2.
 * Whether a point escapes there hangs on bits that Z + δ rounds away.
 */
export interface Graze {
  index: number;
  /** 4 − |Z|². */
  margin: Wide;
  /** Z and dZ/dc. */
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** Decides that one step again, from |Z + δ|² − |Z|² = 2·Re(Z̄δ) + |δ|² with δ = δc·dZ/dc. */
export function correctGrazing(
  { index, margin, x, y, dx, dy }: Graze,
  { re, im, counts, norms }: Columns,
  size: number,
  exponent: number,
  limit: number,
): void {
  if (index >= limit) return;
  const room = scale(margin.mantissa, margin.exponent - exponent);
  for (let slot = 0; slot < size; slot++) {
    const deltaX = dx * re[slot] - dy * im[slot];
    const deltaY = dx * im[slot] + dy * re[slot];
    const square = deltaX * deltaX + deltaY * deltaY;
    const isLinear = scale(Math.sqrt(square), exponent) < 2 ** -30;
    if (counts[slot] < index || !isLinear) continue;
    const outward = 2 * (x * deltaX + y * deltaY) - room;
    if (outward === 0 ? square > 0 : outward + scale(square, exponent) > 0) {
      counts[slot] = index;
      norms[slot] = 4;
    } else if (counts[slot] === index) counts[slot]++;
  }
}
