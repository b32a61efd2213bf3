// Doubles the resolution of a field of heights. Near the set, the height goes as −log₂ of the distance to the set, so even
// the thinnest filament bends the height sharply for a few samples around. Where the height changes evenly, no point need
// be iterated. That saves a fifth of a plain or cycled film, and more of a lit one.
import { type Field, measuresOf } from '../../escape/field.js';
import type { Batch } from '../../escape/solver.js';
import type { Area } from '../../math/area.js';
import type { Grid } from '../../sampling/grid.js';
import type { SubdivideJob, Task } from './jobs.js';

/** In counts: the largest second difference that is interpolated across. The error is at most a quarter of that difference. */
const MOST_BEND = 0.6;
/** The most by which normals may differ and still be interpolated, as a `diamondAngle`: some 10 degrees. */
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

/** Some columns of a row, the index of the coarse sample at or above its column 0, and how far on the one below that is. */
interface Row {
  left: number;
  right: number;
  first: number;
  below: number;
}

/** Inside the set a height is infinite. Such a sample counts as straight if its neighbours are inside too, as in a still. */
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

/** Whether the normals at opposite corners of some coarse samples are too far apart. Inside the set there are none. */
function isTurning({ heights, normals }: Field, at: number, next: number, below: number): boolean {
  const turn = Math.max(
    Math.abs(normals[at] - normals[next + below]),
    Math.abs(normals[next] - normals[at + below]),
  );
  return turn >= MOST_TURN && heights[at] < Infinity;
}

/** Sets samples from `start` on to `factor` times the mean of the one, two or four coarse ones around each. */
function interpolate(
  coarse: Float32Array,
  values: Float32Array,
  start: number,
  row: Row,
  factor: number,
): void {
  const { first, below, left, right } = row;
  let at = first + (left >> 1);
  let here = (factor / 2) * (coarse[at] + coarse[at + below]);
  for (let column = left & ~1; column < right; column += 2) {
    at++;
    const next = (factor / 2) * (coarse[at] + coarse[at + below]);
    if (column >= left) values[start + column] = here;
    if (column + 1 < right) values[start + column + 1] = (here + next) / 2;
    here = next;
  }
}

export function subdivideTask({ area, plan, coarse, field }: SubdivideJob, batch: Batch): Task {
  const stride = coarseGridOf(plan.grid).width;
  const measures = measuresOf(field);
  const chosen = new Int32Array(batch.field.counts.length);
  /** For each coarse sample of a block, whether it is straight. */
  const straight = new Uint8Array(coarse.heights.length);
  const indexOfRow = (row: number): number => ((row >> 1) + 1) * stride + 1;

  function findStraight({ left, top, width, height }: Area): void {
    const { heights } = coarse;
    for (let first = indexOfRow(top); first <= indexOfRow(top + height); first += stride) {
      for (let at = first + (left >> 1), last = first + ((left + width) >> 1); at <= last; at++)
        straight[at] = isStraightAt(heights, at, stride) ? 1 : 0;
    }
  }

  /** Places the samples of a row that cannot be interpolated, from `size` on. Returns the batch's new size. */
  function placeBent(row: number, { first, below, left, right }: Row, size: number): number {
    const flags = straight;
    const hasNormals = coarse.normals.length > 0;
    // In a row of the coarse grid, every second sample is known.
    const step = below === 0 ? 2 : 1;
    for (let column = below === 0 ? left | 1 : left; column < right; column += step) {
      const at = first + (column >> 1);
      const next = at + (column & 1);
      const isStraight = flags[at] & flags[next] & flags[at + below] & flags[next + below];
      if (isStraight && !(hasNormals && isTurning(coarse, at, next, below))) continue;
      batch.place(size, column, row, 1);
      chosen[size++] = row * area.width + column;
    }
    return size;
  }

  function collect(size: number): void {
    for (const name of measures) {
      const [found, values] = [batch.field[name], field[name]];
      for (let slot = 0; slot < size; slot++) values[chosen[slot]] = found[slot];
    }
  }

  return function* (block) {
    findStraight(block);
    let size = 0;
    for (let number = block.top; number < block.top + block.height; number++) {
      const row = {
        first: indexOfRow(number),
        below: (number & 1) * stride,
        left: block.left,
        right: block.left + block.width,
      };
      // Distances are in rows, which are half as high here.
      for (const name of measures)
        interpolate(coarse[name], field[name], number * area.width, row, name === 'distances' ? 2 : 1);
      size = placeBent(number, row, size);
    }
    yield* batch.solve(size);
    collect(size);
  };
}
