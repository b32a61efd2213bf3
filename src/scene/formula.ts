import { asOption, InputError } from './errors.js';
import type { Point } from './values.js';

export const FRACTALS = ['mandelbrot', 'burning-ship', 'tricorn'] as const;
export type Fractal = (typeof FRACTALS)[number];

export interface Formula {
  fractal: Fractal;
  power: number;
  julia?: { re: number; im: number };
}

/** The keys of a scene that choose the formula. The Julia constant has all its digits. */
export interface FormulaKeys {
  fractal?: Fractal;
  power?: number;
  julia?: Point;
}

export function isSameFormula(a: FormulaKeys, b: FormulaKeys): boolean {
  const [first, second] = [formulaOf(a), formulaOf(b)];
  const isSameJulia = a.julia?.re === b.julia?.re && a.julia?.im === b.julia?.im;
  return first.fractal === second.fractal && first.power === second.power && isSameJulia;
}

export function formulaOf(scene: FormulaKeys): Formula {
  const { fractal = 'mandelbrot', power = 2, julia } = scene;
  return { fractal, power, julia: julia && { re: Number(julia.re), im: Number(julia.im) } };
}

/** Whether this is z² + c itself and none of its relatives. */
export function isMandelbrot({ fractal = 'mandelbrot', power = 2, julia }: Formula | FormulaKeys): boolean {
  return fractal === 'mandelbrot' && power === 2 && !julia;
}

/** Refuses a relative of z² + c, for a job that knows only the set itself. */
export function checkIsMandelbrot(formula: FormulaKeys, job: string): void {
  const [julia, power, fractal] = ['julia', 'power', 'fractal'].map(asOption);
  if (!isMandelbrot(formula))
    throw new InputError(
      `${job} works on the Mandelbrot set itself; leave out ${julia}, ${power} and ${fractal}`,
    );
}
