// Kalles Fraktaler's .kfr locations and .kfp palettes: a `Key: value` on each line.
import type { Cycle } from '../../scene/coloring-values.js';
import { toHex } from '../../scene/colors.js';
import { InputError, quote, refuse } from '../../scene/errors.js';
import type { Fractal } from '../../scene/formula.js';
import type { Scene } from '../../scene/scene.js';
import * as values from '../../scene/values.js';
import { deeperBy, type Framing } from '../../scene/view.js';
import { checkNoStrayPosition, formulaLines, NO_ZOOM } from './labels.js';
import {
  cannotDraw,
  linesOf,
  noteIgnored,
  readLimit,
  readPower,
  toStretch,
  toThreshold,
  toTurn,
  type Notes,
  type Reader,
} from './reader.js';
import { FOLD_WORDS, formulaOfRecipes, withFormula, type NamedRecipe, type Recipe } from './recipe.js';

/** Kalles Fraktaler's palettes are tables of this many entries. */
export const TABLE_SIZE = 1024;
export const FRACTAL_TYPES: Record<number, Fractal | undefined> = {
  0: 'mandelbrot',
  1: 'burning-ship',
  4: 'tricorn',
};
const OTHER_TYPES: Record<number, string | undefined> = { 2: ' (Buffalo)', 3: ' (Celtic)' };
export const COLOR_METHODS: Record<number, Cycle['curve'] | undefined> = {
  0: 'linear',
  1: 'sqrt',
  2: 'cbrt',
  3: 'log',
  9: 'log-log',
  10: 'atan',
  11: 'fourth-root',
};
/** Keys that only it has. Bare `Re`, `Im` and `Zoom` lines are read as pasted text. */
const KNOWN_KEY =
  /^[ \t]*(colors[ \t]*:[ \t]*\d+,|(fractaltype|hybridformula|iterdiv|smoothmethod|colormethod|coloroffset|rotateangle|imagpointsup|bailoutradiuspreset|stretchamount|slopes|smooth|seedr|ratio)[ \t]*:)/im;
const POSITION_KEYS = ['re', 'im', 'zoom'];
const MOST_KEYS = 10_000;

class Keys {
  private readonly entries = new Map<string, string>();

  /** Lines that are no key and hold digits, and position keys that are given again. */
  readonly unread: string[] = [];

  constructor(text: string) {
    let last = '';
    for (const [line, number] of linesOf(text)) {
      const colon = line.indexOf(':');
      const key = line.slice(0, colon).trimEnd().toLowerCase();
      const value = line.slice(colon + 1).trim();
      if (colon > 0 && !this.entries.has(key)) this.entries.set(key, value);
      // Mail and forums wrap long lines.
      else if (colon < 0 && last && /^[\d.,e+-]+$/i.test(line))
        this.entries.set(last, `${this.entries.get(last)}${line}`);
      else if (colon < 0 ? /\d/.test(line) : POSITION_KEYS.includes(key) && value !== this.entries.get(key))
        this.unread[0] ??= `line ${number}`;
      if (colon > 0) last = this.entries.get(key) === value ? key : '';
      if (this.entries.size > MOST_KEYS) throw new InputError(`line ${number}: too many keys for a location`);
    }
  }

  get names(): Iterable<string> {
    return this.entries.keys();
  }

  text(key: string): string | undefined {
    return this.entries.get(key.toLowerCase()) || undefined;
  }

  /** A key holds one number, so a comma in it can only be a decimal comma. */
  decimal(key: string): string | undefined {
    return this.text(key)?.replace(',', '.');
  }

  number(key: string, fallback = 0): number {
    return values.realNumber()(this.decimal(key) ?? fallback, key);
  }

  /** Triples in blue, green, red order. */
  colors(key: string): string[] | undefined {
    const channels = this.text(key)?.split(',', 3 * TABLE_SIZE);
    if (!channels) return undefined;
    if (channels.at(-1)?.trim() === '') channels.pop();
    if (channels.length % 3 !== 0)
      refuse(key, this.text(key), 'give whole triples; the file may be cut short');
    const bytes = channels.map((channel) => values.wholeNumber(0, 255)(channel, key));
    return Array.from({ length: bytes.length / 3 }, (_, index) =>
      toHex(bytes.slice(3 * index, 3 * index + 3).reverse()),
    );
  }
}

function colorsOf(keys: Keys, notes: Notes): Scene {
  const palette = keys.colors('Colors');
  const method = keys.number('ColorMethod');
  const curve = COLOR_METHODS[method];
  const isByDistance = method >= 5 && method <= 8;
  if (!curve)
    notes.adjusted.push(
      `ColorMethod ${method} is drawn with the palette fitted to the ${isByDistance ? 'distance' : 'counts in view'}`,
    );
  if (!palette) return {};
  const divisor = keys.number('IterDiv', 1);
  const period = TABLE_SIZE * (divisor > 1e-12 && divisor < 1e100 ? divisor : 1);
  const interior = keys.colors('InteriorColor')?.[0];
  return {
    palette,
    cycle: curve && { period, offset: keys.number('ColorOffset') / TABLE_SIZE, curve, blend: 'cosine' },
    interior: interior === '#000000' ? undefined : interior,
    ...(isByDistance && { coloring: 'distance' }),
  };
}

function thresholdOf(keys: Keys, notes: Notes): number | undefined {
  const key = ['BailoutRadiusPreset', 'SmoothMethod'].find((name) => keys.text(name) !== undefined);
  if (!key) return undefined;
  const preset = keys.number(key);
  const radius = preset === 0 ? 10_000 : preset === 3 ? keys.number('BailoutRadiusCustom', 2) : 2;
  return toThreshold(radius * radius, 'BailoutRadiusCustom', notes);
}

/** A step is `repeats|line|line…`, and a line `abs x,abs y,neg x,neg y,power,factor re,factor im;second term;operator`. */
function recipeOfHybridStep(step: string): Recipe {
  const recipe: Recipe = { folds: [], power: 1 };
  for (const line of step.split('|', 100).slice(1)) {
    const [, flags, power] =
      /^((?:[01],){4})(\d+),1,0;0,0,0,0,0,0,0;0$/.exec(line) ?? cannotDraw(`HybridFormula ${quote(line)}`);
    const folds = FOLD_WORDS.filter((_, index) => flags[2 * index] === '1');
    if (folds.length > 0 && recipe.power > 1) cannotDraw('a HybridFormula that folds after the power');
    recipe.folds.push(...folds);
    recipe.power *= Number(power);
  }
  return recipe;
}

function formulaOf(keys: Keys): NamedRecipe {
  for (const key of ['SeedR', 'SeedI', 'ExponentialMap'])
    if (keys.number(key) !== 0) cannotDraw(`${key} ${keys.number(key)}`);
  if (keys.number('UseHybridFormula') !== 0) {
    const steps = (keys.text('HybridFormula') ?? '').split('/', 100).slice(1);
    return steps.length > 0
      ? formulaOfRecipes(steps.map(recipeOfHybridStep))
      : cannotDraw('an empty HybridFormula');
  }
  const type = keys.number('FractalType');
  const fractal = FRACTAL_TYPES[type] ?? cannotDraw(`FractalType ${type}${OTHER_TYPES[type] ?? ''}`);
  const power = readPower(Math.max(2, keys.number('Power', 2)), 'Power');
  return { fractal: fractal === 'mandelbrot' ? undefined : fractal, power, isMirrored: false };
}

/** Up to version 2.14, `Ratio` scaled x alone, before turning, which is a stretch and a change of zoom. */
function framingOfKeys(keys: Keys): Framing {
  const oldAngle = (-(keys.number('Rotate') % (2 * Math.PI)) * 180) / Math.PI;
  const rotate = toTurn(keys.number('RotateAngle', oldAngle));
  const flip = keys.number('ImagPointsUp') === 0;
  const zoom = values.zoom(keys.decimal('Zoom') ?? 1, 'Zoom');
  const center = {
    re: values.coordinate(keys.decimal('Re') ?? 0, 'Re'),
    im: values.coordinate(keys.decimal('Im') ?? 0, 'Im'),
  };
  const widening = keys.text('RotateAngle') ? 1 : Math.sqrt(360 / keys.number('Ratio', 360));
  const oldStretch = toStretch(widening, flip ? rotate : -rotate, 'Ratio');
  const angle = keys.number('StretchAngle');
  return {
    center,
    zoom: oldStretch ? values.zoom(deeperBy(zoom, -Math.log10(widening), 10), 'Zoom') : zoom,
    rotate,
    flip,
    stretch:
      oldStretch ?? toStretch(2 ** keys.number('StretchAmount'), flip ? angle : -angle, 'StretchAmount'),
  };
}

/** Every key has a default, but a file that stops in mid-line or between Re and Im has lost its end. */
function checkWhole(keys: Keys, text: string, notes: Notes): void {
  checkNoStrayPosition(keys.names, [...POSITION_KEYS, 'real', 'imag'], 'Kalles Fraktaler');
  const has = (key: string): boolean => keys.text(key) !== undefined;
  const endsInMidLine = text.trimEnd().length === text.length;
  const isPlaced = /^[ \t]*(re|im)[ \t]*:/im.test(text) || has('Zoom') || !KNOWN_KEY.test(text);
  const missing = ['Re', 'Im', ...(endsInMidLine ? ['Zoom'] : [])].find((key) => !has(key));
  if (isPlaced && missing) throw new InputError(`${missing} is missing; the file may be cut short`);
  if (!has('Zoom')) notes.adjusted.push(isPlaced ? NO_ZOOM : 'no position is given');
  notes.ignored.push(...keys.unread);
}

function read(text: string, notes: Notes): Scene {
  const keys = new Keys(text);
  checkWhole(keys, text, notes);
  const formula = formulaOf(keys);
  noteIgnored(notes, {
    'Smooth: 0': keys.number('Smooth', 1) === 0,
    'multi-colour waves': keys.number('MultiColor'),
    texture: keys.number('TextureEnabled'),
    shader: keys.number('UseOpenGL'),
    'phase colouring': keys.number('ColorPhaseStrength'),
    'flat colouring': keys.number('Flat'),
    'bailout shape':
      keys.number('BailoutNormPreset', 1) !== 1 ||
      keys.number('real', 1) !== 1 ||
      keys.number('imag', 1) !== 1,
  });
  const limit = keys.text('Iterations');
  const view = {
    ...framingOfKeys(keys),
    iter: limit === undefined ? undefined : readLimit(limit, 'Iterations', notes),
    threshold: thresholdOf(keys, notes),
    ...colorsOf(keys, notes),
    // Kalles Fraktaler's angle points toward the shadows, on a screen whose y runs down.
    ...(keys.number('Slopes') && { lighting: true, lightAngle: toTurn(180 - keys.number('SlopeAngle', 45)) }),
  };
  return withFormula(view, formula);
}

export const kfr: Reader = {
  strayWords: formulaLines,
  extensions: ['kfp'],
  recognises: (text) => KNOWN_KEY.test(text),
  read,
};

/** The palette of a .kfp or .kfr, and how it repeats. */
export function kfrPalette(text: string, notes: Notes): Scene {
  const { palette, cycle, interior } = colorsOf(new Keys(text), notes);
  if (!palette) throw new InputError('Colors is missing');
  return { palette, cycle, interior };
}
