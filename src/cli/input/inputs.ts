// What the command adds to the reading of options: standard input, and commands that are pasted.

import type { ReadOptions } from '../../locations/files.js';
import type { RunControl } from '../../parallel/run-control.js';
import { type Host, type Inputs, readInputs } from '../../request/inputs.js';
import { InputError } from '../../scene/errors.js';
import { asFlag } from '../../scene/option.js';
import type { Scene } from '../../scene/scene.js';
import { type Arguments, parseArguments } from './arguments.js';
import { DISPLAY_FLAGS, flagNamed } from './options.js';

/** A pasted command gives its scene, and those of its display flags that `args` leaves open. It writes nothing. */
export function commandReader(args: Arguments): ReadOptions['readCommand'] {
  return async (line, notes) => {
    const inner = parseArguments((await import('./printed-command.js')).shellWords(line));
    if (inner.location === '-') throw new InputError('the command in it reads standard input too');
    for (const [key, value] of Object.entries(inner.flags)) {
      if (key in DISPLAY_FLAGS) args.flags[key] ??= value;
      else if (flagNamed(asFlag(key).slice(2))?.only) notes.ignored.push(asFlag(key));
    }
    const control = { onWarning: (message: string) => void notes.adjusted.push(message) };
    return (await readInputs(inner.location, inner.flags, { nameOf: asFlag, control })).scene;
  };
}

async function readStandardInput(options: ReadOptions): Promise<Scene> {
  if (process.stdin.isTTY)
    throw new InputError('location "-" reads standard input, which is a terminal; pipe a file into it');
  return (await import('../../locations/files.js')).readLocation('standard input', options, process.stdin);
}

export function readArguments(
  args: Arguments,
  control: RunControl,
  terminal?: Pick<Host, 'readTheme'>,
): Promise<Inputs> {
  return readInputs(args.location, args.flags, {
    nameOf: asFlag,
    control,
    readCommand: commandReader(args),
    readOwn: args.location === '-' ? readStandardInput : undefined,
    readTheme: terminal?.readTheme,
    usesSeed: args.command === 'screensaver',
  });
}
