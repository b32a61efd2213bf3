import { encodeCast } from '../../animation/cast.js';
import { Film, filmInputs } from '../../animation/film.js';
import { readTiming, type Timing } from '../../animation/timing.js';
import type { Size } from '../../math/area.js';
import { embeddedScene, formatNamed, type Chunk, type Format } from '../../pipeline/formats.js';
import type { SizeRequest } from '../../pipeline/output-size.js';
import type { RunControl } from '../../pipeline/parallel/run-control.js';
import { pixelSizeOf, type RenderRequest } from '../../pipeline/render-request.js';
import { textDisplayNamed } from '../../render/display/displays.js';
import { refuse } from '../../scene/errors.js';
import type { Arguments } from '../input/arguments.js';
import { FORMATS_OF } from '../input/options.js';
import { withJob, type Job } from '../job.js';
import { isFilmFormat, readDestination, type AnyFormat, type Destination } from '../output/destination.js';
import { encoderFor, encodeVideo, evenSize, isVideo } from '../output/ffmpeg.js';
import { checkNoLaterFrames, frameNamer, isFinishedFrame, isPattern } from '../output/frame-files.js';
import { checkFolderOf, writeOutput } from '../output/output.js';
import { inform, warn } from '../output/report.js';
import { openKeyboard } from '../play/open-keyboard.js';
import { playOnTerminal } from '../play/playback.js';

/** A GIF of a zoom takes about a third of a byte for each pixel of each frame, so this is some 10 MB. */
const LARGE_GIF_PIXELS = 30e6;
/** A film is announced if it plays for this many seconds, or has this many pixels in all. */
const LONG_SECONDS = 20;
const LONG_PIXELS = 5e8;

/** The names of the frames, if the destination is numbered files. */
function readNamer(
  { file, format }: Destination<AnyFormat>,
  { shard }: Timing,
): ((index: number) => string) | undefined {
  const isWhole = isFilmFormat(format);
  const isNumbered =
    file !== undefined && (isPattern(file) || (!isWhole && formatNamed(format).ending !== undefined));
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
  openFilm: (control: RunControl) => Promise<Film>,
  format: Format,
  nameOf: (index: number) => string,
  control: RunControl,
): Promise<void> {
  await checkFolderOf(nameOf(0));
  const film = await openFilm(control);
  checkNoLaterFrames(nameOf, film.frames);
  // A scene does not say how its text is set, so it cannot show that a frame of glyphs is the one wanted.
  const ending = film.request.unit === 'pixels' ? format.ending : undefined;
  for await (const [painting, index] of film.paintings(control)) {
    const scene = embeddedScene(painting, film.request);
    if (!ending || !(await isFinishedFrame(nameOf(index), scene, ending)))
      await writeOutput(film.write(format, painting, control.signal), nameOf(index));
  }
}

async function* stream(
  openFilm: (control: RunControl) => Promise<Film>,
  name: AnyFormat,
  control: RunControl,
  encoder: string[],
): AsyncGenerator<Chunk> {
  const film = await openFilm(control);
  const { request, timing, wanted } = film;
  const { width, height } = pixelSizeOf(request);
  if (name === 'gif' && request.unit === 'pixels' && width * height * wanted.length > LARGE_GIF_PIXELS)
    inform(
      `a GIF of ${wanted.length} frames at ${width}x${height} is large; try --width 320 --fps 15, or an .mp4`,
    );
  const pictures = film.pictures(control);
  if (name === 'cast') yield* encodeCast(pictures, request, timing.fps);
  else if (name === 'gif') yield* (await import('../../render/image/gif.js')).encodeGif(pictures, timing.fps);
  else if (isVideo(name)) yield* encodeVideo(pictures, { width, height }, timing.fps, encoder);
  else
    for await (const [painting] of film.paintings(control))
      yield* film.write(formatNamed(name), painting, control.signal);
}

function withEvenSides(request: RenderRequest, { width, height }: SizeRequest): RenderRequest {
  const exact = pixelSizeOf(request);
  const even = evenSize(exact);
  const asked = request.unit === 'pixels' ? [width, height] : [exact.width, exact.height];
  if (asked.some((side = 0) => side % 2 === 1))
    warn(`a video's sides are even, so it is ${even.width}x${even.height}`);
  return request.unit === 'pixels' ? { ...request, size: even } : request;
}

/** A user who has left the length, the size and the seed to us should learn all three before a long wait. */
function announce({ frames, timing, request }: Film, seed: number | undefined): void {
  const [seconds, { width, height }] = [frames / timing.fps, pixelSizeOf(request)];
  if (seconds >= LONG_SECONDS || frames * width * height >= LONG_PIXELS)
    inform(
      `a film of ${Math.round(seconds)} s, in ${frames} frames of ${width}x${height}${seed === undefined ? '' : `, with --seed ${seed}`}`,
    );
}

export function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, FORMATS_OF.animate);
  const { file, format: name } = destination;
  const timing = readTiming(args.flags);
  const nameOf = readNamer(destination, timing);
  const isLive = destination.isTerminal && name === 'text';
  const keyboard = isLive ? openKeyboard(args) : undefined;

  async function work({ context, control, inputs, requestFor, checked }: Job): Promise<void> {
    const filmed = filmInputs(inputs, timing);
    const fitted = checked(requestFor(filmed));
    if (name === 'cast') textDisplayNamed(fitted.config.display, 'a recording holds text');
    const request = isVideo(name) ? withEvenSides(fitted, inputs.size) : fitted;
    const encoder = isVideo(name) ? await encoderFor(name, pixelSizeOf(request), timing.fps) : [];

    async function openFilm(control: RunControl): Promise<Film> {
      const film = await Film.open(context, request, timing, control, { isLive });
      if (timing.part.n > film.frames)
        refuse('--part', args.flags.part, `the film has only ${film.frames} frames; give fewer parts`);
      if (!isLive && !args.flags.quiet) announce(film, inputs.seed);
      return film;
    }
    const requestIn = (room?: Size): RenderRequest => requestFor(filmed, room);
    if (isLive) await playOnTerminal(openFilm, requestIn, timing.loop === true, keyboard, control);
    else if (nameOf && !isFilmFormat(name)) await writeFrames(openFilm, formatNamed(name), nameOf, control);
    else await writeOutput(stream(openFilm, name, control, encoder), file);
  }
  return withJob(args, signal, destination, work, { isAuto: true, motion: 'film', keyboard });
}
