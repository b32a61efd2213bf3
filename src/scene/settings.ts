import { color, palette } from './colors.js';
import { refuse } from './errors.js';
import { LIMITS } from './limits.js';
import { glyphsOf } from './ramps.js';
import { BLENDS, COLORINGS, CURVES, type Cycle, FRACTALS, type Scene, type Spacing } from './scene.js';
import * as values from './values.js';
import { type Parser, oneOf, orAuto, realNumber, record, truth, wholeNumber } from './values.js';
import { framingOf } from './view.js';

/** Controls, combining marks and the scripts and emoji that terminals draw two cells wide. */
const NOT_ONE_CELL =
  '[\\p{C}\\p{M}\\p{Zl}\\p{Zp}\\p{Emoji_Presentation}\\u1100-\\u11ff\\u2e80-\\ua4cf\\uac00-\\ud7ff' +
  '\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3ffff}]';

const ramp: Parser<string> = (value, name) => {
  const length = typeof value === 'string' ? glyphsOf(value).length : 0;
  if (typeof value !== 'string' || length < 1 || length > LIMITS.rampLength) {
    return refuse(name, value, `give a ramp's name or from 1 to ${LIMITS.rampLength} characters`);
  }
  return new RegExp(NOT_ONE_CELL, 'u').test(value)
    ? refuse(name, value, 'use printable characters that are one cell wide')
    : value;
};

const levels: Parser<number[]> = (value, name) => {
  const isList = Array.isArray(value) && value.length >= 2 && value.length <= 1024;
  const counts = isList ? value.map((level) => realNumber(-1e10, 1e10)(level, name)) : [];
  const isRising = isList && counts.every((level, index) => index === 0 || level >= counts[index - 1]);
  return isRising ? counts : refuse(name, value, 'give from 2 to 1024 rising counts');
};

/** One parser for each key of a scene, shared by flags, files and the API. */
export const SETTINGS: { [Key in keyof Required<Scene>]: Parser<Scene[Key]> } = {
  center: values.point,
  zoom: values.zoom,
  bounds: values.bounds,
  aspect: realNumber(1e-6, 1e6),
  rotate: realNumber(),
  flip: truth,
  iter: orAuto(wholeNumber(1, LIMITS.iter)),
  threshold: realNumber(4, 1e300),
  fractal: oneOf(FRACTALS),
  power: wholeNumber(2, 8),
  julia: values.point,
  coloring: oneOf(COLORINGS),
  palette,
  interior: color,
  cycle: record<Cycle>({
    period: realNumber(1e-12),
    offset: realNumber(),
    curve: oneOf(CURVES),
    blend: oneOf(BLENDS),
  }),
  ramp,
  bands: wholeNumber(1, 65_536),
  blocks: wholeNumber(1, 65_536),
  spacing: record<Spacing>({ far: realNumber(), near: realNumber(), flat: realNumber(), drop: realNumber() }),
  inverse: truth,
  samples: orAuto(wholeNumber(1, LIMITS.samples)),
  levels,
  orbitZoom: values.zoom,
  anchor: values.point,
  width: wholeNumber(1, LIMITS.imageSide),
  height: wholeNumber(1, LIMITS.imageSide),
};

/** Parses the scene keys that `source` has. A key set to `auto` is kept as undefined, so that it overrides. */
export function parseScene(source: object, prefix = ''): Scene {
  const scene: Record<string, unknown> = {};
  for (const [key, parse] of Object.entries(SETTINGS)) {
    const value = (source as Record<string, unknown>)[key];
    if (value !== undefined) scene[key] = parse(value, prefix + key);
  }
  return scene;
}

/** `changes` laid over `base`, without what the changes make stale. */
export function overlay(base: Scene, changes: Scene): Scene {
  const scene = { ...base };
  const changed = (...keys: (keyof Scene)[]): boolean => keys.some((key) => key in changes);
  if (changed('center', 'zoom') && base.bounds) {
    const { center, zoom } = framingOf(base);
    Object.assign(scene, { center, zoom, bounds: undefined });
  }
  if (changed('bounds')) scene.center = scene.zoom = undefined;
  if (changed('bounds', 'zoom')) scene.aspect = undefined;
  if (changed('center', 'zoom', 'bounds', 'fractal', 'power', 'julia', 'threshold', 'coloring')) {
    scene.levels = scene.orbitZoom = undefined;
  }
  if (changed('center', 'zoom', 'bounds')) scene.anchor = undefined;
  if (changed('palette')) scene.cycle = undefined;
  return { ...scene, ...changes };
}
