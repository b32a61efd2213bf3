// Chooses the limit of a view. The limit is raised until nearly all of a probe's escapes come in the limit's lower half,
// or until another round is unlikely to change the picture in proportion to the round's cost.
import { FOLDS } from '../escape/folds.js';
import { ABS_X } from '../escape/kernel-constants.js';
import { parabolicPlace } from '../escape/parabolic.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import { depthOf } from '../sampling/grid.js';
import { COLORING_TABLE } from '../scene/colorings.js';
import { formulaOf } from '../scene/formula.js';
import { LEAST_LIMIT, LIMITS } from '../scene/limits.js';
import { LimitProbe, type ProbedView, type Tally } from './limit-probe.js';
import { needsPerturbation } from './render-context.js';

const GROWTH = 4;
/** A round that raises the limit by less than this is not worth having. */
const LEAST_GROWTH = 1.25;
/** A limit resolves a view when no more than this share of the escapes came in its upper half. */
const LATE_SHARE = 0.005;
/** With fewer escapes than this for each undecided sample, the picture has hardly begun. */
const FEW_ESCAPES = 1 / 16;
/** A change to less of the picture than this is not worth a warning. */
const VISIBLE_SHARE = 0.02;

/** For a zoom of 10^d, ordinary views need a limit of at most min(20,000·d², 2²⁰ + 10,000·d). */
const USUAL_PER_SQUARE_DIGIT = 20_000;
const USUAL_BASE = 2 ** 20;
const USUAL_PER_DIGIT = 10_000;
/** Around a minibrot the orbit is one period long, and the detail takes up to this many periods. */
const PERIODS = 4000;

/** Shares of the budget: what a change to the whole picture is worth, and what a minibrot's finer outline is. */
const WHOLE_PICTURE_WORTH = 1 / 4;
const OUTLINE_WORTH = 1 / 100;
/** What the channel at a cusp or a neck is worth, which only the samples on an axis can fall into. */
const CHANNEL_WORTH = 1 / 30;
/** The most that a round may take while someone is waiting for a first picture. */
const HASTY_SHARE = 1 / 500;
/** Past this share, nine samples a cell would take a screen of text over the whole budget. */
const COSTLY_SHARE = 0.1;

export interface ChosenLimit extends Pick<
  ResolvedScene,
  'iter' | 'gaveUpAt' | 'isBlank' | 'isCostly' | 'isProvisional'
> {
  /** The limit that the field was counted to. */
  probed: number;
}

type Ending = 'resolved' | 'not worth more' | 'out of budget' | 'out of time';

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
  /** Up to this limit, even a small gain is worth a round. */
  private readonly usualCeiling: number;
  private readonly lateShare: number;
  private readonly probe: LimitProbe;
  private parabolic?: ReturnType<typeof parabolicPlace>;

  constructor(private readonly view: ProbedView) {
    const depth = depthOf(view.grid);
    const digits = Math.max(1, depth);
    this.least = roundUp(LEAST_LIMIT * Math.max(1, Math.min(depth + 0.7, 20)));
    this.usualCeiling = Math.min(
      USUAL_PER_SQUARE_DIGIT * digits * digits,
      USUAL_BASE + USUAL_PER_DIGIT * digits,
    );
    this.lateShare = COLORING_TABLE[view.scene.coloring].unresolved ?? LATE_SHARE;
    this.probe = new LimitProbe(view, this.least, this.usualCeiling);
  }

  async run(): Promise<ChosenLimit> {
    const { probe } = this;
    let isAffordable = await probe.count(this.least);
    while (isAffordable) {
      const found = probe.tally();
      const wanted = this.nextLimit(found);
      const next = typeof wanted === 'number' ? await this.affordable(wanted) : wanted;
      const needsAllSamples = probe.isSparse && (found.escaped.length > 0 || next === 'resolved');
      if (needsAllSamples) isAffordable = await probe.count(probe.limit, false);
      else if (typeof next === 'number') isAffordable = await probe.count(next);
      else return this.result(next);
    }
    return this.result('out of budget');
  }

  private async affordable(wanted: number): Promise<number | Ending> {
    const next = await this.probe.afford(wanted);
    const isWhole = next === wanted && next > this.probe.limit;
    return isWhole || next > LEAST_GROWTH * this.probe.limit ? next : 'out of budget';
  }

  private nextLimit(found: Tally): number | Ending {
    const { probe, usualCeiling } = this;
    const { limit, orbitEnd = 0 } = probe;
    const { context, isHasty } = this.view;
    const hasHardlyBegun = found.escaped.length < FEW_ESCAPES * found.undecided;
    const isChanging = hasHardlyBegun || 2 * lateCount(found, this.lateShare) > limit;
    if (found.undecided === 0 || !isChanging) return 'resolved';

    const cost = (GROWTH * probe.lastCost) / context.searchBudget;
    if (isHasty && found.escaped.length > 0 && cost > HASTY_SHARE) return 'out of time';
    if (limit < usualCeiling)
      return Math.min(GROWTH * limit, Math.ceil(Math.max(usualCeiling, PERIODS * orbitEnd)));

    const isCheapOutline = limit < PERIODS * orbitEnd && cost < OUTLINE_WORTH;
    const isWorthIt =
      (hasHardlyBegun && cost < this.breakthroughWorth(found)) ||
      cost < WHOLE_PICTURE_WORTH * this.lastGain(found);
    return isCheapOutline || isWorthIt ? Math.min(GROWTH * limit, LIMITS.iter) : 'not worth more';
  }

  /** The share of the picture that the last round brought. The next is unlikely to bring more. */
  private lastGain({ escaped, undecided, tried }: Tally): number {
    return Math.min(undecided, escaped.filter((count) => GROWTH * count > this.probe.limit).length) / tried;
  }

  /** The share of the budget that a round is worth for a picture that has hardly begun, and may yet come all at once. */
  private breakthroughWorth(found: Tally): number {
    const { scene, grid } = this.view;
    const formula = formulaOf(scene);
    // The picture's escapes, if any, must all have come in the last round.
    if (GROWTH * lateCount(found, 1 / 2) <= this.probe.limit) return 0;
    // The last few samples are often on the real axis, where chaos is never proved to be inside.
    const open = found.undecided / found.tried;
    if (open < FEW_ESCAPES) return WHOLE_PICTURE_WORTH * open;
    // A fold can trap whole regions in chaos, where no point escapes, and none is ever proved to be inside.
    const mayBeChaotic =
      (FOLDS[formula.fractal] & ABS_X) !== 0 &&
      (!needsPerturbation(grid) || this.probe.orbitEnd !== undefined);
    if (mayBeChaotic) return 0;
    this.parabolic ??= parabolicPlace(formula, grid);
    return { at: 0, around: CHANNEL_WORTH, elsewhere: Infinity }[this.parabolic];
  }

  private result(ending: Ending): ChosenLimit {
    const { least, probe } = this;
    const found = probe.tally();
    const late = lateCount(found, this.lateShare);
    const shared = {
      probed: probe.limit,
      isCostly: probe.spent > COSTLY_SHARE * this.view.context.searchBudget,
    };
    // Where nothing escapes, the least limit draws the same picture soonest.
    const blankAt = found.undecided > 0 ? probe.limit : undefined;
    if (late === Infinity) return { ...shared, iter: least, isBlank: true, gaveUpAt: blankAt };
    const wanted = roundUp(Math.max(least, 2 * late));
    if (ending === 'resolved') return { ...shared, iter: wanted };
    const iter = Math.min(wanted, probe.limit);
    if (ending === 'out of time') return { ...shared, iter, isProvisional: true };
    const isUnfinished = this.lastGain(found) >= VISIBLE_SHARE;
    return { ...shared, iter, gaveUpAt: isUnfinished ? probe.limit : undefined };
  }
}

/** Leaves its samples in the view's field. */
export function searchLimit(view: ProbedView): Promise<ChosenLimit> {
  return new LimitSearch(view).run();
}
