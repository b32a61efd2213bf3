// The command's entry: from the arguments to the command that they name.
import { readFileSync } from 'node:fs';
import { builtFile } from '../engine/assets.js';
import { type Arguments, parseArguments } from './arguments.js';
import * as draw from './commands/draw.js';
import { runToExit } from './ending.js';
import type { CommandName } from './options.js';
import { deliver } from './output.js';

interface Command {
  run(args: Arguments, signal: AbortSignal): Promise<void> | void;
}

/** Only drawing is loaded up front: the simple job waits for nothing else. */
const LOADERS: Record<CommandName, () => Promise<Command> | Command> = {
  draw: () => draw,
  explore: () => import('./commands/explore.js'),
  animate: () => import('./commands/animate.js'),
  find: () => import('./commands/find.js'),
  list: () => import('./commands/list.js'),
  doctor: () => import('./commands/doctor.js'),
  completion: async () => ({ run: (await import('./help.js')).printCompletionScript }),
};

async function dispatch(argv: string[], signal: AbortSignal): Promise<void> {
  if (argv[0] === '--get-yargs-completions') {
    return deliver((await import('./help.js')).completions(argv.slice(1)).map((word) => `${word}\n`));
  }
  const args = parseArguments(argv);
  if (args.flags.help) return deliver([await (await import('./help.js')).helpText()]);
  if (args.flags.version) {
    const { version } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8')) as { version: string };
    return deliver([`${version}\n`]);
  }
  await (await LOADERS[args.command]()).run(args, signal);
}

void runToExit((signal) => dispatch(process.argv.slice(2), signal));
