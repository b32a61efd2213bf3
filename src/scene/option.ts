// An option is declared once, as a row of a table. Flags, help, completion, the API and its types, the saved scene
// and the printed command all follow from the row.
import type { Parser } from './values.js';

export interface Option {
  parse: Parser<unknown, unknown>;
  /** Its section of the help. */
  group?: string;
  /** An option with help is a flag too, spelt in kebab case. */
  help?: string;
  /** Other spellings of the flag. Those of one letter take one dash. */
  aliases?: string[];
  /** The commands that take it, if not all do. */
  only?: string[];
}

export type OptionTable = Record<string, Option>;

/** The options of a table once they are checked. */
export type ValuesOf<Table extends OptionTable> = { [Key in keyof Table]?: ReturnType<Table[Key]['parse']> };

/** The options of a table as a caller may give them. */
export type InputsOf<Table extends OptionTable> = { [Key in keyof Table]?: Table[Key]['parse']['accepts'] };

/** How messages name an option. */
export type Naming = (key: string) => string;

export const asKey: Naming = (key) => key;
export const asFlag: Naming = (key) => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The commands that write a picture. */
export const WRITERS = ['draw', 'animate', 'find', 'orbit'];

/** Parses the keys of a table that `source` has. One set to `auto` is kept as undefined, so that it overrides. */
export function parseOptions<Table extends OptionTable>(
  table: Table,
  source: object,
  nameOf = asKey,
): ValuesOf<Table> {
  const parsed: Record<string, unknown> = {};
  for (const [key, { parse }] of Object.entries(table)) {
    const value = (source as Record<string, unknown>)[key];
    if (value !== undefined) parsed[key] = parse(value, nameOf(key));
  }
  return parsed as ValuesOf<Table>;
}
