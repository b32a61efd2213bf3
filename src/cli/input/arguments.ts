// yargs' parser alone: all of yargs would double the start-up time, and only help needs it.
import yargsParser from 'yargs-parser';
import { isPlaceName, placeNamed } from '../../files/locations/places.js';
import { fileExists } from '../../platform/node/files.js';
import { InputError, quote, refuse } from '../../scene/errors.js';
import { type OptionTable, parseOptions, type ValuesOf } from '../../scene/option.js';
import { type CommandName, COMMANDS, type Flag, flagNamed, FLAGS } from './options.js';
import { checkOwnValue, hintFor } from './suggestions.js';

export interface Arguments {
  command: CommandName;
  /** Whether the command was typed, for `--help`. */
  isNamed?: boolean;
  /** The word after the command. */
  location?: string;
  /** By the options' keys: text as it was typed, or a boolean for a switch. */
  flags: Record<string, unknown>;
}

function refuseUnknown(word: string): never {
  if (/^-[.\d]/.test(word))
    refuse(
      'argument',
      word,
      'put a flag such as --center, or "orbit", before it, and no space after a comma',
    );
  const typed = word.replace(/^-+|=.*/gs, '');
  return refuse('option', word, `there is no such option; ${hintFor(typed, true, 'see --help')}`);
}

const VALUED = FLAGS.filter(({ isSwitch, key }) => !isSwitch || key === 'color').map(({ name }) => name);

const PARSER_OPTIONS: yargsParser.Options = {
  string: VALUED,
  narg: Object.fromEntries(VALUED.map((name) => [name, 1])),
  // Among other letters, -c must take no value.
  boolean: [...FLAGS.map(({ name }) => name).filter((name) => !VALUED.includes(name)), 'c'],
  alias: Object.fromEntries(
    FLAGS.flatMap(({ name, key, aliases }) => (aliases && key !== 'color' ? [[name, aliases]] : [])),
  ),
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

const flagIn = (text = ''): Flag | undefined => flagNamed(text.replace(/^--?(no-)?|=.*/gs, ''));

/** Pairs each flag with its value first, so that a value such as `-i` is never taken for a flag. */
function withValuesJoined(argv: string[]): string[] {
  const words: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    const [word, next] = [argv[index], argv.at(index + 1)];
    const flag = /^-(?!-no-)[^=]+$/.test(word) ? flagIn(word) : undefined;
    if (!flag || flag.isSwitch || next === undefined) words.push(respell(word, index, argv));
    else if (/^--[a-z]/.test(next)) throw missingValue(flag);
    else if (/^-[a-z]/i.test(next)) words.push(`--${flag.name}=${argv[++index]}`);
    else words.push(`--${flag.name}`, argv[++index]);
  }
  return words;
}

/** What the parser has no setting for: `--color` never takes the next word, and a long flag may have one dash. */
function respell(word: string, index: number, argv: string[]): string {
  if (word === '-h' && /^\d+$/.test(argv[index + 1] ?? ''))
    refuse('option', `-h ${argv[index + 1]}`, `-h is help; did you mean --height ${argv[index + 1]}?`);
  const flag = word.startsWith('-') ? flagIn(word) : undefined;
  const value = /=(.*)/s.exec(word)?.[1];
  if (flag?.key === 'color') return `--color=${value ?? (word.includes('-no-') ? 'never' : 'always')}`;
  if (flag?.key === 'help' && value === 'all') refuse('option', word, 'did you mean --help all?');
  if (flag?.isSwitch && !/^(true|false)$/.test(value ?? 'true'))
    refuse(`--${flag.name}`, value, 'it takes no value');
  // The parser keeps the words that are no flags under this name.
  if (/^-\w*_|^--(no-)?_(?!\w)/.test(word)) refuseUnknown(word);
  // A word of letters that are not all flags is a long flag that we do not have.
  if (!flag && /^-[a-z]{3,}$/i.test(word) && ![...word.slice(1)].every(flagNamed)) refuseUnknown(word);
  return flag ? word.replace(/^-+/, '--') : word;
}

function missingValue({ name, help }: Flag): InputError {
  return new InputError(`--${name} needs a value: ${help}`);
}

function parseFlags(argv: string[]): { words: string[]; flags: Arguments['flags'] } {
  if (argv.length === 0) return { words: [], flags: {} };
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const { argv: parsed, error } = yargsParser.detailed(withValuesJoined(argv.slice(0, end)), PARSER_OPTIONS);
  const { _: words, ...named } = parsed;
  const flags: Arguments['flags'] = {};
  for (const [name, value] of Object.entries(named)) {
    const flag = flagNamed(name);
    if (!flag || (value === false && !flag.isSwitch))
      refuseUnknown(argv.find((word) => word.startsWith('-') && word.includes(name)) ?? name);
    flags[flag.key] = name === 'c' ? 'always' : value;
  }
  const unfinished = error && flagNamed(error.message.replace(/.* /, ''));
  if (error) throw unfinished ? missingValue(unfinished) : new InputError(error.message);
  const stray = words.map(String).find((word) => /^-./.test(word));
  if (stray) refuseUnknown(stray);
  return { words: [...words.map(String), ...argv.slice(end + 1)], flags };
}

/** A space keeps a point that starts with a minus from being read as a flag. `-i` is one unless a limit follows. */
function withPointsAsWords(argv: string[]): string[] {
  return argv.map((word, index) => {
    const isValue = /^-[^=]+$/.test(argv[index - 1] ?? '') && flagIn(argv[index - 1])?.isSwitch === false;
    const isPoint =
      /^-([.\d¼-¾⅐-⅞]|i[/+-])/.test(word) || (word === '-i' && !/^(\d|auto)/.test(argv[index + 1] ?? ''));
    return isPoint && !isValue && argv.slice(0, index).includes('orbit') ? ` ${word}` : word;
  });
}

export function parseArguments(argv: string[]): Arguments {
  const { words, flags } = parseFlags(withPointsAsWords(argv));
  if (words[0] === 'help') flags.help = words.shift() !== undefined;
  const isNamed = Object.hasOwn(COMMANDS, words[0] ?? '');
  const command = isNamed ? (words.shift() as CommandName) : 'draw';
  if (flags.help) return { command, location: words[0], flags, isNamed };
  // A point may be typed as several words.
  if (command === 'orbit' && words.length > 0) words.splice(0, Infinity, words.join(' ').trim());
  const takesLocation = COMMANDS[command].usage.includes('[location]');
  if (
    takesLocation &&
    /^[a-z][^./\\]*$/i.test(words[0] ?? '') &&
    !isPlaceName(words[0]) &&
    !fileExists(words[0])
  )
    refuse(
      'location',
      words[0],
      `no such place or file; ${hintFor(words[0], false, 'see "mandel-ascii list places"', words[1])}`,
    );
  const extra = words[COMMANDS[command].usage.includes('[') ? 1 : 0];
  if (extra !== undefined) {
    const hint = Object.hasOwn(COMMANDS, extra)
      ? `the command comes first: "mandel-ascii ${extra} ${words[0] === extra ? command : words[0]}"`
      : placeNamed(extra)
        ? 'give one location'
        : hintFor(extra, false, 'see --help');
    refuse(
      'argument',
      extra,
      `one too many after ${quote(words.indexOf(extra) ? words[0] : command)}; ${hint}`,
    );
  }
  if (takesLocation || command === 'orbit')
    for (const flag of FLAGS) if (flag.key in flags) checkOwnValue(flag, flags[flag.key]);
  const misplaced = FLAGS.find(({ key, only }) => key in flags && only && !only.includes(command));
  if (misplaced)
    throw new InputError(`--${misplaced.name} is only for ${misplaced.only?.join(', ')}; leave it out`);
  return { command, location: words[0], flags };
}

/** The checked values of the given flags that are in a table. */
export function flagsOf<Table extends OptionTable>({ flags }: Arguments, table: Table): ValuesOf<Table> {
  return parseOptions(table, flags);
}
