// XaoS's .xpf: `(command argument ...)` forms, run in order.
import * as decimal from '../../math/decimal.js';
import { color } from '../../scene/colors.js';
import { InputError, quote, refuse } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import * as values from '../../scene/values.js';
import { zoomForHeight } from '../../scene/view.js';
import {
  cannotDraw,
  lineAt,
  noteIgnored,
  type Notes,
  type Reader,
  readLimit,
  toThreshold,
  toTurn,
} from './reader.js';

const MOST_TOKENS = 200_000;
const HARMLESS_FILTERS = ['anti', 'truecolor'];
const PLAIN_COLORINGS = [0, 9, 10];
/** XaoS blends this many counts from one colour to the next. */
const COUNTS_PER_COLOR = 8;
const USUAL_ASPECT = 1.75;

const MOVES = ['animateview', 'morphview', 'smoothmorph', 'moveview', 'zoomcenter'];
const DEFAULT_VIEWS: Record<string, string | undefined> = { mandel: '-0.75 0 2.5 2.5', mbar: '0 0 2.5 3.5' };

/** The commands that choosing a formula undoes. */
const PER_FORMULA = ['view', 'angle', 'julia', 'juliaseed', 'perturbation'];

function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at++;
  }
  throw new InputError(`line ${lineAt(text, start)}: a string is not closed; the file may be cut short`);
}

function* formsOf(text: string): Generator<string[]> {
  const token = /;.*|[()"]|[^\s()";]+/g;
  let form: string[] | undefined;
  for (let count = 0, match; (match = token.exec(text)); count++) {
    const [word] = match;
    const fail = (what: string, at = token.lastIndex): never => {
      throw new InputError(`line ${lineAt(text, at)}: ${what}`);
    };
    if (count > MOST_TOKENS) fail('too many commands for a location');
    if (word.startsWith(';')) continue;
    if ((word === '(') === (form !== undefined)) fail(`unexpected ${quote(word)}`);
    if (word === '(') form = [];
    else if (word === '"')
      form?.push(text.slice(match.index + 1, (token.lastIndex = endOfString(text, match.index)) - 1));
    else if (word !== ')') form?.push(word.replace(/^'/, ''));
    else {
      yield form ?? [];
      form = undefined;
    }
  }
  if (form)
    throw new InputError(`line ${lineAt(text, text.length)}: a "(" is not closed; the file may be cut short`);
}

/** The arguments that each command was last given. Each filter counts as a command of its own. */
function run(text: string): Map<string, string[]> {
  const state = new Map<string, string[]>();
  for (const [command = '', ...args] of formsOf(text.toLowerCase())) {
    if (command === 'initstate') state.clear();
    if (command === 'formula') for (const undone of PER_FORMULA) state.delete(undone);
    if (command === 'defaultpalette') state.delete('palette');
    if (command === 'palette' || command === 'defaultpalette') state.delete('palettecolors');
    if (command === 'filter') state.set(`filter ${args[0]}`, args.slice(1));
    else state.set(command, args);
  }
  if (state.size === 0) throw new InputError('no commands in it; the file may be cut short');
  return state;
}

function formulaOf(name: string): Scene {
  if (name === 'mbar') return { fractal: 'tricorn' };
  const match = /^mandel([3-6]?)$/.exec(name) ?? cannotDraw(`the formula ${quote(name)}`);
  return { power: match[1] ? Number(match[1]) : undefined };
}

/** The rectangle must fit. In all but very wide ones, its height sets the zoom. */
function viewOf(args: string[]): Scene {
  if (args.length !== 4) refuse('view', args, 'give re, im, width and height');
  const [re, im, ...sides] = args.map((arg) => values.coordinate(arg, 'view'));
  const [width, height] = sides.map(decimal.parse);
  if (width.digits <= 0n || height.digits <= 0n) refuse('view', args, 'give a width and a height above 0');
  const shape = Number(decimal.format(decimal.divide(width, height)));
  const shown = shape > USUAL_ASPECT ? decimal.divide(width, decimal.parse(USUAL_ASPECT)) : height;
  return {
    center: { re, im },
    zoom: values.zoom(zoomForHeight(shown), 'view'),
    aspect: Math.max(1e-6, Math.min(shape, USUAL_ASPECT)),
  };
}

function colorsOf(colors: string[] = []): Scene {
  if (colors.length === 0) return {};
  const palette = colors.slice(0, 256).map((hex) => color(`#${hex}`, 'palettecolors'));
  return {
    palette,
    interior: palette[0] === '#000000' ? undefined : palette[0],
    cycle: { period: COUNTS_PER_COLOR * palette.length, offset: 0, curve: 'linear', blend: 'oklab' },
  };
}

function read(text: string, notes: Notes): Scene {
  const state = run(text);
  const number = (command: string, fallback = 0, index = 0): number =>
    values.realNumber()(state.has(command) ? state.get(command)?.[index] : fallback, command);
  const isOn = (command: string): boolean => state.get(command)?.[0] === '#t';

  const name = state.get('formula')?.[0] ?? 'mandel';
  const formula = formulaOf(name);
  if (number('plane') !== 0) cannotDraw(`plane ${number('plane')}`);
  if (!isOn('julia') && (number('perturbation') !== 0 || number('perturbation', 0, 1) !== 0)) {
    cannotDraw('a perturbation of the first z');
  }
  const filters = [...state.keys()].filter((key) => key.startsWith('filter ') && isOn(key));
  noteIgnored(notes, {
    filters: filters.some((key) => !HARMLESS_FILTERS.includes(key.slice('filter '.length))),
    outcoloring: !PLAIN_COLORINGS.includes(number('outcoloring')),
    incoloring: number('incoloring'),
    'a palette made from a seed': state.has('palette') && !state.has('palettecolors'),
    'moves of the view': MOVES.some((command) => state.has(command)),
  });
  if (!state.has('view')) notes.adjusted.push('no view is given');
  const bailout = number('bailout', 4);
  return {
    ...viewOf(state.get('view') ?? (DEFAULT_VIEWS[name] ?? '0 0 2.5 2.5').split(' ')),
    rotate: toTurn(-number('angle')),
    flip: true,
    iter: readLimit(state.get('maxiter')?.[0] ?? 170, 'maxiter', notes),
    threshold: bailout === 4 ? undefined : toThreshold(bailout, 'bailout', notes),
    ...formula,
    julia: isOn('julia') ? values.point(state.get('juliaseed') ?? [0, 0], 'juliaseed') : undefined,
    ...colorsOf(state.get('palettecolors')),
  };
}

export const xaos: Reader = {
  extensions: ['xpf'],
  recognises: (text) => /^[ \t]*\([ \t]*(initstate|view|formula)\b/im.test(text),
  read,
};
