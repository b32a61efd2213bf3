import yargs, { type Argv } from 'yargs';
import { FILM_OPTIONS } from '../animation/timing.js';
import { keyHelp } from '../explorer/help.js';
import { PLACES } from '../locations/places.js';
import type { Arguments } from './arguments.js';
import { type CommandName, COMMANDS, flagNamed, FLAGS } from './options.js';
import { styleFor } from './style.js';

type Examples = [command: string, summary: string][];

const GENERAL_EXAMPLES: Examples = [
  ['seahorse --palette turbo', 'a named place, in colour'],
  ['spiral --display auto', 'the best that this terminal can show'],
  ['explore', 'pan and zoom with keys and mouse'],
  ['--center i --zoom 1e100', 'as deep as you like'],
  ['spiral --out spiral.png', 'a picture that can be reopened'],
  ['star -c --out star.svg', 'text to share'],
];

interface CommandHelp {
  /** The keys of the options that it lists; the general help has the rest. */
  shows: string;
  examples: Examples;
}

const VIEW = 'center zoom iter fractal julia';
const COMMAND_HELP: Record<CommandName, CommandHelp> = {
  draw: {
    shows: `${VIEW} display color palette coloring inverse size out format`,
    examples: GENERAL_EXAMPLES,
  },
  screensaver: {
    shows: 'display palette coloring lighting fractal julia seed duration fps',
    examples: [['screensaver -d ascii', 'in text']],
  },
  explore: { shows: `${VIEW} display palette`, examples: [['explore seahorse', 'start at a named place']] },
  animate: {
    shows: `${VIEW} display palette size out ${Object.keys(FILM_OPTIONS).join(' ')}`,
    examples: [
      ['animate seahorse', 'play it in the terminal'],
      ['animate spiral -w 1280 -o a.mp4', 'a video, through ffmpeg'],
      ['animate star -w 240 --fps 15 -o a.gif', 'a small GIF'],
    ],
  },
  find: {
    shows: 'center zoom iter out format',
    examples: [['find star --out mini.png', 'a picture of what it finds']],
  },
  list: {
    shows: 'color',
    examples: [['list palettes', 'or places, ramps, colorings, displays, fractals, formats']],
  },
  doctor: { shows: 'display color colorDepth background', examples: [] },
  completion: { shows: '', examples: [['completion', 'add what it prints to .bashrc or .zshrc']] },
};

const COMPLETE_FLAG = '--get-yargs-completions';
const GROUPS = ['View', 'Fractal', 'Look', 'Output', 'Animate', 'Threads', 'Other'];

/** yargs marks each option with its type, which says nothing here: all values are text. */
const QUIET_LABELS = { string: '', boolean: '' };

function described(command?: CommandName): Argv {
  const own = command && COMMAND_HELP[command];
  const flags = FLAGS.filter(({ key }) => !own || own.shows.split(' ').includes(key));
  const parser = yargs([])
    .scriptName('mandel-ascii')
    .help(false)
    .version(false)
    .locale('en')
    .wrap(80)
    .exitProcess(false);
  parser.updateStrings(QUIET_LABELS);
  const usageOf = (name: CommandName): string => COMMANDS[name].usage.replace('$0 ', 'draw ');
  parser.usage(
    command
      ? `$0 ${usageOf(command)} [options]\n\n${COMMANDS[command].summary}`
      : '$0 [command] [location] [options]',
  );
  for (const name of command ? [] : (Object.keys(COMMANDS) as CommandName[]))
    parser.command(usageOf(name), COMMANDS[name].summary);
  for (const group of GROUPS) {
    for (const { name, help, parse, isSwitch, aliases = [] } of flags.filter(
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
  for (const [example, summary] of own?.examples ?? GENERAL_EXAMPLES)
    parser.example(`$0 ${example}`, summary);
  const keys =
    command === 'explore'
      ? `Keys:\n${keyHelp().flat()
          .map((line) => `- ${line}`)
          .join('\n')}\n\n`
      : '';
  const more = command ? '"mandel-ascii --help" has every option.' : 'Each command has its own --help.';
  return parser.epilogue(
    `${keys}A location is a place from "mandel-ascii list", a file, or - for standard input.\n${more}`,
  );
}

export async function helpText(args: Arguments): Promise<string> {
  const style = styleFor(args);
  return `${await described(args.isNamed ? args.command : undefined).getHelp()}\n`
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
