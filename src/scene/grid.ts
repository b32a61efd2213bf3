import * as decimal from './decimal.js';
import type { Point, Scene } from './scene.js';
import { side } from './values.js';
import { direction, framingOf } from './view.js';
import { scale } from './wide.js';

/** How many samples there are, and one sample's width over its height. */
export interface Raster {
  width: number;
  height: number;
  aspect: number;
  /** How many rows below the middle the centre is put. */
  drop?: number;
}

/** A view laid over a raster. Plain data, so that it can be sent to threads. */
export interface Grid {
  width: number;
  height: number;
  center: Point;
  /** The row that the centre is on. */
  middle: number;
  /** The distance between columns and between rows, in units of 2^exponent. */
  stepX: number;
  stepY: number;
  exponent: number;
  cos: number;
  sin: number;
  /** −1 where +Im points down. */
  up: number;
  /** x0, x1, y0, y1 of a rectangle that is neither turned nor flipped. */
  edges?: number[];
  /** The centre as doubles, and what they leave over of a centre that has more digits. */
  nearest: [re: number, im: number];
  remainder: [re: number, im: number];
}

const DOUBLE_DIGITS = 17;

function remainderOf(text: string): number {
  if (text.replace(/^[-0.]*|\.|e.*/g, '').length <= DOUBLE_DIGITS) return 0;
  const exact = decimal.round(decimal.parse(text), 60);
  return Number(decimal.format(decimal.subtract(exact, decimal.fromDouble(Number(text)))));
}

export function gridOf(scene: Scene, { width, height, aspect: sampleAspect, drop = 0 }: Raster): Grid {
  const { center, zoom, aspect = 0, rotate, flip } = framingOf(scene);
  const { mantissa, exponent } = decimal.toWide(decimal.parse(zoom));
  const [cos, sin] = direction(rotate);
  const widening = scene.bounds ? 1 : Math.max(1, (aspect * height) / (width * sampleAspect));
  const stepY = (4 / (mantissa * height)) * widening;
  return {
    width,
    height,
    center,
    middle: height / 2 + drop,
    stepX: scene.bounds ? (4 * aspect) / (mantissa * width) : stepY * sampleAspect,
    stepY,
    exponent: -exponent,
    cos,
    sin,
    up: flip ? -1 : 1,
    edges: cos === 1 && sin === 0 && !flip && drop === 0 ? scene.bounds?.map(Number) : undefined,
    nearest: [Number(center.re), Number(center.im)],
    remainder: [remainderOf(center.re), remainderOf(center.im)],
  };
}

/** The same region with another number of samples. */
export function resample(grid: Grid, width: number, height: number): Grid {
  const stepX = (grid.stepX * grid.width) / width;
  const stepY = (grid.stepY * grid.height) / height;
  return { ...grid, width, height, middle: height / 2, stepX, stepY };
}

/** log₂ of the distance between neighbouring samples. */
export function logStep({ stepX, stepY, exponent }: Grid): number {
  return Math.log2(Math.min(stepX, stepY)) + exponent;
}

/** The zoom of a view as high as the grid, as a power of ten. */
export function depthOf({ stepY, height, exponent }: Grid): number {
  return (2 - Math.log2(stepY * height) - exponent) / decimal.BITS_PER_DIGIT;
}

/** Writes `length` points from `index` on: that of column `i` and row `j`, and those to its right. A single point may lie between them. */
export type Sampler = (index: number, i: number, j: number, length: number) => void;

/** Samples `origin + (shift + offset from the centre × unit)`. */
function offsetSampler(
  { width, middle, stepX, stepY, cos, sin, up }: Grid,
  unit: number,
  [originRe, originIm]: number[],
  [shiftRe, shiftIm]: number[],
  re: Float64Array,
  im: Float64Array,
): Sampler {
  const [across, down] = [stepX * unit, stepY * unit];
  return (index, i, j, length) => {
    const y = (middle - j) * down;
    for (let next = 0; next < length; next++) {
      const x = (i + next - width / 2) * across;
      re[index + next] = originRe + (shiftRe + (x * cos + y * sin));
      im[index + next] = originIm + (shiftIm + up * (y * cos - x * sin));
    }
  };
}

const columnAt = (x0: number, x1: number, width: number, i: number): number => x0 + (i / width) * (x1 - x0);

let latest: { x0: number; x1: number; columns: Float64Array } | undefined;

/** Every whole column's real part. They are the same in every row, and in every strip of a picture. */
function columnsBetween(x0: number, x1: number, width: number): Float64Array {
  if (latest?.x0 !== x0 || latest.x1 !== x1 || latest.columns.length !== width) {
    latest = { x0, x1, columns: new Float64Array(width).map((_, i) => columnAt(x0, x1, width, i)) };
  }
  return latest.columns;
}

/** Samples points of the plane, as doubles. */
export function planeSampler(grid: Grid, re: Float64Array, im: Float64Array): Sampler {
  const { width, height, edges } = grid;
  if (!edges) return offsetSampler(grid, scale(1, grid.exponent), grid.nearest, grid.remainder, re, im);
  const [x0, x1, y0, y1] = edges;
  return (index, i, j, length) => {
    const y = y1 - (j / height) * (y1 - y0);
    if (length === 1) {
      re[index] = columnAt(x0, x1, width, i);
      im[index] = y;
      return;
    }
    re.set(columnsBetween(x0, x1, width).subarray(i, i + length), index);
    im.fill(y, index, index + length);
  };
}

/** Samples offsets from a point that the centre is `shift` away from, in units of 2^exponent. */
export function deltaSampler(grid: Grid, shift: number[], re: Float64Array, im: Float64Array): Sampler {
  return offsetSampler(grid, 1, [0, 0], shift, re, im);
}

/** Where a point lies from a grid's centre, in units of 2^grid.exponent. */
export function offsetFrom({ center, exponent }: Pick<Grid, 'center' | 'exponent'>, point: Point): number[] {
  return (['re', 'im'] as const).map((part) => {
    if (point[part] === center[part]) return 0;
    const gap = decimal.toWide(side(center[part], point[part]));
    return scale(gap.mantissa, gap.exponent - exponent);
  });
}

/** The column and row at such an offset: the sampler, backwards. */
export function positionAt(
  { width, middle, stepX, stepY, cos, sin, up }: Grid,
  [re, im]: number[],
): number[] {
  return [width / 2 + (re * cos - up * im * sin) / stepX, middle - (re * sin + up * im * cos) / stepY];
}

/** Where columns and rows of `other` lie on `grid`. */
export function positionOn(grid: Grid, other: Grid, positions: number[][]): number[][] {
  const [re, im] = [new Float64Array(1), new Float64Array(1)];
  const unit = scale(1, other.exponent - grid.exponent);
  const sample = offsetSampler(other, unit, [0, 0], offsetFrom(grid, other.center), re, im);
  return positions.map(([column, row]) => {
    sample(0, column, row, 1);
    return positionAt(grid, [re[0], im[0]]);
  });
}
