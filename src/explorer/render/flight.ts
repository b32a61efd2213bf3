import { log10 } from '../../math/decimal.js';
import { smoothStep } from '../../math/smooth-step.js';
import { type Position, viewBetween } from '../../scene/view-path.js';

const MS_PER_POWER_OF_TEN = 250;
const SHORTEST_MS = 1000;
const LONGEST_MS = 8000;

/** A long zoom into a point of the view, which shows the way there. */
export class Flight {
  private readonly ms: number;

  constructor(
    private readonly from: Position,
    private readonly to: Position,
    private readonly startedAt: number,
  ) {
    const depth = Math.abs(log10(to.zoom) - log10(from.zoom));
    this.ms = Math.min(LONGEST_MS, SHORTEST_MS + MS_PER_POWER_OF_TEN * depth);
  }

  /** Where the view is at a time. Undefined once it has arrived. */
  at(time: number): Position | undefined {
    const share = (time - this.startedAt) / this.ms;
    return share < 1 ? viewBetween(this.from, this.to, smoothStep(share)) : undefined;
  }
}
