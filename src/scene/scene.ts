import { COLORINGS, cycleValue, indexingValue, levelsValue, spacingValue } from './coloring-values.js';
import { interiorValue, palette } from './colors.js';
import { FRACTALS } from './formula.js';
import { LIMITS } from './limits.js';
import { asKey, type Naming, type OptionTable, parseOptions, type ValuesOf, WRITERS } from './option.js';
import { rampValue } from './ramps.js';
import * as values from './values.js';
import { oneOf, orWord, realNumber, truth, wholeNumber } from './values.js';

const imageSide = wholeNumber(1, LIMITS.imageSide);

/** Every key of a scene, in the order in which they are saved. */
export const SCENE_OPTIONS = {
  center: {
    parse: values.point,
    group: 'View',
    help: 're,im or a+bi: the middle, to any number of digits',
    aliases: ['centre'],
  },
  zoom: {
    parse: values.zoom,
    group: 'View',
    help: 'the view is 4/zoom high; up to 1e100000',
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
    aliases: ['i', 'max-iter'],
  },
  threshold: { parse: realNumber(4, 1e300), group: 'View', help: 'the bound on |z|^2, at least 4' },
  fractal: { parse: oneOf(FRACTALS), group: 'Fractal', help: 'the formula' },
  power: { parse: wholeNumber(2, 8), group: 'Fractal', help: 'the power of z, from 2 to 8' },
  julia: {
    parse: orWord('none', values.pointOrReal),
    group: 'Fractal',
    help: 're,im: the Julia set of this point; or none',
  },
  coloring: { parse: oneOf(COLORINGS), group: 'Look', help: 'the scheme', aliases: ['colouring'] },
  /** A built-in name or colours. A flag or the API may also name a file. */
  palette: {
    parse: palette,
    group: 'Look',
    help: 'a name, terminal, random, colours such as navy,#ffd700, or a file',
    aliases: ['p'],
  },
  density: { parse: realNumber(0.01, 1000), group: 'Look', help: 'how many times the palette repeats (1)' },
  offset: { parse: realNumber(-1e6, 1e6), group: 'Look', help: 'shifts the palette by this share of a turn' },
  lighting: { parse: truth, group: 'Look', help: 'relief, as if lit from the side' },
  lightAngle: { parse: realNumber(), group: 'Look', help: 'degrees anticlockwise of the right (135)' },
  interior: { parse: interiorValue, group: 'Look', help: 'a colour for the inside, or a character' },
  cycle: { parse: cycleValue, group: 'Look', help: 'the palette goes round by the count' },
  indexing: { parse: indexingValue, group: 'Look' },
  ramp: { parse: rampValue, group: 'Look', help: 'a name, or characters from least ink to most' },
  bands: { parse: wholeNumber(1, 65_536), group: 'Look', help: 'how many colours --coloring bands has (16)' },
  blocks: {
    parse: wholeNumber(1, 65_536),
    group: 'Look',
    help: 'how many blocks --coloring blocks has (60)',
  },
  spacing: { parse: spacingValue, group: 'Look' },
  inverse: { parse: truth, group: 'Look', help: 'reverse the ramp, or else the palette' },
  samples: {
    parse: orWord('auto', wholeNumber(1, LIMITS.samples)),
    group: 'Look',
    help: 'n x n samples a pixel, or auto to refine edges',
  },
  axes: { parse: truth, group: 'Look', help: 'ticks and numbers along the bottom and the left' },
  /** They are evenly spaced quantiles. */
  levels: {
    parse: levelsValue,
    group: 'Look',
    help: "rising counts that the colours span, if not the view's",
  },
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

export function parseScene(source: object, nameOf: Naming = asKey): Scene {
  return parseOptions(SCENE_OPTIONS, source, nameOf);
}
