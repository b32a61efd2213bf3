// Each colouring is a row here, with all that it needs and forbids, and a shader in `coloring/colorings.ts`.
import type { FormulaKeys } from './formula.js';

export interface Coloring {
  summary: string;
  /** What its levels are taken from. */
  fitsTo?: 'view' | 'border';
  /** The scene values that it has by default. */
  threshold: number;
  iter?: number;
  palette?: string | string[];
  /** The share of a view that an automatic limit may leave unresolved. */
  unresolved?: number;
  /** Whether the picture stays the same when all counts and levels rise together, as they do in a loop. */
  loops?: boolean;
  /** Whether it defines each glyph of ASCII, where other colourings choose glyphs by the distance to the set. */
  definesGlyphs?: boolean;
  /** Whether it draws the boundary as a line, whose weight is fitted to the distances in view. */
  isLineArt?: boolean;
  /** Whether the colouring shows the periods of the inside, and the glyphs that stand for periods in ASCII. */
  showsPeriods?: boolean;
  digits?: string;
  /** The keys of the options that do not change its picture. */
  ignores?: string[];
  /** The keys of a place's own look that are dropped when a user chooses this colouring for it. */
  inheritsNo?: string[];
  /** What keeps it from a view, if anything does. */
  obstacleIn?(formula: FormulaKeys, isDeep: boolean): string | undefined;
}

/** Large enough that fractions and distances show no trace of the bands. */
export const SMOOTH_THRESHOLD = 65_536;
const FITTED = { fitsTo: 'view', threshold: SMOOTH_THRESHOLD, loops: true } as const;
const BY_WHOLE_COUNTS = { threshold: 4, definesGlyphs: true, ignores: ['cycle'] };
const LINE_ART = { threshold: SMOOTH_THRESHOLD, isLineArt: true, palette: ['#ffffff', '#000000'] };

const TABLE = {
  classic: {
    ...BY_WHOLE_COUNTS,
    summary: 'one glyph and one hue for each count',
    // The hues span the limit, so a high limit would leave most of the view red.
    unresolved: 0.08,
    palette: ['#ff0000', '#ffff00', '#00ff00', '#00ffff', '#0000ff'],
  },
  bands: { ...BY_WHOLE_COUNTS, summary: 'the ramp and the palette repeat', palette: 'rainbow' },
  smooth: { ...FITTED, summary: 'fractional counts, fitted to the view' },
  histogram: { ...FITTED, summary: 'every tone covers the same area' },
  blocks: {
    ...BY_WHOLE_COUNTS,
    summary: "MandArt's widening blocks of colour",
    fitsTo: 'border',
    threshold: 400,
    iter: 10_000,
    palette: ['#00ff00', '#ffff00', '#ff0000', '#ff00ff', '#0000ff', '#00ffff'],
  },
  distance: {
    summary: 'by distance to the set; shows the thinnest filaments',
    threshold: SMOOTH_THRESHOLD,
    loops: true,
    ignores: ['cycle'],
  },
  stripes: { ...FITTED, summary: 'smooth, combed into stripes by the end of each orbit' },
  outline: {
    ...LINE_ART,
    summary: 'the boundary as a line, black on white',
    loops: true,
    ignores: ['cycle', 'density', 'offset', 'levels'],
    inheritsNo: ['palette', 'interior', 'lighting', 'lightAngle'],
  },
  period: {
    ...LINE_ART,
    summary: 'each bulb by the period of its cycle',
    definesGlyphs: true,
    showsPeriods: true,
    // The outside, the periods from 1 to 35, any higher one, and a point whose period was not found.
    digits: ' 123456789abcdefghijklmnopqrstuvwxyz#?',
    ignores: ['cycle', 'density', 'offset', 'levels', 'palette', 'ramp', 'interior'],
    obstacleIn({ fractal = 'mandelbrot', julia }, isDeep): string | undefined {
      if (julia) return 'a Julia set has at most one period, which the orbit of 0 gives';
      if (fractal !== 'mandelbrot') return `periods are found for z^2 + c and its powers, not for ${fractal}`;
      return isDeep ? 'periods are found down to zoom 1e10; "find" and "orbit" give them deeper' : undefined;
    },
  },
} satisfies Record<string, Coloring>;

export type ColoringName = keyof typeof TABLE;
export const COLORING_TABLE: Record<ColoringName, Coloring> = TABLE;
export const COLORINGS = Object.keys(TABLE) as ColoringName[];

export function coloringOf({ coloring = 'smooth' }: { coloring?: ColoringName }): Coloring {
  return COLORING_TABLE[coloring];
}
