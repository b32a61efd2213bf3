import { sceneToJson } from '../../locations/scene-json.js';
import { NO_MINIBROT, find } from '../../render/find.js';
import {
  type Chunk,
  FORMATS,
  type FormatName,
  formatNamed,
  orderFor,
  sceneToSave,
  shoot,
} from '../../render/formats.js';
import { Studio } from '../../render/studio.js';
import { DEFAULT_CELLS, PLAIN_SCREEN, imageSize } from '../../render/target.js';
import { gridOf } from '../../scene/grid.js';
import { LIMITS } from '../../scene/limits.js';
import type { Arguments } from '../arguments.js';
import { commandFor } from '../command-line.js';
import { deliver } from '../output.js';
import { say, watchFor } from '../report.js';
import { readDestination, readRequest } from '../request.js';
import { displayFlag } from '../screen.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const { file, format: name } = readDestination(args, Object.keys(FORMATS) as FormatName[]);
  const display = displayFlag(args);
  const { base, scene, size, threading } = await readRequest(args);
  const format = formatNamed(name);
  const order = orderFor(format, scene, size, PLAIN_SCREEN, DEFAULT_CELLS);
  const raster = { ...imageSize(size, scene, LIMITS.imagePixels), aspect: 1 };
  const watch = watchFor(signal, args.flags.quiet === true);
  const studio = new Studio(threading);

  async function* output(): AsyncGenerator<Chunk> {
    const found = await find(scene, gridOf(scene, raster), watch);
    if (!found) throw new Error(`${NO_MINIBROT}; zoom out, move toward the set's edge or raise --iter`);
    if (name === 'text') {
      if (process.stderr.isTTY) say(`period ${found.period}`);
      yield `${commandFor(found.scene, { location: args.location, base }, display && ['--display', display])}\n`;
    } else if (name === 'json') {
      const settled = (await shoot(studio, found.scene, raster, 'pixels', watch)).scene;
      yield `${sceneToJson(sceneToSave(found.scene, settled), { period: found.period })}\n`;
    } else yield* format.write(studio, { ...order, scene: found.scene }, watch);
  }

  try {
    await deliver(output(), file);
  } finally {
    studio.close();
  }
}
