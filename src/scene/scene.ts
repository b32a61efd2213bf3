export const FRACTALS = ['mandelbrot', 'burning-ship', 'tricorn'] as const;
export const COLORINGS = ['classic', 'bands', 'smooth', 'histogram', 'blocks', 'distance'] as const;
export const CURVES = ['linear', 'sqrt', 'cbrt', 'fourth-root', 'log', 'log-log', 'atan'] as const;
export const BLENDS = ['oklab', 'cosine'] as const;

export type Fractal = (typeof FRACTALS)[number];
export type ColoringName = (typeof COLORINGS)[number];

/** A point of the plane, as decimal text of any length. */
export interface Point {
  re: string;
  im: string;
}

export type Bounds = [x0: string, x1: string, y0: string, y1: string];

/** Repeats the palette along the count: position = curve(count) / period + offset, modulo 1. */
export interface Cycle {
  period: number;
  offset: number;
  curve: (typeof CURVES)[number];
  blend: (typeof BLENDS)[number];
}

/** How the `blocks` colouring spreads its blocks over the counts. */
export interface Spacing {
  /** The width of the first blocks, in iterations. */
  far: number;
  /** The power by which later blocks widen. */
  near: number;
  /** The share of each block that is one flat colour. */
  flat: number;
  /** How far below the border's lowest count the first block starts. */
  drop: number;
}

/** What to draw, whatever it is drawn on. A missing key means the default, which may depend on the output. */
export interface Scene {
  center?: Point;
  zoom?: string;
  /** An exact rectangle, in place of `center` and `zoom`. */
  bounds?: Bounds;
  /** The view widens to hold a rectangle 4/zoom high and this many times as wide. */
  aspect?: number;
  rotate?: number;
  flip?: boolean;
  iter?: number;
  threshold?: number;
  fractal?: Fractal;
  power?: number;
  julia?: Point;
  coloring?: ColoringName;
  /** A built-in name, or `#rrggbb` colours. */
  palette?: string | string[];
  interior?: string;
  cycle?: Cycle;
  ramp?: string;
  bands?: number;
  blocks?: number;
  spacing?: Spacing;
  inverse?: boolean;
  samples?: number;
  /** Pins the counts that fitted colourings span, as evenly spaced quantiles. */
  levels?: number[];
  /** The deepest zoom that the reference orbit serves, when that is not this view's own. */
  orbitZoom?: string;
  /** Samples are summed from this point, and iterated, in doubles: the rounding that another program has. */
  anchor?: Point;
  /** The picture's own size in pixels. */
  width?: number;
  height?: number;
}

export interface Formula {
  fractal: Fractal;
  power: number;
  julia?: { re: number; im: number };
}

export function formulaOf({ fractal = 'mandelbrot', power = 2, julia }: Scene): Formula {
  return { fractal, power, julia: julia && { re: Number(julia.re), im: Number(julia.im) } };
}

/** Whether this is z² + c itself and none of its relatives. */
export function isMandelbrot({ fractal, power, julia }: Formula): boolean {
  return fractal === 'mandelbrot' && power === 2 && !julia;
}
