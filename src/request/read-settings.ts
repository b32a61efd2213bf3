import type { ReadOptions } from '../files/locations/files.js';
import { pick, seededRandom } from '../math/random.js';
import { asOption, InputError } from '../scene/errors.js';
import { parseOptions } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import { CYCLE_PALETTES, PALETTES } from '../scene/palettes.js';
import { parseScene, type Scene } from '../scene/scene.js';
import { LOCATION_OPTIONS } from './location-options.js';

/** Opens a file that the host has chosen. No string that is given as an option is ever opened here. */
export type Opener = (options: ReadOptions) => Promise<Scene>;

export function isPaletteWord(word: 'random' | 'terminal', value: unknown): boolean {
  return typeof value === 'string' && value.trim().toLowerCase() === word;
}

/** The scene keys among the options, over the colours of any palette file. Sizes are left out, as they may count cells. */
export function readSettings(options: Record<string, unknown>, paletteFile?: Scene, zoom?: string): Scene {
  const { width, height, ...source } = options;
  if (source.bounds !== undefined && (source.center !== undefined || source.zoom !== undefined)) {
    throw new InputError(
      `${asOption('bounds')} says where to look by itself; leave out ${asOption('center')} and ${asOption('zoom')}`,
    );
  }
  if (isPaletteWord('random', source.palette)) {
    const random = seededRandom(parseOptions(LOCATION_OPTIONS, source).seed);
    source.palette = pick(random, source.cycle ? CYCLE_PALETTES : Object.keys(PALETTES));
  }
  if (!paletteFile) return parseScene(source, zoom);
  return overlay(paletteFile, parseScene({ ...source, palette: undefined }, zoom));
}
