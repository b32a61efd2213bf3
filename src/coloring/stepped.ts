// The colourings that go by whole counts.
import { glyphsOf } from '../scene/ramps.js';
import { hueColor, tableOf } from './gradient.js';
import { inkOfGlyph } from './picture.js';
import { type ShadeParams, type Shader, reversesPalette, stopsFor } from './shader.js';

const HUES = 255;
const DEFAULT_BANDS = 16;

/** The ink of each glyph of the ramp, in its place in a shade. */
function glyphInks({ scene }: ShadeParams): Int32Array {
  const { length } = glyphsOf(scene.ramp);
  return Int32Array.from(
    { length },
    (_, index) => inkOfGlyph(scene.inverse ? length - 1 - index : index, length) << 24,
  );
}

let hues: Int32Array | undefined;

function classicColors(params: ShadeParams): Int32Array {
  if (params.scene.palette) return tableOf(stopsFor(params), HUES);
  hues ??= Int32Array.from({ length: HUES }, (_, hue) => hueColor(hue));
  return reversesPalette(params) ? hues.toReversed() : hues;
}

export function classicShader(params: ShadeParams): Shader {
  const inks = glyphInks(params);
  const colors = classicColors(params);
  const limit = params.scene.iter;
  return ({ counts }, sample) =>
    inks[Math.max(1, Math.min(counts[sample], inks.length)) - 1] |
    colors[((HUES * counts[sample]) / limit) | 0];
}

export function bandsShader(params: ShadeParams): Shader {
  const inks = glyphInks(params);
  const colors = tableOf(stopsFor(params, 'rainbow'), params.scene.bands ?? DEFAULT_BANDS);
  return ({ counts }, sample) =>
    inks[Math.max(0, counts[sample] - 1) % inks.length] | colors[counts[sample] % colors.length];
}
