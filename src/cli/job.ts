// What every command that draws begins and ends with.
import type { Size } from '../math/area.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import { RenderContext } from '../pipeline/render-context.js';
import type { RenderRequest } from '../pipeline/render-request.js';
import type { Inputs } from '../request/inputs.js';
import { type DisplayChoices, requestFor, unitOf } from '../request/request.js';
import { isStdoutTerminal } from '../terminal/stdout.js';
import { type Arguments, flagsOf } from './input/arguments.js';
import { readArguments, wantsTheme } from './input/inputs.js';
import { DISPLAY_FLAGS, type DisplayFlags } from './input/options.js';
import { unusedFlagWarnings } from './input/unused-flags.js';
import { type AnyFormat, type Destination, outputOf } from './output/destination.js';
import { controlFor, inform, warn } from './output/report.js';
import { examineTerminal, type Needs, roomOn, screenOf, type Terminal } from './screen.js';
import { withTheme } from './theme.js';

/** The display flags that a command changes as it runs. */
export type Choices = Pick<DisplayChoices, 'display' | 'color' | 'colorDepth' | 'fill'>;

export interface Job {
  control: RunControl;
  context: RenderContext;
  inputs: Inputs;
  /** The display flags, including any that a pasted command has. */
  flags: DisplayFlags;
  terminal: Terminal;
  /** The request for some inputs. `cells` stands in for the terminal's room, and `choices` for the flags. */
  requestFor: (inputs: Inputs, cells?: Size, choices?: Choices) => RenderRequest;
  /** Warns of the flags that a request has no use for, and gives it back. */
  checked: (request: RenderRequest, onWarning?: (message: string) => void) => RenderRequest;
}

export interface JobNeeds extends Pick<Needs, 'isAuto' | 'motion' | 'keyboard'> {
  /** See `RenderContext`. */
  orbitHeadroom?: number;
}

/** The destination of a command that fills the screen. */
export const SCREEN: Destination<'text'> = { format: 'text', isTerminal: true };

export async function withJob(
  typed: Arguments,
  signal: AbortSignal,
  destination: Destination<AnyFormat>,
  work: (job: Job) => Promise<void>,
  { orbitHeadroom, ...needs }: JobNeeds = {},
): Promise<void> {
  const control = controlFor(signal, typed);
  const output = outputOf(destination.format);
  const [read, args] = await readArguments(typed, control);
  const given = { ...destination.impliedFlags, ...flagsOf(args, DISPLAY_FLAGS) };
  const theme = wantsTheme(args);
  // A command that reads keys loses none by asking, and may turn to coloured glyphs later.
  const terminal = await examineTerminal(given, destination, {
    ...needs,
    theme,
    background: needs.keyboard !== undefined,
  });
  const { inputs, flags } = theme
    ? withTheme(read, given, terminal, output.holds)
    : { inputs: read, flags: given };

  const saysSeed = inputs.isSeedChosen && !args.flags.quiet && isStdoutTerminal() && destination !== SCREEN;
  const isOpen = unitOf(output, flags) !== 'pixels' && !(inputs.size.width && inputs.size.height);
  const room = isOpen ? await roomOn(terminal, saysSeed ? 1 : 0) : undefined;
  const requestOf: Job['requestFor'] = (wanted, cells = room, choices) =>
    requestFor(
      output,
      wanted,
      { ...flags, display: terminal.display.value, ...choices },
      { ...screenOf(terminal, flags), cells },
    );

  function checked(request: RenderRequest, onWarning = warn): RenderRequest {
    unusedFlagWarnings(args, destination.format, request).forEach((message) => onWarning(message));
    if (output.holds === 'counts' && request.size.width * request.size.height === 1)
      onWarning(
        'the one sample of a 1x1 grid is its top left corner; for the count of a point, use "mandel-ascii orbit re,im"',
      );
    return request;
  }

  const context = new RenderContext(inputs.threading, orbitHeadroom);
  try {
    await work({ control, context, inputs, flags, terminal, requestFor: requestOf, checked });
    if (saysSeed) inform(`add --seed ${inputs.seed} to draw this again`);
  } finally {
    context.close();
    if (!needs.keyboard) await terminal.idle;
  }
}
