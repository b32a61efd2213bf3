import { LIMITS } from '../../scene/limits.js';
import type { OptionTable, ValuesOf } from '../../scene/option.js';
import { oneOf, wholeNumber } from '../../scene/values.js';

export const MODES = ['auto', 'seq', 'pixel', 'row', 'workers'] as const;

export const THREAD_OPTIONS = {
  mode: { parse: oneOf(MODES), group: 'Threads', help: 'how work is shared' },
  /** The number of threads, including the main one. */
  workers: {
    parse: wholeNumber(1, LIMITS.workers),
    group: 'Threads',
    help: 'how many threads; one a core unless given',
  },
} satisfies OptionTable;

export type Threading = ValuesOf<typeof THREAD_OPTIONS>;

/** A thread takes about this long to start, so `auto` starts none for less work. */
const WORTH_A_THREAD_MS = 40;

/**
 * Makes a test of whether enough of a job is left for another thread. Call the test at each pause, with the share that is
 * done. The pace is measured from the first pause, because the time before that pause also goes to building tables and
 * compiling.
 */
export function longJobTest(): (now: number, share: number) => boolean {
  let first: { now: number; share: number } | undefined;
  return (now, share) => {
    first ??= { now, share };
    const elapsed = now - first.now;
    return (
      elapsed > WORTH_A_THREAD_MS / 2 && elapsed * (1 - share) > WORTH_A_THREAD_MS * (share - first.share)
    );
  };
}
