// The points of a grid's samples.
import { newCache } from '../math/cache.js';
import { scale } from '../math/float-exp.js';
import type { Point } from '../scene/values.js';
import { type Grid, offsetFrom, positionAt } from './grid.js';

/** Writes `length` points from `index` on: the point of column `i` and row `j`, and the points to its right. A single point may lie between columns. */
export type Sampler = (index: number, i: number, j: number, length: number) => void;

/** Samples `origin + (centerOffset + offset from the centre × unit)`. */
function offsetSampler(
  grid: Grid,
  unit: number,
  [originRe, originIm]: number[],
  [offsetRe, offsetIm]: number[],
  re: Float64Array,
  im: Float64Array,
): Sampler {
  const { width, height, middleColumn, middle, stepX, stepY, cos, sin, up, stretch, ring } = grid;
  const [across, down] = [stepX * unit, stepY * unit];
  const [xx, xy, yy] = stretch ?? [1, 0, 1];
  if (ring) {
    const turn = Math.atan2(sin, cos);
    return (index, i, j, length) => {
      const radius = unit * ring.radius * Math.exp((-ring.depth * (j + 0.5)) / height);
      for (let next = 0; next < length; next++) {
        const angle = (2 * Math.PI * (i + next + 0.5)) / width - turn;
        re[index + next] = originRe + (offsetRe + radius * Math.cos(angle));
        im[index + next] = originIm + (offsetIm + up * radius * Math.sin(angle));
      }
    };
  }
  return (index, i, j, length) => {
    const y = (middle - j) * down;
    for (let next = 0; next < length; next++) {
      const x = (i + next - middleColumn) * across;
      const u = x * cos + y * sin;
      const v = up * (y * cos - x * sin);
      re[index + next] = originRe + (offsetRe + (xx * u + xy * v));
      im[index + next] = originIm + (offsetIm + (xy * u + yy * v));
    }
  };
}

/** Samples `(anchor + offset across) + offset down`, rounding each sum. */
function anchoredSampler(grid: Grid, anchor: Point, re: Float64Array, im: Float64Array): Sampler {
  const { cos, sin, up } = grid;
  const [column, row] = positionAt(grid, offsetFrom(grid, anchor));
  const [anchorRe, anchorIm] = [Number(anchor.re), Number(anchor.im)];
  const [across, down] = [scale(grid.stepX, grid.exponent), scale(grid.stepY, grid.exponent)];
  return (index, i, j, length) => {
    const y = (row - j) * down;
    for (let next = 0; next < length; next++) {
      const x = (i + next - column) * across;
      re[index + next] = anchorRe + x * cos + y * sin;
      im[index + next] = anchorIm - up * x * sin + up * y * cos;
    }
  };
}

const columnAt = (x0: number, x1: number, width: number, i: number): number => x0 + (i / width) * (x1 - x0);

/** Every whole column's real part, which is the same in every row, and in every strip of a picture. */
const columnCache = newCache<string, Float64Array>();

/** Samples points of the plane, as doubles. */
export function planeSampler(grid: Grid, re: Float64Array, im: Float64Array): Sampler {
  const { width, height, edges, anchor } = grid;
  if (anchor) return anchoredSampler(grid, anchor, re, im);
  if (!edges) return offsetSampler(grid, scale(1, grid.exponent), grid.nearest, grid.remainder, re, im);
  const [x0, x1, y0, y1] = edges;
  const columns = columnCache(`${x0} ${x1} ${width}`, () =>
    new Float64Array(width).map((_, i) => columnAt(x0, x1, width, i)),
  );
  return (index, i, j, length) => {
    const y = y1 - (j / height) * (y1 - y0);
    if (length === 1) {
      re[index] = columnAt(x0, x1, width, i);
      im[index] = y;
      return;
    }
    re.set(columns.subarray(i, i + length), index);
    im.fill(y, index, index + length);
  };
}

/** Samples offsets from a point that the centre is `centerOffset` away from, in units of 2^exponent. */
export function deltaSampler(
  grid: Grid,
  centerOffset: number[],
  re: Float64Array,
  im: Float64Array,
): Sampler {
  return offsetSampler(grid, 1, [0, 0], centerOffset, re, im);
}

/** Where one grid lies on another, in columns and rows: its first sample, and the steps to its next column and its next row. */
export type GridPlacement = Record<'origin' | 'across' | 'down', number[]>;

export function placementOn(grid: Grid, other: Grid): GridPlacement {
  const [re, im] = [new Float64Array(1), new Float64Array(1)];
  const unit = scale(1, other.exponent - grid.exponent);
  const sample = offsetSampler(other, unit, [0, 0], offsetFrom(grid, other.center), re, im);
  function positionOf(column: number, row: number): number[] {
    sample(0, column, row, 1);
    return positionAt(grid, [re[0], im[0]]);
  }
  const origin = positionOf(0, 0);
  const [across, down] = [positionOf(1, 0), positionOf(0, 1)].map(([x, y]) => [x - origin[0], y - origin[1]]);
  return { origin, across, down };
}

export function positionOn({ origin, across, down }: GridPlacement, column: number, row: number): number[] {
  return origin.map((start, axis) => start + column * across[axis] + row * down[axis]);
}
