import { UNKNOWN_THEME } from '../coloring/theme-palette.js';
import type { ReadOptions } from '../locations/files.js';
import { LOCATION_OPTIONS } from '../locations/open.js';
import { pick, seededRandom } from '../math/random.js';
import { fileExists } from '../platform/node/files.js';
import { isColorList, paletteNamed } from '../scene/colors.js';
import { InputError, printable } from '../scene/errors.js';
import { type Naming, parseOptions } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import { CYCLE_PALETTES, PALETTES } from '../scene/palettes.js';
import { parseScene, type Scene } from '../scene/scene.js';
import { listParts } from '../scene/values.js';

/** Scripts may have files of these names, from before there were such palettes. */
export function isPaletteWord(word: 'random' | 'terminal', value: unknown): boolean {
  return typeof value === 'string' && value.trim().toLowerCase() === word && !fileExists(value);
}

function isPaletteFile(value: unknown): value is string {
  if (typeof value !== 'string' || paletteNamed(value)) return false;
  // Scripts may have files with these names, from before they were read as colours.
  if (isColorList(value)) return /^[^,]* [^,]*$|(?<!#)[\da-f]{6}|\(/i.test(value) && fileExists(value);
  // A list with one good colour in it is a list with a mistake, which is named.
  const isList = value.includes(',') && listParts(value).some((part) => isColorList(part));
  return (!isList && /[./\\]/.test(value)) || fileExists(value);
}

/** The scene keys among flags or options, with a palette file read in. Sizes are not among them: they may be cells. */
export async function readSettings(
  options: Record<string, unknown>,
  nameOf: Naming,
  onWarning?: ReadOptions['onWarning'],
): Promise<Scene> {
  const { width, height, ...source } = options;
  if (source.bounds !== undefined && (source.center !== undefined || source.zoom !== undefined)) {
    throw new InputError(
      `${nameOf('bounds')} says where to look by itself; leave out ${nameOf('center')} and ${nameOf('zoom')}`,
    );
  }
  // The terminal is asked once the rest is known to be sound.
  if (isPaletteWord('terminal', source.palette)) source.palette = UNKNOWN_THEME.rising;
  if (isPaletteWord('random', source.palette)) {
    const random = seededRandom(parseOptions(LOCATION_OPTIONS, source, nameOf).seed);
    source.palette = pick(random, source.cycle ? CYCLE_PALETTES : Object.keys(PALETTES));
  }
  if (!isPaletteFile(source.palette)) return parseScene(source, nameOf);
  const settings = parseScene({ ...source, palette: undefined }, nameOf);
  try {
    const { readPaletteFile } = await import('../palette-files/read-palette.js');
    const file = await readPaletteFile(source.palette, onWarning);
    // The file was chosen for this colouring, which therefore makes nothing of it out of date.
    return overlay(settings.coloring ? { ...file, coloring: settings.coloring } : file, settings);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${nameOf('palette')} ${printable(error.message)}`)
      : error;
  }
}
