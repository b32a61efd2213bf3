import { fileExists } from '../platform/node/files.js';
import { isColorList, paletteNamed } from '../scene/colors.js';
import { InputError, printable, refuse } from '../scene/errors.js';
import type { Naming } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import { type Scene, parseScene } from '../scene/scene.js';
import { PLACES, placeNamed } from './places.js';

type Warn = (message: string) => void;

/** A built-in place, or else a file. */
export async function openLocation(location: string, warn?: Warn): Promise<Scene> {
  const place = placeNamed(location);
  if (place) return place.scene;
  if (!/[./\\]/.test(location) && !fileExists(location)) {
    refuse('location', location, `no such place or file; the places are ${Object.keys(PLACES).join(', ')}`);
  }
  return (await import('./files.js')).readLocation(location, warn);
}

function isPaletteFile(value: unknown): value is string {
  if (typeof value !== 'string' || paletteNamed(value) || isColorList(value)) return false;
  return /[./\\]/.test(value) || fileExists(value);
}

/** The scene keys among flags or options, with a palette file read in. Sizes are not among them: they may be cells. */
export async function readSettings(options: Record<string, unknown>, nameOf: Naming): Promise<Scene> {
  const { width, height, ...source } = options;
  if (source.bounds !== undefined && (source.center !== undefined || source.zoom !== undefined)) {
    throw new InputError(
      `${nameOf('bounds')} says where to look by itself; leave out ${nameOf('center')} and ${nameOf('zoom')}`,
    );
  }
  if (!isPaletteFile(source.palette)) return parseScene(source, nameOf);
  const settings = parseScene({ ...source, palette: undefined }, nameOf);
  try {
    return overlay(await (await import('./files.js')).readPaletteFile(source.palette), settings);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${nameOf('palette')} ${printable(error.message)}`)
      : error;
  }
}
