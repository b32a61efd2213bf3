// Writes a scene as the command that draws it.
import { LOCATION_OPTIONS } from '../locations/open.js';
import { printable } from '../scene/errors.js';
import { type Option, asFlag } from '../scene/option.js';
import { SCENE_OPTIONS, type Scene } from '../scene/scene.js';
import { isRecord } from '../scene/values.js';
import { framingOf, trimPoint } from '../scene/view.js';
import { type Arguments, flagsOf } from './arguments.js';
import type { DisplayFlags } from './options.js';
import { warn } from './report.js';
import { isFittedCycle, needsKnots } from '../scene/coloring-values.js';
import { type DisplayName, displayNamed, isText, wantsColor } from '../display/displays.js';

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
export function windowsWord(word: string): string {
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
}

export function originOf(args: Arguments, base: Scene): Origin {
  return { location: args.location, base, ...flagsOf(args, LOCATION_OPTIONS) };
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

export function commandFor(
  scene: Scene,
  { location, entry, base }: Origin,
  more: string[] = [],
  platform: string = process.platform,
): string {
  const isSwitch = (key: keyof Scene): boolean => SCENE_OPTIONS[key].parse.isSwitch === true;
  const isNeeded = FILE_ONLY_KEYS.some(
    (key) => scene[key] && scene[key] === base[key] && !(key === 'cycle' && needsKnots(base)),
  );
  const isUndoable = FLAG_KEYS.every(
    (key) => key === 'iter' || isSwitch(key) || scene[key] !== undefined || base[key] === undefined,
  );
  const file = isNeeded && isUndoable && location !== '-' ? location : undefined;
  const from: Scene = file === undefined ? {} : base;
  const { center, zoom, rotate, flip } = framingOf(scene);
  const implied = framingOf({ ...from, fractal: scene.fractal });

  const words = file === undefined ? [] : [file.startsWith('-') ? `./${file}` : file];
  if (file !== undefined && entry !== undefined) words.push(...flagWords('entry', entry));
  words.push(...flagWords('center', trimPoint(center, zoom, SPARE_DIGITS)), ...flagWords('zoom', zoom));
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
