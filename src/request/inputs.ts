// From options to a scene, checked before any work. The command and the API both come this way.

import { type Theme, themePalette, UNKNOWN_THEME } from '../coloring/theme-palette.js';
import type { ReadOptions } from '../locations/files.js';
import { LOCATION_OPTIONS, openPlaceOrFile } from '../locations/open.js';
import { isRandomPlace } from '../locations/places.js';
import { newSeed, seededRandom } from '../math/random.js';
import type { RunControl } from '../parallel/run-control.js';
import { THREAD_OPTIONS, type Threading } from '../parallel/threading.js';
import { SIZE_OPTIONS, type SizeRequest } from '../pipeline/output-size.js';
import { RenderContext } from '../pipeline/render-context.js';
import { isFittedCycle } from '../scene/coloring-values.js';
import { type Naming, parseOptions, type ValuesOf } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { expandShorthands } from '../scene/shorthands.js';
import { hasView } from '../scene/view.js';
import { isPaletteWord, readSettings } from './read-settings.js';

/** What differs between the command and the API. */
export interface Host extends Pick<ReadOptions, 'readCommand'> {
  nameOf: Naming;
  control: RunControl;
  /** Opens a location that is neither a place nor a file, such as standard input. */
  readOwn?: (options: ReadOptions) => Promise<Scene>;
  /** Asks a terminal for its colours. */
  readTheme?: () => Promise<{ value?: Theme; why: string }>;
  /** Whether the host makes random choices of its own. */
  usesSeed?: boolean;
}

export interface Inputs {
  /** The location by itself, the other options by themselves, and those over the location. */
  base: Scene;
  settings: Scene;
  scene: Scene;
  /** Whether a location was given. */
  isLocated: boolean;
  size: SizeRequest;
  threading: Threading;
  /** Of the random choices, if there are any, and whether it was left to us. */
  seed?: number;
  isSeedChosen: boolean;
  /** Why the terminal's colours are not known, if they were asked for. */
  lacksTheme?: string;
  /** Whether we chose how the view is turned, and so may turn it to suit the picture. */
  isTurnable?: boolean;
}

type Place = ValuesOf<typeof LOCATION_OPTIONS>;

async function readBase(
  location: string | undefined,
  settings: Scene,
  { entry, seed, morph }: Place,
  host: Host,
): Promise<Scene> {
  const {
    control: { onWarning },
    readCommand,
    readOwn,
    nameOf,
  } = host;
  const options = { onWarning, readCommand, entry };
  if (readOwn) return readOwn(options);
  if (location === undefined) {
    if (entry !== undefined) onWarning?.(`${nameOf('entry')}: no effect without a file`);
    return {};
  }
  if (!isRandomPlace(location)) return openPlaceOrFile(location, options);
  return (await import('../search/random-place.js')).randomPlace(settings, seed, Boolean(morph));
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
  const morph = isRandom
    ? (await import('../search/random-morph.js')).randomMorph
    : (await import('../search/morph.js')).morph;
  const found = await morph(
    context,
    { ...overlay(base, settings), iter: base.iter },
    { times, random: seededRandom(seed) },
    control,
  );
  context.recycle();
  return { ...found, iter: settings.iter, levels: settings.levels };
}

/** The keys that a theme gives a scene. With a seed, it picks among the theme's good palettes. */
function colorsOfTheme(theme: Theme | undefined, isCycled: boolean, settings: Scene, seed?: number): Scene {
  if (!theme) return { palette: UNKNOWN_THEME[isCycled ? 'closed' : 'rising'] };
  const palette = themePalette(theme, isCycled, seed === undefined ? 0 : seededRandom(seed + 1)());
  return { palette, interior: settings.interior ?? theme.background };
}

export async function readInputs(
  location: string | undefined,
  options: Record<string, unknown>,
  host: Host,
): Promise<Inputs> {
  const { nameOf, control } = host;
  const given = parseOptions(LOCATION_OPTIONS, options, nameOf);
  const isRandom =
    host.usesSeed ||
    isRandomPlace(location ?? '') ||
    isPaletteWord('random', options.palette) ||
    Boolean(given.morph);
  if (given.seed !== undefined && !isRandom)
    control.onWarning?.(`${nameOf('seed')}: no effect without random or ${nameOf('morph')}`);
  const seed = isRandom ? (given.seed ?? newSeed()) : undefined;
  const expanded = expandShorthands({ ...options, seed }, nameOf);
  let settings = await readSettings(expanded, nameOf, control.onWarning);
  const size = parseOptions(SIZE_OPTIONS, expanded, nameOf);
  const threading = parseOptions(THREAD_OPTIONS, options, nameOf);
  const wantsTheme = isPaletteWord('terminal', options.palette);
  const { value: theme, why = 'the library has no terminal to ask for its colours' } =
    (wantsTheme ? await host.readTheme?.() : undefined) ?? {};
  const isAnywhere = isRandomPlace(location ?? '') && !hasView(settings);
  const base = await readBase(location, settings, { ...given, seed }, host);
  if (wantsTheme)
    settings = {
      ...settings,
      ...colorsOfTheme(theme, isFittedCycle(overlay(base, settings)), settings, seed),
    };
  return {
    lacksTheme: wantsTheme && !theme ? why : undefined,
    isTurnable: isAnywhere && settings.rotate === undefined,
    base,
    settings,
    scene: given.morph
      ? await morphed(base, settings, { ...given, seed }, isAnywhere, control)
      : overlay(base, settings),
    isLocated: (location ?? host.readOwn) !== undefined,
    size,
    threading,
    seed,
    isSeedChosen: seed !== given.seed && isRandom,
  };
}
