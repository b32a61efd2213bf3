import yargs, { type Argv } from 'yargs';
import { PLACES } from '../locations/places.js';
import { PALETTES } from '../scene/palettes.js';
import { RAMPS } from '../scene/ramps.js';
import { COMMANDS, OPTIONS, OPTION_GROUPS } from './options.js';

const EXAMPLES = [
  ['--color --inverse', 'the whole set, in colour'],
  ['seahorse --display shape', 'a named place, in line art'],
  ['--center 0,1 --zoom 1e100', 'as deep as you like'],
  ['spiral --out spiral.png', 'a picture that can be reopened'],
  ['animate star --out star.gif', 'a zoom film'],
];

const COMPLETE_FLAG = '--get-yargs-completions';
const EXTRA_CHOICES: Record<string, string[]> = { palette: Object.keys(PALETTES), ramp: Object.keys(RAMPS) };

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
  for (const [group, options] of Object.entries(OPTION_GROUPS)) {
    for (const [name, { help, choices, alias }] of Object.entries(options)) {
      const describe = choices ? `${help}: ${choices.join(', ')}` : help;
      parser.option(name, { describe, group: `${group}:`, ...(alias?.length === 1 && { alias }) });
    }
  }
  for (const [command, summary] of EXAMPLES) parser.example(`$0 ${command}`, summary);
  return parser.epilogue('A location is a place from "mandel-ascii list", a file, or - for standard input.');
}

export async function helpText(): Promise<string> {
  return `${(await described().getHelp()).replace(/ *\[\]/g, '').replace(/ +$/gm, '')}\n`;
}

/** yargs prints the script, for bash or for zsh as $SHELL says. It calls us back with COMPLETE_FLAG. */
export function printCompletionScript(): void {
  yargs([]).scriptName('mandel-ascii').showCompletionScript();
}

/** The words that may stand last in a command line. With none, the shell offers files. */
export function completions(argv: string[]): string[] {
  const words = argv.filter((word) => word !== COMPLETE_FLAG);
  const [previous = '', current = ''] = ['', ...words].slice(-2);
  const name = previous.replace(/^--/, '');
  const option = previous.startsWith('--') ? OPTIONS.get(name) : undefined;
  let choices = [...Object.keys(COMMANDS), ...Object.keys(PLACES)];
  if (option && !option.isSwitch) choices = [...(option.choices ?? EXTRA_CHOICES[name] ?? [])];
  else if (current.startsWith('-'))
    choices = [...OPTIONS.keys(), 'no-color', 'no-flip'].map((key) => `--${key}`);
  return choices.filter((choice) => choice.startsWith(current));
}
