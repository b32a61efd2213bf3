// Gnofract 4D's .fct. Gnofract's views are slices of a four-dimensional space, by any formula. Only the plain Mandelbrot
// set is read.
import * as decimal from '../../math/decimal.js';
import { InputError, quote } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { coordinate, realNumber, zoomFromLength } from '../../scene/values.js';
import { linesOf, type Notes, type Reader, readLimit } from './reader.js';

/** Each is 0 in the plane of the Mandelbrot set, unturned. */
const SLICE_KEYS = ['z', 'w', 'xy', 'xz', 'xw', 'yz', 'yw', 'zw'];
/** `size` is the width of a picture of this shape. */
const ASPECT = 4 / 3;
/** Files before this version have +Im pointing down. */
const FIRST_UPRIGHT_VERSION = 2;

function notRead(what: string): never {
  throw new InputError(`a Gnofract 4D file with ${what} is not read; only its plain Mandelbrot set is`);
}

/** The keys before any section, and the keys of the formula's section, which get the prefix `function.`. */
function keysOf(text: string): Map<string, string> {
  const keys = new Map<string, string>();
  let section = '';
  for (const [line] of linesOf(text)) {
    const [, key, value] = /^([@\w]{1,40}) ?= ?(.*)/.exec(line) ?? [];
    if (/^\[\w+\]$/.test(line)) section = line === '[endsection]' ? '' : line.slice(1, -1);
    if (section === 'transform') notRead('a transform');
    if (key && (section === '' || section === 'function') && keys.size < 1000)
      keys.set(section ? `${section}.${key}` : key, value);
  }
  return keys;
}

function read(text: string, notes: Notes): Scene {
  const keys = keysOf(text);
  const formula = keys.get('function.function') ?? 'Mandelbrot';
  if (formula !== 'Mandelbrot') notRead(`the formula ${quote(formula)}`);
  if (keys.has('function.formula') || (keys.get('function.formulafile') ?? 'gf4d.frm') !== 'gf4d.frm')
    notRead('a formula of its own');
  const moved = SLICE_KEYS.find((key) => realNumber()(keys.get(key) ?? 0, key) !== 0);
  if (moved) notRead(`another slice (${moved} is not 0)`);
  const missing = ['x', 'y', 'size'].find((key) => !keys.has(key));
  if (missing) throw new InputError(`${missing} is missing from this Gnofract 4D file; it may be cut short`);
  notes.ignored.push("Gnofract 4D's colours");
  const widthZoom = decimal.parse(zoomFromLength(1)(keys.get('size'), 'size'));
  return {
    center: { re: coordinate(keys.get('x'), 'x'), im: coordinate(keys.get('y'), 'y') },
    zoom: decimal.format(decimal.divide(widthZoom, decimal.parse(1 / ASPECT))),
    aspect: ASPECT,
    flip:
      parseFloat(keys.get('version') ?? '') < FIRST_UPRIGHT_VERSION ||
      /^(1|True)$/.test(keys.get('yflip') ?? ''),
    iter: keys.has('maxiter') ? readLimit(keys.get('maxiter'), 'maxiter', notes) : undefined,
  };
}

export const gnofract: Reader = {
  extensions: ['fct'],
  recognises: (text) => /^\s*gnofract4d parameter file/i.test(text),
  read,
};
