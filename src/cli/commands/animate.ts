import { encodeCast } from '../../animation/cast.js';
import { Film, withDestination } from '../../animation/film.js';
import { readTiming, type Timing } from '../../animation/timing.js';
import { displayNamed, isText } from '../../display/displays.js';
import { sceneToJson } from '../../locations/scene-json.js';
import type { RunControl } from '../../parallel/run-control.js';
import { type Chunk, type Format, formatNamed } from '../../pipeline/formats.js';
import { requestFor } from '../../pipeline/frame.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { asFlag } from '../../scene/option.js';
import { Keyboard } from '../../terminal/keyboard.js';
import type { Arguments } from '../arguments.js';
import { encoderFor, encodeVideo, evenSize, isVideo } from '../ffmpeg.js';
import { frameNamer, isFinishedFrame, isPattern } from '../frame-files.js';
import { FILM_FORMATS } from '../options.js';
import { checkFolderOf, writeOutput } from '../output.js';
import { playOnTerminal } from '../playback.js';
import { controlFor, inform, warn } from '../report.js';
import { type Destination, isFilmFormat, readDestination, readRequest } from '../request.js';
import { TerminalDetector } from '../terminal-detector.js';
import { warnOfUnusedFlags } from '../unused-flags.js';

const FILM_OUTPUTS = ['text', ...FILM_FORMATS, 'png', 'jpeg', 'ppm'] as const;
type FilmOutput = (typeof FILM_OUTPUTS)[number];

/** A GIF of a zoom takes about a third of a byte for each pixel of each frame, so this is some 10 MB. */
const LARGE_GIF_PIXELS = 30e6;

/** The names of the frames, if the destination is numbered files. */
function readNamer(
  { file, format }: Destination<FilmOutput>,
  { shard }: Timing,
): ((index: number) => string) | undefined {
  const isWhole = isFilmFormat(format);
  const isNumbered = file !== undefined && (isPattern(file) || format === 'png' || format === 'jpeg');
  // A video's name is never a pattern, and so may hold a percent sign.

  if (isWhole && isNumbered && (!isVideo(format) || /%\d*d/.test(file)))
    refuse('--out', file, `a .${format} is one file; give a name without %`);
  if (shard.n > 1 && (isWhole || (format === 'text' && !isNumbered)))
    refuse(
      '--shard',
      `${shard.k}/${shard.n}`,
      'shards write numbered files; give --out frames/%05d.png, or use --part',
    );
  return isNumbered && !isWhole ? frameNamer(file) : undefined;
}

async function writeFrames(
  film: Film,
  format: Format,
  nameOf: (index: number) => string,
  control: RunControl,
): Promise<void> {
  await checkFolderOf(nameOf(0));
  for await (const [painting, index] of film.paintings(control)) {
    if (!(await isFinishedFrame(nameOf(index), sceneToJson({ ...painting.scene, ...film.request.size }))))
      await writeOutput(film.write(format, painting, control.signal), nameOf(index));
  }
}

async function* stream(
  film: Film,
  name: FilmOutput,
  control: RunControl,
  encoder: string[],
): AsyncGenerator<Chunk> {
  const { request, timing, wanted } = film;
  const { width, height } = request.size;
  if (name === 'gif' && width * height * wanted.length > LARGE_GIF_PIXELS)
    inform(
      `a GIF of ${wanted.length} frames at ${width}x${height} is large; try --width 320 --fps 15, or an .mp4`,
    );
  // Whatever cannot be drawn is refused before the first byte.
  await film.prepare(control);
  const pictures = film.pictures(control);
  if (name === 'cast') yield* encodeCast(pictures, request, timing.fps);
  else if (name === 'gif') yield* (await import('../../image/gif.js')).encodeGif(pictures, timing.fps);
  else if (isVideo(name)) yield* encodeVideo(pictures, request.size, timing.fps, encoder);
  else
    for await (const [painting] of film.paintings(control))
      yield* film.write(formatNamed(name), painting, control.signal);
}

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, [...FILM_OUTPUTS]);
  const { file, format: name } = destination;
  const timing = readTiming(args.flags, asFlag);
  const nameOf = readNamer(destination, timing);
  const { scene: given, size, threading } = await readRequest(args);
  const encoder = isVideo(name) ? encoderFor(name) : [];
  const isLive = destination.isTerminal && name === 'text';
  const keyboard = isLive && process.stdin.isTTY ? new Keyboard() : undefined;
  const terminal = new TerminalDetector(args, isLive, keyboard);
  terminal.isFile = file !== undefined;
  const choice = terminal.flags.display ?? 'auto';
  if (name === 'cast' && choice !== 'auto' && !isText(displayNamed(choice)))
    refuse('--display', choice, 'a recording holds text; choose a display such as half');
  const scene = args.location === undefined ? withDestination(given) : given;
  const context = new RenderContext(threading);
  try {
    const display = name === 'cast' && choice === 'auto' ? 'half' : (await terminal.choose(choice)).value;
    const output = isFilmFormat(name)
      ? { mostPixels: name === 'cast' ? undefined : LIMITS.heldPixels }
      : formatNamed(name);
    const request = requestFor(
      output,
      scene,
      size,
      terminal.configFor(display),
      output.mostPixels ? DEFAULT_CELLS : await terminal.cells(size),
    );
    if (isVideo(name)) request.size = evenSize(request.size);
    if (isVideo(name) && [size.width, size.height].some((side = 0) => side % 2 === 1))
      warn(`a video's sides are even, so it is ${request.size.width}x${request.size.height}`);
    warnOfUnusedFlags(args, destination, display, scene);
    const film = new Film(context, request, output, timing, isLive);
    if (timing.part.n > film.frames)
      refuse('--part', args.flags.part, `the film has only ${film.frames} frames; give fewer parts`);
    const control = controlFor(signal, args.flags.quiet === true);
    if (isLive) await playOnTerminal(film, size, keyboard, control);
    else if (nameOf && 'write' in output) await writeFrames(film, output, nameOf, control);
    else await writeOutput(stream(film, name, control, encoder), file);
  } finally {
    context.close();
  }
}
