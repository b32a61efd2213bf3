import { blendLevels, fittedTone, isOneLevel, levelAt } from '../../render/coloring/levels.js';

const GLIDE_MS = 200;

/** The levels that colours are fitted to. They change gradually, and not at all while they still suit the view. */
export class LevelSmoother {
  private from?: number[];
  private to?: number[];
  private startedAt = -Infinity;

  levelsAt(time: number): number[] | undefined {
    return this.from && this.to && this.isGliding(time)
      ? blendLevels(this.from, this.to, (time - this.startedAt) / GLIDE_MS)
      : this.to;
  }

  isGliding(time: number): boolean {
    return this.from !== undefined && time < this.startedAt + GLIDE_MS;
  }

  /** Sets new levels: gradually if `glides`, and otherwise at once. */
  aim(levels: number[] | undefined, time: number, glides: boolean): void {
    if (!levels) return;
    this.from = glides ? this.levelsAt(time) : undefined;
    this.to = levels;
    this.startedAt = time;
  }

  /** Whether a view with these levels would get much the same tones under the present ones. */
  suits(levels: number[], tolerance = 0.3): boolean {
    if (this.to?.length !== levels.length) return false;
    if (isOneLevel(levels)) return levels[0] === this.to[0];
    const [present, ideal] = [fittedTone(this.to), fittedTone(levels)];
    return [0.1, 0.5, 0.9].every((quantile) => {
      const level = levelAt(levels, quantile);
      return Math.abs(present(level) - ideal(level)) < tolerance;
    });
  }
}
