// From the location and the flags to a scene, checked before any work.
import type { ReadOptions } from '../locations/files.js';
import { LOCATION_OPTIONS } from '../locations/open.js';
import { isRandomPlace } from '../locations/places.js';
import { THREAD_OPTIONS, type Threading } from '../parallel/threading.js';
import { openLocation, type OpenOptions, sceneFrom } from '../search/open-location.js';
import { isRandomPalette, readSettings } from '../pipeline/read-settings.js';
import { SIZE_OPTIONS, type SizeRequest } from '../pipeline/output-size.js';
import { InputError } from '../scene/errors.js';
import { asFlag, parseOptions } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import { expandShorthands } from '../scene/shorthands.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import { type Arguments, flagsOf, parseArguments } from './arguments.js';
import { DISPLAY_FLAGS, flagNamed } from './options.js';
import { newSeed } from '../math/random.js';
import type { RunControl } from '../parallel/run-control.js';

export interface Inputs {
  /** The location by itself, the flags by themselves, and the flags over the location. */
  base: Scene;
  settings: Scene;
  scene: Scene;
  size: SizeRequest;
  threading: Threading;
  /** The seed of its random choices, unless a flag gave it. */
  chosenSeed?: number;
}

/** A pasted command gives its scene, and those of its display flags that `args` leaves open. It writes nothing. */
export function commandReader(args: Arguments): ReadOptions['readCommand'] {
  return async (line, notes) => {
    const inner = parseArguments((await import('./printed-command.js')).shellWords(line));
    if (inner.location === '-') throw new InputError('the command in it reads standard input too');
    for (const [key, value] of Object.entries(inner.flags)) {
      if (key in DISPLAY_FLAGS) args.flags[key] ??= value;
      else if (flagNamed(asFlag(key).slice(2))?.only) notes.ignored.push(asFlag(key));
    }
    return (await readInputs(inner, { onWarning: (message) => notes.adjusted.push(message) }, false)).scene;
  };
}

function hasRandomChoice({ command, location, flags }: Arguments): boolean {
  return (
    command === 'screensaver' ||
    isRandomPlace(location ?? '') ||
    isRandomPalette(flags.palette) ||
    Number(flags.morph) > 0
  );
}

async function readBase({ location }: Arguments, options: OpenOptions): Promise<Scene> {
  if (location === undefined && options.entry !== undefined)
    options.onWarning?.('--entry: no effect without a file');
  if (location !== '-') return location === undefined ? {} : openLocation(location, options);
  if (process.stdin.isTTY)
    throw new InputError('location "-" reads standard input, which is a terminal; pipe a file into it');
  return (await import('../locations/files.js')).readLocation('standard input', options, process.stdin);
}

export async function readInputs(
  args: Arguments,
  control: RunControl,
  followsCommands = true,
): Promise<Inputs> {
  const { onWarning } = control;
  const given = flagsOf(args, LOCATION_OPTIONS);
  if (given.seed !== undefined && !hasRandomChoice(args))
    onWarning?.('--seed: no effect without random or --morph');
  const chosenSeed = given.seed === undefined && hasRandomChoice(args) ? newSeed() : undefined;
  const place = { ...given, seed: given.seed ?? chosenSeed };
  const flags = expandShorthands({ ...args.flags, seed: place.seed }, asFlag);
  const settings = await readSettings(flags, asFlag, onWarning);
  const size = parseOptions(SIZE_OPTIONS, flags, asFlag);
  const threading = flagsOf(args, THREAD_OPTIONS);
  const readCommand = followsCommands ? commandReader(args) : undefined;
  const base = await readBase(args, { onWarning, readCommand, given: settings, ...place });
  return {
    base,
    settings,
    scene: await sceneFrom(base, settings, place, control),
    size,
    threading,
    chosenSeed,
  };
}

/** What to tell someone at a terminal, if a seed was chosen for them. */
export function seedRemark({ flags }: Arguments, { chosenSeed }: Inputs): string | undefined {
  const isWanted = chosenSeed !== undefined && !flags.quiet && isStdoutTerminal();
  return isWanted ? `add --seed ${chosenSeed} to draw this again` : undefined;
}
