import { listedOrbitOf, type PointOrbit } from '../orbit/fate.js';
import { runSliced } from '../pipeline/parallel/run-control.js';
import { parseScene } from '../scene/scene.js';
import { type PointInput, unroundedPoint } from '../scene/values.js';
import type { CountOptions } from './count.js';
import { checkKeys, readControl } from './options.js';

export interface OrbitOptions extends CountOptions {
  signal?: AbortSignal;
  /** Told if the precision runs out, and the points end before the limit. */
  onWarning?: (message: string) => void;
}

/** The steps of one point, with any number of digits, and what becomes of it. */
export async function orbit(point: PointInput | number, options: OrbitOptions = {}): Promise<PointOrbit> {
  checkKeys(options, ['iter', 'threshold', 'fractal', 'power', 'julia', 'signal', 'onWarning']);
  const { signal, onWarning } = readControl(options);
  return runSliced(listedOrbitOf(unroundedPoint(point, 'point'), parseScene(options), onWarning), signal);
}
