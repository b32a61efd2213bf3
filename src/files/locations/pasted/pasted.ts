// Coordinates as people post them: lines such as `Re = …` and `Zoom: …`, or a bare point. Every number in the text
// is read, warned about or refused.
import * as decimal from '../../../math/decimal.js';
import { asOption, InputError, quote, refuse } from '../../../scene/errors.js';
import { plainNumber } from '../../../scene/notation.js';
import type { Scene } from '../../../scene/scene.js';
import * as values from '../../../scene/values.js';
import { NO_ZOOM } from '../labels.js';
import { readLimit, toTurn, type Notes, type Reader, type Source } from '../reader.js';
import { readFormula } from './formula.js';
import type { Item } from './item.js';
import { addValues, itemsOf, JULIA_PARTS } from './items.js';

const PARTS = ['re', 'im', 'juliaRe', 'juliaIm', 'left', 'right', 'bottom', 'top'] as const;
type Values = Scene & Partial<Record<(typeof PARTS)[number], string>>;

const NOT_A_LOCATION =
  'not a location; give lines such as "Re: …", "Im: …" and "Zoom: …", a file of another fractal program, or one of our images';
/** One number of the size of a coordinate. Digits with no sign and no point would be the rest of a wrapped number. */
const BARE_COORDINATE = /^(?:[+-] ?\d|[+-]? ?\d?\.\d+)(?:e[+-]?\d+)? ?[ij]?$/i;
const NEEDS_NUMBER = /^(re|im|zoom|radius|iter|unclear)$/;
const PIXELS = /^[1-9]\d{1,4}(?: ?[x×] ?\d{2,5})?(?: ?px)?$/i;
/** Words in a label that we do not know, by which it may still move or turn the view. */
const MOVES_VIEW =
  /\b(?:re|im|real|imag\w*ary|x|y|cent(?:er|re)|zoom|magn\w*|radius|rotat\w*|skew|stretch|z_?0|start\w* (?:z|value|point))\b/i;

const looksLikePoint = ({ label, value }: Item): boolean =>
  label === '' && /^[([{<]? ?[+-]? ?(\.?\d|[ij]\b)/i.test(value) && !/[a-z]{2}/i.test(value);
const isNamedC = ({ label }: Item): boolean => /^c$/i.test(label);

const isJuliaValue = ({ meaning }: Item): boolean => meaning?.startsWith('julia') === true;
const describe = ({ line, label, value }: Item): string => `line ${line} ${quote(label || value)}`;

/** `a + bi`, `a + bi @ size` or `re,im zoom`. */
function barePoint(text: string, name: string, zoom?: string): Values {
  const [place, size] = text.split(/@(.*)/s) as (string | undefined)[];
  if (size !== undefined)
    return { ...values.point(place, name, zoom), zoom: values.zoomFromLength(1)(size, name) };
  const words = text.split(/[\s,;]+/, 4);
  if (words.length !== 3 || !words.every((word) => decimal.spell(plainNumber(word))))
    return values.point(text, name, zoom);
  if (/^[+-]?\d*\.\d+$/.test(plainNumber(words.slice(1).join(' '))) || !/ /.test(text))
    refuse(name, text, 'the last digits may be a zoom or part of the number before; write "re,im zoom: z"');
  return { ...values.point(words.slice(0, 2), name), zoom: values.zoom(words[2], name) };
}

/** Undefined for an item that is not understood. */
function valuesOf(
  { label, meaning, value }: Item,
  name: string,
  notes: Notes,
  zoom?: string,
): Values | undefined {
  const number = /^\d{1,3}(,\d{3}){2,}x?$/.test(value) ? value.replaceAll(',', '') : value;
  const part = PARTS.find((candidate) => candidate === meaning);
  // A coordinate is one number, so a comma in it can only be a decimal comma.
  if (part)
    return {
      [part]: values.coordinate(
        value.replace(/^([+-]?\d),(?=\d)/, '$1.').replace(/im$/i.test(part) ? / ?\*?[ij]$/i : /^$/, ''),
        name,
        zoom,
      ),
    };
  if (meaning === 'center') return barePoint(value, name, zoom);
  if (meaning === 'zoom')
    return {
      zoom: values.zoom(
        number.replace(/^[x×] ?| ?(x|×|times)$/i, '').replace(/^(\d),(?=\d*e)/i, '$1.'),
        name,
      ),
    };
  if (meaning === 'radius' || meaning === 'size')
    return { zoom: values.zoomFromLength(meaning === 'radius' ? 2 : 1)(number, name) };
  if (meaning === 'iter') return /^auto$/i.test(number) ? {} : { iter: readLimit(number, name, notes) };
  if (meaning === 'rotate')
    return { rotate: toTurn(values.realNumber()(number.replace(/ ?(°|deg(rees)?)$/i, ''), name)) };
  if (meaning === 'julia')
    return { julia: (/seed/i.test(label) ? values.point : values.pointOrReal)(value, name, zoom) };
  if (meaning === 'unclear' || meaning === 'side')
    refuse(
      name,
      value,
      'programs mean different things by this; give Zoom (the view is 4/zoom high) or Radius',
    );
  // These items have been read as the formula.
  return meaning === 'expression' || meaning === 'power' || meaning === 'formula' ? {} : undefined;
}

/** Settles the meanings that depend on the other items, and leaves out words that hold no value. */
function inContext(all: Item[], isJulia: boolean, mayBeConstant: boolean): Item[] {
  const items = all.filter(({ meaning }) => meaning !== 'on' && meaning !== 'off');
  const has = (...meanings: Item['meaning'][]): boolean =>
    items.some(({ meaning }) => meanings.includes(meaning));
  const [isPlaced, isSized] = [has('re', 'im', 'center'), has('zoom', 'radius', 'left')];
  const bare = items.filter(looksLikePoint);
  const isPair = bare.length === 2 && bare.every(({ value }) => BARE_COORDINATE.test(value));
  const isCConstant =
    isJulia ||
    (mayBeConstant && items.some((item) => !isNamedC(item) && /^(re|center)$/.test(item.meaning ?? '')));
  const isConstant = (item?: Item): boolean =>
    item?.meaning === 'julia' || (isCConstant && item !== undefined && isNamedC(item));
  function meaningOf(item: Item, index: number): Item['meaning'] {
    const { meaning, value } = item;
    if (isConstant(item)) return 'julia';
    // A label with no value of its own has the next two items as its parts.
    const parent = items[index - (/^(re|im)$/.test(items[index - 1]?.meaning ?? '') ? 2 : 1)] as
      Item | undefined;
    if ((meaning === 're' || meaning === 'im') && parent?.value === '' && isConstant(parent))
      return JULIA_PARTS[meaning];
    if ((meaning === 'side' || meaning === 'size') && isSized && PIXELS.test(value)) return 'other';
    if (isPair && bare.includes(item)) return item === bare[0] ? 're' : 'im';
    return !isPlaced && !meaning && looksLikePoint(item) ? 'center' : meaning;
  }
  return items
    .map((item, index) => ({ ...item, meaning: meaningOf(item, index) }))
    .filter(({ meaning, value }) => /\d|^[+-]?[ij]$/.test(value) || NEEDS_NUMBER.test(meaning ?? ''));
}

/** A centre, or four edges. Undefined for a Julia set that is given by its constant alone. */
function placeOf({ re, im, left, right, bottom, top, zoom }: Values, isJulia: boolean): Scene {
  const edges = [left, right, bottom, top];
  if (edges.some((edge) => edge !== undefined)) {
    if (edges.includes(undefined))
      throw new InputError('an edge is missing; give all of xmin, xmax, ymin and ymax');
    if ((re ?? im ?? zoom) !== undefined)
      throw new InputError('it has edges, and a centre or a zoom too; give one or the other');
    return { bounds: values.bounds(edges, 'the edges') };
  }
  if (re !== undefined && im !== undefined) return { center: { re, im } };
  if ((re ?? im) !== undefined)
    throw new InputError(`${re === undefined ? 'Re' : 'Im'} is missing; the text may be cut short`);
  if (!isJulia) throw new InputError(NOT_A_LOCATION);
  return {};
}

export function readPasted(text: string, notes: Notes, source: Partial<Source> = {}): Scene {
  const scene = readPastedAt(text, notes, source);
  if (source.zoom || !scene.zoom || !/[/⁄¼-¾⅐-⅞]/.test(text)) return scene;
  // A fraction needs as many figures as the zoom does, which is known only now.
  return readPastedAt(text, { ignored: [], adjusted: [] }, { ...source, zoom: scene.zoom });
}

function readPastedAt(
  text: string,
  notes: Notes,
  { name = '', around = '', zoom, isInImage }: Partial<Source>,
): Scene {
  const items = itemsOf(text);
  const hasConstant = items.some((item) => isNamedC(item) || isJuliaValue(item));
  const formula = readFormula([...itemsOf(around), ...items], notes, hasConstant);
  const [found, unread]: [Values, Item[]] = [{}, []];
  const isJuliaMeant =
    formula.isJulia ?? items.some((item) => isJuliaValue(item) && /^julia/i.test(item.label));
  // A c beside a centre is a constant, even if the Julia set is turned off.
  const isCConstant =
    isJuliaMeant || items.some(({ meaning, value }) => meaning === 'off' && /julia/i.test(value));
  for (const item of inContext(items, isJuliaMeant, isCConstant)) {
    // A switch that is off, or a formula that is named, beats a constant that is left over.
    if (formula.isJulia === false && isJuliaValue(item)) {
      if (item.meaning !== 'juliaIm')
        notes.adjusted.push(
          `${describe(item)} is not taken for a Julia set (${asOption('julia')} overrides that)`,
        );
      continue;
    }
    const read = valuesOf(item, `line ${item.line}: ${item.label}`.trim(), notes, zoom);
    if (read) addValues(found, read, `line ${item.line}:`);
    else unread.push(item);
  }
  const { re, im, left, right, bottom, top, juliaRe, juliaIm, ...rest } = found;
  const parts = (juliaRe ?? juliaIm) && values.point([juliaRe, juliaIm], "the Julia set's constant");
  for (const julia of [found.julia, parts || undefined]) addValues(formula, { julia }, 'it has');
  const { fractal, power, julia, isJulia, isMultibrot } = formula;
  if (isJulia && !julia && fractal !== 'mandelbrot')
    throw new InputError(
      'it names a Julia set but no constant; add "Julia: re,im", or else "Fractal: Mandelbrot"',
    );
  if (isMultibrot && !power)
    throw new InputError('it names a Multibrot set but no power; add one, as "Power: 3"');

  const place = placeOf(found, julia !== undefined);
  const isSized = (found.zoom ?? place.bounds) !== undefined;
  const mayHoldPosition = (item: Item): boolean =>
    (!isSized && item.label !== '') ||
    /\d{12}/.test(item.value) ||
    MOVES_VIEW.test(item.label) ||
    (looksLikePoint(item) && /\.\d/.test(item.value));
  const suspect = unread.find((item) => !item.meaning && mayHoldPosition(item));
  if (suspect)
    throw new InputError(
      `${describe(suspect)} is not understood, and may hold the position; label it Re, Im, Zoom or Radius`,
    );
  notes.ignored.push(...unread.slice(0, 5).map(describe));
  if (!isSized && name.endsWith('.kfr')) throw new InputError('Zoom is missing; the file may be cut short');
  if (!isSized && place.center && items.some(({ label, meaning }) => label && meaning))
    notes.adjusted.push(NO_ZOOM);
  // In Kalles Fraktaler, +Im points down.
  const isKfr = name.endsWith('.kfr') || (isInImage === true && /^Re ?:/im.test(text));
  const own = {
    fractal: fractal === 'mandelbrot' ? undefined : fractal,
    power: power === 2 ? undefined : power,
  };
  return { ...place, ...rest, ...own, julia, ...(isKfr && { flip: true }) };
}

/** The reader of last resort. */
export const pasted: Reader = { extensions: [], recognises: () => true, read: readPasted };
