// MP4 and WebM, through the user's ffmpeg. ffmpeg writes to a draft, and so never sees a name that a user gave.
import { spawn } from 'node:child_process';
import { createReadStream, existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve as resolvePath } from 'node:path';
import type { Writable } from 'node:stream';
import type { Size } from '../../math/area.js';
import type { Picture } from '../../render/coloring/picture.js';
import { InputError } from '../../scene/errors.js';
import { newDraftFolder, removeDraft } from './output.js';

export type Container = 'mp4' | 'webm';

/** The encoders that may serve each container, best first, with their settings. Builds of ffmpeg differ. */
const ENCODERS: Record<Container, Record<string, string>> = {
  mp4: {
    libx264: '-preset veryfast -crf 20',
    libopenh264: '-b:v 12M',
    h264_videotoolbox: '-b:v 12M',
    mpeg4: '-q:v 3',
  },
  webm: {
    'libvpx-vp9': '-crf 30 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1',
    libvpx: '-crf 10 -b:v 12M',
  },
};

export function isVideo(format: string): format is Container {
  return Object.hasOwn(ENCODERS, format);
}

/** Only a film of glyphs can still have an odd side. */
const EVEN_SIDES = 'crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0';
/** Untagged video is shown with a guessed matrix, which shifts the colours. ffmpeg 7.1 takes tags only from a filter. */
export const COLOR_FILTERS =
  'scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1';
const COLORS = `-vf ${EVEN_SIDES},${COLOR_FILTERS} -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1`;
const KEPT_ERROR_CHARACTERS = 2000;

type Ending = number | string | null;

interface Run {
  stdin: Writable;
  /** ffmpeg's status, its signal, or why it did not start. */
  ended: Promise<{ ending: Ending; stdout: string; stderr: string }>;
  kill(): void;
}

/** ffmpeg starts in the current folder, where a relative PATH leads to the same program each time. */
function startFfmpeg(args: string[]): Run {
  // Detached, ffmpeg does not get the hangup that a film under nohup must outlive.
  const child = spawn('ffmpeg', args, { detached: process.platform !== 'win32' });
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (stderr = (stderr + text).slice(0, KEPT_ERROR_CHARACTERS)));
  // A broken pipe only says that ffmpeg has ended. Its stderr says why.
  child.stdin.on('error', () => undefined);
  const ended = new Promise<Ending>((resolve) => {
    child
      .on('error', ({ code, message }: NodeJS.ErrnoException) => resolve(code ?? message))
      .on('close', (status, signal) => resolve(status ?? signal));
  }).finally(() => process.off('exit', kill));
  return { stdin: child.stdin, kill, ended: ended.then((ending) => ({ ending, stdout, stderr })) };
}

function runFfmpeg(args: string[], input?: Uint8Array): Run['ended'] {
  const { stdin, ended } = startFfmpeg(args);
  stdin.end(input);
  return ended;
}

/** The first line names the cause, and the others what followed from it. The system's loader may warn before any. */
function reasonIn({ ending, stderr }: Awaited<Run['ended']>): string {
  const lines = stderr.trim().split(/\r?\n/);
  return (
    lines.find((line) => line && !/no version information|^warning/i.test(line)) ?? `it ended with ${ending}`
  );
}

const inputOf = ({ width, height }: Size, fps: number): string[] =>
  `-v error -f rawvideo -pix_fmt rgb24 -s ${width}x${height} -framerate ${fps} -i pipe:0`.split(' ');

/** The arguments of the first encoder that takes a frame of this size. A build may list one whose library it lacks. */
export async function encoderFor(container: Container, size: Size, fps: number): Promise<string[]> {
  const listing = await runFfmpeg(['-hide_banner', '-encoders']);
  if (listing.ending === 'ENOENT')
    throw new InputError(
      `a .${container} needs ffmpeg, which was not found on the PATH; install it, or write a .gif`,
    );
  if (listing.ending !== 0) throw new InputError(`ffmpeg does not run: ${reasonIn(listing)}`);
  const wanted = Object.keys(ENCODERS[container]);
  const listed = wanted.filter((name) => listing.stdout.includes(` ${name} `));
  for (const name of listed) {
    const encoder = `-c:v ${name} ${ENCODERS[container][name]} ${COLORS}`.split(' ');
    const trial = [...inputOf(size, fps), ...encoder, '-f', 'null', '-'];
    // The last has no rival, and if it fails the film says why.
    if (
      name === listed.at(-1) ||
      (await runFfmpeg(trial, new Uint8Array(3 * size.width * size.height))).ending === 0
    )
      return [...encoder, ...(container === 'mp4' ? ['-movflags', '+faststart'] : []), '-f', container];
  }
  throw new InputError(
    `a .${container} needs an ffmpeg with one of ${wanted.join(', ')}; install a fuller build`,
  );
}

/** How many frames of the draft can be read back. Nothing is decoded. */
async function framesIn(draft: string): Promise<number> {
  const listsFrames = '-c copy -f framecrc -'.split(' ');
  const { ending, stdout } = await runFfmpeg(['-nostdin', '-v', 'error', '-i', draft, ...listsFrames]);
  return ending === 0 ? (stdout.match(/^\d/gm)?.length ?? 0) : 0;
}

/** yuv420p keeps colour for blocks of 2 × 2 pixels. */
export function evenSize({ width, height }: Size): Size {
  return { width: Math.max(2, width & ~1), height: Math.max(2, height & ~1) };
}

export async function* encodeVideo(
  frames: AsyncIterable<[Picture, ...unknown[]]>,
  { width, height }: Size,
  fps: number,
  encoder: string[],
): AsyncGenerator<Uint8Array> {
  const folder = newDraftFolder(resolvePath(tmpdir()));
  const draft = join(folder, 'film');
  const ffmpeg = startFfmpeg([...inputOf({ width, height }, fps), ...encoder, `file:${draft}`]);
  try {
    let [sending, sent] = [Promise.resolve(true), 0];
    for await (const [{ rgb }] of frames) {
      if (!(await sending)) break;
      sent++;
      // A copy goes out while the next frame is painted.
      sending = new Promise((resolve) => ffmpeg.stdin.write(rgb.slice(), (error) => resolve(!error)));
    }
    const isSent = await sending;
    ffmpeg.stdin.end();
    const result = await ffmpeg.ended;
    if (!existsSync(draft) && (result.ending === 0 || /No such file|Permission denied/.test(result.stderr)))
      throw new Error(
        `ffmpeg cannot use ${tmpdir()}, as in a Snap's or a Flatpak's sandbox; set TMPDIR to a folder in your home`,
      );
    // ffmpeg 5 ends with 0 when the disk is full, and may have written all but the index.
    if (/No space left|quota exceeded/i.test(result.stderr))
      throw new Error(
        `ffmpeg left the video incomplete in ${tmpdir()}: ${reasonIn(result)}; free some space there, or set TMPDIR`,
      );
    if (result.ending !== 0 || !isSent) throw new Error(`ffmpeg failed: ${reasonIn(result)}`);
    const written = await framesIn(`file:${draft}`);
    if (written < sent)
      throw new Error(
        `ffmpeg left only ${written} of ${sent} frames in ${tmpdir()}; if that is full, set TMPDIR`,
      );
    yield* createReadStream(draft, { highWaterMark: 1 << 20 });
  } finally {
    ffmpeg.kill();
    await ffmpeg.ended;
    removeDraft(folder);
  }
}
