import { FORMAT_NAMES, formatNamed, writeStill, type Chunk } from '../../pipeline/formats.js';
import { imageSize } from '../../pipeline/output-size.js';
import { pixelSizeOf } from '../../pipeline/render-request.js';
import { LIMITS } from '../../scene/limits.js';
import { describeFound, findOrFail } from '../../search/find.js';
import type { Arguments } from '../input/arguments.js';
import { commandFor, originOf } from '../input/printed-command.js';
import { type Job, withJob } from '../job.js';
import { readDestination } from '../output/destination.js';
import { writeOutput } from '../output/output.js';
import { inform } from '../output/report.js';

export function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, FORMAT_NAMES);
  async function work({ context, control, inputs, flags, requestFor, checked }: Job): Promise<void> {
    // As text, the result is a command, which takes the display's flags along.
    const request = destination.format === 'text' ? undefined : checked(requestFor(inputs));
    const searched =
      request && request.unit !== 'cells'
        ? pixelSizeOf(request)
        : imageSize(inputs.size, inputs.scene, LIMITS.imagePixels);
    async function* output(): AsyncGenerator<Chunk> {
      const found = await findOrFail(request?.scene ?? inputs.scene, inputs.settings, searched, control);
      if (!args.flags.quiet || found.isBulb) inform(describeFound(found));
      if (request)
        yield* writeStill(formatNamed(destination.format), context, { ...request, ...found }, control);
      else yield `${commandFor(found.scene, flags, { ...originOf(args, inputs), isCenterExact: true })}\n`;
    }
    await writeOutput(output(), destination.file);
  }
  return withJob(args, signal, destination, work);
}
