// Chooses the limit of a view: it is raised until nearly all of a probe's escapes come in its lower half. The search
// has a budget, which is counted in steps and not in time, so that every machine finds the same limit.
import { COLORING_TABLE } from '../coloring/colorings.js';
import type { ResolvedScene } from '../coloring/shader.js';
import { OrbitTooLong } from '../escape/deep/orbit-store.js';
import { type Field, measuresOf, UNKNOWN } from '../escape/field.js';
import { wholeOf } from '../math/area.js';
import { BITS_PER_DIGIT } from '../math/decimal.js';
import { partOf, type RunControl } from '../parallel/run-control.js';
import { depthOf, type Grid } from '../sampling/grid.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { needsPerturbation, type RenderContext } from './render-context.js';

export const LEAST_LIMIT = 250;
const GROWTH = 4;
/** Until something escapes, only every fifth column and row is tried. */
const SPARSE_STRIDE = 5;
/** Around a minibrot the orbit is one period long, and the detail takes this many periods. */
const PERIODS = 4000;
/** A limit resolves a view when no more than this share of the escapes came in its upper half. */
const LATE_SHARE = 0.005;
/** With fewer escapes than this for each undecided sample, the picture has hardly begun. */
const FEW_ESCAPES = 1 / 16;
/** Past the usual ceiling, the search goes on only while this share of the picture is still changing. */
const MISSING_SHARE = 0.02;

/** A sparse round may take this share of what is left, or the whole picture could not be afforded afterwards. */
const SPARSE_SHARE = 1 / 8;
/** Past this share, nine samples a cell would take a screen of text over the whole budget. */
const COSTLY_SHARE = 0.1;
/** Costs are in steps of one point by perturbation. This is that of a step in plain doubles. */
const DIRECT_STEP_COST = 1 / 3;
/** What a step of the reference orbit costs: a fixed part, and one that grows with the square of its bits. */
const ORBIT_STEP_COST = 95;
const ORBIT_COST_PER_SQUARE_BIT = 1 / 12_000;
/** A centre of so few characters, whose view has not begun to escape, is a parabolic point such as −0.75 itself. */
const SHORT_COORDINATE = 6;

export interface ChosenLimit extends Pick<ResolvedScene, 'iter' | 'gaveUpAt' | 'isCostly'> {
  /** The limit that the field was counted to. */
  probed: number;
}

interface Tally {
  /** The counts that escaped, highest first. */
  escaped: Int32Array;
  /** How many samples might yet escape, and how many were tried. */
  undecided: number;
  tried: number;
}

function tally({ counts, fractions }: Field, limit: number): Tally {
  const tried = counts.filter((count) => count !== UNKNOWN);
  const escaped = tried.filter((count) => count < limit);
  const undecided = counts.filter((count, index) => count === limit && fractions[index] >= 0).length;
  return { escaped: escaped.sort().reverse(), undecided, tried: tried.length };
}

/** The count that all but this share of the escapes are under. */
function lateCount({ escaped }: Tally, share: number): number {
  return escaped[Math.floor(share * escaped.length)] ?? Infinity;
}

function roundUp(limit: number): number {
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 1);
  return Math.min(LIMITS.iter, Math.ceil(limit / unit) * unit);
}

class LimitSearch {
  private readonly least: number;
  /** Up to this limit, even a small gain is worth a round, and the reference orbit is not charged for. */
  private readonly usualCeiling: number;
  private readonly orbitStepCost: number;
  private limit: number;
  private stride = SPARSE_STRIDE;
  private spentOnPoints = 0;

  constructor(
    private readonly context: RenderContext,
    private readonly scene: Scene & Omit<ResolvedScene, 'iter'>,
    private readonly grid: Grid,
    private readonly field: Field,
    private readonly control: RunControl,
  ) {
    const depth = depthOf(grid);
    const digits = Math.max(1, depth);
    this.limit = this.least = roundUp(LEAST_LIMIT * Math.max(1, Math.min(depth + 0.7, 20)));
    this.usualCeiling = Math.min(20_000 * digits * digits, 2 ** 20 + 10_000 * digits);
    this.orbitStepCost = ORBIT_STEP_COST + ORBIT_COST_PER_SQUARE_BIT * (depth * BITS_PER_DIGIT) ** 2;
  }

  async run(): Promise<ChosenLimit> {
    const lateShare = COLORING_TABLE[this.scene.coloring].unresolved ?? LATE_SHARE;
    let isAffordable = await this.probe(this.limit, this.stride);
    for (;;) {
      const found = tally(this.field, this.limit);
      const late = lateCount(found, lateShare);
      const next = this.nextLimit(found, lateShare);
      if (isAffordable && this.stride > 1 && (found.escaped.length > 0 || next === undefined))
        isAffordable = await this.probe(this.limit, 1);
      else if (isAffordable && next !== undefined)
        isAffordable = next > this.limit && (await this.probe(next, this.stride));
      else {
        const { least, limit: probed } = this;
        const iter = late < Infinity ? roundUp(Math.max(least, 2 * late)) : least;
        const isOpen = found.undecided > 0 && (!isAffordable || late === Infinity);
        const isCostly = this.spentOnPoints > COSTLY_SHARE * this.context.searchBudget;
        return { iter, probed, isCostly, ...(isOpen && { iter: Math.min(iter, probed), gaveUpAt: probed }) };
      }
    }
  }

  /** Where the reference orbit ends. What it does beyond the limit may or may not be known yet, and so must not count. */
  private get orbitEnd(): number | undefined {
    const endsAt = needsPerturbation(this.grid) ? this.context.orbit?.endsAt : undefined;
    return endsAt !== undefined && endsAt <= this.limit ? endsAt : undefined;
  }

  private get budgetLeft(): number {
    const orbitSteps = needsPerturbation(this.grid) ? (this.orbitEnd ?? this.limit) : 0;
    const spentOnOrbit = Math.max(0, orbitSteps - this.usualCeiling) * this.orbitStepCost;
    return this.context.searchBudget - this.spentOnPoints - spentOnOrbit;
  }

  /** The limit to try next, which is no higher if there is no budget for one. Nothing if this one will do. */
  private nextLimit(found: Tally, lateShare: number): number | undefined {
    const { limit, usualCeiling, orbitEnd, grid } = this;
    const hasHardlyBegun = found.escaped.length < FEW_ESCAPES * found.undecided;
    const isChanging = (share: number): boolean => hasHardlyBegun || 2 * lateCount(found, share) > limit;
    if (found.undecided === 0 || !isChanging(lateShare)) return undefined;
    const ceiling = Math.min(LIMITS.iter, Math.max(usualCeiling, PERIODS * (orbitEnd ?? 0)));
    if (limit < ceiling) return Math.min(GROWTH * limit, Math.ceil(ceiling));

    if (found.undecided < MISSING_SHARE * found.tried || !isChanging(MISSING_SHARE)) return undefined;
    const isShort = Object.values(grid.center).every((part: string) => part.length <= SHORT_COORDINATE);
    if (isShort && found.escaped.length === 0 && needsPerturbation(grid)) return limit;
    const { orbit } = this.context;
    const next = Math.min(GROWTH * limit, LIMITS.iter);
    if (!needsPerturbation(grid) || !orbit || orbitEnd !== undefined) return next;
    // Part of the budget is kept for the points that follow the orbit.
    const affordable = limit + Math.floor(((1 - SPARSE_SHARE) * this.budgetLeft) / this.orbitStepCost);
    const reach = Math.min(next, orbit.mostSteps, affordable);
    return reach > 1.25 * limit ? reach : limit;
  }

  /** Counts the samples that the last limit held back, or that are new. If the budget runs out, nothing changes. */
  private async probe(limit: number, stride: number): Promise<boolean> {
    const { context, grid, field, control } = this;
    const measures = measuresOf(field);
    const plan = await context
      .plan({ ...this.scene, iter: limit }, grid, measures, control)
      .catch((error: unknown) => {
        if (!(error instanceof OrbitTooLong) || limit === this.limit) throw error;
      });
    if (!plan) return false;
    const before = { counts: field.counts.slice(), fractions: field.fractions.slice(), limit: this.limit };
    if (limit > before.limit) {
      before.counts.forEach((count, index) => {
        if (count === before.limit) field.counts[index] = field.fractions[index] < 0 ? limit : UNKNOWN;
      });
    }
    this.limit = limit;
    const stepCost = (plan.deep ? 1 : DIRECT_STEP_COST) * (1 + (plan.derivatives ?? 0));
    const most = (this.budgetLeft * (stride > 1 ? SPARSE_SHARE : 1)) / stepCost;
    const spent = new BigInt64Array(context.buffer('steps spent', 8)).fill(0n);
    // How many steps a batch takes depends on which points share it, so the batches are always the same.
    const unit = stride > 1 ? { width: grid.width / 2, height: grid.height } : { width: 16, height: 16 };
    const lattice = { stride, first: 0 };
    await context.pool.run(
      { kind: 'count', plan, measures, area: wholeOf(grid), field, lattice, budget: { spent, most, unit } },
      partOf(control, 'survey', 0, 1),
    );
    if (spent[0] > most) {
      field.counts.set(before.counts);
      field.fractions.set(before.fractions);
      this.limit = before.limit;
      return false;
    }
    this.spentOnPoints += Number(spent[0]) * stepCost;
    this.stride = stride;
    return true;
  }
}

/** Leaves its samples in the field, which must be new and have fractions. */
export function searchLimit(...settings: ConstructorParameters<typeof LimitSearch>): Promise<ChosenLimit> {
  return new LimitSearch(...settings).run();
}
