import type { ReadOptions } from '../locations/files.js';
import { openPlaceOrFile } from '../locations/open.js';
import { isRandomPlace } from '../locations/places.js';
import type { FormulaKeys } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';

export interface OpenOptions extends ReadOptions {
  /** For `random`: what makes it repeat, and the formula to search. */
  seed?: number;
  formula?: FormulaKeys;
}

/** Any location that has a name: `random`, another built-in place, or a file. */
export async function openLocation(location: string, options: OpenOptions = {}): Promise<Scene> {
  if (!isRandomPlace(location)) return openPlaceOrFile(location, options);
  return (await import('./random-place.js')).randomPlace(options.formula ?? {}, options.seed);
}
