import type { Measure } from '../escape/measures.js';
import type { ColoringName } from '../scene/coloring-values.js';
import { isGlyph, toRgb } from '../scene/colors.js';
import type { Scene } from '../scene/scene.js';
import { BLOCKS_PALETTE, blocksShader } from './blocks.js';
import {
  type Curves,
  curveShader,
  distanceCurves,
  histogramCurves,
  indexedShader,
  smoothCurves,
  stripesCurves,
} from './continuous.js';
import { withGlyphInk } from './glyph-ink.js';
import { withLighting } from './lighting.js';
import { withLines } from './line-ink.js';
import { OUTLINE_PALETTE, outlineColors, outlineShader } from './outline.js';
import { PERIOD_GLYPHS, withPeriods } from './periods.js';
import { packColor } from './picture.js';
import type { Medium, ResolvedScene, ShadeParams, Shader } from './shader.js';
import { BANDS_PALETTE, bandsShader, classicShader, fitsPalette } from './stepped.js';

export interface Coloring {
  summary: string;
  /** What it reads of a field, besides the counts. */
  reads: readonly Measure[];
  /** What its levels are taken from. */
  fitsTo?: 'view' | 'border';
  /** The scene values that this colouring has by default. */
  threshold: number;
  iter?: number;
  palette?: string | string[];
  /** The share of a view that an automatic limit may leave unresolved. */
  unresolved?: number;
  /** Whether its picture stays the same when all counts and levels rise together, as they do in a loop. */
  loops?: boolean;
  /** A continuous colouring gives its curves, and any other its shader. */
  shading: { curves(params: ShadeParams): Curves } | { shader(params: ShadeParams): Shader };
}

/** Large enough that fractions and distances show no trace of the bands. */
export const SMOOTH_THRESHOLD = 65_536;
const smooth = { reads: ['fractions'], fitsTo: 'view', threshold: SMOOTH_THRESHOLD, loops: true } as const;

export const COLORING_TABLE: Record<ColoringName, Coloring> = {
  // Its hues span the limit, so a high one would leave most of the view red.
  classic: {
    summary: 'one glyph and one hue for each count',
    reads: [],
    threshold: 4,
    unresolved: 0.08,
    palette: ['#ff0000', '#ffff00', '#00ff00', '#00ffff', '#0000ff'],
    shading: { shader: classicShader },
  },
  bands: {
    summary: 'the ramp and the palette repeat',
    reads: [],
    threshold: 4,
    palette: BANDS_PALETTE,
    shading: { shader: bandsShader },
  },
  smooth: { summary: 'fractional counts, fitted to the view', ...smooth, shading: { curves: smoothCurves } },
  histogram: { summary: 'every tone covers the same area', ...smooth, shading: { curves: histogramCurves } },
  blocks: {
    summary: "MandArt's widening blocks of colour",
    reads: ['fractions'],
    fitsTo: 'border',
    threshold: 400,
    iter: 10_000,
    palette: BLOCKS_PALETTE,
    shading: { shader: blocksShader },
  },
  distance: {
    summary: 'by distance to the set; shows the thinnest filaments',
    reads: ['distances'],
    threshold: SMOOTH_THRESHOLD,
    loops: true,
    shading: { curves: distanceCurves },
  },
  stripes: {
    summary: 'smooth, combed into stripes by the end of each orbit',
    ...smooth,
    reads: ['fractions', 'stripes'],
    shading: { curves: stripesCurves },
  },
  outline: {
    summary: 'the boundary as a line, black on white',
    reads: ['distances'],
    threshold: SMOOTH_THRESHOLD,
    loops: true,
    palette: OUTLINE_PALETTE,
    shading: { shader: outlineShader },
  },
  period: {
    summary: 'each bulb by the period of its cycle',
    reads: ['distances', 'periods'],
    threshold: SMOOTH_THRESHOLD,
    shading: { shader: outlineShader },
  },
};

type Chosen = Pick<ResolvedScene, 'coloring' | 'palette' | 'ramp' | 'lighting'>;

function hasGlyphInk({ coloring }: Chosen, medium: Medium): boolean {
  return medium === 'ramp' && COLORING_TABLE[coloring].fitsTo === 'view';
}

export const isLineArt = ({ coloring }: Scene): boolean => coloring === 'outline' || coloring === 'period';

/** Whether cells show periods as digits. Each then takes one sample, as the mean of two digits would be a third period. */
export const hasPeriodDigits = ({ coloring }: Scene, medium: Medium | 'counts'): boolean =>
  coloring === 'period' && medium === 'ramp';

/** Whether ink is fitted to the distances in view. */
export function fitsDistances(scene: Chosen, medium: Medium): boolean {
  return medium === 'lines' || isLineArt(scene) || hasGlyphInk(scene, medium);
}

/** What a scene's levels are taken from, if it has any. */
export function fitOf(scene: Chosen, medium: Medium): Coloring['fitsTo'] {
  return scene.coloring === 'classic' && fitsPalette(scene, medium)
    ? 'view'
    : COLORING_TABLE[scene.coloring].fitsTo;
}

/** Glyphs that go by whole counts have the classic ramp by definition. Smooth colourings need one sorted by darkness. */
export function rampOf({ coloring, ramp }: Chosen): string {
  if (coloring === 'period') return PERIOD_GLYPHS;
  return ramp ?? (hasDefinedGlyphs(coloring) ? 'classic' : 'even');
}

export function hasDefinedGlyphs(coloring: ColoringName): boolean {
  return coloring === 'classic' || coloring === 'bands' || coloring === 'blocks' || coloring === 'period';
}

/** What `shaderFor` reads of a field, besides the counts. */
export function measuresFor(scene: Chosen, medium: Medium): Measure[] {
  const wanted = new Set(COLORING_TABLE[scene.coloring].reads);
  if (fitsDistances(scene, medium)) wanted.add('distances');
  if (scene.lighting) wanted.add('distances').add('normals');
  return [...wanted];
}

/** Nothing for a scene that goes by whole counts. */
export function curvesFor(params: ShadeParams): Curves | undefined {
  const { coloring, indexing } = params.scene;
  const { shading } = COLORING_TABLE[coloring];
  return 'curves' in shading && !(indexing && coloring === 'smooth') ? shading.curves(params) : undefined;
}

export function interiorOf({ scene, medium }: Pick<ShadeParams, 'scene' | 'medium'>): number {
  const isOnPage = isLineArt(scene) && medium === 'pixels';
  const { interior = isOnPage ? outlineColors({ scene, medium })[0] : '#000000' } = scene;
  return isGlyph(interior) ? 0 : packColor(toRgb(interior));
}

function outsideShader(params: ShadeParams): Shader {
  const { coloring, indexing } = params.scene;
  const { shading } = COLORING_TABLE[coloring];
  if ('shader' in shading) return shading.shader(params);
  return indexing && coloring === 'smooth'
    ? indexedShader(params, indexing)
    : curveShader(shading.curves(params), params);
}

/** The shader for every sample, inside or out. */
export function shaderFor(params: ShadeParams): Shader {
  const { iter } = params.scene;
  let outside = outsideShader(params);
  if (params.scene.lighting) outside = withLighting(outside, params);
  if (params.medium === 'lines') outside = withLines(outside, params);
  if (hasGlyphInk(params.scene, params.medium)) outside = withGlyphInk(outside, params);
  if (params.scene.coloring === 'period') return withPeriods(outside, params);
  const inside = interiorOf(params);
  return (field, sample) => (field.counts[sample] >= iter ? inside : outside(field, sample));
}
