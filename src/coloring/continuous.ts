// The colourings that run a palette along a continuous quantity.
import { type Cycle, type Indexing, isFittedCycle } from '../scene/coloring-values.js';
import { toRgb } from '../scene/colors.js';
import type { Scene } from '../scene/scene.js';
import { tableOf } from './gradient.js';
import { equalisedTone, fittedTone, type Tone } from './levels.js';
import { mixShade, packColor } from './picture.js';
import { entryPicker, inkBits, repeatsPalette, type ShadeParams, type Shader, stopsFor } from './shader.js';
import { curveThrough, knotsFor } from './fitted-cycle.js';

const TONES = 1024;
/** A palette that repeats needs finer tones. */
const REPEATED_TONES = 16_384;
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
  return new Int32Array(REPEATED_TONES).map((_, tone) => {
    const turns = (density * tone) / (REPEATED_TONES - 1) + offset;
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

function toneShader(params: ShadeParams, toneOf: Tone): Shader {
  const shades = toneShades(params);
  const last = shades.length - 1;
  return ({ counts, fractions }, sample) =>
    shades[(toneOf(counts[sample] - fractions[sample]) * last + 0.5) | 0];
}

/** Maps a count, and so many more turns, to its colour. */
function cycledColors(
  params: ShadeParams,
  { period, offset, curve, blend, knots }: Cycle,
): (count: number, more?: number) => number {
  const colors = tableOf(closedStopsOf(params), CYCLE_COLORS + 1, blend);
  const bend = curve === 'fitted' ? curveThrough(knots ?? knotsFor(levelsFor(params))) : CURVES[curve];
  const { density = 1, offset: shift = 0 } = params.scene;
  return (count, more = 0) => {
    const turns = (density * bend(count)) / period + offset + shift + more;
    return colors[((turns - Math.floor(turns)) * CYCLE_COLORS + 0.5) | 0];
  };
}

/** Other programs blend their last colour into their first. Our own cycle goes back the way it came. */
function closedStopsOf(params: ShadeParams): string[] {
  const stops = stopsFor(params);
  if (!isFittedCycle(params.scene)) return [...stops, stops[0]];
  return stops[0] === stops.at(-1) ? stops : [...stops, ...stops.slice(0, -1).reverse()];
}

function cyclingShader(params: ShadeParams, toneOf: Tone, cycle: Cycle): Shader {
  const colorOf = cycledColors(params, cycle);
  const { inverse } = params.scene;
  return ({ counts, fractions }, sample) => {
    const value = Math.max(0, counts[sample] - fractions[sample]);
    return inkBits(toneOf(value), inverse) | colorOf(value);
  };
}

/** Fractint's `logmap`, as a colour's number from 1. It rises by at most one a count, so that no colour is unused. */
function squeezedCount(logmap: number, limit: number, colors: number): (count: number) => number {
  const start = Math.abs(logmap) > 1 ? Math.abs(logmap) : 0;
  const curve = logmap < -1 ? Math.sqrt : Math.log;
  const perUnit = (start ? colors - 1 : colors) / curve(Math.max(2, limit - start));
  return (count) => {
    const above = Math.max(1, count - start);
    return Math.min(colors, above, Math.floor(curve(above) * perUnit) + 1);
  };
}

function indexedShader(params: ShadeParams, toneOf: Tone, { delay, logmap }: Indexing): Shader {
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

export function smoothShader(params: ShadeParams): Shader {
  const toneOf = fittedTone(levelsFor(params));
  if (params.scene.indexing) return indexedShader(params, toneOf, params.scene.indexing);
  return params.scene.cycle ? cyclingShader(params, toneOf, params.scene.cycle) : toneShader(params, toneOf);
}

export function histogramShader(params: ShadeParams): Shader {
  const [toneOf, cycle] = [equalisedTone(levelsFor(params)), fittedCycleOf(params)];
  return cycle ? cyclingShader(params, toneOf, cycle) : toneShader(params, toneOf);
}

/** Brightest within a fraction of a pixel of the set, fading logarithmically over a tenth of the picture. */
export function distanceShader(params: ShadeParams): Shader {
  const shades = toneShades(params);
  const sharpness = 16 / params.pixelSize;
  const last = shades.length - 1;
  const perLog = last / Math.log(1 + 16 * Math.max(1, params.height / 10));
  return ({ distances }, sample) =>
    shades[Math.max(0, last + 0.5 - Math.log(1 + sharpness * distances[sample]) * perLog) | 0];
}

/** Stripes move the tone up and down by this much. */
const STRIPE_TONE = 0.16;
/** They also lighten and darken the colour, which shows them where the palette is even. */
const STRIPE_SHADOW = 0.45;
const STRIPE_CONTRAST = 3;
/** In a cycle, they move the colour by this share of a turn. */
const STRIPE_TURNS = 0.035;

export function stripesShader(params: ShadeParams): Shader {
  const shades = toneShades(params);
  const last = shades.length - 1;
  const toneOf = fittedTone(levelsFor(params));
  const swing = STRIPE_TONE / Math.max(1, params.scene.density ?? 1);
  const cycle = fittedCycleOf(params);
  const colorOf = cycle && cycledColors(params, cycle);
  return ({ counts, fractions, stripes }, sample) => {
    const raw = STRIPE_CONTRAST * stripes[sample];
    const tone = toneOf(counts[sample] - fractions[sample]);
    // Where counts are high, stripes are finer than pixels, and would only dull the colours.
    const strength = Math.max(0, 1 - 1.25 * tone * tone);
    const stripe = raw / Math.sqrt(1 + raw * raw);
    const moved = Math.min(1, tone + swing * strength * (1 - tone + stripe));
    const shade = shades[(Math.max(0, moved) * last + 0.5) | 0];
    return mixShade(
      colorOf
        ? (shade & 0xff000000) | colorOf(counts[sample] - fractions[sample], STRIPE_TURNS * strength * stripe)
        : shade,
      0,
      (128 * STRIPE_SHADOW * strength * (1 - stripe)) | 0,
    );
  };
}
