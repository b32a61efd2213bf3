// The colourings that run a palette along a continuous quantity.
import type { Cycle } from '../scene/scene.js';
import { tableOf } from './gradient.js';
import { type Tone, equalisedTone, fittedTone } from './levels.js';
import { type Look, type Shader, inkBits, stopsFor } from './look.js';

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
function toneShades(look: Look): Int32Array {
  const colors = tableOf(stopsFor(look), TONES);
  return colors.map((color, index) => inkBits(index / (TONES - 1), look.scene.inverse) | color);
}

function toneShader(look: Look, toneOf: Tone): Shader {
  const shades = toneShades(look);
  return (count, fraction) => shades[(toneOf(count - fraction) * (TONES - 1) + 0.5) | 0];
}

function cyclingShader(look: Look, toneOf: Tone, { period, offset, curve, blend }: Cycle): Shader {
  const stops = stopsFor(look);
  const colors = tableOf([...stops, stops[0]], CYCLE_COLORS + 1, blend);
  const bend = CURVES[curve];
  const { inverse } = look.scene;
  return (count, fraction) => {
    const value = Math.max(0, count - fraction);
    const turns = bend(value) / period + offset;
    return inkBits(toneOf(value), inverse) | colors[((turns - Math.floor(turns)) * CYCLE_COLORS + 0.5) | 0];
  };
}

const levelsFor = ({ scene }: Look): number[] => scene.levels ?? [0, scene.iter];

export function smoothShader(look: Look): Shader {
  const toneOf = fittedTone(levelsFor(look));
  return look.scene.cycle ? cyclingShader(look, toneOf, look.scene.cycle) : toneShader(look, toneOf);
}

export function histogramShader(look: Look): Shader {
  return toneShader(look, equalisedTone(levelsFor(look)));
}

/** Brightest within a fraction of a pixel of the set, fading logarithmically over a tenth of the picture. */
export function distanceShader(look: Look): Shader {
  const shades = toneShades(look);
  const sharpness = 16 / look.pixelSize;
  const perLog = (TONES - 1) / Math.log(1 + 16 * Math.max(1, look.height / 10));
  return (_count, _fraction, distance) =>
    shades[Math.max(0, TONES - 0.5 - Math.log(1 + sharpness * distance) * perLog) | 0];
}
