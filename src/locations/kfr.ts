// Kalles Fraktaler's .kfr locations and .kfp palettes: a `Key: value` on each line.
import * as values from '../scene/values.js';
import type { Cycle } from '../scene/coloring-values.js';
import { toHex } from '../scene/colors.js';
import { InputError, refuse } from '../scene/errors.js';
import type { Fractal } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import {
  type Notes,
  type Reader,
  cannotDraw,
  linesOf,
  noteIgnored,
  readLimit,
  readPower,
  toThreshold,
  toTurn,
} from './reader.js';

/** Its palettes are tables of this many entries. */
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
const KNOWN_KEY = /^[ \t]*(re|im|colors|fractaltype|hybridformula)[ \t]*:/im;
const MOST_KEYS = 10_000;

class Keys {
  private readonly entries = new Map<string, string>();

  constructor(text: string) {
    for (const [line, number] of linesOf(text)) {
      const colon = line.indexOf(':');
      const key = line.slice(0, colon).trimEnd().toLowerCase();
      if (colon > 0 && !this.entries.has(key)) this.entries.set(key, line.slice(colon + 1).trim());
      if (this.entries.size > MOST_KEYS) throw new InputError(`line ${number}: too many keys for a location`);
    }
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

function colorsOf(keys: Keys): Scene {
  const palette = keys.colors('Colors');
  if (!palette) return {};
  const method = keys.number('ColorMethod');
  const curve = COLOR_METHODS[method];
  const divisor = keys.number('IterDiv', 1);
  const period = TABLE_SIZE * (divisor > 1e-12 && divisor < 1e100 ? divisor : 1);
  const interior = keys.colors('InteriorColor')?.[0];
  return {
    palette,
    cycle: curve && { period, offset: keys.number('ColorOffset') / TABLE_SIZE, curve, blend: 'cosine' },
    interior: interior === '#000000' ? undefined : interior,
    ...(method >= 5 && method <= 8 && { coloring: 'distance' }),
  };
}

function thresholdOf(keys: Keys, notes: Notes): number | undefined {
  const key = ['BailoutRadiusPreset', 'SmoothMethod'].find((name) => keys.text(name) !== undefined);
  if (!key) return undefined;
  const preset = keys.number(key);
  const radius = preset === 0 ? 10_000 : preset === 3 ? keys.number('BailoutRadiusCustom', 2) : 2;
  return toThreshold(radius * radius, 'BailoutRadiusCustom', notes);
}

function formulaOf(keys: Keys): Scene {
  const type = keys.number('FractalType');
  const fractal = FRACTAL_TYPES[type] ?? cannotDraw(`FractalType ${type}${OTHER_TYPES[type] ?? ''}`);
  for (const key of ['UseHybridFormula', 'SeedR', 'SeedI']) {
    if (keys.number(key) !== 0) cannotDraw(`${key} ${keys.number(key)}`);
  }
  if (keys.number('ExponentialMap') !== 0) cannotDraw('ExponentialMap');
  const power = readPower(Math.max(2, keys.number('Power', 2)), 'Power');
  return { fractal: fractal === 'mandelbrot' ? undefined : fractal, power };
}

/** Every key has a default, but a file that stops in mid-line or between Re and Im has lost its end. */
function checkWhole(keys: Keys, text: string): void {
  const has = (key: string): boolean => keys.text(key) !== undefined;
  const endsInMidLine = text.trimEnd().length === text.length;
  const isPlaced = /^[ \t]*(re|im)[ \t]*:/im.test(text) || !KNOWN_KEY.test(text);
  const missing = ['Re', 'Im', ...(endsInMidLine ? ['Zoom'] : [])].find((key) => !has(key));
  if (isPlaced && missing) throw new InputError(`${missing} is missing; the file may be cut short`);
}

function read(text: string, notes: Notes): Scene {
  const keys = new Keys(text);
  checkWhole(keys, text);
  const formula = formulaOf(keys);
  noteIgnored(notes, {
    slopes: keys.number('Slopes'),
    skew: keys.number('StretchAmount') !== 0 || keys.number('Ratio', 360) !== 360,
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
  const oldAngle = (-(keys.number('Rotate') % (2 * Math.PI)) * 180) / Math.PI;
  return {
    center: {
      re: values.coordinate(keys.decimal('Re') ?? 0, 'Re'),
      im: values.coordinate(keys.decimal('Im') ?? 0, 'Im'),
    },
    zoom: values.zoom(keys.decimal('Zoom') ?? 1, 'Zoom'),
    rotate: toTurn(keys.number('RotateAngle', oldAngle)),
    flip: keys.number('ImagPointsUp') === 0,
    iter: readLimit(keys.text('Iterations') ?? 200, 'Iterations', notes),
    threshold: thresholdOf(keys, notes),
    ...formula,
    ...colorsOf(keys),
  };
}

export const kfr: Reader = {
  extensions: ['kfr', 'kfp'],
  recognises: (text) => KNOWN_KEY.test(text),
  read,
};

/** The palette of a .kfp or .kfr, and how it repeats. */
export function kfrPalette(text: string): Scene {
  const { palette, cycle, interior } = colorsOf(new Keys(text));
  if (!palette) throw new InputError('Colors is missing');
  return { palette, cycle, interior };
}
