import { orbitOf, type PointOrbit } from '../orbit/fate.js';
import { runSliced } from '../parallel/run-control.js';
import { parseScene } from '../scene/scene.js';
import { type PointInput, pointOrReal } from '../scene/values.js';
import type { CountOptions } from './count.js';
import { checkKeys, readControl } from './options.js';

export interface OrbitOptions extends CountOptions {
  signal?: AbortSignal;
}

/** The steps of one point, with any number of digits, and what becomes of it. */
export async function orbit(point: PointInput | number, options: OrbitOptions = {}): Promise<PointOrbit> {
  checkKeys(options, ['iter', 'threshold', 'fractal', 'power', 'julia', 'signal']);
  return runSliced(orbitOf(pointOrReal(point, 'point'), parseScene(options)), readControl(options).signal);
}
