import { encodeCast } from '../../animation/cast.js';
import { Film, withDestination } from '../../animation/film.js';
import { readTiming, type Timing } from '../../animation/timing.js';
import { textDisplayNamed } from '../../display/displays.js';
import { sceneToJson } from '../../locations/scene-json.js';
import type { RunControl } from '../../parallel/run-control.js';
import { type Chunk, type Format, FORMAT_NAMES, formatNamed } from '../../pipeline/formats.js';
import { pixelSizeOf } from '../../pipeline/render-request.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { refuse } from '../../scene/errors.js';
import { asFlag } from '../../scene/option.js';
import type { Arguments } from '../arguments.js';
import { encoderFor, encodeVideo, evenSize, isVideo } from '../ffmpeg.js';
import { frameNamer, isFinishedFrame, isPattern } from '../frame-files.js';
import { FILM_FORMAT_NAMES } from '../options.js';
import { fitToOutput } from '../fit-output.js';
import { checkFolderOf, writeOutput } from '../output.js';
import { playOnTerminal } from '../playback.js';
import { controlFor, inform, warn } from '../report.js';
import { type AnyFormat, type Destination, isFilmFormat, readDestination } from '../destination.js';
import { readInputs, seedRemark } from '../inputs.js';
import { TerminalDetector } from '../terminal-detector.js';
import { openKeyboard } from '../open-keyboard.js';

const FRAME_FORMATS = FORMAT_NAMES.filter((name) => ['text', 'image'].includes(formatNamed(name).holds));

/** A GIF of a zoom takes about a third of a byte for each pixel of each frame, so this is some 10 MB. */
const LARGE_GIF_PIXELS = 30e6;
/** Frames a second. Browsers slow a GIF with shorter delays right down. */
const FASTEST_GIF = 50;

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
  // A scene does not say how its text is set or whether it has axes, so it cannot show that such a frame is the one wanted.
  const ending = film.request.unit === 'pixels' && !film.request.config.hasAxes ? format.ending : undefined;
  for await (const [painting, index] of film.paintings(control)) {
    const scene = sceneToJson({ ...painting.scene, ...film.request.size });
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
  else if (name === 'gif') yield* (await import('../../image/gif.js')).encodeGif(pictures, timing.fps);
  else if (isVideo(name)) yield* encodeVideo(pictures, { width, height }, timing.fps, encoder);
  else
    for await (const [painting] of film.paintings(control))
      yield* film.write(formatNamed(name), painting, control.signal);
}

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const control = controlFor(signal, args);
  const destination = readDestination(args, [...FRAME_FORMATS, ...FILM_FORMAT_NAMES]);
  const { file, format: name } = destination;
  const timing = readTiming(args.flags, asFlag);
  const nameOf = readNamer(destination, timing);
  const inputs = await readInputs(args, control);
  const { scene: given, size, threading } = inputs;
  const isLive = destination.isTerminal && name === 'text';
  const keyboard = isLive ? openKeyboard(args) : undefined;
  const terminal = new TerminalDetector(args, isLive, keyboard);
  const choice = terminal.flags.display ?? 'auto';
  if (name === 'cast' && choice !== 'auto') textDisplayNamed(choice, 'a recording holds text');
  const scene = args.location === undefined ? withDestination(given) : given;
  const context = new RenderContext(threading);
  try {
    const display = name === 'cast' && choice === 'auto' && !terminal.flags.fill ? 'half' : choice;
    const request = await fitToOutput(args, destination, { scene, size }, terminal, display);
    if (isVideo(name)) {
      const exact = pixelSizeOf(request);
      const even = evenSize(exact);
      if (request.unit === 'pixels') request.size = even;
      if (
        Object.values(request.unit === 'pixels' ? { width: size.width, height: size.height } : exact).some(
          (side = 0) => side % 2 === 1,
        )
      )
        warn(`a video's sides are even, so it is ${even.width}x${even.height}`);
    }
    const encoder = isVideo(name) ? await encoderFor(name, pixelSizeOf(request), timing.fps) : [];
    async function openFilm(control: RunControl): Promise<Film> {
      const film = await Film.open(context, request, timing, control, { isLive });
      if (name === 'gif' && timing.fps > FASTEST_GIF)
        warn(
          `--fps ${timing.fps}: a GIF plays at most ${FASTEST_GIF} frames a second, so this one will run slow; lower --fps, or write an .mp4`,
        );
      if (timing.part.n > film.frames)
        refuse('--part', args.flags.part, `the film has only ${film.frames} frames; give fewer parts`);
      return film;
    }
    if (isLive)
      await playOnTerminal(
        openFilm,
        { sizes: size, config: request.config, isLoop: timing.loop === true },
        keyboard,
        control,
      );
    else if (nameOf && !isFilmFormat(name)) await writeFrames(openFilm, formatNamed(name), nameOf, control);
    else await writeOutput(stream(openFilm, name, control, encoder), file);
    const remark = seedRemark(args, inputs);
    if (remark) inform(remark);
  } finally {
    context.close();
  }
}
