import yargs, { type Argv } from 'yargs';
import { PLACES } from '../locations/places.js';
import type { Arguments } from './arguments.js';
import { COMMANDS, FLAGS, flagNamed } from './options.js';
import { styleFor } from './style.js';

const EXAMPLES = [
  ['seahorse --palette turbo', 'a named place, in colour'],
  ['spiral --display auto', 'the best that this terminal can show'],
  ['explore', 'pan and zoom with keys and mouse'],
  ['--center 0,1 --zoom 1e100', 'as deep as you like'],
  ['spiral --out spiral.png', 'a picture that can be reopened'],
  ['star --color --out star.svg', 'text to share'],
  ['animate star --out star.gif', 'a zoom film'],
];

const COMPLETE_FLAG = '--get-yargs-completions';
const GROUPS = ['View', 'Fractal', 'Look', 'Output', 'Animate', 'Threads', 'Other'];

/** yargs marks each option with its type, which says nothing here: all values are text. */
const QUIET_LABELS = { string: '', boolean: '' };

function described(): Argv {
  const parser = yargs([])
    .scriptName('mandel-ascii')
    .help(false)
    .version(false)
    .locale('en')
    .wrap(80)
    .exitProcess(false);
  parser.updateStrings(QUIET_LABELS).usage('$0 [command] [location] [options]');
  for (const { usage, summary } of Object.values(COMMANDS))
    parser.command(usage.replace('$0 ', 'draw '), summary);
  for (const group of GROUPS) {
    for (const { name, help, parse, isSwitch, aliases = [] } of FLAGS.filter(
      (flag) => flag.group === group,
    )) {
      const describe = parse.choices && !isSwitch ? `${help}: ${parse.choices.join(', ')}` : help;
      parser.option(name, {
        describe,
        group: `${group}:`,
        alias: aliases.filter((alias) => alias.length === 1),
      });
    }
  }
  for (const [command, summary] of EXAMPLES) parser.example(`$0 ${command}`, summary);
  return parser.epilogue('A location is a place from "mandel-ascii list", a file, or - for standard input.');
}

export async function helpText(args: Arguments): Promise<string> {
  const style = styleFor(args);
  return `${await described().getHelp()}\n`
    .replace(/ *\[\]/g, '')
    .replace(/ +$/gm, '')
    .replace(/^\w+:$/gm, (heading) => style.bold(heading))
    .replace(/(?<=^ +)(-\w, )?--[\w-]+/gm, (flag) => style.cyan(flag));
}

/** yargs prints the script, for bash or for zsh as $SHELL says. It calls us back with COMPLETE_FLAG. */
export function printCompletionScript(): void {
  yargs([]).scriptName('mandel-ascii').showCompletionScript();
}

/** The words that may stand last in a command line. With none, the shell offers files. */
export function completions(argv: string[]): string[] {
  const words = argv.filter((word) => word !== COMPLETE_FLAG);
  const [previous = '', current = ''] = ['', ...words].slice(-2);
  const flag = previous.startsWith('-') ? flagNamed(previous.replace(/^-+/, '')) : undefined;
  let choices: readonly string[] = [...Object.keys(COMMANDS), ...Object.keys(PLACES)];
  if (flag && !flag.isSwitch) choices = flag.parse.choices ?? flag.parse.examples ?? [];
  else if (current.startsWith('-'))
    choices = FLAGS.flatMap(({ name, isSwitch }) =>
      isSwitch ? [`--${name}`, `--no-${name}`] : [`--${name}`],
    );
  return choices.filter((choice) => choice.startsWith(current));
}
