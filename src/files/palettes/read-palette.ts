import { toHex } from '../../scene/colors.js';
import { InputError } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { paletteOf } from '../../scene/palettes.js';
import type { Scene } from '../../scene/scene.js';
import { isThemeFile, THEME_HINT } from '../../scene/theme-names.js';
import { wholeNumber } from '../../scene/values.js';
import { textsOfImage } from '../locations/embedded.js';
import { type ByteChunks, reading, type ReadOptions, unfenced, withNotes } from '../locations/files.js';
import { mapColors } from '../locations/fractint/colors.js';
import { kfrPalette } from '../locations/kfr.js';
import { linesOf, type Notes } from '../locations/reader.js';
import { rustFractalColors } from '../locations/rust-fractal.js';
import { readSavedScene, sceneJson } from '../locations/scene-reader.js';
import { parseToml } from '../locations/toml.js';
import { ultraFractal } from '../locations/ultra-fractal.js';
import { looseColors } from './color-list.js';
import { cptColors, ggrColors } from './gradient-files.js';

const NOT_A_COLOR = /^(GIMP Palette|Name\s*:|Columns\s*:|Channels\s*:|#|;)/i;

/** Red, green and blue on each line, and then any remark. */
function colorLines(text: string, skipped = 0): string[] {
  const colors: string[] = [];
  for (const [line, number] of linesOf(text)) {
    if (skipped-- > 0 || NOT_A_COLOR.test(line)) continue;
    const fields = line.split(/[\s,;]+/, 4);
    if (fields.length < 3)
      throw new InputError(`line ${number}: give red, green and blue, each from 0 to 255`);
    const color = toHex(fields.slice(0, 3).map((channel) => wholeNumber(0, 255)(channel, `line ${number}:`)));
    if (colors.push(color) > LIMITS.colors)
      throw new InputError(`line ${number}: more than ${LIMITS.colors} colours`);
  }
  if (colors.length === 0) throw new InputError('no colours in it');
  return colors;
}

function jascColors(text: string): string[] {
  const colors = colorLines(text, 3);
  const promised = Number(text.trim().split(/\s+/, 3)[2]);
  if (colors.length !== promised)
    throw new InputError(`${colors.length} colours, not the number that it says; it may be cut short`);
  return colors;
}

/** The colours of one of our own scenes. */
function colorsOfScene(text: string): Scene {
  const scene = readSavedScene(text);
  return { palette: paletteOf(scene), interior: scene.interior };
}

/** The content decides, but for the two formats that have no mark of their own. */
async function readPalette(text: string, name: string, notes: Notes): Promise<Scene> {
  if (sceneJson.recognises(text) && /"(version|center)"/.test(text)) return colorsOfScene(text);
  if (ultraFractal.recognises(text))
    throw new InputError("Ultra Fractal's gradients are not read; export a .map from it");
  if (/^[ \t]*colors[ \t]*:[ \t]*\d+[ \t]*,/im.test(text) || name.endsWith('.kfp'))
    return kfrPalette(text, notes);
  if (/^[ \t]*palette[ \t]*=[ \t]*\[/im.test(text)) return rustFractalColors(await parseToml(text), notes);
  if (/^\s*GIMP Gradient/i.test(text)) return { palette: ggrColors(text, notes) };
  if (/^\s*JASC-PAL/i.test(text)) return { palette: jascColors(text) };
  if (/^\s*GIMP Palette/i.test(text)) return { palette: colorLines(text) };
  if (name.endsWith('.cpt') || /COLOR_MODEL/i.test(text)) return { palette: cptColors(text) };
  if (name.endsWith('.map') && /^[ \t]*-?\d+[\s,;]+-?\d+[\s,;]+-?\d/m.test(text))
    return { palette: mapColors(text, notes) };
  // A theme's colours are in no order that would make a gradient.
  if (isThemeFile(text)) throw new InputError(THEME_HINT);
  return { palette: looseColors(text, notes) };
}

export function readPaletteFile(
  name: string,
  onWarning?: ReadOptions['onWarning'],
  bytes?: ByteChunks,
): Promise<Scene> {
  return withNotes(name, onWarning, (notes) =>
    reading(name, bytes, async (source) => {
      const image = await textsOfImage(source);
      if (image && !image.own) throw new InputError('the image holds no scene of ours, and so no palette');
      const text = image?.own ?? unfenced(await source.text()).text;
      return readPalette(text, name.toLowerCase(), notes).catch((error: unknown) => {
        throw error instanceof InputError && isThemeFile(text) ? new InputError(THEME_HINT) : error;
      });
    }),
  );
}
