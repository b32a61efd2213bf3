// Coordinates as people post them: lines such as `Re = …` and `Zoom: …`, or a bare point. Every number in the text
// is read, warned about or refused.
import * as values from '../scene/values.js';
import * as decimal from '../math/decimal.js';
import { InputError, quote, refuse } from '../scene/errors.js';
import { plainNumber, plainSigns } from '../scene/notation.js';
import type { Scene } from '../scene/scene.js';
import { type Point, zoomFromLength } from '../scene/values.js';
import { type Meaning, NO_ZOOM, meaningOf } from './labels.js';
import { type Notes, type Reader, type Source, linesOf, readLimit, readPower, toTurn } from './reader.js';

interface Item {
  label: string;
  meaning?: Meaning;
  value: string;
  line: number;
}

const MOST_LINES = 30_000;
/** A label is a few words, with any remark in brackets, before a colon or an equals sign. */
const LABEL =
  /(?<=^|[\s,;|{(])(?![ij] )([a-z][a-z\d_]{0,24}(?:[ .-][a-z][a-z\d_]{0,24}){0,2}) ?(?:\(([^()]{0,20})\) ?)?(?::(?!\/\/)|[=≈])/gi;
/** The rest of a number that was wrapped. */
const WRAPPED = /^(?:[\d. ]*(?:e[+-]?\d*)?|[+-]\d+) ?[ij]?[\\,;]?$/i;

/** Drops the marks of Markdown, mail and code. */
const unmarked = (line: string): string =>
  plainSigns(line.replace(/(?<!\d)\*\*|\*\*(?![\d+-]+$)|[`"“”']/g, '')).replace(
    /^(?:[>#•*] ?|- (?=[a-z]{2})|\/\/ ?){1,8}/i,
    '',
  );

/** A label may follow other words, as in "the centre is at Re:". */
function labelled(words: string, remark = ''): Pick<Item, 'label' | 'meaning'> {
  const last = words.replace(/.*[ .]/, '');
  const isPart = /^(re|im|real|imag|imaginary)$/i;
  const meaning = isPart.test(remark)
    ? meaningOf(remark)
    : (meaningOf(words) ?? (isPart.test(last) ? meaningOf(last) : undefined));
  // "Zoom (log10)" is no zoom.
  return { label: words, meaning: /log|pow|exp/i.test(remark) ? 'unclear' : meaning };
}

function itemsOf(text: string): Item[] {
  const items: Item[] = [];
  let previous = 0;
  let isContinued = false;
  for (const [raw, line] of linesOf(text)) {
    if (line > MOST_LINES || items.length > MOST_LINES)
      throw new InputError(`line ${line}: too many lines for a location`);
    const words = unmarked(raw).replace(/^([a-z]{1,13}) (?=[+-]?\.?\d)/i, (all, word: string) =>
      meaningOf(word) ? `${word}: ` : all,
    );
    const parts = words.split(LABEL, 3 * MOST_LINES);
    const last = items.at(-1);
    if (parts.length === 1 && last?.meaning && (last.value === '' || WRAPPED.test(words))) {
      if (
        last.value !== '' &&
        (line > previous + 1 || (last.meaning !== 're' && last.meaning !== 'im' && last.value.length < 20))
      )
        throw new InputError(
          `line ${line}: ${quote(words)} has no label; join it to the number before it, or label it`,
        );
      // Looking at the joined value for each line would take quadratic time.
      last.value = (isContinued ? last.value.slice(0, -1) : last.value) + words.replace(/\\$/, '');
    } else if (parts[0] !== '') items.push({ label: '', value: parts[0], line });
    for (let at = 1; at < parts.length; at += 3)
      items.push({ ...labelled(parts[at], parts[at + 1]), value: parts[at + 2].trim(), line });
    previous = line;
    isContinued = parts.length > 1 && words.endsWith('\\');
  }
  return items;
}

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

function valueOf({ label, meaning, value, line }: Item, notes: Notes): Scene & Partial<Point> {
  const name = `line ${line}: ${label}`.trim();
  const text = value.replace(/ ?[,;|}]$/, '');
  const number =
    /^\d{1,3}(,\d{3}){2,}x?$/.test(text) || meaning === 'iter' ? text.replace(/,(?=\d{3})/g, '') : text;
  // A coordinate is one number, so a comma in it can only be a decimal comma.
  const part = (): string =>
    values.coordinate(
      text.replace(/^([+-]?\d),(?=\d)/, '$1.').replace(meaning === 'im' ? / ?\*?[ij]$/i : /^$/, ''),
      name,
    );
  switch (meaning) {
    case 're':
    case 'im':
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

function read(text: string, notes: Notes, { name }: Source): Scene {
  const items = itemsOf(text).filter(({ value, meaning }) =>
    meaning === undefined || meaning === 'center' ? /\d|^[+-]?[ij]$/.test(value) : true,
  );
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
  const { re, im, ...scene } = found as Scene & Partial<Point>;
  if (re === undefined && im === undefined) throw new InputError(NOT_A_LOCATION);
  if (re === undefined || im === undefined)
    throw new InputError(`${re === undefined ? 'Re' : 'Im'} is missing; the text may be cut short`);
  const describe = ({ line, label, value }: Item): string => `line ${line} ${quote(label || value)}`;
  const suspect = unread.find(
    ({ label, value }) => (scene.zoom === undefined && label !== '') || /\d{12}/.test(value),
  );
  if (suspect)
    throw new InputError(
      `${describe(suspect)} is not understood, and may hold the position; label it Re, Im, Zoom or Radius`,
    );
  notes.ignored.push(...unread.slice(0, 5).map(describe));
  if (scene.zoom === undefined && name.endsWith('.kfr'))
    throw new InputError('Zoom is missing; the file may be cut short');
  if (scene.zoom === undefined && isPlaced) notes.adjusted.push(NO_ZOOM);
  // These three lines are Kalles Fraktaler's, in which +Im points down.
  const isKfr =
    name.endsWith('.kfr') ||
    ['re', 'im', 'zoom'].every((key) => new RegExp(`^[ \\t]*${key}[ \\t]*:`, 'im').test(text));
  return { center: { re, im }, ...scene, ...(isKfr && { flip: true }) };
}

const NOT_A_LOCATION =
  'not a location; give lines such as "Re: …", "Im: …" and "Zoom: …", a file of another fractal program, or one of our images';

/** The reader of last resort. */
export const pasted: Reader = { extensions: [], recognises: () => true, read };
