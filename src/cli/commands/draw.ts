import { FORMAT_NAMES, formatNamed, writeStill } from '../../pipeline/formats.js';
import type { Arguments } from '../input/arguments.js';
import { withJob } from '../job.js';
import { readDestination } from '../output/destination.js';
import { writeOutput } from '../output/output.js';

export function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, FORMAT_NAMES);
  return withJob(args, signal, destination, async ({ context, control, inputs, requestFor, checked }) => {
    const request = checked(requestFor(inputs));
    await writeOutput(
      writeStill(formatNamed(destination.format), context, request, control),
      destination.file,
    );
  });
}
