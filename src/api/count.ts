import { iterate, startOrbit } from '../escape/plain-kernel.js';
import { formulaOf, type Fractal } from '../scene/formula.js';
import { LEAST_LIMIT } from '../scene/limits.js';
import { parseScene } from '../scene/scene.js';
import { type PointInput, realNumber } from '../scene/values.js';
import { checkKeys } from './options.js';

export interface CountOptions {
  /** The limit: 250 unless given. */
  iter?: number;
  /** The bound on |z|²: 4 unless given. */
  threshold?: number;
  fractal?: Fractal;
  power?: number;
  julia?: PointInput;
}

const finite = realNumber();

/** How many steps of z ← z² + c the point c = re + im·i takes to escape, in doubles. The limit means inside. */
export function count(re: number, im: number, options: CountOptions = {}): number {
  checkKeys(options, ['iter', 'threshold', 'fractal', 'power', 'julia']);
  const scene = parseScene(options);
  const formula = formulaOf(scene);
  const orbit = startOrbit(
    formula,
    Number.isFinite(re) ? re : finite(re, 're'),
    Number.isFinite(im) ? im : finite(im, 'im'),
  );
  iterate(orbit, { formula, limit: scene.iter ?? LEAST_LIMIT, threshold: scene.threshold ?? 4 });
  return orbit.count;
}
