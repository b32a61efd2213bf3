import yargs, { type Argv } from 'yargs';
import { FILM_OPTIONS } from '../../animation/timing.js';
import { keyHelp } from '../../explorer/input/help.js';
import { styleFor } from '../output/style.js';
import type { Arguments } from './arguments.js';
import { type CommandName, COMMANDS, type Flag, FLAGS } from './options.js';

type Examples = [command: string, summary: string][];

/** Short enough that none wraps in 80 columns. */
const GENERAL_EXAMPLES: Examples = [
  ['screensaver', 'sit back'],
  ['random --fill', 'a new place each time'],
  ['spiral --display auto', "this terminal's best picture"],
  ['random --morph 3 -o a.png', 'a picture that can be reopened'],
];

/** What the short help shows: the commands that most people use, and a dozen options in a few words each. */
const MAIN_COMMANDS: CommandName[] = ['draw', 'screensaver', 'explore', 'animate', 'find', 'orbit', 'list'];
const MAIN_OPTIONS: Record<string, string> = {
  color: '24-bit colour',
  fill: 'colour behind the glyphs too',
  palette: 'a name, colours such as navy,gold, or a file',
  display: 'ascii, braille, half, auto and more',
  inverse: 'reverse the ramp, or else the palette',
  center: 're,im: the middle, to any number of digits',
  zoom: 'the view is 4/zoom high',
  iter: 'the iteration limit; chosen for you unless given',
  julia: 're,im: the Julia set of this point',
  size: 'WxH: cells for text, pixels for images',
  out: 'a file: .txt, .png, .svg, .gif, .mp4 and more',
  glyphs: 'an image or a film of the text, set in a font',
};

interface CommandHelp {
  /** The keys of the options that it lists; the general help has the rest. */
  shows: string;
  examples: Examples;
}

const VIEW = 'center zoom iter fractal julia';
const COMMAND_HELP: Record<CommandName, CommandHelp> = {
  draw: {
    shows: `${VIEW} morph display color fill palette cycle coloring inverse axes size glyphs out format`,
    examples: GENERAL_EXAMPLES,
  },
  screensaver: {
    shows: 'display fill palette cycle coloring lighting fractal julia seed speed duration fps',
    examples: [['screensaver -d ascii', 'in text']],
  },
  explore: { shows: `${VIEW} display palette`, examples: [['explore seahorse', 'start at a named place']] },
  animate: {
    shows: `${VIEW} display palette cycle size glyphs out ${Object.keys(FILM_OPTIONS)
      .filter((key) => key !== 'speed')
      .join(' ')}`,
    examples: [
      ['animate seahorse', 'play it in the terminal'],
      ['animate star --loop', 'a zoom that never ends'],
      ['animate spiral -w 1280 -o a.mp4', 'a video, through ffmpeg'],
      ['animate star --glyphs -o a.gif', 'ASCII as a GIF'],
    ],
  },
  find: {
    shows: 'center zoom iter out format',
    examples: [['find star --out mini.png', 'a picture of what it finds']],
  },
  orbit: {
    shows: 'iter threshold fractal power julia display color axes size out format',
    examples: [
      ['orbit -0.12+0.75i', 'a point that cycles'],
      ['orbit seahorse -o a.png', "a place's centre, as a picture"],
      ['orbit 1,0 --format csv', 'every step; or json'],
    ],
  },
  list: {
    shows: 'color',
    examples: [['list palettes', 'or places, ramps, colorings, displays, fractals, formats']],
  },
  doctor: { shows: 'display color colorDepth background', examples: [] },
  completion: { shows: '', examples: [['completion zsh', 'its first lines say where it goes']] },
};

const GROUPS = ['View', 'Fractal', 'Look', 'Output', 'Animate', 'Threads', 'Other'];

/** yargs marks each option with its type, which says nothing here: all values are text. */
const QUIET_LABELS = { string: '', boolean: '' };

const usageOf = (name: CommandName): string => COMMANDS[name].usage.replace('$0 ', 'draw ');

function addOption(parser: Argv, { name, aliases = [] }: Flag, describe: string, group: string): void {
  parser.option(name, { describe, group: `${group}:`, alias: aliases.filter((alias) => alias.length === 1) });
}

function addByGroup(parser: Argv, flags: Flag[]): void {
  for (const group of GROUPS) {
    for (const flag of flags.filter((candidate) => candidate.group === group)) {
      const { help = '', parse, isSwitch } = flag;
      addOption(
        parser,
        flag,
        parse.choices && !isSwitch ? `${help}: ${parse.choices.join(', ')}` : help,
        group,
      );
    }
  }
}

/** The help of a command, or of the whole program in short or in full. */
function described(topic: CommandName | 'short' | 'all'): Argv {
  const parser = yargs([])
    .scriptName('mandel-ascii')
    .help(false)
    .version(false)
    .locale('en')
    .wrap(80)
    .exitProcess(false);
  parser.updateStrings(QUIET_LABELS);
  const own =
    topic === 'short' || topic === 'all'
      ? undefined
      : { ...COMMANDS[topic], ...COMMAND_HELP[topic], usage: usageOf(topic) };
  parser.usage(own ? `$0 ${own.usage} [options]\n\n${own.summary}` : '$0 [command] [location] [options]');
  const commands =
    topic === 'all' ? (Object.keys(COMMANDS) as CommandName[]) : topic === 'short' ? MAIN_COMMANDS : [];
  for (const name of commands) parser.command(usageOf(name), COMMANDS[name].summary);
  if (topic === 'short') {
    for (const [key, describe] of Object.entries(MAIN_OPTIONS))
      for (const flag of FLAGS.filter((candidate) => candidate.key === key))
        addOption(parser, flag, describe, 'Options');
  } else
    addByGroup(
      parser,
      FLAGS.filter(({ key }) => !own || own.shows.split(' ').includes(key)),
    );
  for (const [example, summary] of own?.examples ?? GENERAL_EXAMPLES)
    parser.example(`$0 ${example}`, summary);
  const keys =
    topic === 'explore'
      ? keyHelp()
          .map(([heading, ...lines]) => `${heading}:\n-${lines.join('\n-')}\n\n`)
          .join('')
      : '';
  const more = `${topic === 'all' ? '' : '"mandel-ascii --help all" has every option. '}${own ? '' : 'Each command has its own --help.'}`;
  return parser.epilogue(
    `${keys}A location is a place from "mandel-ascii list", a file, or - for standard input.\n${more}`,
  );
}

export async function helpText(args: Arguments): Promise<string> {
  const style = styleFor(args);
  return `${await described(args.isNamed ? args.command : args.location === 'all' ? 'all' : 'short').getHelp()}\n`
    .replace(/ *\[\]/g, '')
    .replace(/ +$/gm, '')
    .replace(/^\w[\w ]*:$/gm, (heading) => style.bold(heading))
    .replace(/(?<=^ +)(-\w, )?--[\w-]+/gm, (flag) => style.cyan(flag));
}
