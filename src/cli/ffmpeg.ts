// MP4 and WebM, through the user's ffmpeg. It writes a draft of its own, so it never sees a name that a user gave.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { tmpdir } from 'node:os';
import type { Picture } from '../coloring/picture.js';
import type { Size } from '../math/area.js';
import { InputError } from '../scene/errors.js';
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

/** The arguments that choose an encoder and a container. Refuses where ffmpeg is missing or has none. */
export function encoderFor(container: Container): string[] {
  const { error, stdout, status, stderr } = spawnSync('ffmpeg', ['-hide_banner', '-encoders'], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (error)
    throw new InputError(
      `a .${container} needs ffmpeg, which was not found on the PATH; install it, or write a .gif`,
    );
  if (status !== 0) throw new InputError(`ffmpeg does not run: ${reasonIn(stderr, status)}`);
  const wanted = Object.keys(ENCODERS[container]);
  const name = wanted.find((candidate) => stdout.includes(` ${candidate} `));
  if (!name)
    throw new InputError(
      `a .${container} needs an ffmpeg with one of ${wanted.join(', ')}; install a fuller build`,
    );
  const index = container === 'mp4' ? '-movflags +faststart ' : '';
  return `-c:v ${name} ${ENCODERS[container][name]} ${COLORS} ${index}-f ${container}`.split(' ');
}

/** The first line names the cause, and the others what followed from it. */
function reasonIn(stderr: string, ending: number | string | null): string {
  return stderr.trim().split(/\r?\n/)[0] || `it ended with ${ending}`;
}

/** How many frames of the draft can be read back, or 0 if reading them meets any fault. Nothing is decoded. */
function framesIn(folder: string): Promise<number> {
  const args = '-nostdin -v error -i film -c copy -f framecrc -'.split(' ');
  return new Promise((resolve) =>
    execFile('ffmpeg', args, { cwd: folder, maxBuffer: Infinity }, (error, list, faults) =>
      resolve(error || faults ? 0 : (list.match(/^\d/gm)?.length ?? 0)),
    ),
  );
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
  const folder = newDraftFolder(tmpdir());
  const input = `-v error -f rawvideo -pix_fmt rgb24 -s ${width}x${height} -framerate ${fps} -i pipe:0`.split(
    ' ',
  );
  const ffmpeg = spawn('ffmpeg', [...input, ...encoder, 'film'], {
    cwd: folder,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const kill = (): unknown => ffmpeg.kill('SIGKILL');
  process.once('exit', kill);
  let stderr = '';
  ffmpeg.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (stderr = (stderr + text).slice(0, KEPT_ERROR_CHARACTERS)));
  // A broken pipe only says that ffmpeg has ended; its own words say why.
  ffmpeg.stdin.on('error', () => undefined);
  const ended = new Promise<number | string | null>((resolve) => {
    ffmpeg
      .on('error', (error) => resolve(error.message))
      .on('close', (status, signal) => resolve(status ?? signal));
  });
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
    const ending = await ended;
    if (ending !== 0 || !isSent) throw new Error(`ffmpeg failed: ${reasonIn(stderr, ending)}`);
    // ffmpeg 5 ends with 0 when the disk is full.
    if (/^Error|No space/m.test(stderr) || (await framesIn(folder)) < sent)
      throw new Error(
        `ffmpeg left the video incomplete in ${tmpdir()}: ${reasonIn(stderr, ending)}; free some space there, or set TMPDIR`,
      );
    yield* createReadStream(`${folder}/film`, { highWaterMark: 1 << 20 });
  } finally {
    process.off('exit', kill);
    kill();
    await ended;
    removeDraft(folder);
  }
}
