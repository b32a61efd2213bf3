// The colourings that go by whole counts.
import { glyphsOf } from '../scene/ramps.js';
import { hueColor, tableOf } from './gradient.js';
import { type Look, type Shader, reversesPalette, stopsFor } from './look.js';
import { inkOfGlyph } from './picture.js';

const HUES = 255;
const DEFAULT_BANDS = 16;

/** The ink of each glyph of the ramp, in its place in a shade. */
function glyphInks({ scene }: Look): Int32Array {
  const { length } = glyphsOf(scene.ramp);
  return Int32Array.from(
    { length },
    (_, index) => inkOfGlyph(scene.inverse ? length - 1 - index : index, length) << 24,
  );
}

let hues: Int32Array | undefined;

function classicColors(look: Look): Int32Array {
  if (look.scene.palette) return tableOf(stopsFor(look), HUES);
  hues ??= Int32Array.from({ length: HUES }, (_, hue) => hueColor(hue));
  return reversesPalette(look) ? hues.toReversed() : hues;
}

export function classicShader(look: Look): Shader {
  const inks = glyphInks(look);
  const colors = classicColors(look);
  const limit = look.scene.iter;
  return (count) =>
    inks[Math.max(1, Math.min(count, inks.length)) - 1] | colors[((HUES * count) / limit) | 0];
}

export function bandsShader(look: Look): Shader {
  const inks = glyphInks(look);
  const colors = tableOf(stopsFor(look, 'rainbow'), look.scene.bands ?? DEFAULT_BANDS);
  return (count) => inks[Math.max(0, count - 1) % inks.length] | colors[count % colors.length];
}
