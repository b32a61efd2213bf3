// Doubles the resolution of a field of heights. Near the set, the height goes as −log₂ of the distance to it, so even
// the thinnest filament bends it sharply for a few samples around. Where it is straight, no point need be iterated.
// That saves a sixth of a plain or cycled film, and more of a lit one.
import { measuresOf } from '../escape/field.js';
import type { Batch } from '../escape/solver.js';
import type { Area } from '../math/area.js';
import type { Grid } from '../sampling/grid.js';
import type { SubdivideJob, Task } from './jobs.js';

/** In counts: the largest second difference that is interpolated across. The error is at most a quarter of it. */
const MOST_BEND = 0.6;
/** As a `diamondAngle`: the most by which normals may differ, to be interpolated. It is some 10 degrees. */
const MOST_TURN = 0.12;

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

export function subdivideTask({ area, plan, coarse: given, field }: SubdivideJob, batch: Batch): Task {
  const stride = coarseGridOf(plan.grid).width;
  const [coarse, heights] = [given.heights, field.heights];
  const [hasDistances, hasNormals] = [field.distances.length > 0, field.normals.length > 0];
  const meanOf = (values: Float32Array, at: number, across: number, below: number): number =>
    (values[at] + values[at + across] + values[at + below] + values[at + below + across]) / 4;

  /** Sets a sample from the coarse ones around it, unless their normals are too far apart. Says whether it did. */
  function interpolate(sample: number, at: number, across: number, below: number): boolean {
    heights[sample] = meanOf(coarse, at, across, below);
    if (!hasDistances || heights[sample] === Infinity) return true;
    // Distances are in rows, which are half as high here.
    field.distances[sample] = 2 * meanOf(given.distances, at, across, below);
    if (!hasNormals) return true;
    const { normals } = given;
    field.normals[sample] = meanOf(normals, at, across, below);
    return (
      Math.abs(normals[at] - normals[at + below + across]) < MOST_TURN &&
      Math.abs(normals[at + across] - normals[at + below]) < MOST_TURN
    );
  }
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
      const isKnown = across + below === 0 || (isThisStraight && isNextStraight);
      if (!isKnown || !interpolate(sample, at, across, below)) {
        batch.place(size, column, row, 1);
        chosen[size++] = sample;
      }
      isThisStraight = isNextStraight;
    }
    return size;
  }

  function collect(size: number): void {
    for (const name of measuresOf(field)) {
      const [found, values] = [batch.field[name], field[name]];
      for (let slot = 0; slot < size; slot++) values[chosen[slot]] = found[slot];
    }
  }

  return function* ({ left, top, width, height }: Area) {
    let size = 0;
    for (let row = top; row < top + height; row++) size = fillRow(row, left, left + width, size);
    yield* batch.solve(size);
    collect(size);
  };
}
