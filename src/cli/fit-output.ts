import { type RenderRequest, requestFor, unitOf } from '../pipeline/render-request.js';
import { DEFAULT_CELLS } from '../pipeline/output-size.js';
import type { Arguments } from './arguments.js';
import { type AnyFormat, type Destination, outputOf } from './destination.js';
import { type Inputs } from './inputs.js';
import { warn } from './report.js';
import type { DisplayChoice, TerminalDetector } from './terminal-detector.js';
import { warnOfUnusedFlags } from './unused-flags.js';

/** Settles the display, its colours and the size for a destination, and warns of flags that it has no use for. */
export async function fitToOutput(
  args: Arguments,
  destination: Destination<AnyFormat>,
  { scene, size }: Pick<Inputs, 'scene' | 'size'>,
  terminal: TerminalDetector,
  choice: DisplayChoice,
): Promise<RenderRequest> {
  const output = outputOf(destination.format);
  const isPictureOfText =
    output.holds === 'page' || (output.holds === 'image' && terminal.flags.glyphs === true);
  terminal.isFile = destination.file !== undefined;
  terminal.prefersColor ||= isPictureOfText && args.flags.palette !== undefined;
  const config = terminal.configFor((await terminal.choose(choice)).value);
  const cells = unitOf(output, config) === 'pixels' ? DEFAULT_CELLS : await terminal.cells(size);
  const request = requestFor(output, scene, size, config, cells);
  warnOfUnusedFlags(args, destination, config, scene);
  if (output.holds === 'counts' && request.size.width * request.size.height === 1)
    warn(
      'the one sample of a 1x1 grid is its top left corner; for the count of a point, use "mandel-ascii orbit re,im"',
    );
  return request;
}
