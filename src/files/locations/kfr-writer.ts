import { type Cycle, DEFAULT_LIGHT_ANGLE, isFittedCycle } from '../../scene/coloring-values.js';
import { isGlyph, readColor, toRgb } from '../../scene/colors.js';
import { asOption, InputError } from '../../scene/errors.js';
import { paletteOf, stopsOf } from '../../scene/palettes.js';
import type { Scene } from '../../scene/scene.js';
import { framingOf } from '../../scene/view.js';
import { COLOR_METHODS, FRACTAL_TYPES, TABLE_SIZE } from './kfr.js';
import { toTurn } from './reader.js';

export function checkKfr({ julia }: Scene): void {
  if (julia)
    throw new InputError(`${asOption('format')} kfr cannot hold a Julia set; use ${asOption('format')} json`);
}

/** The parts of a scene's look that the format has no key for. */
export function lostInKfr({ coloring = 'smooth', indexing, axes, interior = '' }: Scene): string[] {
  const isLost = {
    [`the colouring ${coloring}`]: coloring !== 'smooth' && coloring !== 'distance',
    "Fractint's indexing": indexing,
    axes,
    'a character for the inside': isGlyph(interior),
  };
  return Object.keys(isLost).filter((part) => isLost[part]);
}

const DISTANCE_METHOD = 7;

const codeOf = (table: Record<number, string | undefined>, name: string): string | undefined =>
  Object.keys(table).find((code) => table[Number(code)] === name);

const triples = (colors: string[]): string =>
  colors.map((color) => `${toRgb(color).reverse().join(',')},`).join('');

/** Kalles Fraktaler only repeats its palettes, so a fitted one becomes one turn over the counts in view. */
function turnOver({ levels, iter = TABLE_SIZE }: Scene): Cycle {
  const [lowest, highest] = [levels?.[0] ?? 0, levels?.at(-1) ?? iter];
  const period = Math.max(16, Math.round(highest - lowest));
  return { period, offset: -lowest / period, curve: 'linear', blend: 'cosine' };
}

export function sceneToKfr(scene: Scene): string {
  const { center, zoom, rotate, flip } = framingOf(scene);
  const own = isFittedCycle(scene) ? undefined : scene.cycle;
  const cycle = own ?? turnOver(scene);
  const { density = 1 } = scene;
  const { curve } = cycle;
  const period = cycle.period / density;
  const offset = cycle.offset * (own ? 1 : density) + (scene.offset ?? 0);
  const stops = stopsOf(paletteOf(scene)).slice(0, TABLE_SIZE);
  const keys = {
    Re: center.re,
    Im: center.im,
    Zoom: zoom.toUpperCase(),
    Iterations: scene.iter,
    RotateAngle: rotate,
    ImagPointsUp: flip ? 0 : 1,
    ...(scene.stretch && {
      StretchAngle: flip ? scene.stretch.angle : -scene.stretch.angle,
      StretchAmount: Math.log2(scene.stretch.factor),
    }),
    FractalType: codeOf(FRACTAL_TYPES, scene.fractal ?? 'mandelbrot'),
    Power: scene.power ?? 2,
    ...(scene.threshold && { BailoutRadiusPreset: 3, BailoutRadiusCustom: Math.sqrt(scene.threshold) }),
    ColorMethod: scene.coloring === 'distance' ? DISTANCE_METHOD : codeOf(COLOR_METHODS, curve),
    IterDiv: period / TABLE_SIZE,
    ColorOffset: Math.round((offset - Math.floor(offset)) * TABLE_SIZE) % TABLE_SIZE,
    Colors: triples(scene.inverse ? stops.toReversed() : stops),
    InteriorColor: triples([readColor(scene.interior) ?? '#000000']),
    Smooth: 1,
    ...(scene.lighting && { Slopes: 1, SlopeAngle: toTurn(180 - (scene.lightAngle ?? DEFAULT_LIGHT_ANGLE)) }),
  };
  return Object.entries(keys)
    .map(([key, value]) => `${key}: ${value}\r\n`)
    .join('');
}
