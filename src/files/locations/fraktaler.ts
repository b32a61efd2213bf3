// Fraktaler 3's .f3.toml, which leaves out every value that equals its default.
import { quote, refuse } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { coordinate, isRecord, realNumber, truth, zoom } from '../../scene/values.js';
import { checkNoStrayPosition } from './labels.js';
import {
  cannotDraw,
  noteIgnored,
  type Notes,
  type Reader,
  readLimit,
  toStretch,
  toThreshold,
  toTurn,
} from './reader.js';
import { FOLD_WORDS, formulaOfRecipes, type Recipe, withFormula } from './recipe.js';
import { parseToml, Table } from './toml.js';

/** These tables have keys such as `real`, `zoom` and `width` of their own. */
const TABLES_WITH_PLACES = ['location', 'reference', 'image', 'render', 'newton', 'opencl', 'window'];
const LOCATION_KEYS = ['real', 'imag', 'zoom'];

function recipeOfOpcodes(opcodes: string): Recipe {
  const words = opcodes.trim().split(/\s+/, 100);
  const firstProduct = words.findIndex((word) => !FOLD_WORDS.includes(word));
  const folds = words.splice(0, Math.max(0, firstProduct));
  // With no `store`, Fraktaler keeps z as it was before the first product.
  let [power, stored] = [1, 1];
  for (const word of words.slice(0, -1)) {
    if (word === 'store') stored = power;
    else power = word === 'sqr' ? 2 * power : word === 'mul' ? power + stored : NaN;
  }
  if (words.at(-1) !== 'add' || Number.isNaN(power)) cannotDraw(`formula opcodes ${quote(opcodes)}`);
  return { folds, power };
}

function recipeOf(block: Table): Recipe {
  const opcodes = block.raw('opcodes') ?? '';
  if (typeof opcodes !== 'string') return refuse('opcodes', opcodes, 'give a string');
  if (opcodes.trim() !== '') return recipeOfOpcodes(opcodes);
  return {
    folds: FOLD_WORDS.filter((fold) => block.get(fold.replace(/.$/, '_$&'), truth, false)),
    power: block.get('power', realNumber(), 2),
  };
}

async function read(text: string, notes: Notes): Promise<Scene> {
  const file = await parseToml(text);
  if (file.get('transform.exponential_map', truth, false)) cannotDraw('transform.exponential_map');
  const otherTables = file.keys().filter((key) => !TABLES_WITH_PLACES.includes(key));
  checkNoStrayPosition(
    [...file.keys(), ...otherTables.flatMap((key) => file.keys(key))],
    ['location'],
    'Fraktaler 3',
  );
  const stray = file.keys('location').find((key) => !LOCATION_KEYS.includes(key));
  if (stray !== undefined) refuse('location key', stray, `give ${LOCATION_KEYS.join(', ')}`);
  if (file.raw('location') !== undefined && !isRecord(file.raw('location')))
    refuse('location', file.raw('location'), 'give a table');
  // Fraktaler's own files leave out defaults, but name the program that wrote them.
  const missing = LOCATION_KEYS.filter((key) => file.raw(`location.${key}`) === undefined);
  if (missing.length === LOCATION_KEYS.length) notes.adjusted.push('no position is given');
  else if (file.raw('program') === undefined && missing.length > 0)
    notes.adjusted.push(`location.${missing[0]} not given`);
  noteIgnored(notes, {
    shader: file.raw('colour.shader'),
    vertical_flip: file.raw('transform.vertical_flip'),
  });
  const radius = file.get('bailout.escape_radius', realNumber(), 625);
  const rotate = file.get('transform.rotate', realNumber(), 0);
  const flip = file.get('transform.reflect', truth, false);
  // Fraktaler stretches before it turns.
  const angle = file.get('transform.stretch_angle', realNumber(), 0) + (flip ? -rotate : rotate);
  const factor = 2 ** (file.get('transform.stretch_amount', realNumber(), 0) / 100);
  const view = {
    center: { re: file.get('location.real', coordinate, 0), im: file.get('location.imag', coordinate, 0) },
    zoom: file.get('location.zoom', zoom, 1),
    rotate: toTurn(-rotate),
    flip,
    stretch: toStretch(factor, angle, 'transform.stretch_amount'),
    iter: readLimit(file.raw('bailout.iterations') ?? 1024, 'bailout.iterations', notes),
    threshold: toThreshold(radius * radius, 'bailout.escape_radius', notes),
  };
  const blocks = [file.raw('formula') ?? []].flat();
  return withFormula(view, formulaOfRecipes(blocks.map((block) => recipeOf(new Table(block)))));
}

export const fraktaler: Reader = {
  extensions: ['f3.toml'],
  recognises: (text) =>
    /^[ \t]*(program[ \t]*=[ \t]*["']fraktaler|\[[ \t]?location[ \t]*\]|location[ \t]*(\.[ \t]*\w+[ \t]*=|=[ \t]*\{))/im.test(
      text,
    ),
  read,
};
