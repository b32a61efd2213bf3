import { InputError, printable } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import type { Scene } from '../../scene/scene.js';
import { limit, realNumber, type Stretch, stretch, toNumber, withoutGrouping } from '../../scene/values.js';

/** What a reader could not honour. All the notes go into one warning. */
export interface Notes {
  ignored: string[];
  adjusted: string[];
}

export function warnOfNotes(
  name: string,
  { adjusted, ignored }: Notes,
  onWarning?: (message: string) => void,
): void {
  const remarks = [...adjusted, ...(ignored.length > 0 ? [`ignored: ${ignored.join(', ')}`] : [])];
  if (remarks.length > 0) onWarning?.(`${printable(name)}: ${remarks.join('; ')}`);
}

/** What a reader may know besides the text. */
export interface Source {
  /** The file's name, in lower case. */
  name: string;
  /** Which of several locations is wanted. */
  entry?: string;
  /** The words outside the Markdown fence that the text was in. */
  around?: string;
  /** The zoom that an option gives in place of the file's. */
  zoom?: string;
  isInImage?: boolean;
  /** The text of another file in the same folder, if there is one. */
  readBeside(name: string): Promise<string | undefined>;
}

/** Reads one program's location files. A reader's errors name the key or line; the caller adds the file. */
export interface Reader {
  extensions: string[];
  /** Whether the text has something that only this format has. */
  recognises(text: string): boolean;
  /** The lines that the format does not read, but that someone may have added to name a formula. */
  strayWords?(text: string): string;
  read(text: string, notes: Notes, source: Source): Scene | Promise<Scene>;
}

export function cannotDraw(what: string): never {
  throw new InputError(
    `${what} cannot be drawn; only z^2..z^8 + c, its Julia sets, the Burning Ship and the Tricorn can`,
  );
}

export function readLimit(value: unknown, name: string, notes: Notes): number {
  if (!(toNumber(withoutGrouping(value)) > LIMITS.iter)) return limit(value, name);
  notes.adjusted.push(`${name} capped at ${LIMITS.iter}`);
  return LIMITS.iter;
}

export function readPower(value: unknown, name: string): number | undefined {
  const power = realNumber()(value, name);
  if (!Number.isInteger(power) || power < 2 || power > 8) cannotDraw(`${name} ${power}`);
  return power === 2 ? undefined : power;
}

/** A bound on |z|², brought within what we accept. */
export function toThreshold(bound: number, name: string, notes: Notes): number {
  if (bound < 4) notes.adjusted.push(`${name} raised to a radius of 2`);
  return Math.max(4, Math.min(1e300, bound));
}

/** The same angle, from 0 up to 360. */
export function toTurn(degrees: number): number {
  const turn = degrees % 360;
  return turn < 0 ? (turn + 360) % 360 : turn + 0;
}

/** Undefined for a factor of 1. `name` is the key that gave the factor. */
export function toStretch(factor: number, angle: number, name: string): Stretch | undefined {
  return factor === 1 ? undefined : stretch([factor, toTurn(angle) % 180], name);
}

export function noteIgnored(notes: Notes, styles: Record<string, unknown>): void {
  notes.ignored.push(...Object.keys(styles).filter((style) => styles[style]));
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Refuses a text with too many matches of a global pattern. Parsing such a text would take too much time or memory. */
export function checkCount(text: string, pattern: RegExp, most = 200_000): void {
  for (let count = 0; pattern.test(text); count++)
    if (count > most)
      throw new InputError(`line ${lineAt(text, pattern.lastIndex)}: too much text for a location`);
}

/** The lines of a text, one at a time, so that a file of nothing but line ends takes no memory. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = end > start && text.slice(start, end).trim();
    if (line) yield [line, number];
    start = end + 1;
  }
}
