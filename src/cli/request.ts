// What the flags ask for, checked before any work.
import path from 'node:path';
import { openLocation, readSettings } from '../locations/open.js';
import { THREAD_OPTIONS, type Threading } from '../parallel/threading.js';
import { FORMATS, type FormatName } from '../pipeline/formats.js';
import { SIZE_OPTIONS, type SizeRequest } from '../pipeline/output-size.js';
import { InputError, refuse } from '../scene/errors.js';
import { asFlag } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { oneOf } from '../scene/values.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import { type Arguments, flagsOf } from './arguments.js';
import { COMMAND_FLAGS, type FILM_FORMATS } from './options.js';
import { warn } from './report.js';

export interface Request {
  /** The location by itself, and with the flags over it. */
  base: Scene;
  scene: Scene;
  size: SizeRequest;
  threading: Threading;
}

async function readBase(location: string | undefined, warn: (message: string) => void): Promise<Scene> {
  if (location !== '-') return location === undefined ? {} : openLocation(location, warn);
  if (process.stdin.isTTY)
    throw new InputError('location "-" reads standard input, which is a terminal; pipe a file into it');
  return (await import('../locations/files.js')).readLocation('standard input', warn, process.stdin);
}

export async function readRequest(args: Arguments, onWarning = warn): Promise<Request> {
  const settings = await readSettings(args.flags, asFlag);
  const size = flagsOf(args, SIZE_OPTIONS);
  const threading = flagsOf(args, THREAD_OPTIONS);
  const base = await readBase(args.location, onWarning);
  return { base, scene: overlay(base, settings), size, threading };
}

export type AnyFormat = FormatName | (typeof FILM_FORMATS)[number];

export interface Destination<Name> {
  /** Missing for standard output. */
  file?: string;
  format: Name;
  isTerminal: boolean;
}

const extensionsOf = (format: AnyFormat): string[] =>
  format === 'cast' || format === 'gif' ? [format] : FORMATS[format].extensions;

const isBinary = (format: AnyFormat): boolean =>
  format === 'gif' || (format !== 'cast' && FORMATS[format].isBinary);

export function readDestination<Name extends AnyFormat>(args: Arguments, formats: Name[]): Destination<Name> {
  const named = (value: unknown, name: string): Name =>
    oneOf(formats)(String(value).replace(/^jpg$/i, 'jpeg'), name);
  const { out, format: given } = flagsOf(args, { out: COMMAND_FLAGS.out, format: { parse: named } });
  const file = out === '-' ? undefined : out;
  const extension =
    path
      .extname(file ?? '')
      .slice(1)
      .toLowerCase() || 'txt';
  const format =
    given ??
    formats.find((candidate) => extensionsOf(candidate).includes(extension)) ??
    refuse(
      '--out',
      out,
      `end it in ${formats.map((name) => `.${extensionsOf(name)[0]}`).join(', ')}, or give --format`,
    );
  const isTerminal = file === undefined && isStdoutTerminal();
  if (isTerminal && isBinary(format)) {
    refuse('--format', format, 'it is binary, and the output is a terminal; give --out or redirect it');
  }
  return { file, format, isTerminal };
}
