// The command's entry, and the one place where errors become messages and exit codes.
import { readFileSync } from 'node:fs';
import { builtFile } from '../engine/assets.js';
import { InputError, messageOf } from '../scene/errors.js';
import { isWriting } from '../terminal/stdout.js';
import { type Arguments, parseArguments } from './arguments.js';
import * as draw from './commands/draw.js';
import type { CommandName } from './options.js';
import { ClosedPipe, deliver, removeDrafts } from './output.js';
import { clearProgress, say } from './report.js';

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

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
/** How long a command has to tidy up after a signal. */
const GRACE_MS = 300;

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

function exitCodeFor(error: unknown): number {
  if (error instanceof ClosedPipe) return 0;
  say(messageOf(error));
  return error instanceof InputError ? 2 : 1;
}

async function main(): Promise<void> {
  const controller = new AbortController();
  let caught: keyof typeof EXIT_CODES | undefined;

  function exit(code: number): never {
    clearProgress();
    removeDrafts();
    if (caught && isWriting()) process.removeAllListeners(caught).kill(process.pid, caught);
    process.exit(caught ? EXIT_CODES[caught] : code);
  }

  for (const signal of Object.keys(EXIT_CODES) as (keyof typeof EXIT_CODES)[]) {
    process.on(signal, () => {
      caught ??= signal;
      controller.abort();
      setTimeout(exit, GRACE_MS);
    });
  }
  process.on('uncaughtException', (error) => {
    // Said on the way out, after a full-screen command has given the terminal back.
    process.once('exit', () => say(messageOf(error)));
    exit(1);
  });

  try {
    await dispatch(process.argv.slice(2), controller.signal);
    exit(0);
  } catch (error) {
    exit(caught ? 0 : exitCodeFor(error));
  }
}

void main();
