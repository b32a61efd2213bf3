// A random way down into a fractal, on which every view has detail. The walk works for any formula.
import type { Random } from '../math/random.js';
import { LEAST_LIMIT } from '../scene/limits.js';
import { zoomedBy } from '../scene/view.js';
import {
  detailOf,
  OVERVIEW_RASTER,
  pointOf,
  suits,
  type Surveyor,
  type Criteria,
  type Overview,
} from './overview.js';

/** Each step of a walk zooms by about this much. */
const STEP_ZOOM = 4;
/** A step is tried in this many directions before the walk ends. */
const TRIES = 4;
/** In view heights. A step goes no farther from the middle, so a straight dive to its end passes through each view. */
const REACH = 0.3;
/** A view's limit is this many times the count of the sample that led there. */
const LIMIT_PER_COUNT = 4;

export class RandomWalk {
  constructor(
    private readonly surveyor: Surveyor,
    private readonly random: Random,
    private readonly criteria: Criteria,
  ) {}

  /** The views from `start` on. There are `steps` more, unless it comes to a dead end. */
  async from(start: Overview, steps: number, isWhole: boolean): Promise<Overview[]> {
    const views = [start];
    while (views.length <= steps) {
      const next = await this.step(views[views.length - 1], isWhole ? views.length : Infinity);
      if (!next) break;
      views.push(next);
    }
    return views;
  }

  /** `number` counts the steps from the whole fractal. The first may go anywhere. After that, high counts are favoured. */
  private async step(from: Overview, number: number): Promise<Overview | undefined> {
    const { surveyor, random } = this;
    const [least, most] = this.criteria.edgeShare;
    // Any view so near the whole fractal has little edge.
    const criteria: Criteria = { ...this.criteria, edgeShare: [number <= 2 ? least / 2 : least, most] };
    for (let tries = 0; tries < TRIES; tries++) {
      const chosen = number === 1 ? detailOf(from, random()) : detailOf(from, random() ** 2, REACH);
      if (!chosen) return undefined;
      // Without a move off the overview's own samples, walks would often meet.
      const [right, up] = [chosen.right, chosen.up].map(
        (part) => part + (random() - 0.5) / OVERVIEW_RASTER.height / 2,
      );
      const view = zoomedBy({ ...from.view, center: pointOf(from.view, { right, up }) }, STEP_ZOOM);
      const next = await surveyor.overviewOf(view, Math.max(LEAST_LIMIT, LIMIT_PER_COUNT * chosen.count));
      if (suits(next, criteria)) return next;
    }
    return undefined;
  }
}
