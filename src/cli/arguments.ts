// yargs' parser alone: all of yargs would double the start-up time, and only help and completion need it.
import yargsParser from 'yargs-parser';
import { InputError, quote, refuse } from '../scene/errors.js';
import type { Parser } from '../scene/values.js';
import { COMMANDS, type CommandName, OPTIONS } from './options.js';

export interface Arguments {
  command: CommandName;
  location?: string;
  /** Text as it was typed, or a boolean for a switch. */
  flags: Record<string, unknown>;
}

const NAMES = new Map(
  [...OPTIONS].flatMap(([name, { alias = name }]) => [[name, name] as const, [alias, name] as const]),
);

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

function refuseUnknown(word: string, typed: string): never {
  if (/^-[.\d]/.test(word))
    refuse('argument', word, 'put a flag such as --center before it, and no space after a comma');
  const near = (name: string): boolean =>
    (typed.length > 2 && typed.startsWith(name)) || editDistance(typed.slice(0, 40), name) <= 2;
  const guess = [...OPTIONS.keys()].find(near);
  return refuse(
    'option',
    word,
    `there is no such option; ${guess ? `did you mean --${guess}?` : 'see --help'}`,
  );
}

function spellSwitch(name: string, value: string | undefined, isNegated: boolean): string[] {
  // --color is a switch with three positions, and never takes the next word.
  if (name === 'color') return ['--color', value ?? (isNegated ? 'never' : 'always')];
  if (value !== undefined && value !== 'true' && value !== 'false')
    refuse(`--${name}`, value, 'it takes no value');
  return [`--${name}=${value ?? !isNegated}`];
}

/** Refuses what is unknown, and spells the rest so that the parser need not guess. */
function normalise(argv: string[]): { options: string[]; words: string[] } {
  const [options, words]: string[][] = [[], []];
  for (const rest = [...argv]; rest.length > 0;) {
    const word = rest.shift() ?? '';
    if (word === '--') return { options, words: [...words, ...rest] };
    const [, typed, value] = (/^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? []) as (string | undefined)[];
    if (typed === undefined) {
      words.push(word);
      continue;
    }
    const negated = typed.startsWith('no-') && value === undefined ? NAMES.get(typed.slice(3)) : undefined;
    const name = negated ?? NAMES.get(typed) ?? refuseUnknown(word, typed);
    if (OPTIONS.get(name)?.isSwitch) options.push(...spellSwitch(name, value, negated !== undefined));
    else if (negated) refuseUnknown(word, name);
    else if (value === undefined && (rest.length === 0 || /^--[a-z]/.test(rest[0]))) {
      throw new InputError(`--${name} needs a value: ${OPTIONS.get(name)?.help}`);
    } else options.push(`--${name}`, value ?? rest.shift() ?? '');
  }
  return { options, words };
}

function parseOptions(options: string[]): Record<string, unknown> {
  const valued = [...OPTIONS]
    .filter(([name, { isSwitch }]) => !isSwitch || name === 'color')
    .map(([name]) => name);
  const { _: _words, ...flags } = yargsParser(options, {
    string: valued,
    boolean: [...OPTIONS.keys()].filter((name) => !valued.includes(name)),
    narg: Object.fromEntries(valued.map((name) => [name, 1])),
    configuration: {
      // Guessing numbers would round long decimals.
      'parse-numbers': false,
      'nargs-eats-options': true,
      'camel-case-expansion': false,
      'duplicate-arguments-array': false,
    },
  });
  return flags;
}

export function parseArguments(argv: string[]): Arguments {
  const { options, words } = normalise(argv);
  const flags = options.length > 0 ? parseOptions(options) : {};
  if (words[0] === 'help') return { command: 'draw', flags: { help: true } };
  const command = Object.hasOwn(COMMANDS, words[0] ?? '') ? (words.shift() as CommandName) : 'draw';
  const extra = words[COMMANDS[command].usage.includes('[location]') ? 1 : 0];
  if (extra !== undefined)
    refuse(
      'argument',
      extra,
      `one too many after ${quote(words.indexOf(extra) ? words[0] : command)}; see --help`,
    );
  for (const name of flags.help ? [] : Object.keys(flags)) {
    const { only } = OPTIONS.get(name) ?? {};
    if (only && !only.includes(command))
      throw new InputError(`--${name} is only for ${only.join(', ')}; leave it out`);
  }
  return { command, location: words[0], flags };
}

/** The checked value of a flag, if it was given. */
export function flag<T>({ flags }: Arguments, name: string, parse: Parser<T>): T | undefined {
  return flags[name] === undefined ? undefined : parse(flags[name], `--${name}`);
}
