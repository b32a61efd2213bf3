import type { Size } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import { runSliced, type RunControl } from '../pipeline/parallel/run-control.js';
import { depthOf, gridOf, isNearView, mostStretch, offsetFrom, type Grid } from '../sampling/grid.js';
import { asOption, Failure } from '../scene/errors.js';
import { checkIsMandelbrot } from '../scene/formula.js';
import { LIMITS } from '../scene/limits.js';
import { relocated } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import type { Point } from '../scene/values.js';
import { findMinibrot } from './minibrot.js';
import type { Minibrot } from './nucleus.js';

/** The zoom that frames a minibrot of size 1, whichever way it is turned, with its nucleus in the middle. */
const FRAMING_ZOOM = 0.8;
/** The height of a minibrot of size 1. */
const SET_HEIGHT = 2.3;
/** The highest period looked for when the scene sets no limit. */
const LONGEST_PERIOD = 2_000_000;

export const NO_MINIBROT = 'no minibrot found in this view';

const framingDepth = (logSize: number): number => Math.log10(FRAMING_ZOOM) - logSize / decimal.BITS_PER_DIGIT;

export interface Found {
  scene: Scene;
  period: number;
  isBulb: boolean;
}

export function describeFound({ period, isBulb }: Found): string {
  return isBulb
    ? `no copy of the set was found, but a bulb of period ${period}`
    : `a minibrot of period ${period}`;
}

/** The scene that frames the minibrot of lowest period among the minibrots that are smaller than a grid's view. */
export async function find(scene: Scene, grid: Grid, control: RunControl): Promise<Found | undefined> {
  checkIsMandelbrot(scene, 'find');
  const longerSide = Math.max(grid.width * grid.stepX, grid.height * grid.stepY);
  const search = {
    center: grid.center,
    logRadius: Math.log2((longerSide * mostStretch(grid)) / Math.SQRT2) + grid.exponent,
    logLargest: Math.log2((grid.height * grid.stepY) / SET_HEIGHT) + grid.exponent,
    passesOver: ({ nucleus, logSize }: Minibrot): boolean =>
      Math.hypot(...offsetFrom(grid, nucleus)) < 1e-6 * grid.stepY &&
      Math.abs(depthOf(grid) - framingDepth(logSize)) < 0.1,
    limit: scene.iter ?? LONGEST_PERIOD,
    reaches: (point: Point, logMargin: number): boolean => isNearView(grid, point, logMargin),
  };
  const found = await runSliced(findMinibrot(search), control.signal, (done) =>
    control.onProgress?.({ stage: 'search', done }),
  );
  if (!found) return undefined;
  const zoom = decimal.fromLog10(Math.min(framingDepth(found.logSize), LIMITS.zoomDigits), 3);
  const { nucleus: center, period, isBulb } = found;
  return { scene: relocated(scene, { center, zoom }), period, isBulb };
}

/** As `find`, in the view of an image of this size. Levels that are given are for what is found. Finding nothing is an error. */
export async function findOrFail(
  scene: Scene,
  { levels }: Scene,
  size: Size,
  control: RunControl,
): Promise<Found> {
  const found = await find(scene, gridOf(scene, { ...size, aspect: 1 }), control);
  if (!found)
    throw new Failure(`${NO_MINIBROT}; zoom out, move toward the set's edge or raise ${asOption('iter')}`);
  return { ...found, scene: { ...found.scene, levels } };
}
