import { curveThrough, knotsFor } from '../coloring/fitted-cycle.js';
import { levelAt } from '../coloring/levels.js';
import type { Cycle, Knot } from '../scene/coloring-values.js';

/** A view is flat with fewer turns than this across most of it, and noise with more than that. */
const LEAST_TURNS = 0.25;
const MOST_TURNS = 3;

/** The fitted cycle of a view that moves. Shapes keep their colours for as long as the view has a few bands. */
export class LiveCycle {
  private given?: Cycle;
  private knots?: Knot[];

  of(cycle: Cycle | undefined, levels: number[] | undefined): Cycle | undefined {
    if (cycle?.curve !== 'fitted' || !levels) return cycle;
    if (cycle !== this.given) [this.given, this.knots] = [cycle, cycle.knots];
    this.knots = this.knots ? this.followed(this.knots, levels) : knotsFor([levels]);
    return { ...cycle, knots: this.knots };
  }

  private followed(knots: Knot[], levels: number[]): Knot[] {
    const [low, middle, high] = [0.05, 0.5, 0.95].map((quantile) => levelAt(levels, quantile));
    const curve = curveThrough(knots);
    const turns = curve(high) - curve(low);
    if (turns > LEAST_TURNS && turns < MOST_TURNS) return knots;
    // The new curve gives the view's middle count the colour that it had.
    const fitted = knotsFor([levels]);
    const shift = (curve(middle) - curveThrough(fitted)(middle)) % 1;
    return fitted.map(([count, own]) => [count, Number((own + shift).toFixed(4))]);
  }
}
