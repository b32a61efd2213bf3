import type { Point } from './values.js';

export const FRACTALS = ['mandelbrot', 'burning-ship', 'tricorn'] as const;
export type Fractal = (typeof FRACTALS)[number];

export interface Formula {
  fractal: Fractal;
  power: number;
  julia?: { re: number; im: number };
}

export function formulaOf(scene: { fractal?: Fractal; power?: number; julia?: Point }): Formula {
  const { fractal = 'mandelbrot', power = 2, julia } = scene;
  return { fractal, power, julia: julia && { re: Number(julia.re), im: Number(julia.im) } };
}

/** Whether this is z² + c itself and none of its relatives. */
export function isMandelbrot({ fractal, power, julia }: Formula): boolean {
  return fractal === 'mandelbrot' && power === 2 && !julia;
}
