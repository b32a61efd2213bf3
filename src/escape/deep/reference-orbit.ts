import * as decimal from '../../math/decimal.js';
import { type Grid, mostStretch, offsetFrom } from '../../sampling/grid.js';
import { InputError } from '../../scene/errors.js';
import { type FormulaKeys, formulaOf } from '../../scene/formula.js';
import type { Point } from '../../scene/values.js';
import { STEP_BYTES } from '../kernel-constants.js';
import { BigOrbit } from './big-orbit.js';
import type { OrbitAddress, Reference } from './deep-kernel.js';
import type { OrbitStore } from './orbit-store.js';

const LONGEST_ORBIT = 44_000_000;
/** Bits below the view's height: 20 for the finest grid, and 64 to spare. */
const GRID_BITS = 20;
const SPARE_BITS = 64;
/** log₂ of how far a view may be from the reference, in its own heights, before δc is too coarse. */
const LOG_REACH = 12;

/** One orbit in the store, which ends as soon as points can restart from it at no loss. */
class StoredOrbit {
  endsAt = Infinity;
  /** log₂ |dZ/dZ₁|, which falls without end when the point is inside. */
  private logContraction = 0;
  private contractedAt = Infinity;
  private logSmallest = Infinity;

  /** `logSpread` is log₂ of how far from the orbit's point its neighbours start. */
  constructor(
    readonly orbit: BigOrbit,
    readonly start: number,
    private readonly logSpread: number,
    private readonly logEscape: number,
  ) {}

  noteStep(): void {
    if (this.canRestartHere()) this.endsAt = this.orbit.index;
  }

  /** Points that reach the orbit's end add Z into δ. That loses nothing where this holds. */
  private canRestartHere(): boolean {
    const { index, logSize, logDerivative, logGain } = this.orbit;
    const hasEscaped = logSize > this.logEscape;
    // Z is no larger than the δ of a point four view heights away.
    const isNearZero = logSize === -Infinity || logSize < logDerivative + this.logSpread + 2;
    if (hasEscaped || isNearZero) return true;
    // A contracting orbit is inside with all its neighbours: find its closest pass to zero, and stop at the next.
    this.logContraction += logGain;
    if (this.logContraction < -64) this.contractedAt = Math.min(this.contractedAt, index);
    if (index < this.contractedAt) return false;
    if (index > 2 * this.contractedAt && logSize <= this.logSmallest + 1) return true;
    this.logSmallest = Math.min(this.logSmallest, logSize);
    return index > 4 * this.contractedAt;
  }
}

/** The orbits that serve views around a point, computed as far as a limit needs and extended when a higher one does. */
export class ReferenceOrbit {
  /** A step by which neighbouring points had drifted apart so little that the view will never show anything. */
  stalledAt = Infinity;
  private readonly orbits: StoredOrbit[];
  private readonly logHeight: number;
  private built?: Reference;

  /** Serves views of a formula around `center`, down to `zoom`. */
  constructor(
    private readonly store: OrbitStore,
    readonly scene: FormulaKeys,
    readonly center: Point,
    readonly zoom: string,
    private readonly longest = LONGEST_ORBIT,
  ) {
    this.logHeight = 2 - decimal.log10(zoom) * decimal.BITS_PER_DIGIT;
    const formula = formulaOf(scene);
    const logEscape = Math.max(2, 1 + Math.log2(Math.hypot(formula.julia?.re ?? 0, formula.julia?.im ?? 0)));
    const depth = GRID_BITS - this.logHeight;
    // Near 0 a Julia set raises its offsets to the power, with no δc to outweigh them.
    const deepest = SPARE_BITS + (scene.julia ? formula.power : 1) * depth;
    const own = new BigOrbit(scene.julia ?? center, SPARE_BITS + depth, {
      ...formula,
      deepest,
      start: scene.julia && center,
    });
    this.orbits = [new StoredOrbit(own, store.orbitStart, this.logHeight, logEscape)];
    if (scene.julia) {
      const critical = new BigOrbit(scene.julia, deepest, formula);
      this.orbits.push(
        new StoredOrbit(critical, store.orbitStart + STEP_BYTES, formula.power * this.logHeight, logEscape),
      );
      this.orbits[0].noteStep();
    }
    for (const { start, orbit } of this.orbits) store.writeStep(start, orbit);
  }

  /** The step from which points restart. Once it is reached, the orbit serves any limit. */
  get endsAt(): number {
    return this.orbits[0].endsAt;
  }

  /** Where a grid's centre lies from the reference, in units of 2^grid.exponent. */
  offsetOf({ center, exponent }: Grid): number[] {
    return offsetFrom({ center: this.center, exponent }, center);
  }

  /** Whether this orbit is near enough to a grid, and exact enough for it. */
  reaches(grid: Grid): boolean {
    const height = (grid.stepY * grid.height) / mostStretch(grid);
    const isExactEnough = Math.log2(height) + grid.exponent >= this.logHeight;
    return isExactEnough && Math.hypot(...this.offsetOf(grid)) < height * mostStretch(grid) * 2 ** LOG_REACH;
  }

  /** Computes the orbits and their skips, pausing often with the share that is done. `keepsLonger` rebuilds less. */
  *extend(limit: number, keepsLonger = false): Generator<number, Reference> {
    for (const stored of this.orbits) yield* this.iterate(stored, limit);
    // A tree covers no more than the limit needs, so that a picture does not depend on what was drawn before it.
    const wanted = this.orbits.map(({ start, endsAt }) => ({ start, last: Math.min(limit, endsAt) }));
    const { built } = this;
    const serves = ([, held]: OrbitAddress, { last }: { last: number }): boolean =>
      held === last || (keepsLonger && held > last);
    if (built && serves(built.first, wanted[0]) && serves(built.critical, wanted[wanted.length - 1]))
      return built;

    this.built = undefined;
    const steps = Math.max(...this.orbits.map(({ orbit }) => orbit.index + 1));
    const building = this.store.buildTrees(
      formulaOf(this.scene),
      wanted,
      this.store.orbitStart + steps * this.stride,
    );
    for (let step = building.next(); ; step = building.next()) {
      if (!step.done) yield 1;
      else
        return (this.built = {
          memory: this.store.memory,
          first: step.value[0],
          critical: step.value[wanted.length - 1],
        });
    }
  }

  private get stride(): number {
    return this.orbits.length * STEP_BYTES;
  }

  private *iterate(stored: StoredOrbit, limit: number): Generator<number, void> {
    const { orbit, start } = stored;
    const bits = GRID_BITS + SPARE_BITS - this.logHeight;
    const pauseEvery = Math.ceil(2 ** 20 / (256 + bits) ** 1.3);
    const patience = Math.ceil(2 ** 18 * Math.min(1, 1000 / bits));
    const longest = Math.floor(this.longest / this.orbits.length);
    while (orbit.index < Math.min(limit, stored.endsAt)) {
      if (orbit.index >= longest)
        throw new InputError(
          `the reference orbit is longer than the ${longest} steps that fit; lower --iter from ${limit}`,
        );
      this.built = undefined;
      orbit.step();
      this.store.writeStep(start + orbit.index * this.stride, orbit);
      stored.noteStep();
      if (
        stored === this.orbits[0] &&
        orbit.index === patience &&
        orbit.logDerivative < Math.min(24, -40 - this.logHeight)
      )
        this.stalledAt = patience;
      if (orbit.index % pauseEvery === 0)
        yield Math.min(1, Math.max(orbit.index / limit, orbit.logDerivative / -this.logHeight));
    }
  }
}
