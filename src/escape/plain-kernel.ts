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
import type { KernelArrays, IterationParams, Kernel } from './kernel.js';

/** A point's orbit so far. The names are those of a kernel's `KernelArrays`. */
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

/** Repeats z ← fold(z)^power + c while |z|² ≤ threshold and count < limit. This defines the right answer. */
export function iterate(
  orbit: Orbit,
  { formula, limit, threshold, derivatives, stripes }: IterationParams,
): void {
  const { fractal, power, julia } = formula;
  const { cRe, cIm } = orbit;
  const fold = FOLDS[fractal];
  const gain = julia ? 0 : 1;
  let { x, y, count } = orbit;
  for (; x * x + y * y <= threshold && count < limit; count++) {
    if (stripes) orbit.stripes = orbit.stripes * STRIPE_DECAY + ((x * y) / (x * x + y * y + 1e-300)) ** 2;
    const signX = fold & ABS_X && x < 0 ? -1 : 1;
    const signY = (fold & ABS_Y && y < 0 ? -1 : 1) * (fold & NEGATE_Y ? -1 : 1);
    x *= signX;
    y *= signY;
    let lowerX = x;
    let lowerY = y;
    for (let reached = 2; reached < power; reached++) {
      const nextX = lowerX * x - lowerY * y;
      lowerY = lowerX * y + lowerY * x;
      lowerX = nextX;
    }
    if (derivatives) {
      const dx = signX * orbit.dx;
      const dy = signY * orbit.dy;
      const imDx = signX * orbit.imDx;
      const imDy = signY * orbit.imDy;
      orbit.dx = power * (lowerX * dx - lowerY * dy) + gain;
      orbit.dy = power * (lowerX * dy + lowerY * dx);
      orbit.imDx = power * (lowerX * imDx - lowerY * imDy);
      orbit.imDy = power * (lowerX * imDy + lowerY * imDx) + gain;
    }
    const nextX = lowerX * x - lowerY * y + cRe;
    y = lowerX * y + lowerY * x + cIm;
    x = nextX;
  }
  orbit.x = x;
  orbit.y = y;
  orbit.count = count;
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
