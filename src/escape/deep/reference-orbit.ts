import * as decimal from '../../math/decimal.js';
import { type Grid, offsetFrom } from '../../sampling/grid.js';
import { InputError } from '../../scene/errors.js';
import type { Point } from '../../scene/values.js';
import { STEP_BYTES, STEP_EXPONENT_OFFSET, TABLE_BYTES_PER_STEP } from '../kernel-constants.js';
import { BigOrbit } from './big-orbit.js';
import { type DeepExports, ORBIT_START, type Reference, deepModule, instantiateDeep } from './deep-kernel.js';

const PAGE = 65_536;
const MOST_PAGES = 32_768;
const LONGEST_ORBIT = 44_000_000;

/** Bits below the view's height: 20 for the finest grid, and 64 to spare. */
const GUARD_BITS = 84;
/** log₂ of how far a view may be from the reference, in its own heights, before δc is too coarse. */
const LOG_REACH = 12;

/** The memory that orbits are written to, one after another, and that all threads read. */
export class OrbitStore {
  readonly memory: WebAssembly.Memory;
  readonly exports: DeepExports;
  view: DataView;

  constructor() {
    deepModule();
    this.memory = new WebAssembly.Memory({ initial: ORBIT_START / PAGE, maximum: MOST_PAGES, shared: true });
    this.exports = instantiateDeep(this.memory);
    this.view = new DataView(this.memory.buffer);
  }

  reserve(bytes: number): void {
    const held = this.view.byteLength / PAGE;
    if (bytes <= held * PAGE) return;
    this.memory.grow(Math.min(MOST_PAGES, Math.ceil((1.25 * bytes) / PAGE)) - held);
    this.view = new DataView(this.memory.buffer);
  }
}

/** The orbit of one point, computed as far as a limit needs and extended when a higher one does. */
export class ReferenceOrbit {
  /** The step from which points restart. Once it is reached, the orbit serves any limit. */
  endsAt = Infinity;
  /** A step by which neighbouring points had drifted apart so little that the view will never show anything. */
  stalledAt = Infinity;

  private readonly orbit: BigOrbit;
  private readonly logHeight: number;
  private built?: Reference;
  /** log₂ |dZ/dZ₁|, which falls without end when c is inside. */
  private logContraction = 0;
  private contractedAt = Infinity;
  private logSmallest = Infinity;

  /** Serves views around `center` down to `zoom`. */
  constructor(
    private readonly store: OrbitStore,
    readonly center: Point,
    readonly zoom: string,
    private readonly longest = LONGEST_ORBIT,
  ) {
    this.logHeight = 2 - decimal.log10(zoom) * decimal.BITS_PER_DIGIT;
    this.orbit = new BigOrbit(center, GUARD_BITS - this.logHeight);
    this.record();
  }

  /** Where a grid's centre lies from the reference, in units of 2^grid.exponent. */
  offsetOf({ center, exponent }: Grid): number[] {
    return offsetFrom({ center: this.center, exponent }, center);
  }

  /** Whether this orbit is near enough to a grid, and exact enough for it. */
  reaches(grid: Grid): boolean {
    const height = grid.stepY * grid.height;
    const isExactEnough = Math.log2(height) + grid.exponent >= this.logHeight;
    return isExactEnough && Math.hypot(...this.offsetOf(grid)) < height * 2 ** LOG_REACH;
  }

  /** Computes the orbit and its table of skips, pausing often with the share that is done. */
  *extend(limit: number): Generator<number, Reference> {
    const { orbit } = this;
    const pauseEvery = Math.ceil(2 ** 20 / (256 + GUARD_BITS - this.logHeight) ** 1.3);
    const patience = Math.ceil(2 ** 18 * Math.min(1, 1000 / (GUARD_BITS - this.logHeight)));
    while (orbit.index < Math.min(limit, this.endsAt)) {
      if (orbit.index >= this.longest) {
        throw new InputError(
          `the reference orbit is longer than the ${this.longest} steps that fit; lower --iter from ${limit}`,
        );
      }
      this.built = undefined;
      orbit.step();
      this.record();
      if (this.canRestartHere()) this.endsAt = orbit.index;
      if (orbit.index === patience && orbit.logDerivative < Math.min(24, -40 - this.logHeight))
        this.stalledAt = patience;
      if (orbit.index % pauseEvery === 0) {
        yield Math.min(1, Math.max(orbit.index / limit, orbit.logDerivative / -this.logHeight));
      }
    }
    return (this.built ??= yield* this.buildTable());
  }

  private record(): void {
    const { index, x, y, exponent } = this.orbit;
    const at = ORBIT_START + index * STEP_BYTES;
    this.store.reserve(at + STEP_BYTES);
    const { view } = this.store;
    view.setFloat64(at, x, true);
    view.setFloat64(at + 8, y, true);
    view.setInt32(at + STEP_EXPONENT_OFFSET, exponent, true);
  }

  /** Points that reach the orbit's end add Z into δ. That loses nothing where this holds. */
  private canRestartHere(): boolean {
    const { index, logSize, logDerivative } = this.orbit;
    const hasEscaped = logSize > 2;
    // Z is no larger than the δ of a point four view heights away.
    const isNearZero = logSize < logDerivative + this.logHeight + 2;
    if (hasEscaped || isNearZero) return true;

    // A contracting orbit is inside with all its neighbours: find its closest pass to zero, and stop at the next.
    this.logContraction += logSize + 1;
    if (this.logContraction < -64) this.contractedAt = Math.min(this.contractedAt, index);
    if (index < this.contractedAt) return false;
    if (index > 2 * this.contractedAt && logSize <= this.logSmallest + 1) return true;
    this.logSmallest = Math.min(this.logSmallest, logSize);
    return index > 4 * this.contractedAt;
  }

  private *buildTable(): Generator<number, Reference> {
    const { memory, exports } = this.store;
    const last = this.orbit.index;
    const tableStart = ORBIT_START + (last + 1) * STEP_BYTES;
    this.store.reserve(tableStart + (last + 32) * TABLE_BYTES_PER_STEP);
    const chunk = 8192;
    for (let from = 0; from <= last; from += chunk) {
      exports.setReference(ORBIT_START, last, tableStart);
      exports.buildSkips(from, Math.min(last, from + chunk - 1));
      yield 1;
    }
    return { memory, last, tableStart };
  }
}
