// Doubles the resolution of a field of heights. Near the set, the height goes as −log₂ of the distance to it, so even
// the thinnest filament bends it sharply for a few samples around. Where it is straight, no point need be iterated.
import type { Batch } from '../escape/solver.js';
import type { Area } from '../math/area.js';
import type { Grid } from '../sampling/grid.js';
import type { SubdivideJob, Task } from './jobs.js';

/** In counts: the largest second difference that is interpolated across. The error is at most a quarter of it. */
const MOST_BEND = 0.6;

/** Every second column and row of a grid, with one more before the first and two after the last. */
export function coarseGridOf(grid: Grid): Grid {
  const [width, height] = [grid.width, grid.height].map((side) => Math.ceil(side / 2) + 3);
  return {
    ...grid,
    width,
    height,
    stepX: 2 * grid.stepX,
    stepY: 2 * grid.stepY,
    middle: grid.middle / 2 + 1,
    middleColumn: grid.middleColumn / 2 + 1,
  };
}

/** Inside the set a height is infinite. There it counts as straight if its neighbours are inside too, as in a still. */
function isStraightAt(heights: Float32Array, at: number, stride: number): boolean {
  const twice = 2 * heights[at];
  if (twice === Infinity)
    return (
      Math.min(heights[at - 1], heights[at + 1], heights[at - stride], heights[at + stride]) === Infinity
    );
  return (
    Math.abs(heights[at - 1] + heights[at + 1] - twice) < MOST_BEND &&
    Math.abs(heights[at - stride] + heights[at + stride] - twice) < MOST_BEND
  );
}

export function subdivideTask({ area, plan, coarse, heights }: SubdivideJob, batch: Batch): Task {
  const stride = coarseGridOf(plan.grid).width;
  const chosen = new Int32Array(batch.field.counts.length);

  /** Interpolates what it can of a row, and places the other samples from `size` on. Returns the batch's new size. */
  function fillRow(row: number, left: number, right: number, size: number): number {
    const start = ((row >> 1) + 1) * stride + 1;
    const below = (row & 1) * stride;
    const isStraight = (at: number): boolean =>
      isStraightAt(coarse, at, stride) && (below === 0 || isStraightAt(coarse, at + below, stride));
    let isThisStraight = isStraight(start + (left >> 1));
    for (let column = left; column < right; column++) {
      const at = start + (column >> 1);
      const across = column & 1;
      const isNextStraight: boolean = across ? isStraight(at + 1) : isThisStraight;
      const sample = row * area.width + column;
      if (across + below === 0) heights[sample] = coarse[at];
      else if (isThisStraight && isNextStraight)
        heights[sample] =
          (coarse[at] + coarse[at + across] + coarse[at + below] + coarse[at + below + across]) / 4;
      else {
        batch.place(size, column, row, 1);
        chosen[size++] = sample;
      }
      isThisStraight = isNextStraight;
    }
    return size;
  }

  function collect(size: number): void {
    const found = batch.field.heights;
    for (let slot = 0; slot < size; slot++) heights[chosen[slot]] = found[slot];
  }

  return function* ({ left, top, width, height }: Area) {
    let size = 0;
    for (let row = top; row < top + height; row++) size = fillRow(row, left, left + width, size);
    yield* batch.solve(size);
    collect(size);
  };
}
