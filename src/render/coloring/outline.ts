// Line art: the boundary of the set, on a page of one colour.

import { coloringOf } from '../../scene/colorings.js';
import { toRgb } from '../../scene/colors.js';
import { paletteOf, stopsOf, usualPaletteOf } from '../../scene/palettes.js';
import { tableOf } from './gradient.js';
import { equalisedTone, levelAt } from './levels.js';
import { toOklab } from './oklab.js';
import { inkBits, reversesPalette, type ShadeParams, type Shader } from './shader.js';

/** How far the line reaches from the set, in pixels. The reach grows in tall pictures, so that all sizes print alike. */
const REACH = { least: 0.01, usual: 0.3, julia: 0.55 };
const USUAL_HEIGHT = 900;
/** Where filaments crowd, the line is thinned to keep them apart. These bound its ink, and its share of the outside. */
const KEPT_INK = 0.7;
const MOST_COVERED = 0.22;
/** What thinning takes from the line keeps this tone, or a lone filament in the same view would vanish. */
const THINNED_TONE = 0.35;
/** The levels tell nothing of a smaller share. */
const LEAST_CROWDED = 0.08;
/** Where two colours differ by less than this in lightness, a line of one does not show on the other. */
const LEAST_CONTRAST = 10;

/** The colours of the page and of the line. */
export function outlineColors({ scene, medium }: Pick<ShadeParams, 'scene' | 'medium'>): string[] {
  const stops = stopsOf(
    coloringOf(scene).ignores?.includes('palette') ? usualPaletteOf(scene) : paletteOf(scene),
  );
  const contrast = (stop: string): number => Math.abs(toOklab(toRgb(stop))[0] - toOklab(toRgb(stops[0]))[0]);
  // A palette that goes round ends where it began.
  const candidates = contrast(stops[stops.length - 1]) < LEAST_CONTRAST ? stops : stops.slice(-1);
  const line = candidates.reduce((best, stop) => (contrast(stop) > contrast(best) ? stop : best));
  return reversesPalette({ scene, medium }) ? [line, stops[0]] : [stops[0], line];
}

/** The reach of the line, in pixels, and of its darkest part. */
function reachesOf({ scene: { julia, distanceLevels }, height }: ShadeParams): number[] {
  // A Julia set's boundary has no fringe to add to its weight.
  const whole = (julia ? REACH.julia : REACH.usual) * Math.max(1, height / USUAL_HEIGHT);
  const covered = distanceLevels ? equalisedTone(distanceLevels)(Math.log2(whole / height)) : 0;
  if (!distanceLevels || covered < LEAST_CROWDED) return [whole, whole];
  const share = Math.max(LEAST_CROWDED, Math.min(MOST_COVERED, KEPT_INK * covered));
  return [whole, Math.max(REACH.least, height * 2 ** levelAt(distanceLevels, share))];
}

export function outlineShader(params: ShadeParams): Shader {
  const { scene, pixelSize } = params;
  const shades = tableOf(outlineColors(params), 256).map(
    (color, tone) => inkBits(tone / 255, scene.inverse) | color,
  );
  const [perWhole, perDarkest] = reachesOf(params).map((reach) => 1 / (pixelSize * reach));
  const within = (reaches: number): number => Math.max(0, Math.min(1, 2 - reaches));
  return ({ distances }, sample) => {
    const distance = distances[sample];
    return shades[
      (255 * Math.max(within(distance * perDarkest), THINNED_TONE * within(distance * perWhole))) | 0
    ];
  };
}
