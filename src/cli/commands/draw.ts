import { FORMAT_NAMES, formatNamed } from '../../pipeline/formats.js';
import { RenderContext } from '../../pipeline/render-context.js';
import type { Arguments } from '../arguments.js';
import { requestForOutput } from '../output-request.js';
import { writeOutput } from '../output.js';
import { controlFor, inform } from '../report.js';
import { readDestination, readRequest, seedRemark } from '../request.js';
import { TerminalDetector } from '../terminal-detector.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const control = controlFor(signal, args);
  const destination = readDestination(args, FORMAT_NAMES);
  const { file, format, isTerminal } = destination;
  const asked = await readRequest(args, control);
  const terminal = new TerminalDetector(args, isTerminal && format === 'text');
  const remark = seedRemark(args, asked);
  if (remark) terminal.rowsBelow++;
  const context = new RenderContext(asked.threading);
  try {
    const request = await requestForOutput(
      args,
      destination,
      asked,
      terminal,
      terminal.flags.display ?? 'ascii',
    );
    await writeOutput(formatNamed(format).write(context, request, control), file);
    if (remark) inform(remark);
  } finally {
    context.close();
    await terminal.idle;
  }
}
