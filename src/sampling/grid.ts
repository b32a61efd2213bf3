import type { Raster } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import { scale } from '../math/float-exp.js';
import type { Scene } from '../scene/scene.js';
import { type Point, side } from '../scene/values.js';
import { direction, framingOf, matrixOf, type StretchMatrix } from '../scene/view.js';

/** A view laid over a raster. Plain data, so that it can be sent to threads. */
export interface Grid {
  width: number;
  height: number;
  center: Point;
  /** The row and the column that the centre is on. */
  middle: number;
  middleColumn: number;
  /** The distance between columns and between rows, in units of 2^exponent. */
  stepX: number;
  stepY: number;
  exponent: number;
  cos: number;
  sin: number;
  /** −1 where +Im points down. */
  up: number;
  /** Applied last, in the plane, so that it still undoes the same streaks when the view turns. */
  stretch?: StretchMatrix;
  /** x0, x1, y0, y1 of a rectangle that is neither turned, flipped nor stretched. */
  edges?: number[];
  /** The centre as doubles, and what they leave over of a centre that has more digits. */
  nearest: [re: number, im: number];
  remainder: [re: number, im: number];
  /** For an exponential map: columns go once round the centre, and rows inward from this radius to one e^depth smaller. */
  ring?: { radius: number; depth: number };
  /** The scene's anchor, while doubles can still tell the samples apart. */
  anchor?: Point;
}

const DOUBLE_DIGITS = 17;
const DOUBLE_BITS = 52;

function remainderOf(text: string): number {
  if (text.replace(/^[-0.]*|\.|e.*/g, '').length <= DOUBLE_DIGITS) return 0;
  const exact = decimal.round(decimal.parse(text), 60);
  return Number(decimal.format(decimal.subtract(exact, decimal.fromDouble(Number(text)))));
}

export function gridOf(scene: Scene, { width, height, aspect: sampleAspect, drop = 0 }: Raster): Grid {
  const { center, zoom, aspect = 0, rotate, flip } = framingOf(scene);
  const { mantissa, exponent } = decimal.toFloatExp(decimal.parse(zoom));
  const [cos, sin] = direction(rotate);
  const stretch = scene.stretch && scene.stretch.factor !== 1 ? matrixOf(scene.stretch) : undefined;
  const widening = scene.bounds ? 1 : Math.max(1, (aspect * height) / (width * sampleAspect));
  const stepY = (4 / (mantissa * height)) * widening;
  return {
    width,
    height,
    center,
    middle: height / 2 + drop,
    middleColumn: width / 2,
    stepX: scene.bounds ? (4 * aspect) / (mantissa * width) : stepY * sampleAspect,
    stepY,
    exponent: -exponent,
    cos,
    sin,
    up: flip ? -1 : 1,
    stretch,
    edges: !stretch && cos === 1 && sin === 0 && !flip && drop === 0 ? scene.bounds?.map(Number) : undefined,
    nearest: [Number(center.re), Number(center.im)],
    remainder: [remainderOf(center.re), remainderOf(center.im)],
    anchor: !stretch && Math.log2(stepY) - exponent >= -DOUBLE_BITS ? scene.anchor : undefined,
  };
}

/** The same region with another number of samples. */
export function resample(grid: Grid, width: number, height: number): Grid {
  const stepX = (grid.stepX * grid.width) / width;
  const stepY = (grid.stepY * grid.height) / height;
  return { ...grid, width, height, middle: height / 2, middleColumn: width / 2, stepX, stepY };
}

/** At least the factor by which a grid's stretch lengthens or shortens an offset. */
export function mostStretch({ stretch }: Grid): number {
  return stretch ? stretch[0] + stretch[2] : 1;
}

/** At least how far a sample can be from the centre, in units of 2^exponent. */
export function radiusOf(grid: Grid): number {
  return (Math.hypot(grid.width * grid.stepX, grid.height * grid.stepY) / 2) * mostStretch(grid);
}

/** log₂ of the least distance between neighbouring samples. */
export function logStep(grid: Grid): number {
  return Math.log2(Math.min(grid.stepX, grid.stepY) / mostStretch(grid)) + grid.exponent;
}

/** The zoom of a view as high as the grid, as a power of ten. */
export function depthOf({ stepY, height, exponent }: Grid): number {
  return (2 - Math.log2(stepY * height) - exponent) / decimal.BITS_PER_DIGIT;
}

/** Where a point lies from a grid's centre, in units of 2^grid.exponent. */
export function offsetFrom({ center, exponent }: Pick<Grid, 'center' | 'exponent'>, point: Point): number[] {
  return (['re', 'im'] as const).map((part) => {
    if (point[part] === center[part]) return 0;
    const gap = decimal.toFloatExp(side(center[part], point[part]));
    return scale(gap.mantissa, gap.exponent - exponent);
  });
}

/** Whether a point is in a grid's view, or within 2^logMargin of the view. */
export function isNearView(grid: Grid, point: Point, logMargin = -Infinity): boolean {
  const [column, row] = positionAt(grid, offsetFrom(grid, point));
  const gapX = Math.max(0, -column, column - grid.width) * grid.stepX;
  const gapY = Math.max(0, -row, row - grid.height) * grid.stepY;
  return Math.hypot(gapX, gapY) <= 2 ** (logMargin - grid.exponent);
}

/** The column and row at such an offset: the sampler, backwards. */
export function positionAt(
  { middleColumn, middle, stepX, stepY, cos, sin, up, stretch: [xx, xy, yy] = [1, 0, 1] }: Grid,
  [x, y]: number[],
): number[] {
  const [re, im] = [yy * x - xy * y, xx * y - xy * x];
  return [middleColumn + (re * cos - up * im * sin) / stepX, middle - (re * sin + up * im * cos) / stepY];
}
