// Counts a probe of a view again and again at rising limits, within a budget. Costs are in steps of one point by
// perturbation, and not in time, so that every machine finds the same limit.
import { OrbitTooLong } from '../escape/deep/orbit-store.js';
import type { ReferenceOrbit } from '../escape/deep/reference-orbit.js';
import { type Field, measuresOf, UNKNOWN } from '../escape/field.js';
import { iterationFor } from '../escape/measures.js';
import type { IterationPlan } from '../escape/plan.js';
import { wholeOf } from '../math/area.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import { type Grid, resample } from '../sampling/grid.js';
import type { Scene } from '../scene/scene.js';
import { partOf, type RunControl } from './parallel/run-control.js';
import { needsPerturbation, type RenderContext } from './render-context.js';

const [STEPS_BUFFER, CENTER_BUFFER] = [Symbol(), Symbol()];

/** Until something escapes, only every fifth column and row is tried. */
const SPARSE_STRIDE = 5;
/** A sparse round may take this share of what is left, or the whole picture could not be afforded afterwards. */
const SPARSE_SHARE = 1 / 8;
const DIRECT_STEP_COST = 1 / 3;
/** The share of the budget that a reference orbit may take while nothing suggests that any point will escape. */
const BARREN_SHARE = 1 / 6;

export interface ProbedView {
  context: RenderContext;
  scene: Scene & Omit<ResolvedScene, 'iter'>;
  grid: Grid;
  /** The field must be new, and have fractions. */
  field: Field;
  control: RunControl;
  /** Whether the search stops before any slow round once it has a picture, because someone is watching. */
  isHasty?: boolean;
}

export interface Tally {
  /** The counts that escaped, highest first. */
  escaped: Int32Array;
  /** How many samples might yet escape, and how many were tried. */
  undecided: number;
  tried: number;
}

export class LimitProbe {
  isSparse = true;
  /** What the points have cost in the last round, and in all. */
  lastCost = 0;
  spent = 0;
  /** The greatest `spread` that the reference orbit had after any round. */
  private spread = 0;

  /** The first `freeSteps` of the reference orbit are not charged for, as the picture needs them anyway. */
  constructor(
    private readonly view: ProbedView,
    public limit: number,
    private readonly freeSteps: number,
  ) {}

  private get orbit(): ReferenceOrbit | undefined {
    return needsPerturbation(this.view.grid) ? this.view.context.orbit : undefined;
  }

  /** Where the reference orbit ends. What it does beyond the limit may or may not be known yet, and so must not count. */
  get orbitEnd(): number | undefined {
    const endsAt = this.orbit?.endsAt;
    return endsAt !== undefined && endsAt <= this.limit ? endsAt : undefined;
  }

  /** As much of a limit as its reference orbit allows. The orbit must fit, and leave part of the budget for the points. */
  async afford(wanted: number): Promise<number> {
    const { orbit, limit } = this;
    if (!orbit || orbit.length <= limit) return wanted;
    const steps = Math.floor(((1 - SPARSE_SHARE) * this.budgetLeft) / orbit.stepCost);
    const most = Math.min(orbit.mostSteps, Math.max(limit, this.freeSteps) + steps);
    const barren = Math.floor((BARREN_SHARE * this.view.context.searchBudget) / orbit.stepCost);
    // Points escape once they have spread apart, at the pace so far, or else all together with the centre.
    const isPromising =
      wanted <= barren ||
      !this.isSparse ||
      limit / this.spread <= most ||
      (await this.centerCount(most)) > limit;
    return Math.min(wanted, isPromising ? most : barren);
  }

  tally(): Tally {
    const { counts, fractions } = this.view.field;
    const tried = counts.filter((count) => count !== UNKNOWN);
    const escaped = tried.filter((count) => count < this.limit);
    const undecided = counts.filter((count, index) => count === this.limit && fractions[index] >= 0).length;
    return { escaped: escaped.sort().reverse(), undecided, tried: tried.length };
  }

  /** Counts the samples that the last limit held back, or that are new. If the budget runs out, nothing changes. */
  async count(limit: number, isSparse = this.isSparse): Promise<boolean> {
    const { context, grid, field, control } = this.view;
    const plan = await this.planFor(limit);
    if (!plan) return false;
    const before = { counts: field.counts.slice(), fractions: field.fractions.slice(), limit: this.limit };
    if (limit > before.limit) {
      before.counts.forEach((count, index) => {
        if (count === before.limit) field.counts[index] = field.fractions[index] < 0 ? limit : UNKNOWN;
      });
    }
    this.limit = limit;
    const stepCost = (plan.deep ? 1 : DIRECT_STEP_COST) * (1 + (plan.derivatives ?? 0));
    const most = (this.budgetLeft * (isSparse ? SPARSE_SHARE : 1)) / stepCost;
    const spent = new BigInt64Array(context.buffer(STEPS_BUFFER, 8)).fill(0n);
    // How many steps a batch takes depends on which points share it, so the batches are always the same.
    const unit = isSparse ? { width: grid.width / 2, height: grid.height } : { width: 16, height: 16 };
    const lattice = { stride: isSparse ? SPARSE_STRIDE : 1, first: 0 };
    const job = { plan, measures: measuresOf(field), area: wholeOf(grid), field, lattice };
    const budget = { spent, most, unit };
    await context.pool.run({ kind: 'count', ...job, budget }, partOf(control, 'survey', 0, 1));
    if (spent[0] > most) {
      field.counts.set(before.counts);
      field.fractions.set(before.fractions);
      this.limit = before.limit;
      return false;
    }
    this.spent += this.lastCost = Number(spent[0]) * stepCost;
    this.isSparse = isSparse;
    this.spread = Math.max(this.spread, this.orbit?.spread ?? 0);
    return true;
  }

  private get budgetLeft(): number {
    const chargedSteps = Math.max(0, Math.min(this.orbit?.length ?? 0, this.limit) - this.freeSteps);
    return this.view.context.searchBudget - this.spent - chargedSteps * (this.orbit?.stepCost ?? 0);
  }

  /** The centre's count in doubles, which take a hundredth of the orbit's time. 0 if the centre does not escape. */
  private async centerCount(limit: number): Promise<number> {
    const { context, scene, control } = this.view;
    const grid = resample(this.view.grid, 1, 1);
    const field = context.field(CENTER_BUFFER, 1, []);
    const plan = { ...iterationFor({ ...scene, iter: limit }, grid, []), grid };
    await context.count(plan, field, { signal: control.signal });
    return field.counts[0] % limit;
  }

  /** Undefined if a higher limit's orbit does not fit. */
  private async planFor(limit: number): Promise<IterationPlan | undefined> {
    const { context, scene, grid, field, control } = this.view;
    try {
      return await context.plan({ ...scene, iter: limit }, grid, measuresOf(field), control);
    } catch (error) {
      if (error instanceof OrbitTooLong && limit > this.limit) return undefined;
      throw error;
    }
  }
}
