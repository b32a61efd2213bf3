import { DEFAULT_CONFIG } from '../../display/display-config.js';
import { describeFound, findOrFail, foundToJson, searchRaster } from '../../pipeline/find.js';
import { type Chunk, type FormatName, formatNamed, FORMATS } from '../../pipeline/formats.js';
import { requestFor } from '../../pipeline/frame.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { type Arguments, flagsOf } from '../arguments.js';
import { commandFor, displayWords, originOf } from '../command-line.js';
import { DISPLAY_FLAGS } from '../options.js';
import { writeOutput } from '../output.js';
import { controlFor, inform } from '../report.js';
import { readDestination, readRequest } from '../request.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const { file, format: name } = readDestination(args, Object.keys(FORMATS) as FormatName[]);

  const { base, scene, size, threading } = await readRequest(args);
  const format = formatNamed(name);
  const request = requestFor(format, scene, size, DEFAULT_CONFIG, DEFAULT_CELLS);
  const raster = searchRaster(size, scene);
  const control = controlFor(signal, args.flags.quiet === true);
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
