// Which frames a film has, and which of them are wanted.

import { InputError, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { type Naming, type OptionTable, parseOptions } from '../scene/option.js';
import { type Parser, realNumber, textOf, wholeNumber } from '../scene/values.js';

const USUAL_FPS = 30;
const DOUBLINGS_PER_SECOND = 2;

/** The kth of n, counted from 1. */
interface Share {
  k: number;
  n: number;
}

const share: Parser<Share, string> = (value, name) => {
  const [, k, n] = /^(\d{1,7})\/(\d{1,7})$/.exec(textOf(value).trim())?.map(Number) ?? [];
  return k >= 1 && k <= n ? { k, n } : refuse(name, value, 'give k/n with k from 1 to n, such as 1/4');
};

const filmOnly = { group: 'Animate', only: ['animate'] };

export const FILM_OPTIONS = {
  duration: { parse: realNumber(0.001, 1e8), help: 'in seconds; from the depth unless given', ...filmOnly },
  frames: { parse: wholeNumber(1, LIMITS.frames), help: 'how many, in place of --duration', ...filmOnly },
  fps: { parse: realNumber(0.01, 1000), help: `frames a second (${USUAL_FPS})`, ...filmOnly },
  part: { parse: share, help: 'k/n: draw the kth of n runs of frames', ...filmOnly },
  shard: { parse: share, help: 'k/n: draw every nth frame, from the kth', ...filmOnly },
} satisfies OptionTable;

export interface Timing {
  /** Missing where the depth decides. */
  frames?: number;
  fps: number;
  part: Share;
  shard: Share;
}

export function readTiming(options: object, nameOf: Naming): Timing {
  const whole = { k: 1, n: 1 };
  const {
    duration,
    frames,
    fps = USUAL_FPS,
    part = whole,
    shard = whole,
  } = parseOptions(FILM_OPTIONS, options, nameOf);
  if (duration === undefined) return { frames, fps, part, shard };
  if (frames !== undefined)
    throw new InputError(
      `${nameOf('duration')} and ${nameOf('frames')} each say how long the film is; give one`,
    );
  if (duration * fps > LIMITS.frames)
    refuse(
      nameOf('duration'),
      duration,
      `a film has at most ${LIMITS.frames} frames; shorten it or lower ${nameOf('fps')}`,
    );
  return { frames: Math.max(1, Math.round(duration * fps)), fps, part, shard };
}

/** How many frames the whole film has. Unless told, it dives at an easy pace. */
export function frameCount({ frames, fps }: Timing, doublings: number): number {
  const seconds = Math.max(1, Math.abs(doublings) / DOUBLINGS_PER_SECOND);
  return frames ?? Math.min(LIMITS.frames, Math.max(2, Math.round(seconds * fps)));
}

/** The indices of the frames that are in both the part and the shard. */
export function wantedFrames({ part, shard }: Timing, frames: number): number[] {
  const [from, to] = [part.k - 1, part.k].map((parts) => Math.ceil((parts * frames) / part.n));
  return Array.from({ length: to - from }, (_, offset) => from + offset).filter(
    (index) => index % shard.n === shard.k - 1,
  );
}
