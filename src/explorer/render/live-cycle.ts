import { curveThrough, refitted } from '../../render/coloring/fitted-cycle.js';
import { isOneLevel, levelAt } from '../../render/coloring/levels.js';
import type { Cycle } from '../../scene/coloring-values.js';
import type { Scene } from '../../scene/scene.js';

/** A view looks flat with fewer than `LEAST_TURNS` across most of its area, and noisy with more than `MOST_TURNS`. */
const LEAST_TURNS = 0.25;
const MOST_TURNS = 3;

/** The fitted cycle of a view that moves. Shapes keep their colours for as long as the view has a few bands. */
export class LiveCycle {
  private given?: Cycle;
  private current?: Cycle;
  /** What its curve was fitted to, unless that came with the scene. */
  levels?: number[];

  /** The cycle that stands for a scene's. */
  of(cycle: Cycle | undefined): Cycle | undefined {
    return cycle === this.given ? this.current : cycle;
  }

  /** Fits the cycle again, if the cycle no longer suits a view with these levels. */
  follow({ cycle, density }: Scene, levels: number[] | undefined): void {
    if (cycle !== this.given) [this.given, this.current, this.levels] = [cycle, cycle, undefined];
    if (this.current?.curve !== 'fitted' || !levels || isOneLevel(levels)) return;
    const curve = this.current.knots && curveThrough(this.current.knots);
    const turns = curve ? curve(levelAt(levels, 0.95)) - curve(levelAt(levels, 0.05)) : 0;
    if (turns > LEAST_TURNS && turns < MOST_TURNS) return;
    [this.current, this.levels] = [refitted(this.current, levels, density), levels];
  }
}
