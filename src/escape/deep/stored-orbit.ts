// The host of assembly/orbit/: one orbit, which the kernel computes, stores and builds the skips of.
import type { Point } from '../../scene/values.js';
import { PACKED_STEP_BYTES, SEGMENT_BYTES, WINDOW_STEPS } from '../kernel-constants.js';
import { fftRoots, limbFormatFor, toLimbs } from './limbs.js';
import type { OrbitStore } from './orbit-store.js';

/** The work between pauses: about a millisecond's clock cycles, and at most `SLICE_WINDOWS` windows of steps. */
const SLICE_CYCLES = 2_000_000;
const SLICE_WINDOWS = 2;
/** This many segments may wait for another thread. The orbit's own thread builds any more. */
const MOST_WAITING = 16;
/** Room for the tables that an orbit allocates once: at its start, and again when it begins to pack steps. */
const TABLE_BYTES = 36 * 2 ** 20;
const SLICE_BYTES =
  TABLE_BYTES +
  SLICE_WINDOWS * WINDOW_STEPS * PACKED_STEP_BYTES +
  (MOST_WAITING + SLICE_WINDOWS + 2) * SEGMENT_BYTES;
/** A copy of Z, and two transforms that are each under four times as long. */
const SCRATCH_NUMBERS = 9;
const LEAST_PRECISION = 128;
const ZERO: Point = { re: '0', im: '0' };

export interface OrbitSettings {
  c: Point;
  /** The starting Z, for a Julia set. */
  start?: Point;
  /** How many bits of the orbit's point are significant. */
  accuracy: number;
  /** The most bits that may be used. An orbit needs more while its derivative is shrinking. */
  mostBits: number;
  /** log₂ of how far the neighbours start from the orbit's point. `logEscape` is log₂ of the |Z| of an escape. */
  logSpread: number;
  logEscape: number;
}

export class StoredOrbit {
  /** The last step that is computed. */
  index = 0;
  /** The address of its list of segments, whose skips any thread can build. */
  readonly segments: number;
  private readonly address: number;

  /** The store's kernel must be set to the formula. */
  constructor(
    private readonly store: OrbitStore,
    { c, start, accuracy, mostBits, logSpread, logEscape }: OrbitSettings,
  ) {
    const format = limbFormatFor(Math.max(LEAST_PRECISION, mostBits), logEscape);
    const z = toLimbs(start ?? ZERO, format);
    const limbs = [store.put(z), store.put(toLimbs(c, format))] as const;
    const roots = format.usesFft ? store.put(fftRoots(format.length)) : 0;
    store.reserve(TABLE_BYTES + SCRATCH_NUMBERS * z.byteLength);
    const { length, bits, carryPasses } = format;
    this.address = store.exports.newOrbit(
      ...limbs,
      length,
      bits,
      carryPasses,
      roots,
      accuracy,
      !start,
      logSpread,
      logEscape,
    );
    this.segments = store.exports.segmentsOf(this.address);
  }

  /** The step from which points restart, once it has been reached. */
  get endsAt(): number {
    return this.store.exports.hasEnded(this.address) ? this.index : Infinity;
  }

  /** log₂ of the derivative of the last Z by the orbit's point. */
  get logDerivative(): number {
    return this.store.exports.logDerivativeOf(this.address);
  }

  /** Works for about a millisecond toward step `to`. */
  advance(to: number): void {
    const { store } = this;
    store.reserve(SLICE_BYTES);
    const reach = Math.min(to, this.index + SLICE_WINDOWS * WINDOW_STEPS);
    this.index = store.exports.advanceOrbit(this.address, reach, SLICE_CYCLES);
    while (store.exports.buildSegment(this.segments, MOST_WAITING));
  }

  /** Builds one segment that is waiting, and says whether there was one. */
  buildSegment(): boolean {
    return Boolean(this.store.exports.buildSegment(this.segments, 0));
  }

  /** Joins the skips up to step `last` into one tree. No thread may still be building a segment. */
  finish(last: number): void {
    this.store.exports.joinSegments(this.segments, last);
  }
}
