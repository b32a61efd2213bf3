import { raised } from '../math/complex.js';
import type { Formula } from '../scene/formula.js';
import { FOLDS } from './folds.js';
import {
  ABS_X,
  ABS_Y,
  BATCH,
  NEGATE_Y,
  STRIPE_DECAY,
  STRIPE_MEAN,
  UNPROVEN_INSIDE,
} from './kernel-constants.js';
import type { IterationParams, Kernel, KernelArrays } from './kernel.js';

/** A point's orbit so far. The fields have the same names as in `KernelArrays`. */
export interface Orbit {
  x: number;
  y: number;
  dx: number;
  dy: number;
  imDx: number;
  imDy: number;
  stripes: number;
  cRe: number;
  cIm: number;
  count: number;
}

export function startOrbit({ julia }: Formula, re: number, im: number): Orbit {
  return {
    x: julia ? re : 0,
    y: julia ? im : 0,
    dx: julia ? 1 : 0,
    dy: 0,
    imDx: 0,
    imDy: julia ? 1 : 0,
    cRe: julia ? julia.re : re,
    cIm: julia ? julia.im : im,
    stripes: STRIPE_MEAN,
    count: 0,
  };
}

/** Repeats z ← z² + c, or a relative of that, while |z|² ≤ threshold and count < limit. This defines the right answer. */
export function iterate(
  orbit: Orbit,
  { formula, limit, threshold, derivatives, stripes }: IterationParams,
): void {
  const fold = FOLDS[formula.fractal];
  while (orbit.x * orbit.x + orbit.y * orbit.y <= threshold && orbit.count < limit) {
    if (stripes) addStripe(orbit);
    if (fold) applyFold(orbit, fold);
    if (derivatives) stepDerivatives(orbit, formula);
    if (formula.power === 2) squareAndAdd(orbit);
    else raiseAndAdd(orbit, formula.power);
    orbit.count++;
  }
}

/** z ← z² + c. With z = x + iy, z² is x² − y² + 2xy·i. */
function squareAndAdd(orbit: Orbit): void {
  const { x, y } = orbit;
  orbit.x = x * x - y * y + orbit.cRe;
  orbit.y = 2 * x * y + orbit.cIm;
}

function raiseAndAdd(orbit: Orbit, power: number): void {
  const z = raised([orbit.x, orbit.y], power);
  orbit.x = z[0] + orbit.cRe;
  orbit.y = z[1] + orbit.cIm;
}

/** The Burning Ship and the Tricorn mirror z before each step, and its derivatives with it. */
function applyFold(orbit: Orbit, fold: number): void {
  const signX = fold & ABS_X && orbit.x < 0 ? -1 : 1;
  const signY = (fold & ABS_Y && orbit.y < 0 ? -1 : 1) * (fold & NEGATE_Y ? -1 : 1);
  orbit.x *= signX;
  orbit.dx *= signX;
  orbit.imDx *= signX;
  orbit.y *= signY;
  orbit.dy *= signY;
  orbit.imDy *= signY;
}

/** The chain rule: z′ ← power·z^(power − 1)·z′ + c′. In a Julia set c does not move with the point. */
function stepDerivatives(orbit: Orbit, { power, julia }: Formula): void {
  const { dx, dy, imDx, imDy } = orbit;
  let { x, y } = orbit;
  if (power > 2) [x, y] = raised([x, y], power - 1);
  const gain = julia ? 0 : 1;
  orbit.dx = power * (x * dx - y * dy) + gain;
  orbit.dy = power * (x * dy + y * dx);
  orbit.imDx = power * (x * imDx - y * imDy);
  orbit.imDy = power * (x * imDy + y * imDx) + gain;
}

function addStripe(orbit: Orbit): void {
  const { x, y } = orbit;
  orbit.stripes = orbit.stripes * STRIPE_DECAY + ((x * y) / (x * x + y * y + 1e-300)) ** 2;
}

const ENDS = ['x', 'y', 'dx', 'dy', 'imDx', 'imDy', 'stripes'] as const;

/** The kernel with no shortcuts, which also serves where WebAssembly cannot run. */
export function plainKernel(iteration: IterationParams): Kernel {
  const { formula, limit, threshold } = iteration;
  const doubles = ['re', 'im', 'norms', ...ENDS].map((name) => [name, new Float64Array(BATCH)]);
  const arrays = { ...Object.fromEntries(doubles), counts: new Int32Array(BATCH) } as KernelArrays;
  let left = 0;
  let steps = 0;
  let orbit: Orbit | undefined;

  function start(size: number): void {
    left = size;
    orbit = undefined;
  }

  function run(budget: number): boolean {
    for (steps = 0; left > 0 && steps < budget;) {
      orbit ??= startOrbit(formula, arrays.re[left - 1], arrays.im[left - 1]);
      const before = orbit.count;
      iterate(orbit, { ...iteration, limit: Math.min(limit, before + budget - steps) });
      steps += orbit.count - before;
      const norm = orbit.x * orbit.x + orbit.y * orbit.y;
      if (norm <= threshold && orbit.count < limit) break;
      arrays.counts[--left] = orbit.count;
      arrays.norms[left] = orbit.count < limit ? norm : UNPROVEN_INSIDE;
      for (const name of ENDS) arrays[name][left] = orbit[name];
      orbit = undefined;
    }
    return left === 0;
  }

  return { ...arrays, start, run, stepsTaken: () => steps };
}
