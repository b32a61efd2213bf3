import * as decimal from '../../math/decimal.js';
import { mostStretch, offsetFrom, type Grid } from '../../sampling/grid.js';
import { asOption } from '../../scene/errors.js';
import { formulaOf, type FormulaKeys } from '../../scene/formula.js';
import type { Point } from '../../scene/values.js';
import { LONGEST_ORBIT } from '../kernel-constants.js';
import { configure } from '../wasm.js';
import { OrbitTooLong, type OrbitStore } from './orbit-store.js';
import { StoredOrbit } from './stored-orbit.js';

/** Bits below the view's height: 20 for the finest grid, and 64 to spare. */
const GRID_BITS = 20;
const SPARE_BITS = 64;
/** log₂ of how far a view may be from the reference, in its own heights, before δc is too coarse. */
const LOG_REACH = 12;

/** What a step of an orbit costs, in steps of one point: a fixed part, and one that grows with the square of its bits. */
const STEP_COST = 95;
const COST_PER_SQUARE_BIT = 1 / 12_000;

/** The orbits that serve views around a point, computed as far as a limit needs and extended when a higher one does. */
export class ReferenceOrbit {
  /** What one more step of all the orbits costs, in steps of one point. */
  readonly stepCost: number;
  /** The orbit of the centre and, for a Julia set, also the orbit of 0. */
  private readonly orbits: StoredOrbit[];
  private readonly logHeight: number;
  /** For each orbit, the step up to which its skips are joined. */
  private joinedTo: number[] = [];

  /** Serves views of a formula around `center`, down to `zoom`. Whatever the store held before is discarded. */
  constructor(
    private readonly store: OrbitStore,
    readonly scene: FormulaKeys,
    readonly center: Point,
    readonly zoom: string,
    private readonly longest = LONGEST_ORBIT,
  ) {
    const logSpread = (this.logHeight = 2 - decimal.log10(zoom) * decimal.BITS_PER_DIGIT);
    const formula = formulaOf(scene);
    const logEscape = Math.max(2, 1 + Math.log2(Math.hypot(formula.julia?.re ?? 0, formula.julia?.im ?? 0)));
    const depth = GRID_BITS - logSpread;
    // Near 0, a Julia set raises δ to the power, and has no δc to outweigh the tiny result.
    const mostBits = SPARE_BITS + (scene.julia ? formula.power : 1) * depth;
    const shared = { c: scene.julia ?? center, mostBits, logEscape };
    const own = { ...shared, start: scene.julia && center, accuracy: SPARE_BITS + depth, logSpread };
    const critical = { ...shared, accuracy: mostBits, logSpread: formula.power * logSpread };
    store.clear();
    configure(store.exports, { formula, limit: 0, threshold: 4 });
    const all = scene.julia ? [own, critical] : [own];
    this.orbits = all.map((settings) => new StoredOrbit(store, settings));
    this.stepCost = all.reduce(
      (sum, { accuracy }) => sum + STEP_COST + COST_PER_SQUARE_BIT * (accuracy - SPARE_BITS - GRID_BITS) ** 2,
      0,
    );
  }

  /** The step from which points restart. Once it is reached, the orbit serves any limit. */
  get endsAt(): number {
    return this.orbits[0].endsAt;
  }

  /** The most steps that each orbit may have. */
  get mostSteps(): number {
    return Math.floor(this.longest / this.orbits.length);
  }

  /** The steps of the longest orbit, once all have ended. */
  get length(): number {
    return Math.max(...this.orbits.map(({ endsAt }) => endsAt));
  }

  /**
   * How far the derivative has grown toward spanning the view, from 0 to 1. Until then all points keep together.
   * Growth in proportion to the steps does not count, as even an orbit that never escapes has that.
   */
  get spread(): number {
    const { logDerivative, index } = this.orbits.find(({ endsAt }) => endsAt === Infinity) ?? this.orbits[0];
    return Math.max(0, (logDerivative - Math.log2(1 + index)) / -this.logHeight);
  }

  /** The address of each orbit, by which any thread builds its skips or follows it. */
  get addresses(): number[] {
    return this.orbits.map(({ segments }) => segments);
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

  /** The most steps that `grow` may take for a limit. */
  stepsMissing(limit: number): number {
    return Math.max(0, ...this.orbits.map(({ index, endsAt }) => Math.min(limit, endsAt) - index));
  }

  /** Computes the orbits up to a limit, pausing often with the share that is done. */
  *grow(limit: number): Generator<number, void> {
    for (const orbit of this.orbits) {
      while (orbit.index < Math.min(limit, orbit.endsAt)) {
        if (orbit.index >= this.mostSteps)
          throw new OrbitTooLong(
            `the reference orbit is longer than the ${this.mostSteps} steps that fit; lower ${asOption('iter')} from ${limit}`,
          );
        orbit.advance(Math.min(limit, this.mostSteps));
        yield this.shareDone(orbit, limit);
      }
      while (orbit.buildSegment()) yield this.shareDone(orbit, limit);
    }
  }

  /** Joins the skips of orbits that have grown to a limit. `reusesLonger` accepts a tree built for a higher limit. */
  finish(limit: number, reusesLonger = false): void {
    // A tree covers no more than the limit needs, so that a picture does not depend on what was drawn before it.
    const lasts = this.orbits.map(({ endsAt }) => Math.min(limit, endsAt));
    const { joinedTo } = this;
    if (lasts.every((last, which) => joinedTo[which] === last || (reusesLonger && joinedTo[which] > last)))
      return;
    this.orbits.forEach((orbit, which) => orbit.finish(lasts[which]));
    this.joinedTo = lasts;
  }

  /** An orbit ends at the limit, or soon after its derivative has grown to span the view. */
  private shareDone({ index, logDerivative }: StoredOrbit, limit: number): number {
    return Math.min(1, Math.max(index / limit, logDerivative / -this.logHeight));
  }
}
