// The command's entry: from the arguments to the command that they name.

import { VERSION } from '../platform/generated/version.js';
import * as draw from './commands/draw.js';
import { resultGoesToFile, runToExit } from './exit.js';
import { type Arguments, parseArguments } from './input/arguments.js';
import { type Command, type CommandName, COMMANDS } from './input/options.js';
import { warnOfOtherFlags } from './input/unused-flags.js';
import { writeOutput } from './output/output.js';
import { keepStderrPlain } from './output/report.js';

interface Runnable {
  run(args: Arguments, signal: AbortSignal): Promise<void> | void;
}

/** Only drawing is loaded up front: the simple job waits for nothing else. */
const LOADERS: Record<CommandName, () => Promise<Runnable> | Runnable> = {
  draw: () => draw,
  screensaver: () => import('./commands/screensaver.js'),
  explore: () => import('./commands/explore.js'),
  animate: () => import('./commands/animate.js'),
  find: () => import('./commands/find.js'),
  orbit: () => import('./commands/orbit.js'),
  list: () => import('./commands/list.js'),
  doctor: () => import('./commands/doctor.js'),
  completion: () => import('./commands/completion.js'),
};

async function dispatch(argv: string[], signal: AbortSignal): Promise<void> {
  if (argv[0] === '--get-yargs-completions') {
    return writeOutput(
      (await import('./commands/completion.js')).completions(argv.slice(1)).map((word) => `${word}\n`),
    );
  }
  const args = parseArguments(argv);
  if (args.flags.color === 'never') keepStderrPlain();
  if (args.flags.out !== undefined && args.flags.out !== '-') resultGoesToFile();
  if (args.flags.help) return writeOutput([await (await import('./input/help.js')).helpText(args)]);
  if (args.flags.version) return writeOutput([`${VERSION}\n`]);
  const { reads }: Command = COMMANDS[args.command];
  if (reads) warnOfOtherFlags(args, reads);
  await (await LOADERS[args.command]()).run(args, signal);
}

void runToExit((signal) => dispatch(process.argv.slice(2), signal));
