import { FORMATS, type FormatName, formatNamed } from '../../pipeline/formats.js';
import { requestFor } from '../../pipeline/frame.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { RenderContext } from '../../pipeline/render-context.js';
import type { Arguments } from '../arguments.js';
import { writeOutput } from '../output.js';
import { controlFor } from '../report.js';
import { readDestination, readRequest } from '../request.js';
import { TerminalDetector } from '../terminal-detector.js';
import { warnOfUnusedFlags } from '../unused-flags.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, Object.keys(FORMATS) as FormatName[]);
  const { file, format: name, isTerminal } = destination;
  const { scene, size, threading } = await readRequest(args);
  const terminal = new TerminalDetector(args, isTerminal && name === 'text');
  terminal.isFile = file !== undefined;
  terminal.prefersColor ||= (name === 'svg' || name === 'html') && args.flags.palette !== undefined;
  const choice = terminal.flags.display ?? 'ascii';

  const context = new RenderContext(threading);
  try {
    const config = terminal.configFor((await terminal.choose(choice)).value);
    const format = formatNamed(name);
    const request = requestFor(
      format,
      scene,
      size,
      config,
      format.mostPixels ? DEFAULT_CELLS : await terminal.cells(size),
    );
    warnOfUnusedFlags(args, destination, config.display, scene);
    await writeOutput(format.write(context, request, controlFor(signal, args.flags.quiet === true)), file);
  } finally {
    context.close();
    await terminal.idle;
  }
}
