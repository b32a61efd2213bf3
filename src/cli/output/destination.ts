// Where the output goes, and in which format.
import path from 'node:path';
import { type Format, FORMAT_NAMES, type FormatName, FORMATS } from '../../pipeline/formats.js';
import type { Sizing } from '../../request/request.js';
import { refuse } from '../../scene/errors.js';
import { oneOf } from '../../scene/values.js';
import { isStdoutTerminal } from '../../terminal/stdout.js';
import { type Arguments, flagsOf } from '../input/arguments.js';
import {
  COMMAND_FLAGS,
  type DisplayFlags,
  FILM_FORMAT_NAMES,
  FILM_FORMATS,
  type FilmFormat,
} from '../input/options.js';
import { warn } from './report.js';

export type AnyFormat = FormatName | FilmFormat;

export interface Destination<Name> {
  /** Missing for standard output. */
  file?: string;
  format: Name;
  isTerminal: boolean;
  /** What the file's name asks for, where no flag says otherwise. */
  impliedFlags?: DisplayFlags;
}

export function isFilmFormat(format: string): format is FilmFormat {
  return Object.hasOwn(FILM_FORMATS, format);
}

const extensionsOf = (format: AnyFormat): readonly string[] =>
  isFilmFormat(format) ? [format] : FORMATS[format].extensions;

/** What a format holds, and how large it may be. */
export function outputOf(format: AnyFormat): Format | Sizing {
  return isFilmFormat(format) ? FILM_FORMATS[format] : FORMATS[format];
}

export function readDestination<Name extends AnyFormat>(args: Arguments, formats: Name[]): Destination<Name> {
  function checkNotFilm(name: string, value: unknown, format: string): void {
    if (isFilmFormat(format) && args.command !== 'animate')
      refuse(name, value, `that is a film; use "mandel-ascii animate"`);
  }
  function named(value: unknown, name: string): Name {
    checkNotFilm(name, value, String(value));
    return oneOf(formats)(String(value).replace(/^jpg$/i, 'jpeg'), name);
  }
  const { out, format: given } = flagsOf(args, { out: COMMAND_FLAGS.out, format: { parse: named } });
  const file = out === '-' ? undefined : out;
  const extension = (file && path.extname(file).slice(1).toLowerCase()) || 'txt';
  if (!given) checkNotFilm('--out', out, extension);
  const endings = formats.map((name) => `.${extensionsOf(name)[0]}`).join(', ');
  const format =
    given ??
    formats.find((candidate) => extensionsOf(candidate).includes(extension)) ??
    refuse('--out', out, `end it in ${endings}, or give --format`);
  const implied = [...FILM_FORMAT_NAMES, ...FORMAT_NAMES].find((other) =>
    extensionsOf(other).includes(extension),
  );
  if (implied && implied !== format && implied !== 'text' && format !== 'text')
    warn(`${file} gets --format ${format}, which its name does not say`);
  const isTerminal = file === undefined && isStdoutTerminal();
  if (isTerminal && outputOf(format).holds === 'image') {
    refuse('--format', format, 'it is binary, and the output is a terminal; give --out or redirect it');
  }
  const isSixel = format === 'text' && /^six(el)?$/.test(extension);
  return { file, format, isTerminal, impliedFlags: isSixel ? { display: 'sixel' } : undefined };
}
