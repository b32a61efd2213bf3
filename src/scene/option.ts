// An option is declared once, as a row of a table. Flags, help, completion, the API and its types, the saved scene
// and the printed command all follow from the row.
import { asOption } from './errors.js';
import type { Parser } from './values.js';

/** `cli/input/unused-flags.ts` says what each need means. */
export type Need =
  'shades' | 'display' | 'text' | 'glyphs' | 'ramp' | 'color' | 'image' | 'font' | 'lighting';

export interface Option {
  parse: Parser<unknown, unknown>;
  /** The option's section of the help. */
  group?: string;
  /** An option with help is a flag too, spelt in kebab case. */
  help?: string;
  /** A few words for the short help. An option with a `brief` is also in each command's help. */
  brief?: string;
  /** The option's help in the commands where it means something else. */
  helpIn?: Record<string, string>;
  /** What the output must have for the option to change it. The command warns of a flag that has no effect. */
  needs?: readonly Need[];
  /** Other spellings of the flag. A single letter takes one dash. */
  aliases?: string[];
  /** The commands that take it, if not all do. */
  only?: string[];
}

export type OptionTable = Record<string, Option>;

/** The options of a table once they are checked. */
export type ValuesOf<Table extends OptionTable> = { [Key in keyof Table]?: ReturnType<Table[Key]['parse']> };

/** The options of a table as a caller may give them. */
export type InputsOf<Table extends OptionTable> = { [Key in keyof Table]?: Table[Key]['parse']['accepts'] };

/** The commands that write a picture. */
export const WRITERS = ['draw', 'animate', 'find', 'orbit'];

/** Parses the keys of a table that `source` has. A key that is set to `auto` is kept as undefined, so that it overrides. */
export function parseOptions<Table extends OptionTable>(
  table: Table,
  source: object,
  zoom?: string,
  nameOf = asOption,
): ValuesOf<Table> {
  const parsed: Record<string, unknown> = {};
  for (const [key, { parse }] of Object.entries(table)) {
    const value = (source as Record<string, unknown>)[key];
    if (value !== undefined) parsed[key] = parse(value, nameOf(key), zoom);
  }
  return parsed as ValuesOf<Table>;
}
