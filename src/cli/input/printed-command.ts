// Writes a scene as the command that draws it.
import { COLORING_TABLE } from '../../coloring/colorings.js';
import { KNOTS_PER_VIEW } from '../../coloring/fitted-cycle.js';
import { levelAt } from '../../coloring/levels.js';
import { type DisplayName, displayNamed, isText, wantsColor } from '../../display/displays.js';
import { LOCATION_OPTIONS } from '../../locations/open.js';
import type { Inputs } from '../../request/inputs.js';
import { isFittedCycle, needsKnots } from '../../scene/coloring-values.js';
import { printable } from '../../scene/errors.js';
import { asFlag, type Option } from '../../scene/option.js';
import { type Scene, SCENE_OPTIONS } from '../../scene/scene.js';
import { isRecord, textOf } from '../../scene/values.js';
import { framingOf, trimPoint } from '../../scene/view.js';
import { warn } from '../output/report.js';
import { type Arguments, flagsOf } from './arguments.js';
import type { DisplayFlags } from './options.js';

/** These are written from the framing, which says the same whichever of them a scene has. */
const VIEW_KEYS = ['center', 'zoom', 'bounds', 'rotate', 'flip'];
const ROWS = Object.entries(SCENE_OPTIONS) as [keyof Scene, Option][];
const FLAG_KEYS = ROWS.filter(([key, { help, only }]) => help && !only && !VIEW_KEYS.includes(key)).map(
  ([key]) => key,
);
/** A flag can ask for a fitted cycle, but not for another program's. */
const FILE_ONLY_KEYS = ROWS.filter(([key, { help, group }]) => (group && !help) || key === 'cycle').map(
  ([key]) => key,
);
/** Digits of the centre beyond the view's height: far finer than any pixel. */
const SPARE_DIGITS = 12;

/** Quotes a word for a POSIX shell. Control characters are spelt out, in the $'…' of bash and zsh. */
export function shellWord(word: string): string {
  if (/^[\w+,./:@%-][\w+,./:@%=-]*$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  // As bytes, because the bash of macOS has no \u.
  const asBytes = (character: string): string =>
    encodeURIComponent(character).replaceAll('%', '\\x').toLowerCase();
  const spelt = [...word.replace(/[\\']/g, '\\$&')].map((each) =>
    printable(each) === each ? each : asBytes(each),
  );
  return `$'${spelt.join('')}'`;
}

/**
 * Quotes a word for both PowerShell and cmd.exe. PowerShell rounds bare numbers and splits bare lists, and cmd.exe knows
 * only double quotes.
 */
function windowsWord(word: string): string {
  return /^(--)?[a-z][a-z-]*(=[a-z]+)?$/i.test(word) ? word : `"${printable(word).replaceAll('"', '""')}"`;
}

/** The words of a command line, as far as `shellWord` writes them. */
export function shellWords(line: string): string[] {
  const token = /(\s+|\\\n)|\$'((?:[^'\\]|\\.){0,4096})'|'([^']*)'|"([^"]*)"|\\(.)|([^\s'"\\$]+|.)/gs;
  const words: string[] = [];
  let isInWord = false;
  for (const [, space, escaped, single, double, one, plain] of line.matchAll(token) as Iterable<
    (string | undefined)[]
  >) {
    const spelt = escaped?.replace(
      /\\u([\da-f]{4})|((?:\\x[\da-f]{2})+)|\\(.)/gs,
      (_, code?: string, bytes?: string, character?: string) =>
        character ??
        (bytes
          ? Buffer.from(bytes.replaceAll('\\x', ''), 'hex').toString()
          : String.fromCharCode(parseInt(code ?? '', 16))),
    );
    const text = spelt ?? single ?? double ?? one ?? plain ?? '';
    if (space === '\\\n') continue;
    if (space === undefined && isInWord) words[words.length - 1] += text;
    else if (space === undefined) words.push(text);
    isInWord = space === undefined;
  }
  return words;
}

/** The words that give an option this value. Lists and points have commas between their parts. */
function flagWords(key: string, value: unknown): string[] {
  const flag = asFlag(key);
  if (typeof value === 'boolean') return [value ? flag : flag.replace('--', '--no-')];
  const parts = [isRecord(value) ? Object.values(value) : (value ?? 'auto')].flat() as (string | number)[];
  const text = parts.join(',');
  return key === 'color' || text.startsWith('--') ? [`${flag}=${text}`] : [flag, text];
}

/** The file that a scene started from. It is named when it holds what no flag can say. */
export interface Origin {
  location?: string;
  entry?: string;
  base: Scene;
  /** The file that `--palette` named, if it has a cycle of its own, and that cycle. */
  paletteFile?: { name: string; cycle: Scene['cycle'] };
  /** Whether the centre was worked out to as many digits as it needs, and no more. */
  isCenterExact?: boolean;
}

export function originOf(args: Arguments, { base, settings }: Pick<Inputs, 'base' | 'settings'>): Origin {
  const { cycle } = settings;
  const paletteFile =
    cycle && !isFittedCycle(settings) ? { name: textOf(args.flags.palette), cycle } : undefined;
  return { location: args.location, base, paletteFile, ...flagsOf(args, LOCATION_OPTIONS) };
}

/** The display flags of a run, for a printed command to repeat. */
export function displayWords(flags: DisplayFlags): string[] {
  return Object.entries(flags).flatMap(([key, value]) => flagWords(key, value));
}

/**
 * The same for a command that may be posted. It names a display only if the user chose one that any terminal has.
 * Without one its readers get ASCII, so it asks for the colour that the display had.
 */
export function postedDisplayWords(
  flags: DisplayFlags,
  display: DisplayName,
  isChosen: boolean,
  hasColor: boolean,
): string[] {
  const { display: given, color, ...rest } = flags;
  const named = isChosen && isText(displayNamed(display)) ? display : undefined;
  const isUsual = color === undefined && hasColor === (rest.fill === true || wantsColor(named ?? 'ascii'));
  return displayWords({
    ...rest,
    ...(named && { display: named }),
    ...(!isUsual && { color: hasColor ? 'always' : 'never' }),
  });
}

/** As few figures as keep the colours that some levels give. */
function shortLevels(levels: number[]): number[] {
  const length = Math.min(levels.length, KNOTS_PER_VIEW);
  const places = Math.max(0, Math.min(4, Math.ceil(2.5 - Math.log10(levelAt(levels, 0.5) - levels[0]))));
  return Array.from({ length }, (_, knot) => Number(levelAt(levels, knot / (length - 1)).toFixed(places)));
}

/** Flags have no way to give the offset of a fitted cycle itself, so it is added to the palette's. */
function withOneOffset(scene: Scene): Scene {
  const { cycle, offset = 0, coloring = 'smooth' } = scene;
  if (!isFittedCycle(scene) || !cycle?.offset || COLORING_TABLE[coloring].fitsTo !== 'view') return scene;
  return { ...scene, offset: Number(((((offset + cycle.offset) % 1) + 1) % 1).toFixed(3)) };
}

export function commandFor(
  shown: Scene,
  { location, entry, base, paletteFile, isCenterExact }: Origin,
  more: string[] = [],
  platform: string = process.platform,
): string {
  const isSwitch = (key: keyof Scene): boolean => SCENE_OPTIONS[key].parse.isSwitch === true;
  const isFromFile = (key: keyof Scene): boolean => Boolean(shown[key]) && shown[key] === base[key];
  const isNeeded = FILE_ONLY_KEYS.some((key) => isFromFile(key) && !(key === 'cycle' && needsKnots(base)));
  const isUndoable = FLAG_KEYS.every(
    (key) =>
      ['iter', 'levels'].includes(key) ||
      isSwitch(key) ||
      shown[key] !== undefined ||
      base[key] === undefined,
  );
  const file = isNeeded && isUndoable && location !== '-' ? location : undefined;
  const hasOwnCycle = file === undefined || !isFromFile('cycle');
  // `--levels` would have the file's own cycle fitted again.
  const levels = hasOwnCycle || !isFittedCycle(shown) ? shown.levels && shortLevels(shown.levels) : undefined;
  const palette = paletteFile && shown.cycle === paletteFile.cycle ? paletteFile.name : shown.palette;
  const scene = { ...(hasOwnCycle ? withOneOffset(shown) : shown), levels, palette };
  // `--center` drops the file's levels, and `--cycle` its curve.
  const from: Scene =
    file === undefined
      ? {}
      : { ...base, levels: undefined, ...(hasOwnCycle && isFittedCycle(shown) && { cycle: undefined }) };
  const { center, zoom, rotate, flip } = framingOf(scene);
  const implied = framingOf({ ...from, fractal: scene.fractal });

  const words = file === undefined ? [] : [file.startsWith('-') ? `./${file}` : file];
  if (file !== undefined && entry !== undefined) words.push(...flagWords('entry', entry));
  words.push(
    ...flagWords('center', isCenterExact ? center : trimPoint(center, zoom, SPARE_DIGITS)),
    ...flagWords('zoom', zoom),
  );
  if (rotate !== implied.rotate) words.push(...flagWords('rotate', rotate));
  if (flip !== implied.flip) words.push(...flagWords('flip', flip));
  for (const key of FLAG_KEYS) {
    const [value, given] = [scene, from].map((source) =>
      key === 'cycle' ? isFittedCycle(source) : isSwitch(key) ? source[key] === true : source[key],
    );
    if (value !== given) words.push(...flagWords(key, value));
  }
  words.push(...more);
  if (platform !== 'win32') return ['mandel-ascii', ...words.map(shellWord)].join(' ');
  const special = /[$`%"]/.exec(words.join(''))?.[0];
  if (special)
    warn(`the ${special} in this command must be escaped, which PowerShell and cmd.exe do differently`);
  return ['mandel-ascii', ...words.map(windowsWord)].join(' ');
}
