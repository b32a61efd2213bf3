// A random way down into a fractal, on which every view has detail.
import * as decimal from '../math/decimal.js';
import type { Random } from '../math/random.js';
import type { RunControl } from '../parallel/run-control.js';
import { gridOf } from '../sampling/grid.js';
import { formulaOf, isMandelbrot } from '../scene/formula.js';
import { framingOf } from '../scene/view.js';
import { find } from './find.js';
import { LEAST_LIMIT } from '../pipeline/limit-search.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { pointOf, type Survey, survey, SURVEY_RASTER, type View } from './survey.js';

/** Each step of a walk zooms by this much. */
export const STEP_ZOOM = 4;
/** A step is tried in this many directions before the walk ends. */
const TRIES = 4;
/** In view heights. A step goes no farther from the middle, so a straight dive to its end passes through each view. */
const REACH = 0.3;
/** A view's limit is this many times the count of the sample that led there. */
const LIMIT_PER_COUNT = 4;
/** A minibrot needs a limit of about this many periods. */
const LIMIT_PER_PERIOD = 60;
/** The search for a minibrot is given this many steps. */
const MINIBROT_BUDGET = 5000;

/** The conditions that every view of a walk must meet. */
export interface Criteria {
  /** The least and the most of a view that may be near the set: between flat and noise. */
  edgeShare: [least: number, most: number];
  mostInside: number;
  /** The highest mean count, which bounds the cost of drawing. */
  mostMeanCount: number;
}

export function suits(
  found: Survey,
  { edgeShare: [least, most], mostInside, mostMeanCount }: Criteria,
): boolean {
  const { edgeShare, insideShare, meanCount } = found;
  return edgeShare >= least && edgeShare <= most && insideShare <= mostInside && meanCount <= mostMeanCount;
}

export function zoomedBy(view: View, factor: number): View {
  return { ...view, zoom: decimal.format(decimal.multiply(decimal.parse(view.zoom), decimal.parse(factor))) };
}

export class RandomWalk {
  constructor(
    private readonly context: RenderContext,
    private readonly random: Random,
    private readonly criteria: Criteria,
    private readonly control: RunControl,
  ) {}

  /** The views from `start` on. There are `steps` more, unless it comes to a dead end. */
  async from(start: Survey, steps: number, isWhole: boolean): Promise<Survey[]> {
    const views = [start];
    for (let tries = 0; views.length <= steps && tries < TRIES; tries++) {
      // From the whole fractal, the first step may go anywhere.
      const next = await this.step(views[views.length - 1], isWhole && views.length === 1 ? Infinity : REACH);
      if (!next || !suits(next, this.criteria)) continue;
      views.push(next);
      tries = -1;
    }
    return views;
  }

  /** The minibrot of lowest period in a view, if one is quickly found and it suits. */
  async minibrotIn({ view }: Survey, longestPeriod: number): Promise<Survey | undefined> {
    if (!isMandelbrot(formulaOf(view))) return undefined;
    const { context, control } = this;
    const grid = gridOf(view, { ...SURVEY_RASTER, width: SURVEY_RASTER.height });
    const found = await find(
      { ...view, iter: longestPeriod },
      grid,
      { signal: control.signal },
      MINIBROT_BUDGET,
    );
    if (!found || found.isBulb) return undefined;
    const limit = Math.max(LEAST_LIMIT, LIMIT_PER_PERIOD * found.period);
    const framed = await survey(context, { ...view, ...framingOf(found.scene) }, limit, control);
    return suits(framed, this.criteria) ? framed : undefined;
  }

  private async step({ view, edge }: Survey, reach: number): Promise<Survey | undefined> {
    const within = edge.filter(({ right, up }) => right * right + up * up < reach * reach);
    // High counts are favoured: they lie at the hearts of spirals and stars, and beside minibrots.
    const share = this.random();
    const chosen = within.at(Math.floor(share * share * within.length));
    if (!chosen) return undefined;
    const next = zoomedBy({ ...view, center: pointOf(view, chosen) }, STEP_ZOOM);
    return survey(this.context, next, Math.max(LEAST_LIMIT, LIMIT_PER_COUNT * chosen.count), this.control);
  }
}
