import type { Formula } from '../scene/formula.js';
import { FOLDS } from './folds.js';
import { ABS_X, ABS_Y, BATCH, NEGATE_Y, UNPROVEN_INSIDE } from './kernel-constants.js';
import type { IterationParams, Kernel } from './kernel.js';

/** A point's orbit so far. */
export interface Orbit {
  x: number;
  y: number;
  /** The derivative of z by the point. */
  dx: number;
  dy: number;
  cRe: number;
  cIm: number;
  count: number;
}

export function startOrbit({ julia }: Formula, re: number, im: number): Orbit {
  return julia
    ? { x: re, y: im, dx: 1, dy: 0, cRe: julia.re, cIm: julia.im, count: 0 }
    : { x: 0, y: 0, dx: 0, dy: 0, cRe: re, cIm: im, count: 0 };
}

/** Repeats z ← fold(z)^power + c while |z|² ≤ threshold and count < limit. This defines the right answer. */
export function iterate(
  orbit: Orbit,
  { fractal, power, julia }: Formula,
  limit: number,
  threshold: number,
): void {
  let { x, y, dx, dy, count } = orbit;
  const { cRe, cIm } = orbit;
  const fold = FOLDS[fractal];
  for (; x * x + y * y <= threshold && count < limit; count++) {
    if (fold & ABS_X && x < 0) [x, dx] = [-x, -dx];
    if (fold & ABS_Y && y < 0) [y, dy] = [-y, -dy];
    if (fold & NEGATE_Y) [y, dy] = [-y, -dy];
    let lowerX = x;
    let lowerY = y;
    for (let reached = 2; reached < power; reached++) {
      const nextX = lowerX * x - lowerY * y;
      lowerY = lowerX * y + lowerY * x;
      lowerX = nextX;
    }
    const nextDx = power * (lowerX * dx - lowerY * dy) + (julia ? 0 : 1);
    dy = power * (lowerX * dy + lowerY * dx);
    dx = nextDx;
    const nextX = lowerX * x - lowerY * y + cRe;
    y = lowerX * y + lowerY * x + cIm;
    x = nextX;
  }
  Object.assign(orbit, { x, y, dx, dy, count });
}

/** The kernel with no shortcuts, which also serves where WebAssembly SIMD is missing. */
export function plainKernel({ formula, limit, threshold }: IterationParams): Kernel {
  const [re, im, norms, x, y, dx, dy] = Array.from({ length: 7 }, () => new Float64Array(BATCH));
  const counts = new Int32Array(BATCH);
  let left = 0;
  let orbit: Orbit | undefined;

  function start(size: number): void {
    left = size;
    orbit = undefined;
  }

  function run(budget: number): boolean {
    while (left > 0 && budget > 0) {
      orbit ??= startOrbit(formula, re[left - 1], im[left - 1]);
      const before = orbit.count;
      iterate(orbit, formula, Math.min(limit, before + budget), threshold);
      budget -= orbit.count - before;
      const norm = orbit.x * orbit.x + orbit.y * orbit.y;
      if (norm <= threshold && orbit.count < limit) break;
      counts[--left] = orbit.count;
      norms[left] = orbit.count < limit ? norm : UNPROVEN_INSIDE;
      [x[left], y[left], dx[left], dy[left]] = [orbit.x, orbit.y, orbit.dx, orbit.dy];
      orbit = undefined;
    }
    return left === 0;
  }

  return { re, im, counts, norms, x, y, dx, dy, start, run };
}
