// Coordinates as people post them: lines such as `Re = …` and `Zoom: …`, or a bare point. Every number in the text
// is read, warned about or refused.
import * as values from '../scene/values.js';
import * as decimal from '../math/decimal.js';
import { InputError, quote, refuse } from '../scene/errors.js';
import { plainNumber } from '../scene/notation.js';
import type { Scene } from '../scene/scene.js';
import { zoomFromLength } from '../scene/values.js';
import { NO_ZOOM } from './labels.js';
import { type NamedFormula, takeFormula } from './named-formula.js';
import { type Item, itemsOf, MOST_LINES, withBareParts } from './pasted-items.js';
import { cannotDraw, type Notes, type Reader, type Source, readLimit, readPower, toTurn } from './reader.js';

/** The coordinates that may stand alone. */
type Parts = Partial<
  Record<'re' | 'im' | 'juliaRe' | 'juliaIm' | 'left' | 'right' | 'bottom' | 'top', string>
>;

/** `a + bi`, `a + bi @ size` or `re,im zoom`, on a line by itself. */
function barePoint(text: string, name: string): Scene {
  const [place, size] = text.split(/@(.*)/s) as (string | undefined)[];
  if (size !== undefined) return { center: values.point(place, name), zoom: zoomFromLength(1)(size, name) };
  const words = text.split(/[\s,;]+/, 4);
  if (words.length !== 3 || !words.every((word) => decimal.spell(plainNumber(word))))
    return { center: values.point(text, name) };
  if (/^[+-]?\d*\.\d+$/.test(plainNumber(words.slice(1).join(' '))) || !/ /.test(text))
    refuse(name, text, 'the last digits may be a zoom or part of the number before; write "re,im zoom: z"');
  return { center: values.point(words.slice(0, 2), name), zoom: values.zoom(words[2], name) };
}

function valueOf({ label, meaning, value, line }: Item, notes: Notes): Scene & Parts {
  const name = `line ${line}: ${label}`.trim();
  const text = value.replace(/[ ,;|}]{1,8}$/, '');
  const number = /^\d{1,3}(,\d{3}){2,}x?$/.test(text) ? text.replaceAll(',', '') : text;
  // A coordinate is one number, so a comma in it can only be a decimal comma.
  const part = (): string =>
    values.coordinate(
      text.replace(/^([+-]?\d),(?=\d)/, '$1.').replace(/im$/i.test(meaning ?? '') ? / ?\*?[ij]$/i : /^$/, ''),
      name,
    );
  switch (meaning) {
    case 're':
    case 'im':
    case 'juliaRe':
    case 'juliaIm':
    case 'left':
    case 'right':
    case 'bottom':
    case 'top':
      return { [meaning]: part() };
    case 'center':
    case undefined:
      return barePoint(text, name);
    case 'zoom':
      return {
        zoom: values.zoom(
          number.replace(/^[x×] ?| ?(x|×|times)$/i, '').replace(/^(\d),(?=\d*e)/i, '$1.'),
          name,
        ),
      };
    case 'radius':
    case 'size':
      return { zoom: zoomFromLength(meaning === 'radius' ? 2 : 1)(number, name) };
    case 'iter':
      return /^auto$/i.test(number) ? {} : { iter: readLimit(number, name, notes) };
    case 'rotate':
      return { rotate: toTurn(values.realNumber()(number.replace(/ ?(°|deg(rees)?)$/i, ''), name)) };
    case 'julia':
      return { julia: values.point(text, name) };
    case 'power':
      return { power: readPower(number, name) };
    case 'formula':
      return cannotDraw(`${name} ${quote(value)}`);
    case 'unclear':
      return refuse(
        name,
        value,
        'programs mean different things by this; give Zoom (the view is 4/zoom high) or Radius',
      );
  }
}

const looksLikePoint = ({ label, value }: Item): boolean =>
  label === '' && /^[([{<]? ?[+-]? ?(\.?\d|[ij]\b)/i.test(value) && !/[a-z]{2}/i.test(value);

/** Words in a label that we do not know, by which it may still move or turn the view. */
const MOVES_VIEW =
  /\b(?:re|im|real|imag\w*ary|x|y|cent(?:er|re)|zoom|magn\w*|radius|rotat\w*|skew|stretch|z_?0|start\w* (?:z|value|point))\b/i;

/** The values of the items, and those items that were not understood. */
function valuesOf(items: Item[], notes: Notes): [Scene & Parts, Item[]] {
  const isPlaced = items.some(({ meaning }) => meaning === 're' || meaning === 'im' || meaning === 'center');
  const found: Record<string, unknown> = {};
  const unread: Item[] = [];
  for (const item of items) {
    if (!item.meaning && (isPlaced || !looksLikePoint(item))) {
      unread.push(item);
      continue;
    }
    const { center, ...rest } = valueOf(item, notes);
    for (const [key, value] of Object.entries({ ...rest, ...center })) {
      if (key in found && JSON.stringify(found[key]) !== JSON.stringify(value))
        throw new InputError(`line ${item.line}: a second, different ${key}; give one location`);
      found[key] = value;
    }
  }
  return [found, unread];
}

/** A centre, or four edges. Nothing for a Julia set that is given by its constant alone. */
function placeOf({ re, im, left, right, bottom, top, zoom }: Scene & Parts, isJulia: boolean): Scene {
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

/** What the labels and the words of a text together say of its formula. */
function formulaFrom(named: NamedFormula, found: Scene & Parts): Scene {
  const { juliaRe, juliaIm } = found;
  const parts =
    (juliaRe ?? juliaIm) === undefined
      ? undefined
      : values.point([juliaRe, juliaIm], "the Julia set's constant");
  const [julia, ...otherJulias] = [found.julia, parts, named.julia].filter(
    (constant) => constant !== undefined,
  );
  const power = 'power' in found ? (found.power ?? 2) : named.power;
  if (
    otherJulias.some(({ re, im }) => re !== julia.re || im !== julia.im) ||
    power !== (named.power ?? power)
  )
    throw new InputError('it names two different formulas; name only the one to draw');
  if (named.saysJulia && !julia && !named.fractal)
    throw new InputError(
      'it names a Julia set but no constant; add "Julia: re,im", or else "Fractal: Mandelbrot"',
    );
  if (named.saysJulia && !julia && named.fractal !== 'mandelbrot')
    throw new InputError('it names a Julia set but no constant; add "Julia: re,im"');
  if (named.saysMultibrot && power === undefined)
    throw new InputError('it names a Multibrot set but no power; add one, as "Power: 3"');
  const fractal = named.fractal === 'mandelbrot' ? undefined : named.fractal;
  return {
    ...(fractal && { fractal }),
    ...(power !== undefined && power !== 2 && { power }),
    ...(julia && { julia }),
  };
}

export function readPasted(
  text: string,
  notes: Notes,
  { name = '', around = '' }: Partial<Source> = {},
): Scene {
  const [named, remainder] = takeFormula(text, MOST_LINES, around);
  const items = withBareParts(itemsOf(remainder))
    .filter(({ value, meaning }) =>
      meaning === undefined || meaning === 'center' || meaning === 'julia'
        ? /\d|^[+-]?[ij]$/.test(value)
        : true,
    )
    // Where a Julia set is named, c is its constant.
    .map((item): Item =>
      named.saysJulia && /(^| )c$/i.test(item.label) ? { ...item, meaning: 'julia' } : item,
    );
  const [found, unread] = valuesOf(items, notes);
  const { re, im, left, right, bottom, top, juliaRe, juliaIm, julia, power, ...rest } = found;
  const place = placeOf(found, (julia ?? juliaRe ?? named.julia) !== undefined);
  const scene = { ...place, ...rest, ...formulaFrom(named, found) };
  const describe = ({ line, label, value }: Item): string => `line ${line} ${quote(label || value)}`;
  const isSized = (scene.zoom ?? scene.bounds) !== undefined;
  const suspect = unread.find(
    (item) =>
      (!isSized && item.label !== '') ||
      /\d{12}/.test(item.value) ||
      MOVES_VIEW.test(item.label) ||
      (looksLikePoint(item) && /\.\d/.test(item.value)),
  );
  if (suspect)
    throw new InputError(
      `${describe(suspect)} is not understood, and may hold the position; label it Re, Im, Zoom or Radius`,
    );
  notes.ignored.push(...unread.slice(0, 5).map(describe));
  if (!isSized && name.endsWith('.kfr')) throw new InputError('Zoom is missing; the file may be cut short');
  if (!isSized && place.center && items.some(({ label, meaning }) => label && meaning))
    notes.adjusted.push(NO_ZOOM);
  // These three lines are Kalles Fraktaler's, in which +Im points down.
  const isKfr =
    name.endsWith('.kfr') ||
    ['re', 'im', 'zoom'].every((key) => new RegExp(`^[ \\t]*${key}[ \\t]*:`, 'im').test(text));
  return { ...scene, ...(isKfr && { flip: true }) };
}

const NOT_A_LOCATION =
  'not a location; give lines such as "Re: …", "Im: …" and "Zoom: …", a file of another fractal program, or one of our images';

/** The reader of last resort. */
export const pasted: Reader = { extensions: [], recognises: () => true, read: readPasted };
