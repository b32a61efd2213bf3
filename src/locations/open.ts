import { LARGEST_SEED } from '../math/random.js';
import { fileExists } from '../platform/node/files.js';
import { refuse } from '../scene/errors.js';
import { partsOfFraction, partsOfPoint } from '../scene/notation.js';
import type { OptionTable } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import { suggestOr } from '../scene/suggest.js';
import { type Parser, wholeNumber } from '../scene/values.js';
import type { ReadOptions } from './files.js';
import { isRandomPlace, PLACE_NAMES, placeNamed } from './places.js';

const text: Parser<string> = (value, name) =>
  typeof value === 'string' ? value : refuse(name, value, 'give a name');

export const LOCATION_OPTIONS = {
  entry: { parse: text, group: 'View', help: 'which entry of a file that holds several' },
  seed: { parse: wholeNumber(0, LARGEST_SEED), group: 'View', help: 'makes every random choice repeat' },
  morph: { parse: wholeNumber(0, 8), group: 'View', help: "doubles the view's pattern so many times" },
} satisfies OptionTable;

/** Whether a word is neither a place nor a file, nor spelt like one. */
export function isUnknownWord(location: string): boolean {
  return (
    !placeNamed(location) && !isRandomPlace(location) && !/[./\\]/.test(location) && !fileExists(location)
  );
}

/** A built-in place, or else a file. */
export async function openPlaceOrFile(location: string, options: ReadOptions = {}): Promise<Scene> {
  const place = placeNamed(location);
  if (place && options.entry !== undefined)
    options.onWarning?.(`--entry: no effect on the place ${location}`);
  if (place) return place.scene;
  if (/^(https?:\/\/|www\.)/i.test(location) && !fileExists(location))
    refuse(
      'location',
      location,
      'nothing is downloaded; save the file and give its name, or pipe it into "mandel-ascii -"',
    );
  if (
    /^(?!\.*\/)[(\d.+-][\d\s.,+ij@e()/-]*$/i.test(location) &&
    (partsOfPoint(location.split('@')[0]) ?? partsOfFraction(location)) &&
    !fileExists(location)
  )
    refuse('location', location, 'give a point with --center, or after "orbit" for its steps');
  if (isUnknownWord(location))
    refuse(
      'location',
      location,
      `no such place or file; ${suggestOr(location, PLACE_NAMES, 'see "mandel-ascii list places"')}`,
    );
  return (await import('./files.js')).readLocation(location, options);
}
