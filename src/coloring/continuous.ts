// The colourings that run a palette along a continuous quantity.
import type { Cycle } from '../scene/coloring-values.js';
import { tableOf } from './gradient.js';
import { type Tone, equalisedTone, fittedTone } from './levels.js';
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

const levelsFor = ({ scene }: ShadeParams): number[] => scene.levels ?? [0, scene.iter];

export function smoothShader(params: ShadeParams): Shader {
  const toneOf = fittedTone(levelsFor(params));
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
