// What every command that writes a picture begins and ends with.

import type { RunControl } from '../parallel/run-control.js';
import { RenderContext } from '../pipeline/render-context.js';
import type { RenderRequest } from '../pipeline/render-request.js';
import type { Inputs } from '../request/inputs.js';
import { requestFor, unitOf } from '../request/request.js';
import type { Keyboard } from '../terminal/keyboard.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import type { Arguments } from './input/arguments.js';
import { readArguments } from './input/inputs.js';
import { warnOfUnusedFlags } from './input/unused-flags.js';
import { type AnyFormat, type Destination, outputOf } from './output/destination.js';
import { controlFor, inform, warn } from './output/report.js';
import { TerminalDetector } from './output/terminal-detector.js';

export interface Job {
  control: RunControl;
  inputs: Inputs;
  terminal: TerminalDetector;
  context: RenderContext;
  /** The request for some inputs. It warns of the flags that the output has no use for. */
  requestFor: (inputs: Inputs) => Promise<RenderRequest>;
}

export async function withJob(
  args: Arguments,
  signal: AbortSignal,
  destination: Destination<AnyFormat>,
  work: (job: Job) => Promise<void>,
  keyboard?: Keyboard,
): Promise<void> {
  const control = controlFor(signal, args);
  const output = outputOf(destination.format);
  const terminal = new TerminalDetector(args, destination, keyboard);
  const inputs = await readArguments(args, control, terminal);
  const context = new RenderContext(inputs.threading);
  const saysSeed = inputs.isSeedChosen && !args.flags.quiet && isStdoutTerminal();

  async function requestOf(given: Inputs): Promise<RenderRequest> {
    const { value: display } = await terminal.choose();
    const { width, height } = given.size;
    const isOpen = unitOf(output, terminal.flags) !== 'pixels' && !(width && height);
    const cells = isOpen ? await terminal.cells(saysSeed ? 1 : 0) : undefined;
    const request = requestFor(
      output,
      given,
      { ...terminal.flags, display },
      { ...terminal.screenFor(display), cells },
    );
    warnOfUnusedFlags(args, destination, request.config, given);
    if (output.holds === 'counts' && request.size.width * request.size.height === 1)
      warn(
        'the one sample of a 1x1 grid is its top left corner; for the count of a point, use "mandel-ascii orbit re,im"',
      );
    return request;
  }

  try {
    await work({ control, inputs, terminal, context, requestFor: requestOf });
    if (saysSeed) inform(`add --seed ${inputs.seed} to draw this again`);
  } finally {
    context.close();
    if (!keyboard) await terminal.idle;
  }
}
