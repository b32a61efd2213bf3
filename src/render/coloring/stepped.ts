// The colourings that go by whole counts.
import { glyphsOf } from '../../scene/ramps.js';
import type { Scene } from '../../scene/scene.js';
import { hueColor, tableOf } from './gradient.js';
import { equalisedTone, fittedTone } from './levels.js';
import { inkOfGlyph } from './picture.js';
import {
  entryPicker,
  type Medium,
  reversesPalette,
  type ShadeParams,
  type Shader,
  stopsFor,
} from './shader.js';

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

/** Most counts are far under the limit, where a palette is too dark for a glyph. So glyphs spread it over the view. */
export function fitsPalette({ palette }: Scene, medium: Medium): boolean {
  return palette !== undefined && medium !== 'pixels';
}

/** Maps a count to its place among the colours. */
function hueIndex({ scene, medium }: ShadeParams): (count: number) => number {
  const { iter, levels } = scene;
  if (!levels || !fitsPalette(scene, medium)) return (count) => ((HUES * count) / iter) | 0;
  const [toneOf, shareOf] = [fittedTone(levels), equalisedTone(levels)];
  return (count) => (((HUES - 1) * (toneOf(count) + shareOf(count))) / 2) | 0;
}

export function classicShader(params: ShadeParams): Shader {
  const inks = glyphInks(params);
  const colorAt = entryPicker(params.scene, classicColors(params));
  const indexOf = hueIndex(params);
  return ({ counts }, sample) =>
    inks[Math.max(1, Math.min(counts[sample], inks.length)) - 1] | colorAt(indexOf(counts[sample]));
}

export function bandsShader(params: ShadeParams): Shader {
  const inks = glyphInks(params);
  const colors = tableOf(stopsFor(params), params.scene.bands ?? DEFAULT_BANDS);
  const colorAt = entryPicker(params.scene, colors);
  return ({ counts }, sample) =>
    inks[Math.max(0, counts[sample] - 1) % inks.length] | colorAt(counts[sample]);
}
