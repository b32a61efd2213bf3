import { LIMITS } from '../scene/limits.js';
import type { OptionTable, ValuesOf } from '../scene/option.js';
import { oneOf, wholeNumber } from '../scene/values.js';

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
