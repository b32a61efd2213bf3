// The inside by the period of its attracting cycle.

import { memoized } from '../../math/cache.js';
import { COLORING_TABLE } from '../../scene/colorings.js';
import { fromOklch } from './oklab.js';
import { inkOfGlyph } from './picture.js';
import type { ShadeParams, Shader } from './shader.js';

const { digits: PERIOD_GLYPHS = '' } = COLORING_TABLE.period;
const NOT_FOUND_COLOR = 0x404040;
/** No two periods get the same hue, and neighbouring periods get very different hues. */
const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));
/** These lightnesses tell neighbours apart in greyscale too, and are all light enough for black numbers. */
const LIGHTNESSES = [68, 87, 77];

const inkOf = (glyph: number): number => inkOfGlyph(glyph, PERIOD_GLYPHS.length) << 24;

export function periodColor(period: number): number {
  if (period === 0) return NOT_FOUND_COLOR;
  return fromOklch([LIGHTNESSES[period % 3], 13, 95 + (period - 1) * GOLDEN_ANGLE]);
}

/** Adds the inside to a shader of the outside. */
export function withPeriods(outside: Shader, { scene: { iter }, medium }: ShadeParams): Shader {
  const last = PERIOD_GLYPHS.length - 1;
  const shadeOf = memoized(
    (period) =>
      inkOf(medium === 'ramp' && period > 0 ? Math.min(period, last - 1) : last) | periodColor(period),
  );
  return (field, sample) => {
    if (field.counts[sample] >= iter) return shadeOf(field.periods[sample]);
    return medium === 'ramp' ? inkOf(0) : outside(field, sample);
  };
}
