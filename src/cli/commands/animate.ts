import { encodeCast } from '../../animation/cast.js';
import { FILM_OPTIONS, FrameSequence, type Timing } from '../../animation/frame-sequence.js';
import { rasterOf } from '../../display/display-config.js';
import { displayNamed, isText } from '../../display/displays.js';
import { PLACES } from '../../locations/places.js';
import { sceneToJson } from '../../locations/scene-json.js';
import type { RunControl } from '../../parallel/run-control.js';
import { type Chunk, type Format, formatNamed } from '../../pipeline/formats.js';
import { type RenderRequest, requestFor } from '../../pipeline/frame.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { refuse } from '../../scene/errors.js';
import { formulaOf, isMandelbrot } from '../../scene/formula.js';
import { LIMITS } from '../../scene/limits.js';
import { hasView } from '../../scene/view.js';
import { Keyboard } from '../../terminal/keyboard.js';
import { type Arguments, flagsOf } from '../arguments.js';
import { frameNamer, isFinishedFrame, isPattern } from '../frame-files.js';
import { checkFolderOf, writeOutput } from '../output.js';
import { playOnTerminal } from '../playback.js';
import { controlFor } from '../report.js';
import { type Destination, readDestination, readRequest } from '../request.js';
import { TerminalDetector } from '../terminal-detector.js';
import { warnOfUnusedFlags } from '../unused-flags.js';

const FILM_OUTPUTS = ['text', 'cast', 'gif', 'png', 'jpeg', 'ppm'] as const;
type FilmOutput = (typeof FILM_OUTPUTS)[number];

/** Where a film goes when it is given no location. */
const USUAL_PLACE = 'spiral';

function readTiming(args: Arguments): Timing {
  return { fps: 30, shard: { k: 1, n: 1 }, ...flagsOf(args, FILM_OPTIONS) };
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
  sequence: FrameSequence,
  format: Format,
  request: RenderRequest,
  nameOf: (index: number) => string,
  control: RunControl,
): Promise<void> {
  await checkFolderOf(nameOf(0));
  await sequence.prepare(control);
  for await (const [index, scene] of sequence.scenes(control)) {
    if (await isFinishedFrame(nameOf(index), sceneToJson({ ...scene, ...request.size }))) continue;
    await writeOutput(
      format.write(sequence.context, { ...request, scene }, { signal: control.signal }),
      nameOf(index),
    );
  }
}

async function* stream(
  sequence: FrameSequence,
  name: FilmOutput,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  await sequence.prepare(control);
  const { fps } = sequence.timing;
  if (name === 'cast') yield* encodeCast(sequence.pictures(control), request, fps);
  else if (name === 'gif')
    yield* (await import('../../image/gif.js')).encodeGif(sequence.pictures(control), fps);
  else {
    for await (const [, scene] of sequence.scenes(control)) {
      yield* formatNamed(name).write(sequence.context, { ...request, scene }, { signal: control.signal });
    }
  }
}

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, [...FILM_OUTPUTS]);
  const { file, format: name } = destination;
  const timing = readTiming(args);
  const nameOf = readNamer(destination, timing);
  const { scene: given, size, threading } = await readRequest(args);
  const isLive = destination.isTerminal && name === 'text';
  const keyboard = isLive && process.stdin.isTTY ? new Keyboard() : undefined;
  const terminal = new TerminalDetector(args, isLive, keyboard);
  terminal.isFile = file !== undefined;
  const choice = terminal.flags.display ?? 'auto';
  if (name === 'cast' && choice !== 'auto' && !isText(displayNamed(choice))) {
    refuse('--display', choice, 'a recording holds text; choose a display such as half');
  }

  const isAimless = args.location === undefined && !hasView(given) && isMandelbrot(formulaOf(given));
  const scene = isAimless ? { ...PLACES[USUAL_PLACE].scene, ...given } : given;

  const context = new RenderContext(threading);
  try {
    const display = name === 'cast' && choice === 'auto' ? 'half' : (await terminal.choose(choice)).value;
    const config = terminal.configFor(display);
    const isInCells = name === 'text' || name === 'cast';
    const format =
      name === 'gif' ? { mostPixels: LIMITS.heldPixels } : formatNamed(name === 'cast' ? 'text' : name);
    const request = requestFor(
      format,
      scene,
      size,
      config,
      isInCells ? await terminal.cells(size) : DEFAULT_CELLS,
    );
    warnOfUnusedFlags(args, destination, display, scene);
    const raster = isInCells ? rasterOf(config, request.size) : { ...request.size, aspect: 1 };
    const sequence = new FrameSequence(
      context,
      scene,
      raster,
      isInCells ? displayNamed(display).medium : 'pixels',
      timing,
    );
    const control = controlFor(signal, args.flags.quiet === true);
    if (isLive) await playOnTerminal(sequence, request, size, keyboard, control);
    else if (nameOf && 'write' in format) await writeFrames(sequence, format, request, nameOf, control);
    else await writeOutput(stream(sequence, name, request, control), file);
  } finally {
    context.close();
  }
}
