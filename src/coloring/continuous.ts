// The colourings that run a palette along a continuous quantity.
import type { Cycle, Indexing } from '../scene/coloring-values.js';
import { toRgb } from '../scene/colors.js';
import { tableOf } from './gradient.js';
import { type Tone, equalisedTone, fittedTone } from './levels.js';
import { packColor } from './picture.js';
import { type ShadeParams, type Shader, inkBits, stopsFor } from './shader.js';

const TONES = 1024;
const CYCLE_COLORS = 4096;

const CURVES: Record<Cycle['curve'], (count: number) => number> = {
  linear: (count) => count,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  'fourth-root': (count) => Math.sqrt(Math.sqrt(count)),
  log: (count) => Math.log(Math.max(1, count)),
  'log-log': (count) => Math.log1p(Math.log1p(count)),
  atan: Math.atan,
};

/** The shade of each tone. */
function toneShades(params: ShadeParams): Int32Array {
  const colors = tableOf(stopsFor(params), TONES);
  return colors.map((color, index) => inkBits(index / (TONES - 1), params.scene.inverse) | color);
}

function toneShader(params: ShadeParams, toneOf: Tone): Shader {
  const shades = toneShades(params);
  return ({ counts, fractions }, sample) =>
    shades[(toneOf(counts[sample] - fractions[sample]) * (TONES - 1) + 0.5) | 0];
}

function cyclingShader(params: ShadeParams, toneOf: Tone, { period, offset, curve, blend }: Cycle): Shader {
  const stops = stopsFor(params);
  const colors = tableOf([...stops, stops[0]], CYCLE_COLORS + 1, blend);
  const bend = CURVES[curve];
  const { inverse } = params.scene;
  return ({ counts, fractions }, sample) => {
    const value = Math.max(0, counts[sample] - fractions[sample]);
    const turns = bend(value) / period + offset;
    return inkBits(toneOf(value), inverse) | colors[((turns - Math.floor(turns)) * CYCLE_COLORS + 0.5) | 0];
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
  const { inverse, iter } = params.scene;
  const numberOf = logmap ? squeezedCount(logmap, iter, colors.length) : (count: number): number => count;
  return ({ counts, fractions }, sample) =>
    inkBits(toneOf(counts[sample] - fractions[sample]), inverse) |
    colors[(numberOf(Math.max(1, counts[sample] - delay)) - 1) % colors.length];
}

const levelsFor = ({ scene }: ShadeParams): number[] => scene.levels ?? [0, scene.iter];

export function smoothShader(params: ShadeParams): Shader {
  const toneOf = fittedTone(levelsFor(params));
  if (params.scene.indexing) return indexedShader(params, toneOf, params.scene.indexing);
  return params.scene.cycle ? cyclingShader(params, toneOf, params.scene.cycle) : toneShader(params, toneOf);
}

export function histogramShader(params: ShadeParams): Shader {
  return toneShader(params, equalisedTone(levelsFor(params)));
}

/** Brightest within a fraction of a pixel of the set, fading logarithmically over a tenth of the picture. */
export function distanceShader(params: ShadeParams): Shader {
  const shades = toneShades(params);
  const sharpness = 16 / params.pixelSize;
  const perLog = (TONES - 1) / Math.log(1 + 16 * Math.max(1, params.height / 10));
  return ({ distances }, sample) =>
    shades[Math.max(0, TONES - 0.5 - Math.log(1 + sharpness * distances[sample]) * perLog) | 0];
}
