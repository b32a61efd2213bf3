import { DEFAULT_CONFIG } from '../../display/display-config.js';
import { describeFound, findOrFail, foundToJson, searchRaster } from '../../search/find.js';
import { type Chunk, FORMAT_NAMES, formatNamed } from '../../pipeline/formats.js';
import { pixelSizeOf, requestFor } from '../../pipeline/render-request.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { type Arguments, flagsOf } from '../arguments.js';
import { commandFor, displayWords, originOf } from '../printed-command.js';
import { DISPLAY_FLAGS } from '../options.js';
import { fitToOutput } from '../fit-output.js';
import { writeOutput } from '../output.js';
import { controlFor, inform } from '../report.js';
import { readDestination } from '../destination.js';
import { readInputs } from '../inputs.js';
import { TerminalDetector } from '../terminal-detector.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const control = controlFor(signal, args);
  const destination = readDestination(args, FORMAT_NAMES);
  const { file, format: name } = destination;
  const { base, scene, size, threading } = await readInputs(args, control);
  const format = formatNamed(name);
  const terminal = new TerminalDetector(args, false);
  const request =
    terminal.flags.glyphs || (terminal.flags.axes && format.holds === 'image')
      ? await fitToOutput(args, destination, { scene, size }, terminal, terminal.flags.display ?? 'ascii')
      : requestFor(format, scene, size, DEFAULT_CONFIG, DEFAULT_CELLS);
  const raster = searchRaster(request.unit === 'glyphs' ? pixelSizeOf(request) : size, scene);
  const context = new RenderContext(threading);

  async function* output(): AsyncGenerator<Chunk> {
    const found = await findOrFail(scene, raster, control);
    if (!args.flags.quiet || found.isBulb) inform(describeFound(found));
    if (name === 'text') {
      yield `${commandFor(found.scene, originOf(args, base), displayWords(flagsOf(args, DISPLAY_FLAGS)))}\n`;
    } else if (name === 'json') yield `${await foundToJson(context, found, raster, control)}\n`;
    else yield* format.write(context, { ...request, scene: found.scene }, control);
  }

  try {
    await writeOutput(output(), file);
  } finally {
    context.close();
  }
}
