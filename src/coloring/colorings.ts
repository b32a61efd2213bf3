import type { Measure } from '../escape/measures.js';
import type { ColoringName } from '../scene/coloring-values.js';
import { toRgb } from '../scene/colors.js';
import { blocksShader } from './blocks.js';
import { distanceShader, histogramShader, smoothShader } from './continuous.js';
import { packColor } from './picture.js';
import { type Medium, type ResolvedScene, type ShadeParams, type Shader, inkBits } from './shader.js';
import { bandsShader, classicShader } from './stepped.js';

export interface Coloring {
  summary: string;
  /** What it reads of a field, besides the counts. */
  reads: readonly Measure[];
  /** What its levels are taken from. */
  fitsTo?: 'view' | 'border';
  /** Defaults of its own. */
  threshold: number;
  iter?: number;
  /** The share of a view that an automatic limit may leave unresolved. */
  unresolved?: number;
  shader(params: ShadeParams): Shader;
}

/** Large enough that fractions and distances show no trace of the bands. */
export const SMOOTH_THRESHOLD = 65_536;
const smooth = { reads: ['fractions'], fitsTo: 'view', threshold: SMOOTH_THRESHOLD } as const;

export const COLORING_TABLE: Record<ColoringName, Coloring> = {
  // Its hues span the limit, so a high one would leave most of the view red.
  classic: {
    summary: 'one glyph and one hue for each count',
    reads: [],
    threshold: 4,
    unresolved: 0.08,
    shader: classicShader,
  },
  bands: { summary: 'the ramp and the palette repeat', reads: [], threshold: 4, shader: bandsShader },
  smooth: { summary: 'fractional counts, fitted to the view', ...smooth, shader: smoothShader },
  histogram: { summary: 'every tone covers the same area', ...smooth, shader: histogramShader },
  blocks: {
    summary: "MandArt's widening blocks of colour",
    reads: ['fractions'],
    fitsTo: 'border',
    threshold: 400,
    iter: 10_000,
    shader: blocksShader,
  },
  distance: {
    summary: 'by distance to the set; shows the thinnest filaments',
    reads: ['distances'],
    threshold: SMOOTH_THRESHOLD,
    shader: distanceShader,
  },
};

/** How far from the set a line reaches, in pixels. */
const LINE_WIDTH = 0.7;
/** The colouring's own tone sets this share of a line's weight, which keeps crowded filaments apart. */
const LINE_TONE = 0.7;
/** It also shows faintly between the lines, which tells the outside from the inside. */
const GLOW = 0.17;

/** Keeps the colours, and puts the ink on the set's outline and filaments. */
function withLines(shader: Shader, { scene: { inverse }, pixelSize }: ShadeParams): Shader {
  const perWidth = 1 / (LINE_WIDTH * pixelSize);
  return (field, sample) => {
    const shade = shader(field, sample);
    const tone = inverse ? 1 - (shade >>> 24) / 255 : (shade >>> 24) / 255;
    const line = (1 - field.distances[sample] * perWidth) * (1 - LINE_TONE * (1 - tone));
    return inkBits(Math.max(line, GLOW * tone), inverse) | (shade & 0xffffff);
  };
}

/** What `shaderFor` reads of a field, besides the counts. */
export function measuresFor({ coloring }: Pick<ResolvedScene, 'coloring'>, medium: Medium): Measure[] {
  const wanted = new Set(COLORING_TABLE[coloring].reads);
  if (medium === 'lines') wanted.add('distances');
  return [...wanted];
}

/** The shader for every sample, inside or out. */
export function shaderFor(params: ShadeParams): Shader {
  const { coloring, iter, interior = '#000000' } = params.scene;
  const own = COLORING_TABLE[coloring].shader(params);
  const outside = params.medium === 'lines' ? withLines(own, params) : own;
  const inside = packColor(toRgb(interior));
  return (field, sample) => (field.counts[sample] >= iter ? inside : outside(field, sample));
}
