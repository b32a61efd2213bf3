import { displayNamed, isText } from '../../encode/displays.js';
import { encodeCast } from '../../film/cast.js';
import { frameNamer, isFinishedFrame, isPattern } from '../../film/frame-files.js';
import { Reel, type Timing } from '../../film/reel.js';
import { PLACES } from '../../locations/places.js';
import { sceneToJson } from '../../locations/scene-json.js';
import { type Chunk, type Format, type Order, formatNamed, orderFor } from '../../render/formats.js';
import { Studio } from '../../render/studio.js';
import { DEFAULT_CELLS, rasterOf } from '../../render/target.js';
import type { Watch } from '../../render/watch.js';
import { refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { formulaOf, isMandelbrot } from '../../scene/scene.js';
import { type Parser, realNumber, wholeNumber } from '../../scene/values.js';
import { hasView } from '../../scene/view.js';
import { Keyboard } from '../../terminal/keyboard.js';
import { type Arguments, flag } from '../arguments.js';
import { checkFolderOf, deliver } from '../output.js';
import { playOnTerminal } from '../playback.js';
import { watchFor } from '../report.js';
import { type Destination, readDestination, readRequest } from '../request.js';
import { Console, displayFlag } from '../screen.js';

const FILM_OUTPUTS = ['text', 'cast', 'gif', 'png', 'jpeg', 'ppm'] as const;
type FilmOutput = (typeof FILM_OUTPUTS)[number];

/** Where a film goes when it is given no location. */
const USUAL_PLACE = 'spiral';

const shard: Parser<Timing['shard']> = (value, name) => {
  const [, k, n] = /^(\d{1,7})\/(\d{1,7})$/.exec(String(value).trim())?.map(Number) ?? [];
  return k >= 1 && k <= n ? { k, n } : refuse(name, value, 'give k/n with k from 1 to n, such as 1/4');
};

function readTiming(args: Arguments): Timing {
  return {
    frames: flag(args, 'frames', wholeNumber(1, LIMITS.frames)),
    fps: flag(args, 'fps', realNumber(0.01, 1000)) ?? 30,
    shard: flag(args, 'shard', shard) ?? { k: 1, n: 1 },
  };
}

/** The names of the frames, if the destination is numbered files. */
function readNamer(
  { file, format }: Destination<FilmOutput>,
  { shard }: Timing,
): ((index: number) => string) | undefined {
  const isWhole = format === 'cast' || format === 'gif';
  const isNumbered = file !== undefined && (isPattern(file) || format === 'png' || format === 'jpeg');
  if (isWhole && isNumbered) refuse('--out', file, `a .${format} is one file; give a name without %`);
  if (shard.n > 1 && (isWhole || (format === 'text' && !isNumbered))) {
    refuse('--shard', `${shard.k}/${shard.n}`, 'shards write numbered files; give --out frames/%05d.png');
  }
  return isNumbered ? frameNamer(file) : undefined;
}

async function writeFrames(
  reel: Reel,
  format: Format,
  order: Order,
  nameOf: (index: number) => string,
  watch: Watch,
): Promise<void> {
  await checkFolderOf(nameOf(0));
  await reel.prepare(watch);
  for await (const [index, scene] of reel.scenes(watch)) {
    if (await isFinishedFrame(nameOf(index), sceneToJson({ ...scene, ...order.size }))) continue;
    await deliver(format.write(reel.studio, { ...order, scene }, { signal: watch.signal }), nameOf(index));
  }
}

async function* stream(reel: Reel, name: FilmOutput, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  await reel.prepare(watch);
  const { fps } = reel.timing;
  if (name === 'cast') yield* encodeCast(reel.pictures(watch), order, fps);
  else if (name === 'gif') yield* (await import('../../encode/gif.js')).encodeGif(reel.pictures(watch), fps);
  else {
    for await (const [, scene] of reel.scenes(watch)) {
      yield* formatNamed(name).write(reel.studio, { ...order, scene }, { signal: watch.signal });
    }
  }
}

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, [...FILM_OUTPUTS]);
  const { file, format: name } = destination;
  const timing = readTiming(args);
  const nameOf = readNamer(destination, timing);
  const isLive = destination.isTerminal && name === 'text';
  const keyboard = isLive && process.stdin.isTTY ? new Keyboard() : undefined;
  const console = new Console(args, isLive, keyboard);
  const choice = displayFlag(args) ?? 'auto';
  if (name === 'cast' && choice !== 'auto' && !isText(displayNamed(choice))) {
    refuse('--display', choice, 'a recording holds text; choose a display such as half');
  }
  const request = await readRequest(args);
  const isAimless =
    args.location === undefined && !hasView(request.scene) && isMandelbrot(formulaOf(request.scene));
  const scene = isAimless ? { ...PLACES[USUAL_PLACE].scene, ...request.scene } : request.scene;

  const studio = new Studio(request.threading);
  try {
    const display = name === 'cast' && choice === 'auto' ? 'half' : (await console.choose(choice)).value;
    const screen = console.screenFor(display);
    const isInCells = name === 'text' || name === 'cast';
    const format =
      name === 'gif' ? { mostPixels: LIMITS.heldPixels } : formatNamed(name === 'cast' ? 'text' : name);
    const order = orderFor(
      format,
      scene,
      request.size,
      screen,
      isInCells ? await console.cells(request.size) : DEFAULT_CELLS,
    );
    const raster = isInCells ? rasterOf(screen, order.size) : { ...order.size, aspect: 1 };
    const reel = new Reel(studio, scene, raster, isInCells ? displayNamed(display).medium : 'pixels', timing);
    const watch = watchFor(signal, args.flags.quiet === true);
    if (isLive) await playOnTerminal(reel, order, request.size, keyboard, watch);
    else if (nameOf && 'write' in format) await writeFrames(reel, format, order, nameOf, watch);
    else await deliver(stream(reel, name, order, watch), file);
  } finally {
    studio.close();
  }
}
