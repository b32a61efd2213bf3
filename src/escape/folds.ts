import type { Fractal } from '../scene/formula.js';
import { ABS_X, ABS_Y, NEGATE_Y } from './kernel-constants.js';

/** Every formula is z ← fold(z)^power + c. All kernels take the fold from here, and know no formula by name. */
export const FOLDS: Record<Fractal, number> = {
  mandelbrot: 0,
  'burning-ship': ABS_X | ABS_Y,
  tricorn: NEGATE_Y,
};
