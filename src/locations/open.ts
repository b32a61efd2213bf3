import { existsSync } from 'node:fs';
import { isColorList, paletteNamed } from '../scene/colors.js';
import { InputError, printable, refuse } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import { overlay, parseScene } from '../scene/settings.js';
import { PLACES, placeNamed } from './places.js';

type Warn = (message: string) => void;

/** A built-in place, or else a file. */
export async function openLocation(location: string, warn?: Warn): Promise<Scene> {
  const place = placeNamed(location);
  if (place) return place.scene;
  if (!/[./\\]/.test(location) && !existsSync(location)) {
    refuse('location', location, `no such place or file; the places are ${Object.keys(PLACES).join(', ')}`);
  }
  return (await import('./files.js')).readLocation(location, warn);
}

function isPaletteFile(value: unknown): value is string {
  if (typeof value !== 'string' || paletteNamed(value) || isColorList(value)) return false;
  return /[./\\]/.test(value) || existsSync(value);
}

/** The scene keys among flags or options, with a palette file read in. `prefix` is how messages name a key. */
export async function readSettings(source: Record<string, unknown>, prefix: string): Promise<Scene> {
  if (source.bounds !== undefined && (source.center !== undefined || source.zoom !== undefined)) {
    throw new InputError(
      `${prefix}bounds says where to look by itself; leave out ${prefix}center and ${prefix}zoom`,
    );
  }
  if (!isPaletteFile(source.palette)) return parseScene(source, prefix);
  const settings = parseScene({ ...source, palette: undefined }, prefix);
  try {
    return overlay(await (await import('./files.js')).readPaletteFile(source.palette), settings);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${prefix}palette ${printable(error.message)}`)
      : error;
  }
}
