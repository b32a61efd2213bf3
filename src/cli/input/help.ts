import yargs, { type Argv } from 'yargs';
import { keyHelp } from '../../explorer/input/keys.js';
import { oneOf } from '../../scene/values.js';
import { styleFor } from '../output/style.js';
import type { Arguments } from './arguments.js';
import { type Command, type CommandName, COMMANDS, type Flag, FLAGS, FORMATS_OF } from './options.js';

const GROUPS = ['View', 'Fractal', 'Look', 'Output', 'Animate', 'Threads', 'Other'];

/** yargs marks each option with its type, which says nothing here: all values are text. */
const QUIET_LABELS = { string: '', boolean: '' };

/** The short help leaves out the commands that most people never need. */
const RARE_COMMANDS = ['doctor', 'completion'];

function addOption(parser: Argv, { name, aliases = [] }: Flag, describe: string, group: string): void {
  parser.option(name, { describe, group: `${group}:`, alias: aliases.filter((alias) => alias.length === 1) });
}

/** The flags in a command's help, as that command takes them: the main ones, and its own. */
function flagsIn(command: CommandName): Flag[] {
  const { reads }: Command = COMMANDS[command];
  const isListed = ({ key, brief, helpIn, only }: Flag): boolean => {
    if (reads) return reads.includes(key);
    if (only && !only.includes(command)) return false;
    return Boolean(brief ?? helpIn?.[command]) || only?.includes('draw') === false;
  };
  return FLAGS.filter(isListed).map((flag) => ({
    ...flag,
    help: flag.helpIn?.[command] ?? flag.help,
    parse: flag.key === 'format' ? oneOf<string>(FORMATS_OF[command as keyof typeof FORMATS_OF]) : flag.parse,
  }));
}

function addByGroup(parser: Argv, flags: Flag[]): void {
  for (const group of GROUPS) {
    for (const flag of flags.filter((candidate) => candidate.group === group)) {
      const { help = '', parse, isSwitch } = flag;
      const choices = parse.choices && !isSwitch ? `: ${parse.choices.join(', ')}` : '';
      addOption(parser, flag, help + choices, group);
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
  const own: Command | undefined = topic === 'short' || topic === 'all' ? undefined : COMMANDS[topic];
  parser.usage(own ? `$0 ${own.usage} [options]\n\n${own.summary}` : '$0 [command] [location] [options]');
  for (const [name, { usage, summary }] of own ? [] : Object.entries(COMMANDS))
    if (topic === 'all' || !RARE_COMMANDS.includes(name)) parser.command(usage, summary);
  if (topic !== 'short') addByGroup(parser, topic === 'all' ? FLAGS : flagsIn(topic));
  else for (const flag of FLAGS) if (flag.brief) addOption(parser, flag, flag.brief, 'Options');
  for (const [example, summary] of (own ?? COMMANDS.draw).examples) parser.example(`$0 ${example}`, summary);
  const keyGroups = topic === 'explore' ? keyHelp() : [];
  const keys = keyGroups.map(([heading, ...lines]) => `${heading}:\n-${lines.join('\n-')}\n\n`).join('');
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
