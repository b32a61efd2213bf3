// What people and programs call the parts of a location.
import { InputError, quote } from '../../scene/errors.js';

const SYNONYMS = {
  re: 're real realpart recenter rec x cx x0 xcenter centerx centerre centerreal cre creal xpos',
  im: 'im imag imaginary imaginarypart imcenter imc y cy y0 ycenter centery centerim centerimag cim cimag ypos',
  center: 'center c point position location coordinates coordinate coords',
  zoom: 'zoom magnification magn mag zoomlevel zoomfactor zoomdepth finalzoom',
  radius: 'radius r rad',
  size: 'size diameter viewsize viewheight',
  /** Labels that say how large the view is, in units on which programs disagree. */
  unclear: 'scale span range depth pixelsize corners bounds',
  side: 'width height',
  left: 'xmin minx minre remin minreal realmin',
  right: 'xmax maxx maxre remax maxreal realmax',
  bottom: 'ymin miny minim immin minimag imagmin',
  top: 'ymax maxy maxim immax maximag imagmax',
  iter: 'iterations iteration iter iters maxiter maxiters maxiterations maxiteration iterationlimit limit',
  rotate: 'rotate rotation angle',
  julia: 'julia juliaseed juliaconstant juliac juliaset juliasetc juliaparameter juliapoint seed constant',
  juliaRe: 'juliare juliareal juliax seedre seedreal seedx',
  juliaIm: 'juliaim juliaimag juliay seedim seedimag seedy',
  formula: 'fractal fractaltype fractalname fractalformula formula iterationformula equation',
  /** Labels that may name the formula, or anything else. */
  vague: 'type kind family set function mode',
  power: 'power exponent degree',
  /** Labels that are known to say nothing of the place. */
  other: 'escaperadius bailoutradius bailout escape version resolution imagesize imagewidth imageheight',
};

export type Meaning = keyof typeof SYNONYMS;

const MEANINGS = new Map(
  Object.entries(SYNONYMS).flatMap(([meaning, words]) =>
    words.split(' ').map((word) => [word, meaning as Meaning] as const),
  ),
);

export function meaningOf(label: string): Meaning | undefined {
  const squeezed = label.toLowerCase().replace(/[^a-z\d]/g, '');
  return MEANINGS.get(squeezed.replace('centre', 'center'));
}

export function namesPosition(label: string): boolean {
  return /^(re|im|center|zoom|radius|size|unclear|side|left|right|bottom|top)$/.test(meaningOf(label) ?? '');
}

/** Refuses a file that gives a position under a key that its format does not read. */
export function checkNoStrayPosition(keys: Iterable<string>, read: string[], format: string): void {
  const stray = [...keys].find((key) => !read.includes(key.toLowerCase()) && namesPosition(key));
  if (stray !== undefined)
    throw new InputError(
      `${quote(stray)} is no key of ${format}, and may hold the position; use ${read.slice(0, 3).join(', ')}`,
    );
}

export const NO_ZOOM = 'no zoom is given';

/** A line that has one of the usual labels for a formula, or that has no key at all. */
const FORMULA_LINE =
  /^[ \t]*(?:(?:fractal|formula|type|equation|julia)[ \t]*[:=].{0,200}|[a-z][^:=\n]{0,200})$/gim;

export function formulaLines(text: string): string {
  return text.match(FORMULA_LINE)?.slice(0, 20).join('\n') ?? '';
}
