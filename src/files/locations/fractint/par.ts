// Fractint's and Iterated Dynamics' .par files.
import { asOption, InputError, quote, refuse } from '../../../scene/errors.js';
import { LIMITS } from '../../../scene/limits.js';
import type { Scene } from '../../../scene/scene.js';
import { closest } from '../../../scene/suggest.js';
import * as values from '../../../scene/values.js';
import { framingOf } from '../../../scene/view.js';
import {
  cannotDraw,
  noteIgnored,
  type Notes,
  type Reader,
  readLimit,
  readPower,
  type Source,
  toThreshold,
} from '../reader.js';
import { mirrored } from '../recipe.js';
import { inlineColors, mapColors, padded } from './colors.js';
import { entriesOf, type Entry } from './entries.js';
import { viewOfCenterMag, viewOfCorners } from './view.js';

type Values = Entry['values'];

const NAMES_SHOWN = 6;
/** Keys that change the shape of the fractal. */
const REFUSED = ['invert', 'initorbit', '3d'];
const STYLES = ['decomp', 'biomorph', 'potential', 'distest', 'ranges', 'finattract', 'truecolor'];
const LOGMAP_WORDS: Record<string, number | undefined> = { y: 1, yes: 1, n: 0, no: 0, old: -1 };
const OFF = /^(0|n|no|0\/0\/0)$/i;

function formulaOfEntry(entry: Values): Scene {
  const type = (entry.get('type') ?? 'mandel').toLowerCase();
  const params = (entry.get('params') ?? '').split('/', 10);
  const param = (index: number, fallback = 0): number =>
    values.realNumber()(params[index] || fallback, 'params');
  const [, family, kind = ''] = /^(man|jul)(?:del|ia)?(fp|4|4fp|zpower)?$/.exec(type) ?? [];
  if (!family && type !== 'burning-ship') cannotDraw(`type ${quote(type)}`);
  const refused = REFUSED.find((key) => entry.has(key) && !OFF.test(entry.get(key) ?? ''));
  if (refused) cannotDraw(refused);
  if (kind === 'zpower' && param(3) !== 0) cannotDraw('a complex power');
  const power = readPower(
    kind.startsWith('4') ? 4 : kind === 'zpower' || !family ? param(2, 2) : 2,
    'the power',
  );
  if (family === 'jul') {
    const usual = kind.startsWith('4') ? [0.6, 0.55] : [0.3, 0.6];
    const constant = [0, 1].map((index) => params[index] || (entry.has('params') ? 0 : usual[index]));
    return { power, julia: values.point(constant, 'params') };
  }
  if (param(0) !== 0 || param(1) !== 0) cannotDraw('a perturbation of the first z');
  return { power, fractal: family ? undefined : 'burning-ship' };
}

function viewOfEntry(entry: Values, { fractal }: Scene, notes: Notes): Scene {
  const key = [...entry.keys()].findLast((name) => /^(center-mag|corners)$/.test(name) && entry.get(name));
  if (key) return (key === 'corners' ? viewOfCorners : viewOfCenterMag)(entry.get(key) ?? '');
  notes.adjusted.push('no view is given');
  if (fractal) return viewOfCorners('-2.5/1.5/-1.2/1.8');
  return viewOfCorners(
    /^mandel(fp)?$/i.test(entry.get('type') ?? 'mandel') ? '-2.5/1.5/-1.5/1.5' : '-2/2/-1.5/1.5',
  );
}

async function tableOfEntry(entry: Values, notes: Notes, source: Source): Promise<string[] | undefined> {
  const text = entry.get('colors') ?? (entry.has('map') ? `@${entry.get('map')}` : undefined);
  if (text === undefined) return undefined;
  if (!text.startsWith('@')) {
    const colors = inlineColors(text);
    if (!colors) notes.ignored.push('damaged colors');
    return colors;
  }
  const name = text.slice(1).replace(/^[^.]*$/, '$&.map');
  const map = await source.readBeside(name);
  if (map === undefined) notes.ignored.push(`the colours of ${quote(name)}, which is not beside it`);
  return map === undefined ? undefined : padded(mapColors(map, notes));
}

async function lookOfEntry(entry: Values, { julia }: Scene, notes: Notes, source: Source): Promise<Scene> {
  const word = (key: string, fallback: string): string => (entry.get(key) ?? fallback).toLowerCase();
  const inside = Number(word('inside', '1'));
  noteIgnored(notes, {
    ...Object.fromEntries(STYLES.map((key) => [key, !OFF.test(word(key, '0'))])),
    outside: !/^(iter|-1)$/.test(word('outside', 'iter')),
    inside: !(inside >= 0) && word('inside', '') !== 'maxiter',
    bailoutest: word('bailoutest', 'mod') !== 'mod',
  });
  const table = await tableOfEntry(entry, notes, source);
  const bailout = toThreshold(values.realNumber()(word('bailout', '4'), 'bailout') || 4, 'bailout', notes);
  if (!table) return { threshold: bailout === 4 ? undefined : bailout };
  const logmap =
    LOGMAP_WORDS[word('logmap', 'no')] ??
    values.wholeNumber(-LIMITS.iter, LIMITS.iter)(word('logmap', ''), 'logmap');
  const interior = table[inside % table.length] ?? '#000000';
  return {
    threshold: bailout,
    // Colour 0 is kept for the inside.
    palette: table.slice(1),
    interior: interior === '#000000' ? undefined : interior,
    indexing: { delay: julia ? 0 : 1, logmap },
  };
}

function listOf(entries: Entry[]): string {
  const more = entries.length - NAMES_SHOWN;
  const names = entries.slice(0, NAMES_SHOWN).map(({ name }) => quote(name));
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function choose(entries: Entry[], wanted: string | undefined, notes: Notes): Entry {
  if (entries.length === 0) throw new InputError('no entry in it; the file may be cut short');
  if (wanted === undefined) {
    if (entries.length > 1)
      notes.adjusted.push(
        `drew ${quote(entries[0].name)}; ${asOption('entry')} also takes ${listOf(entries.slice(1))}`,
      );
    return entries[0];
  }
  const names = entries.map(({ name }) => name);
  const guess = closest(wanted, names);
  const hint = guess ? `did you mean ${quote(guess)}?` : `choose from ${listOf(entries)}`;
  return (
    entries.find(({ name }) => name === wanted) ??
    entries.find(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase()) ??
    refuse(asOption('entry'), wanted, hint)
  );
}

async function read(text: string, notes: Notes, source: Source): Promise<Scene> {
  const entries = entriesOf(text);
  const chosen = choose(entries, source.entry, notes);
  const { name, values: entry, isClosed } = chosen;
  try {
    if (!isClosed) throw new InputError('its "{" is not closed; the file may be cut short');
    const formula = formulaOfEntry(entry);
    const view = viewOfEntry(entry, formula, notes);
    return {
      // Fractint's Burning Ship subtracts Im c.
      ...(formula.fractal ? mirrored({ ...view, ...framingOf(view) }) : view),
      ...formula,
      iter: readLimit(entry.get('maxiter') ?? 150, 'maxiter', notes),
      ...(await lookOfEntry(entry, formula, notes, source)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const others =
      entries.length > 1
        ? `; ${asOption('entry')} also takes ${listOf(entries.filter((other) => other !== chosen))}`
        : '';
    throw new InputError(`entry ${quote(name)}: ${error.template}${others}`);
  }
}

export const fractint: Reader = {
  extensions: ['par'],
  recognises: (text) =>
    text.includes('{') &&
    /(^|[\s{])(reset(=\d+)?\s|center-mag=|corners=|type=(man|jul|formula))/im.test(text),
  read,
};
