import { FORMAT_NAMES, formatNamed } from '../../pipeline/formats.js';
import { RenderContext } from '../../pipeline/render-context.js';
import type { Arguments } from '../arguments.js';
import { fitToOutput } from '../fit-output.js';
import { writeOutput } from '../output.js';
import { controlFor, inform } from '../report.js';
import { readDestination } from '../destination.js';
import { readInputs, seedRemark } from '../inputs.js';
import { TerminalDetector } from '../terminal-detector.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const control = controlFor(signal, args);
  const destination = readDestination(args, FORMAT_NAMES);
  const { file, format, isTerminal } = destination;
  const inputs = await readInputs(args, control);
  const terminal = new TerminalDetector(args, isTerminal && format === 'text');
  const remark = seedRemark(args, inputs);
  if (remark) terminal.rowsBelow++;
  const context = new RenderContext(inputs.threading);
  try {
    const request = await fitToOutput(args, destination, inputs, terminal, terminal.flags.display ?? 'ascii');
    await writeOutput(formatNamed(format).write(context, request, control), file);
    if (remark) inform(remark);
  } finally {
    context.close();
    await terminal.idle;
  }
}
