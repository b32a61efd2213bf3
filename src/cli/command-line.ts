// Writes a scene as the command that draws it.
import { printable } from '../scene/errors.js';
import type { Point, Scene } from '../scene/scene.js';
import { framingOf, trimPoint } from '../scene/view.js';

const FLAGS = [
  'iter',
  'threshold',
  'fractal',
  'power',
  'julia',
  'coloring',
  'palette',
  'ramp',
  'bands',
  'blocks',
  'samples',
] as const;
/** Digits of the centre beyond the view's height: far finer than any pixel. */
const SPARE_DIGITS = 12;

/** Quotes a word for a POSIX shell. Control characters are spelt out, in the $'…' of bash and zsh. */
export function shellWord(word: string): string {
  if (/^[\w+,./:@%-][\w+,./:@%=-]*$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${printable(word.replace(/[\\']/g, '\\$&'))}'`;
}

/** The words of a command line, as far as `shellWord` writes them. */
export function shellWords(line: string): string[] {
  const words = line.match(/(?:[^\s'"\\]|\\.|'[^']*'|"[^"]*")+/gs) ?? [];
  return words
    .map((word) => word.replace(/\\(.)|'([^']*)'|"([^"]*)"/gs, '$1$2$3'))
    .filter((word) => word.trim() !== '');
}

function spell(value: number | string | string[] | Point): string {
  if (typeof value !== 'object') return String(value);
  return Array.isArray(value) ? value.join(',') : `${value.re},${value.im}`;
}

/** The file that a scene started from. It is named when it holds what no flag can say. */
export interface Origin {
  location?: string;
  base: Scene;
}

export function commandFor(scene: Scene, { location, base }: Origin, more: string[] = []): string {
  const isNeeded = (['cycle', 'spacing', 'interior'] as const).some(
    (key) => scene[key] && scene[key] === base[key],
  );
  const isUndoable = FLAGS.every(
    (key) => key === 'iter' || scene[key] !== undefined || base[key] === undefined,
  );
  const file = isNeeded && isUndoable && location !== '-' ? location : undefined;
  const from = file === undefined ? {} : base;
  const { center, zoom, rotate, flip } = framingOf(scene);
  const implied = framingOf({ ...from, fractal: scene.fractal });

  const words = file === undefined ? [] : [file.startsWith('-') ? `./${file}` : file];
  words.push('--center', spell(trimPoint(center, zoom, SPARE_DIGITS)), '--zoom', zoom);
  if (rotate !== implied.rotate) words.push('--rotate', String(rotate));
  if (flip !== implied.flip) words.push(flip ? '--flip' : '--no-flip');
  for (const key of FLAGS) {
    const value = scene[key];
    if (value !== from[key]) words.push(`--${key}`, value === undefined ? 'auto' : spell(value));
  }
  if (scene.inverse) words.push('--inverse');
  return ['mandel-ascii', ...[...words, ...more].map(shellWord)].join(' ');
}
