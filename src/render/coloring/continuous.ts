// The colourings that run a palette along a continuous quantity.
import { type Cycle, type Indexing, isFittedCycle } from '../../scene/coloring-values.js';
import { toRgb } from '../../scene/colors.js';
import type { Scene } from '../../scene/scene.js';
import { curveThrough, knotsFor } from './fitted-cycle.js';
import { tableOf } from './gradient.js';
import { equalisedTone, fittedTone, type Tone } from './levels.js';
import { mixShade, packColor } from './picture.js';
import { entryPicker, inkBits, repeatsPalette, type ShadeParams, type Shader, stopsFor } from './shader.js';
import {
  MOST_COLORS,
  STRIPE_CONTRAST,
  STRIPE_FADE,
  STRIPE_SHADOW,
  STRIPE_TURNS,
} from './shading-constants.js';

const TONES = 1024;
const CYCLE_COLORS = 4096;
/** Where a palette repeats, this share of each turn leads from its last colour back to its first. */
const RETURN_SHARE = 0.2;

const CURVES: Record<Exclude<Cycle['curve'], 'fitted'>, (count: number) => number> = {
  linear: (count) => count,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  'fourth-root': (count) => Math.sqrt(Math.sqrt(count)),
  log: (count) => Math.log(Math.max(1, count)),
  'log-log': (count) => Math.log1p(Math.log1p(count)),
  atan: Math.atan,
};

function repeatedColors(colors: Int32Array, { density = 1, offset = 0 }: Scene): Int32Array {
  const last = colors.length - 1;
  const forward = colors[0] === colors[last] ? 1 : 1 - RETURN_SHARE;
  // A palette that repeats needs finer tones.
  return new Int32Array(MOST_COLORS).map((_, tone) => {
    const turns = (density * tone) / (MOST_COLORS - 1) + offset;
    const turn = turns - Math.floor(turns);
    if (turn <= forward) return colors[Math.round((last * turn) / forward)];
    return mixShade(colors[last], colors[0], Math.round((256 * (turn - forward)) / RETURN_SHARE));
  });
}

/** The shade of each tone. */
function toneShades(params: ShadeParams): Int32Array {
  const palette = tableOf(stopsFor(params), TONES);
  const colors = repeatsPalette(params.scene) ? repeatedColors(palette, params.scene) : palette;
  return colors.map((color, index) => inkBits(index / (colors.length - 1), params.scene.inverse) | color);
}

/** A continuous colouring, as both `curveShader` and a `ShadeTable` take it. */
export interface Curves {
  /** Of a continuous count, or else of a distance in pixels. */
  toneOf: Tone;
  isByDistance?: boolean;
  shades: Int32Array;
  /** Given if the colour goes by the turn, and only the ink by the tone. The last colour equals the first. */
  cycle?: { turnsOf: Tone; colors: Int32Array };
  /** How far stripes move the tone up and down. */
  stripeSwing?: number;
}

function cycleOf(params: ShadeParams, { period, offset, curve, blend, knots }: Cycle): Curves['cycle'] {
  const bend = curve === 'fitted' ? curveThrough(knots ?? knotsFor(levelsFor(params))) : CURVES[curve];
  const { density = 1, offset: shift = 0 } = params.scene;
  return {
    turnsOf: (count) => (density * bend(Math.max(0, count))) / period + offset + shift,
    colors: tableOf(closedStopsOf(params), CYCLE_COLORS + 1, blend),
  };
}

/** Other programs blend their last colour into their first. Our own cycle goes back the way it came. */
function closedStopsOf(params: ShadeParams): string[] {
  const stops = stopsFor(params);
  if (!isFittedCycle(params.scene)) return [...stops, stops[0]];
  return stops[0] === stops.at(-1) ? stops : [...stops, ...stops.slice(0, -1).reverse()];
}

/** Fractint's `logmap`, as a colour's number from 1. The number rises by at most one a count, so that no colour is unused. */
function squeezedCount(logmap: number, limit: number, colors: number): (count: number) => number {
  const start = Math.abs(logmap) > 1 ? Math.abs(logmap) : 0;
  const curve = logmap < -1 ? Math.sqrt : Math.log;
  const perUnit = (start ? colors - 1 : colors) / curve(Math.max(2, limit - start));
  return (count) => {
    const above = Math.max(1, count - start);
    return Math.min(colors, above, Math.floor(curve(above) * perUnit) + 1);
  };
}

export function indexedShader(params: ShadeParams, { delay, logmap }: Indexing): Shader {
  const toneOf = fittedTone(levelsFor(params));
  const colors = Int32Array.from(stopsFor(params), (stop) => packColor(toRgb(stop)));
  const colorAt = entryPicker(params.scene, colors);
  const { inverse, iter } = params.scene;
  const numberOf = logmap ? squeezedCount(logmap, iter, colors.length) : (count: number): number => count;
  return ({ counts, fractions }, sample) =>
    inkBits(toneOf(counts[sample] - fractions[sample]), inverse) |
    colorAt(numberOf(Math.max(1, counts[sample] - delay)) - 1);
}

const levelsFor = ({ scene }: ShadeParams): number[] => scene.levels ?? [0, scene.iter];

/** Saved scenes have other cycles beside colourings that ignore them, and must keep their pictures. */
const fittedCycleOf = ({ scene }: ShadeParams): Cycle | undefined =>
  isFittedCycle(scene) ? scene.cycle : undefined;

function countCurves(params: ShadeParams, toneOf: Tone, cycle: Cycle | undefined): Curves {
  // With a cycle, only the ink of these shades is used.
  const shades = cycle
    ? new Int32Array(TONES).map((_, tone) => inkBits(tone / (TONES - 1), params.scene.inverse))
    : toneShades(params);
  return { toneOf, shades, cycle: cycle && cycleOf(params, cycle) };
}

export const smoothCurves = (params: ShadeParams): Curves =>
  countCurves(params, fittedTone(levelsFor(params)), params.scene.cycle);

export const histogramCurves = (params: ShadeParams): Curves =>
  countCurves(params, equalisedTone(levelsFor(params)), fittedCycleOf(params));

const STRIPE_TONE = 0.16;

export function stripesCurves(params: ShadeParams): Curves {
  const stripeSwing = STRIPE_TONE / Math.max(1, params.scene.density ?? 1);
  return { ...countCurves(params, fittedTone(levelsFor(params)), fittedCycleOf(params)), stripeSwing };
}

/** Brightest within a fraction of a pixel of the set, fading logarithmically over a tenth of the picture. */
export function distanceCurves(params: ShadeParams): Curves {
  const perLog = 1 / Math.log(1 + 16 * Math.max(1, params.height / 10));
  return {
    toneOf: (pixels) => Math.max(0, 1 - Math.log(1 + 16 * pixels) * perLog),
    isByDistance: true,
    shades: toneShades(params),
  };
}

/** This defines the shades that `assembly/shading/shade.ts` gives far sooner. */
export function curveShader(
  { toneOf, isByDistance, shades, cycle, stripeSwing }: Curves,
  { pixelSize }: ShadeParams,
): Shader {
  const last = shades.length - 1;
  function shadeAt(tone: number, count: number, moreTurns: number): number {
    const shade = shades[(tone * last + 0.5) | 0];
    if (!cycle) return shade;
    const turns = cycle.turnsOf(count) + moreTurns;
    return shade | cycle.colors[((turns - Math.floor(turns)) * CYCLE_COLORS + 0.5) | 0];
  }
  if (isByDistance) return ({ distances }, sample) => shadeAt(toneOf(distances[sample] / pixelSize), 0, 0);
  return ({ counts, fractions, stripes }, sample) => {
    const count = counts[sample] - fractions[sample];
    const tone = toneOf(count);
    if (!stripeSwing) return shadeAt(tone, count, 0);
    const raw = STRIPE_CONTRAST * stripes[sample];
    const stripe = raw / Math.sqrt(1 + raw * raw);
    const strength = Math.max(0, 1 - STRIPE_FADE * tone * tone);
    const moved = Math.max(0, Math.min(1, tone + stripeSwing * strength * (1 - tone + stripe)));
    return mixShade(
      shadeAt(moved, count, STRIPE_TURNS * strength * stripe),
      0,
      (128 * STRIPE_SHADOW * strength * (1 - stripe)) | 0,
    );
  };
}
