import { cycleValue, indexingValue, levelsValue, spacingValue } from './coloring-values.js';
import { COLORINGS } from './colorings.js';
import { interiorValue, palette } from './colors.js';
import type { Naming } from './errors.js';
import { FRACTALS } from './formula.js';
import { LEAST_LIMIT, LIMITS } from './limits.js';
import { type OptionTable, parseOptions, type ValuesOf, WRITERS } from './option.js';
import { rampValue } from './ramps.js';
import * as values from './values.js';
import { oneOf, orWord, realNumber, truth, wholeNumber } from './values.js';

const imageSide = wholeNumber(1, LIMITS.imageSide);

const SHADING = { group: 'Look', needs: ['shades'] } as const;
const COLORS = { group: 'Look', needs: ['shades', 'color'] } as const;

/** Every key of a scene, in the order in which they are saved. */
export const SCENE_OPTIONS = {
  center: {
    parse: values.point,
    group: 'View',
    help: 're,im or a+bi: the middle, to any number of digits',
    brief: 're,im: the middle, to any number of digits',
    aliases: ['centre'],
  },
  zoom: {
    parse: values.zoom,
    group: 'View',
    help: 'the view is 4/zoom high; up to 1e100000',
    brief: 'the view is 4/zoom high',
    aliases: ['z'],
  },
  /** An exact rectangle, in place of `center` and `zoom`. */
  bounds: { parse: values.bounds, group: 'View', help: 'x0,x1,y0,y1: exactly this rectangle' },
  /** The view widens to hold a rectangle 4/zoom high and this many times as wide. */
  aspect: { parse: realNumber(1e-6, 1e6) },
  rotate: { parse: realNumber(), group: 'View', help: 'degrees anticlockwise' },
  flip: { parse: truth, group: 'View', help: '+Im points down; --no-flip undoes it' },
  stretch: {
    parse: values.stretch,
    group: 'View',
    help: 'factor,angle: undoes streaks along that direction',
  },
  iter: {
    parse: orWord('auto', values.limit),
    group: 'View',
    help: 'the iteration limit, or auto',
    brief: 'the iteration limit; chosen for you unless given',
    helpIn: { find: 'the highest period to look for', orbit: `the most steps to take (${LEAST_LIMIT})` },
    aliases: ['i', 'max-iter'],
  },
  threshold: { parse: realNumber(4, 1e300), group: 'View', help: 'the bound on |z|^2, at least 4' },
  fractal: { parse: oneOf(FRACTALS), group: 'Fractal', help: 'the formula' },
  power: { parse: wholeNumber(2, 8), group: 'Fractal', help: 'the power of z, from 2 to 8' },
  julia: {
    parse: orWord('none', values.pointOrReal),
    group: 'Fractal',
    help: 're,im: the Julia set of this point; or none',
    brief: 're,im: the Julia set of this point',
    helpIn: { orbit: 're,im: c, and then the point is where z starts' },
  },
  coloring: { parse: oneOf(COLORINGS), group: 'Look', help: 'the scheme', aliases: ['colouring'] },
  /** A built-in name or colours. A flag or the API may also give a file. */
  palette: {
    ...COLORS,
    parse: palette,
    help: 'a name, terminal, random, colours such as navy,#ffd700, or a file',
    brief: 'a name, terminal, colours such as navy,gold, or a file',
    aliases: ['p'],
  },
  density: { ...COLORS, parse: realNumber(0.01, 1000), help: 'how many times the palette repeats (1)' },
  offset: { ...COLORS, parse: realNumber(-1e6, 1e6), help: 'shifts the palette by this share of a turn' },
  lighting: { ...COLORS, parse: truth, help: 'relief, as if lit from the side', brief: 'relief, as if lit' },
  lightAngle: {
    parse: realNumber(),
    group: 'Look',
    help: 'degrees anticlockwise of the right (135)',
    needs: ['shades', 'color', 'lighting'],
  },
  interior: { ...SHADING, parse: interiorValue, help: 'a colour for the inside, or a character' },
  cycle: {
    ...COLORS,
    parse: cycleValue,
    help: 'the palette goes round by the count',
    brief: 'the palette goes round, which suits any depth',
  },
  indexing: { parse: indexingValue, group: 'Look' },
  ramp: {
    parse: rampValue,
    group: 'Look',
    help: 'a name, or characters from least ink to most',
    needs: ['shades', 'ramp'],
  },
  bands: { ...SHADING, parse: wholeNumber(1, 65_536), help: 'how many colours the colouring bands has (16)' },
  blocks: { ...SHADING, parse: wholeNumber(1, 65_536), help: 'how many the colouring blocks has (60)' },
  spacing: { parse: spacingValue, group: 'Look' },
  inverse: {
    ...SHADING,
    parse: truth,
    help: 'reverse the ramp, or else the palette',
    brief: 'dark for light',
  },
  samples: {
    ...SHADING,
    parse: orWord('auto', wholeNumber(1, LIMITS.samples)),
    help: 'n x n samples a pixel, or auto to refine edges',
  },
  axes: { ...SHADING, parse: truth, help: 'ticks and numbers along the bottom and the left' },
  /** Evenly spaced quantiles. */
  levels: { ...SHADING, parse: levelsValue, help: "rising counts that the colours span, if not the view's" },
  /** The deepest zoom that the reference orbit serves, when that is not this view's own. */
  orbitZoom: { parse: values.zoom },
  /** Reproduces MandArt's rounding: samples are summed from this point, and iterated, in doubles. */
  anchor: { parse: values.point },
  /** In a saved scene, the picture's own size in pixels. */
  width: {
    parse: imageSide,
    group: 'Output',
    help: 'cells for text, pixels for images and CSV',
    aliases: ['w'],
    only: WRITERS,
  },
  height: { parse: imageSide, group: 'Output', help: 'likewise', only: WRITERS },
} satisfies OptionTable;

/** What to draw, whatever it is drawn on. A missing key means the default, which may depend on the output. */
export type Scene = ValuesOf<typeof SCENE_OPTIONS>;

/** `zoom` is the view's zoom, for a `source` that has none of its own. */
export function parseScene(source: object, zoom?: string, nameOf?: Naming): Scene {
  const own = parseOptions({ zoom: SCENE_OPTIONS.zoom }, source, undefined, nameOf).zoom;
  return parseOptions(SCENE_OPTIONS, source, own ?? zoom, nameOf);
}
