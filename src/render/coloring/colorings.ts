import type { Measure } from '../../escape/measures.js';
import { type Coloring, COLORING_TABLE, type ColoringName, coloringOf } from '../../scene/colorings.js';
import { isGlyph, toRgb } from '../../scene/colors.js';
import type { Scene } from '../../scene/scene.js';
import { blocksShader } from './blocks.js';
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
import { outlineColors, outlineShader } from './outline.js';
import { withPeriods } from './periods.js';
import { packColor } from './picture.js';
import type { Medium, ResolvedScene, ShadeParams, Shader } from './shader.js';
import { bandsShader, classicShader, fitsPalette } from './stepped.js';

/** What a colouring reads of a field besides the counts, and its shader. A continuous one gives curves instead. */
type Shading = { reads: readonly Measure[] } & (
  { curves(params: ShadeParams): Curves } | { shader(params: ShadeParams): Shader }
);

export const SHADINGS: Record<ColoringName, Shading> = {
  classic: { reads: [], shader: classicShader },
  bands: { reads: [], shader: bandsShader },
  smooth: { reads: ['fractions'], curves: smoothCurves },
  histogram: { reads: ['fractions'], curves: histogramCurves },
  blocks: { reads: ['fractions'], shader: blocksShader },
  distance: { reads: ['distances'], curves: distanceCurves },
  stripes: { reads: ['fractions', 'stripes'], curves: stripesCurves },
  outline: { reads: ['distances'], shader: outlineShader },
  period: { reads: ['distances', 'periods'], shader: outlineShader },
};

type Chosen = Pick<ResolvedScene, 'coloring' | 'palette' | 'ramp' | 'lighting'>;

function hasGlyphInk({ coloring }: Chosen, medium: Medium): boolean {
  return medium === 'ramp' && COLORING_TABLE[coloring].fitsTo === 'view';
}

export const isLineArt = (scene: Scene): boolean => coloringOf(scene).isLineArt === true;
export const hasDefinedGlyphs = (scene: Scene): boolean => coloringOf(scene).definesGlyphs === true;

/** Whether cells show periods as digits. Each then takes one sample, as the mean of two digits would be a third period. */
export const hasPeriodDigits = (scene: Scene, medium: Medium | 'counts'): boolean =>
  coloringOf(scene).digits !== undefined && medium === 'ramp';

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
export function rampOf(scene: Chosen): string {
  return coloringOf(scene).digits ?? scene.ramp ?? (hasDefinedGlyphs(scene) ? 'classic' : 'even');
}

/** What `shaderFor` reads of a field, besides the counts. */
export function measuresFor(scene: Chosen, medium: Medium): Measure[] {
  const wanted = new Set(SHADINGS[scene.coloring].reads);
  if (fitsDistances(scene, medium)) wanted.add('distances');
  if (scene.lighting) wanted.add('distances').add('normals');
  return [...wanted];
}

/** Undefined for a scene that goes by whole counts. */
export function curvesFor(params: ShadeParams): Curves | undefined {
  const { coloring, indexing } = params.scene;
  const shading = SHADINGS[coloring];
  return 'curves' in shading && !(indexing && coloring === 'smooth') ? shading.curves(params) : undefined;
}

export function interiorOf({ scene, medium }: Pick<ShadeParams, 'scene' | 'medium'>): number {
  const isOnPage = isLineArt(scene) && medium === 'pixels';
  const { interior = isOnPage ? outlineColors({ scene, medium })[0] : '#000000' } = scene;
  return isGlyph(interior) ? 0 : packColor(toRgb(interior));
}

function outsideShader(params: ShadeParams): Shader {
  const { coloring, indexing } = params.scene;
  const shading = SHADINGS[coloring];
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
  if (coloringOf(params.scene).showsPeriods) return withPeriods(outside, params);
  const inside = interiorOf(params);
  return (field, sample) => (field.counts[sample] >= iter ? inside : outside(field, sample));
}
