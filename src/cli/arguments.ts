// yargs' parser alone: all of yargs would double the start-up time, and only help and completion need it.
import yargsParser from 'yargs-parser';
import { InputError, quote, refuse } from '../scene/errors.js';
import { type OptionTable, type ValuesOf, asFlag, parseOptions } from '../scene/option.js';
import { COMMANDS, type CommandName, FLAGS, type Flag, flagNamed } from './options.js';

export interface Arguments {
  command: CommandName;
  location?: string;
  /** By the options' keys: text as it was typed, or a boolean for a switch. */
  flags: Record<string, unknown>;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (const [index, letter] of [...a].entries()) {
    const row = [index + 1];
    for (let column = 0; column < b.length; column++) {
      row.push(
        Math.min(row[column] + 1, above[column + 1] + 1, above[column] + (letter === b[column] ? 0 : 1)),
      );
    }
    above = row;
  }
  return above[b.length];
}

function refuseUnknown(word: string): never {
  if (/^-[.\d]/.test(word))
    refuse('argument', word, 'put a flag such as --center before it, and no space after a comma');
  const typed = word.replace(/^-+|=.*/gs, '');
  const near = ({ name }: Flag): boolean =>
    (typed.length > 2 && typed.startsWith(name)) || editDistance(typed.slice(0, 40), name) <= 2;
  const guess = FLAGS.find(near);
  return refuse(
    'option',
    word,
    `there is no such option; ${guess ? `did you mean --${guess.name}?` : 'see --help'}`,
  );
}

const VALUED = FLAGS.filter(({ isSwitch, key }) => !isSwitch || key === 'color').map(({ name }) => name);

const PARSER_OPTIONS: yargsParser.Options = {
  string: VALUED,
  narg: Object.fromEntries(VALUED.map((name) => [name, 1])),
  boolean: FLAGS.map(({ name }) => name).filter((name) => !VALUED.includes(name)),
  alias: Object.fromEntries(FLAGS.flatMap(({ name, aliases }) => (aliases ? [[name, aliases]] : []))),
  configuration: {
    // Guessing numbers would round long decimals.
    'parse-numbers': false,
    'parse-positional-numbers': false,
    'nargs-eats-options': true,
    'camel-case-expansion': false,
    'dot-notation': false,
    'duplicate-arguments-array': false,
    'strip-aliased': true,
  },
};

/** What the parser has no setting for: `--color` never takes the next word, and a long flag may have one dash. */
function respell(word: string, index: number, argv: string[]): string {
  const flagIn = (text = ''): Flag | undefined => flagNamed(text.replace(/^--?(no-)?|=.*/gs, ''));
  const before = /^-[^=]+$/.test(argv[index - 1] ?? '') ? flagIn(argv[index - 1]) : undefined;
  if (before && !before.isSwitch) {
    if (/^--[a-z]/.test(word)) throw missingValue(before);
    return word;
  }
  const flag = word.startsWith('-') ? flagIn(word) : undefined;
  const value = /=(.*)/s.exec(word)?.[1];
  if (flag?.key === 'color') return `--color=${value ?? (word.includes('-no-') ? 'never' : 'always')}`;
  if (flag?.isSwitch && !/^(true|false)$/.test(value ?? 'true'))
    refuse(`--${flag.name}`, value, 'it takes no value');
  return flag ? word.replace(/^-+/, '--') : word;
}

function missingValue({ name, help }: Flag): InputError {
  return new InputError(`--${name} needs a value: ${help}`);
}

function parseFlags(argv: string[]): { words: string[]; flags: Arguments['flags'] } {
  if (argv.length === 0) return { words: [], flags: {} };
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const { argv: parsed, error } = yargsParser.detailed(argv.slice(0, end).map(respell), PARSER_OPTIONS);
  const { _: words, ...named } = parsed;
  const flags: Arguments['flags'] = {};
  for (const [name, value] of Object.entries(named)) {
    const flag = flagNamed(name);
    if (!flag || (value === false && !flag.isSwitch))
      refuseUnknown(argv.find((word) => word.startsWith('-') && word.includes(name)) ?? name);
    flags[flag.key] = value;
  }
  const unfinished = error && flagNamed(error.message.replace(/.* /, ''));
  if (error) throw unfinished ? missingValue(unfinished) : new InputError(error.message);
  const stray = words.map(String).find((word) => /^-./.test(word));
  if (stray) refuseUnknown(stray);
  return { words: [...words.map(String), ...argv.slice(end + 1)], flags };
}

export function parseArguments(argv: string[]): Arguments {
  const { words, flags } = parseFlags(argv);
  if (words[0] === 'help') return { command: 'draw', flags: { help: true } };
  const command = Object.hasOwn(COMMANDS, words[0] ?? '') ? (words.shift() as CommandName) : 'draw';
  const extra = words[COMMANDS[command].usage.includes('[location]') ? 1 : 0];
  if (extra !== undefined)
    refuse(
      'argument',
      extra,
      `one too many after ${quote(words.indexOf(extra) ? words[0] : command)}; see --help`,
    );
  const misplaced = FLAGS.find(({ key, only }) => key in flags && only && !only.includes(command));
  if (misplaced && !flags.help)
    throw new InputError(`--${misplaced.name} is only for ${misplaced.only?.join(', ')}; leave it out`);
  return { command, location: words[0], flags };
}

/** The checked values of those flags of a table that were given. */
export function flagsOf<Table extends OptionTable>({ flags }: Arguments, table: Table): ValuesOf<Table> {
  return parseOptions(table, flags, asFlag);
}
