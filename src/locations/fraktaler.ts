// Fraktaler 3's .f3.toml, which leaves out every value that equals its default.
import { quote, refuse } from '../scene/errors.js';
import type { Fractal } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { coordinate, realNumber, truth, zoom } from '../scene/values.js';
import {
  type Notes,
  type Reader,
  cannotDraw,
  noteIgnored,
  readLimit,
  readPower,
  toThreshold,
  toTurn,
} from './reader.js';
import { Table, parseToml } from './toml.js';

const FOLDS = ['absx', 'absy', 'negx', 'negy'];

/** What is done to z before the power, in order, and the power. */
interface Recipe {
  folds: string[];
  power: number;
}

function recipeOfOpcodes(opcodes: string): Recipe {
  const words = opcodes.trim().split(/\s+/, 100);
  const folds = words.splice(
    0,
    Math.max(
      0,
      words.findIndex((word) => !FOLDS.includes(word)),
    ),
  );
  let [power, stored] = [1, NaN];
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
    folds: FOLDS.filter((fold) => block.get(fold.replace(/.$/, '_$&'), truth, false)),
    power: block.get('power', realNumber(), 2),
  };
}

/** Names a recipe by where its folds send the four quadrants. An even power hides a change of both signs. */
function fractalOf({ folds, power }: Recipe): Fractal | undefined {
  const fold = (part: string, value: number): number =>
    folds.reduce(
      (held, word) => (word === `abs${part}` ? Math.abs(held) : word === `neg${part}` ? -held : held),
      value,
    );
  const signs = [fold('x', 1), fold('x', -1), fold('y', 1), fold('y', -1)];
  const upright = signs.map((sign) => (power % 2 === 0 ? sign * signs[0] : sign)).join();
  return ({ '1,-1,1,-1': 'mandelbrot', '1,1,1,1': 'burning-ship', '1,-1,-1,1': 'tricorn' } as const)[upright];
}

function formulaOf(blocks: unknown): Scene {
  const formulas = [blocks ?? []].flat().map((block) => {
    const recipe = recipeOf(new Table(block));
    const fractal =
      fractalOf(recipe) ??
      cannotDraw(`the formula with ${recipe.folds.join(', ').replace(/[xy]\b/g, '_$&')}`);
    return {
      fractal: fractal === 'mandelbrot' ? undefined : fractal,
      power: readPower(recipe.power, 'formula power'),
    };
  });
  if (formulas.some(({ fractal, power }) => fractal !== formulas[0].fractal || power !== formulas[0].power)) {
    cannotDraw('a hybrid formula');
  }
  return formulas[0] ?? {};
}

async function read(text: string, notes: Notes): Promise<Scene> {
  const file = await parseToml(text);
  if (file.get('transform.exponential_map', truth, false)) cannotDraw('transform.exponential_map');
  noteIgnored(notes, {
    skew: file.get('transform.stretch_amount', realNumber(), 0),
    shader: file.raw('colour.shader'),
    vertical_flip: file.raw('transform.vertical_flip'),
  });
  const radius = file.get('bailout.escape_radius', realNumber(), 625);
  return {
    center: { re: file.get('location.real', coordinate, 0), im: file.get('location.imag', coordinate, 0) },
    zoom: file.get('location.zoom', zoom, 1),
    rotate: toTurn(-file.get('transform.rotate', realNumber(), 0)),
    flip: file.get('transform.reflect', truth, false),
    iter: readLimit(file.raw('bailout.iterations') ?? 1024, 'bailout.iterations', notes),
    threshold: toThreshold(radius * radius, 'bailout.escape_radius', notes),
    ...formulaOf(file.raw('formula')),
  };
}

export const fraktaler: Reader = {
  extensions: ['f3.toml'],
  recognises: (text) =>
    /^[ \t]*(program[ \t]*=[ \t]*["']fraktaler|\[?[ \t]?location[ \t]*[.=\]])/im.test(text),
  read,
};
