// From options to a scene, checked before any work. The command and the API both come this way.

import { isRandomPlace, PLACE_NAMES, placeNamed } from '../files/locations/places.js';
import { newSeed, seededRandom } from '../math/random.js';
import { SIZE_OPTIONS, type SizeRequest } from '../pipeline/output-size.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import { THREAD_OPTIONS, type Threading } from '../pipeline/parallel/threading.js';
import { RenderContext } from '../pipeline/render-context.js';
import { themeOfScene, themePalette } from '../render/coloring/theme-palette.js';
import { isFittedCycle } from '../scene/coloring-values.js';
import { asOption, InputError, refuse } from '../scene/errors.js';
import { parseOptions, type ValuesOf } from '../scene/option.js';
import { withSettings } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { expandShorthands } from '../scene/shorthands.js';
import { suggestOr } from '../scene/suggest.js';
import { hasView } from '../scene/view.js';
import { LOCATION_OPTIONS } from './location-options.js';
import { isPaletteWord, type Opener, readSettings } from './read-settings.js';

/** What differs between the command and the API. */
export interface Host {
  control: RunControl;
  /** Given where the palette is a file. */
  openPalette?: Opener;
  /** Whether the host makes random choices of its own. */
  usesSeed?: boolean;
}

export interface Inputs {
  /** The scene of the location alone. */
  base: Scene;
  /** The scene keys that the other options give. */
  settings: Scene;
  /** `settings` laid over `base`, and then morphed. */
  scene: Scene;
  /** Whether a location was given. */
  isLocated: boolean;
  size: SizeRequest;
  threading: Threading;
  /** Of the random choices, if there are any, and whether it was left to us. */
  seed?: number;
  isSeedChosen: boolean;
  /** Whether we chose how the view is turned, and so may turn it to suit the picture. */
  isTurnable?: boolean;
}

type Place = ValuesOf<typeof LOCATION_OPTIONS>;

async function readBase(
  location: string | Opener | undefined,
  settings: Scene,
  { entry, seed, morph }: Place,
  { control: { onWarning } }: Host,
): Promise<Scene> {
  if (typeof location === 'function') return location({ onWarning, entry, zoom: settings.zoom });
  if (entry !== undefined) onWarning?.(`${asOption('entry')}: no effect without a file`);
  if (location === undefined) return {};
  if (isRandomPlace(location))
    return (await import('../search/random-place.js')).randomPlace(settings, seed, Boolean(morph));
  const hint = 'a file is given as a file: URL, or as its bytes';
  return (
    placeNamed(location)?.scene ??
    refuse('location', location, `no such place; ${suggestOr(location, PLACE_NAMES, hint)}`)
  );
}

async function readPalette({ openPalette, control: { onWarning } }: Host): Promise<Scene | undefined> {
  return openPalette?.({ onWarning }).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${asOption('palette')} ${error.template}`) : error;
  });
}

/** A limit or levels that are given are for the view that is found. */
async function morphed(
  base: Scene,
  settings: Scene,
  { morph: times = 1, seed }: Place,
  isRandom: boolean,
  control: RunControl,
): Promise<Scene> {
  const context = new RenderContext({ mode: 'seq' });
  const { Surveyor } = await import('../search/overview.js');
  const morph = isRandom
    ? (await import('../search/random-morph.js')).randomMorph
    : (await import('../search/morph.js')).morph;
  const start = { ...withSettings(base, settings), iter: base.iter };
  const found = await morph(new Surveyor(context, control), start, { times, random: seededRandom(seed) });
  context.recycle();
  return { ...found, iter: settings.iter, levels: settings.levels };
}

/** A `location` that is a string names a built-in place. */
export async function readInputs(
  location: string | Opener | undefined,
  options: Record<string, unknown>,
  host: Host,
): Promise<Inputs> {
  const { control } = host;
  const given = parseOptions(LOCATION_OPTIONS, options);
  const isRandom =
    host.usesSeed ||
    isRandomPlace(location) ||
    isPaletteWord('random', options.palette) ||
    Boolean(given.morph);
  if (given.seed !== undefined && !isRandom)
    control.onWarning?.(`${asOption('seed')}: no effect without random or ${asOption('morph')}`);
  const seed = isRandom ? (given.seed ?? newSeed()) : undefined;
  const place = { ...given, seed };
  const expanded = expandShorthands({ ...options, seed });
  const paletteFile = await readPalette(host);
  const asGiven = readSettings(expanded, paletteFile);
  const size = parseOptions(SIZE_OPTIONS, expanded);
  const threading = parseOptions(THREAD_OPTIONS, options);
  const isAnywhere = isRandomPlace(location) && !hasView(asGiven);
  const base = await readBase(location, asGiven, place, host);
  // A fraction needs as many figures as the location's zoom does.
  const exact = base.zoom ? readSettings(expanded, paletteFile, base.zoom) : asGiven;
  // A saved theme gives each random place another leading hue, as the terminal's own does.
  const theme = isRandomPlace(location) && paletteFile && themeOfScene(paletteFile);
  const settings = theme
    ? { ...exact, palette: themePalette(theme, isFittedCycle({ ...base, ...exact }), seed) }
    : exact;
  return {
    isTurnable: isAnywhere && settings.rotate === undefined,
    base,
    settings,
    scene: given.morph
      ? await morphed(base, settings, place, isAnywhere, control)
      : withSettings(base, settings),
    isLocated: location !== undefined,
    size,
    threading,
    seed,
    isSeedChosen: seed !== given.seed && isRandom,
  };
}
