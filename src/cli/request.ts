// What the flags ask for, checked before any work.
import path from 'node:path';
import { openLocation, readSettings } from '../locations/open.js';
import type { Threading } from '../render/crew.js';
import { FORMATS, type FormatName } from '../render/formats.js';
import { type SizeRequest, TARGET_SETTINGS } from '../render/target.js';
import { InputError, refuse } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import { overlay } from '../scene/settings.js';
import { oneOf } from '../scene/values.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import { type Arguments, flag } from './arguments.js';
import type { FILM_FORMATS } from './options.js';
import { say } from './report.js';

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

export async function readRequest(args: Arguments, warn = say): Promise<Request> {
  const { width, height, ...settings } = await readSettings(args.flags, '--');
  const size = { width, height, scale: flag(args, 'scale', TARGET_SETTINGS.scale) };
  const threading = {
    mode: flag(args, 'mode', TARGET_SETTINGS.mode),
    workers: flag(args, 'workers', TARGET_SETTINGS.workers),
  };
  const base = await readBase(args.location, warn);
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
  const out = args.flags.out as string | undefined;
  if (out === '') refuse('--out', out, 'give a file name');
  const file = out === '-' ? undefined : out;
  const extension =
    path
      .extname(file ?? '')
      .slice(1)
      .toLowerCase() || 'txt';
  const named = (value: unknown, name: string): Name =>
    oneOf(formats)(String(value).replace(/^jpg$/i, 'jpeg'), name);
  const format =
    flag(args, 'format', named) ??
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
