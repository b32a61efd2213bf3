import yargs, { type Argv } from 'yargs';
import { FILM_OPTIONS, SCREENSAVER_FPS } from '../../animation/timing.js';
import { keyHelp } from '../../explorer/input/help.js';
import { LEAST_LIMIT } from '../../scene/limits.js';
import { oneOf } from '../../scene/values.js';
import { styleFor } from '../output/style.js';
import type { Arguments } from './arguments.js';
import { type CommandName, COMMANDS, type Flag, FLAGS, FORMATS_OF } from './options.js';

type Examples = [command: string, summary: string][];

/** Short enough that none wraps in 80 columns. */
const GENERAL_EXAMPLES: Examples = [
  ['--fill', 'the whole set, in colour'],
  ['random --fill -p terminal', 'a new place, in your theme'],
  ['random --morph 3 -o a.png', 'a picture that can be reopened'],
];

/** What the short help shows: the commands that most people use, and a dozen options in a few words each. */
const MAIN_COMMANDS: CommandName[] = ['draw', 'screensaver', 'explore', 'animate', 'find', 'orbit', 'list'];
const MAIN_OPTIONS: Record<string, string> = {
  color: '24-bit colour',
  fill: 'colour behind the glyphs too',
  palette: 'a name, terminal, colours such as navy,gold, or a file',
  cycle: 'the palette goes round, which suits any depth',
  lighting: 'relief, as if lit from the side',
  display: 'ascii, braille, half, auto and more',
  inverse: 'reverse the ramp, or else the palette',
  center: 're,im: the middle, to any number of digits',
  zoom: 'the view is 4/zoom high',
  iter: 'the iteration limit; chosen for you unless given',
  julia: 're,im: the Julia set of this point',
  seed: 'makes random repeat',
  size: 'WxH: cells for text, pixels for images',
  out: 'a file: .txt, .png, .svg, .gif, .mp4 and more',
  glyphs: 'an image or a film of the text, set in a font',
};

interface CommandHelp {
  /** The keys of the options that it lists; the general help has the rest. */
  shows: string;
  examples: Examples;
  /** The help of those that mean something else in this command. */
  says?: Record<string, string>;
}

const VIEW = 'center zoom iter fractal julia';
const COMMAND_HELP: Record<CommandName, CommandHelp> = {
  draw: {
    shows: `${VIEW} morph display color fill palette cycle lighting coloring interior inverse seed axes size glyphs out format`,
    examples: GENERAL_EXAMPLES,
  },
  screensaver: {
    shows: 'display fill palette cycle coloring lighting fractal julia seed speed duration fps',
    examples: [['screensaver -d ascii', 'in text']],
    says: {
      fps: `frames a second, at most (${SCREENSAVER_FPS})`,
      duration: 'in seconds; it goes on until a key unless given',
      julia: 're,im: dive only in the Julia set of this point',
    },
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
    says: {
      iter: 'the highest period to look for',
      format: 'what to write; text is a command that draws it',
    },
  },
  orbit: {
    shows: 'iter threshold fractal power julia display color axes size out format',
    examples: [
      ['orbit -0.12+0.75i', 'a point that cycles'],
      ['orbit seahorse -o a.png', "a place's centre, as a picture"],
      ['orbit 1,0 --format csv', 'every step; or json'],
    ],
    says: {
      iter: `the most steps to take (${LEAST_LIMIT})`,
      julia: 're,im: c, and then the point is where z starts',
    },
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

/** A flag as one command takes it. */
function flagOf(command: CommandName, flag: Flag): Flag {
  const help = COMMAND_HELP[command].says?.[flag.key];
  if (flag.key !== 'format' || !Object.hasOwn(FORMATS_OF, command))
    return { ...flag, help: help ?? flag.help };
  return {
    ...flag,
    help: help ?? 'what to write',
    parse: oneOf<string>(FORMATS_OF[command as keyof typeof FORMATS_OF]),
  };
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
      FLAGS.filter(({ key }) => !own || own.shows.split(' ').includes(key)).map((flag) =>
        topic === 'all' ? flag : flagOf(topic, flag),
      ),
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
