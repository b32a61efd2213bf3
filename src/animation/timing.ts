// Which frames a film has, and which of them are wanted.

import { asOption, InputError, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { parseOptions, type OptionTable, type ValuesOf } from '../scene/option.js';
import { realNumber, textOf, truth, wholeNumber, zoom, type Parser } from '../scene/values.js';

const USUAL_FPS = 30;
export const SCREENSAVER_FPS = 24;
/** With `ease`, a film gathers speed over this share of its time, and slows down over an equal share. */
const EASED_SHARE = 0.2;

/** The kth of n, counted from 1. */
export interface Share {
  k: number;
  n: number;
}

const share: Parser<Share, string> = (value, name) => {
  const [, k, n] = /^(\d{1,7})\/(\d{1,7})$/.exec(textOf(value).trim())?.map(Number) ?? [];
  return k >= 1 && k <= n ? { k, n } : refuse(name, value, 'give k/n with k from 1 to n, such as 1/4');
};

export const WHOLE: Share = { k: 1, n: 1 };

const filmOnly = { group: 'Animate', only: ['animate'] };
const anyMotion = { ...filmOnly, only: ['animate', 'screensaver'] };

export const FILM_OPTIONS = {
  duration: {
    parse: realNumber(0.001, 1e8),
    help: 'in seconds; from the depth unless given',
    helpIn: { screensaver: 'in seconds; it goes on until a key unless given' },
    ...anyMotion,
  },
  frames: { parse: wholeNumber(1, LIMITS.frames), help: 'how many, in place of --duration', ...filmOnly },
  fps: {
    parse: realNumber(0.01, 1000),
    help: `frames a second (${USUAL_FPS}; ${SCREENSAVER_FPS} in the screensaver)`,
    ...anyMotion,
  },
  startZoom: { parse: zoom, help: 'the zoom to start at, in place of the whole set', ...filmOnly },
  loop: { parse: truth, help: 'a zoom whose last frame leads into its first', ...filmOnly },
  reverse: { parse: truth, help: 'the same frames, last first', ...filmOnly },
  ease: { parse: truth, help: 'start gently, and slow to a rest', ...filmOnly },
  hold: { parse: realNumber(0, 600), help: 'seconds for which the last frame stays', ...filmOnly },
  speed: {
    parse: realNumber(0.01, 100),
    help: 'multiplies the pace of the dives',
    ...filmOnly,
    only: ['screensaver'],
  },
  part: { parse: share, help: 'k/n: draw the kth of n runs of frames', ...filmOnly },
  shard: { parse: share, help: 'k/n: draw every nth frame, from the kth', ...filmOnly },
} satisfies OptionTable;

/** Without `frames`, the depth decides the length. */
export interface Timing extends Omit<ValuesOf<typeof FILM_OPTIONS>, 'duration'> {
  fps: number;
  part: Share;
  shard: Share;
}

export function readTiming(options: object): Timing {
  const { duration, ...given } = parseOptions(FILM_OPTIONS, options);
  const timing = { fps: USUAL_FPS, part: WHOLE, shard: WHOLE, ...given };
  const { frames, fps, loop, startZoom } = timing;
  if (loop && startZoom)
    refuse(asOption('startZoom'), startZoom, `a loop starts at its view; give ${asOption('zoom')}`);
  if (duration === undefined) return timing;
  if (frames !== undefined)
    throw new InputError(
      `${asOption('duration')} and ${asOption('frames')} each say how long the film is; give one`,
    );
  if (duration * fps > LIMITS.frames)
    refuse(
      asOption('duration'),
      duration,
      `a film has at most ${LIMITS.frames} frames; shorten it or lower ${asOption('fps')}`,
    );
  return { ...timing, frames: Math.max(1, Math.round(duration * fps)) };
}

/** How many frames the film has before any hold. `seconds` is its length unless told. */
export function frameCount({ frames, fps }: Timing, seconds: number): number {
  return frames ?? Math.min(LIMITS.frames, Math.max(2, Math.round(Math.max(1, seconds) * fps)));
}

/** The way covered by a speed that rises smoothly from 0, stays level, and falls to 0 again. */
function eased(time: number): number {
  if (time > 0.5) return 1 - eased(1 - time);
  const rising = Math.min(1, time / EASED_SHARE);
  // The integral of `smoothStep`.
  const covered = EASED_SHARE * rising ** 3 * (1 - rising / 2) + Math.max(0, time - EASED_SHARE);
  return covered / (1 - EASED_SHARE);
}

/** How far along its path a frame is, from 0 to 1. A loop stops one frame short, as its end is its start. */
export function timeOfFrame({ loop, reverse, ease }: Timing, index: number, frames: number): number {
  const steps = loop ? frames : frames - 1;
  const time = steps > 0 ? (reverse ? frames - 1 - index : index) / steps : 1;
  return ease ? eased(time) : time;
}

/** The indices of the frames that are in both the part and the shard. */
export function wantedFrames({ part, shard }: Timing, frames: number): number[] {
  const [from, to] = [part.k - 1, part.k].map((parts) => Math.ceil((parts * frames) / part.n));
  return Array.from({ length: to - from }, (_, offset) => from + offset).filter(
    (index) => index % shard.n === shard.k - 1,
  );
}
