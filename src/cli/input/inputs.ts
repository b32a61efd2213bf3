// What the command adds to the reading of options: words that name files, standard input, and pasted commands.
import type { ReadOptions } from '../../files/locations/files.js';
import { isPlaceName, PLACE_NAMES } from '../../files/locations/places.js';
import { toUtf8 } from '../../math/bytes.js';
import * as decimal from '../../math/decimal.js';
import type { RunControl } from '../../pipeline/parallel/run-control.js';
import { fileExists } from '../../platform/node/files.js';
import { UNKNOWN_THEME } from '../../render/coloring/theme-palette.js';
import { type Inputs, readInputs } from '../../request/inputs.js';
import { isPaletteWord, type Opener } from '../../request/read-settings.js';
import { isColorList, paletteNamed } from '../../scene/colors.js';
import { asFlag, InputError, refuse } from '../../scene/errors.js';
import { partsOfFraction, partsOfPoint } from '../../scene/notation.js';
import type { Scene } from '../../scene/scene.js';
import { suggestOr } from '../../scene/suggest.js';
import { listParts, textOf } from '../../scene/values.js';
import { framingOf } from '../../scene/view.js';
import { type Arguments, parseArguments } from './arguments.js';
import { DISPLAY_FLAGS, flagNamed } from './options.js';

/** A pasted command gives its scene, and its display flags go to `onDisplayFlag`. The command writes nothing. */
export function commandReader(
  onDisplayFlag?: (key: string, value: unknown) => void,
): ReadOptions['readCommand'] {
  return async (line, notes) => {
    const inner = parseArguments((await import('./shell.js')).shellWords(line));
    if (inner.location === '-') throw new InputError('the command in it reads standard input too');
    for (const [key, value] of Object.entries(inner.flags)) {
      if (key in DISPLAY_FLAGS) onDisplayFlag?.(key, value);
      else if (flagNamed(asFlag(key).slice(2))?.only) notes.ignored.push(asFlag(key));
    }
    const control = { onWarning: (message: string) => void notes.adjusted.push(message) };
    return (await readWords(inner, control)).scene;
  };
}

/** Refuses the words that people give in place of a file. */
function checkMayBeFile(word: string): void {
  if (fileExists(word)) return;
  if (/^(https?:\/\/|www\.)/i.test(word))
    refuse(
      'location',
      word,
      'nothing is downloaded; save the file and give its name, or pipe it into "mandel-ascii -"',
    );
  if (
    /^(?!\.*\/)[(\d.+-][\d\s.,+ij@e()/-]*$/i.test(word) &&
    (partsOfPoint(word.split('@')[0]) ?? partsOfFraction(word))
  )
    refuse('location', word, 'give a point with --center, or after "orbit" for its steps');
  if (!/[./\\]/.test(word))
    refuse(
      'location',
      word,
      `no such place or file; ${suggestOr(word, PLACE_NAMES, 'see "mandel-ascii list places"')}`,
    );
}

/** What opens a word that names no place: standard input, a scene's JSON, or a file. */
export function locationOpener(word: string, readCommand?: ReadOptions['readCommand']): Opener {
  return async (options) => {
    const { readLocation } = await import('../../files/locations/files.js');
    if (word.startsWith('{"')) return readLocation('the scene', options, [toUtf8(word)]);
    if (word !== '-') checkMayBeFile(word);
    else if (process.stdin.isTTY)
      throw new InputError('location "-" reads standard input, which is a terminal; pipe a file into it');
    const [name, bytes] = word === '-' ? ['standard input', process.stdin] : [word];
    return readLocation(name, { ...options, readCommand, readsBeside: true }, bytes);
  };
}

/** A built-in palette or a list of colours is never a file. */
function paletteOpener(word: unknown): Opener | undefined {
  if (typeof word !== 'string' || paletteNamed(word) || isPaletteWord('random', word) || isColorList(word))
    return undefined;
  // A list with one good colour in it is a list with a mistake, which is named.
  const isList = word.includes(',') && listParts(word).some((part) => isColorList(part));
  if (!fileExists(word) && (isList || !/[./\\]/.test(word))) return undefined;
  return async ({ onWarning }) =>
    (await import('../../files/palettes/read-palette.js')).readPaletteFile(word, onWarning);
}

/** PowerShell rounds the numbers of a bare list to 15 figures or so, and puts spaces in place of its commas. */
function checkNotRounded({ flags }: Arguments, scene: Scene): void {
  for (const key of ['center', 'bounds', 'julia']) {
    const text = textOf(flags[key]);
    const numbers = /^\S+( \S+)+$/.test(text) ? text.split(' ').map(decimal.spell) : [];
    const mayBeRounded = (figures: number): boolean => figures >= 14 && figures <= 17;
    const places = numbers.flatMap((number) =>
      number && mayBeRounded(number.figures.length)
        ? Math.max(15, number.figures.length) - 1 - number.order
        : [],
    );
    const areShort = numbers.every((number) => number && number.figures.length <= 17);
    // The last figure may be off by half, which must stay under about a hundredth of the view.
    if (places.length > 0 && areShort && decimal.log10(framingOf(scene).zoom) > Math.min(...places) - 1)
      refuse(
        asFlag(key),
        text,
        'PowerShell rounds bare numbers, and this zoom needs more figures; quote the list, with its commas',
      );
  }
}

export const wantsTheme = ({ flags }: Arguments): boolean => isPaletteWord('terminal', flags.palette);

async function readWords(
  args: Arguments,
  control: RunControl,
  readCommand?: ReadOptions['readCommand'],
): Promise<Inputs> {
  const { location, command } = args;
  // The terminal's colours are laid over the scene once they are known.
  const flags = wantsTheme(args) ? { ...args.flags, palette: UNKNOWN_THEME.rising } : args.flags;
  const inputs = await readInputs(
    location === undefined || isPlaceName(location) ? location : locationOpener(location, readCommand),
    flags,
    { control, openPalette: paletteOpener(flags.palette), usesSeed: command === 'screensaver' },
  );
  checkNotRounded(args, inputs.scene);
  return inputs;
}

/** The inputs, and the arguments with any display flags that a pasted command adds. */
export async function readArguments(typed: Arguments, control: RunControl): Promise<[Inputs, Arguments]> {
  const pasted: Arguments['flags'] = {};
  const inputs = await readWords(
    typed,
    control,
    commandReader((key, value) => (pasted[key] = value)),
  );
  return [inputs, { ...typed, flags: { ...pasted, ...typed.flags } }];
}
