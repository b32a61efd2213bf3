// The formula of pasted text. A label, a switch, an expression, or a line that is only a name is obeyed. Prose counts only
// by a fractal's name, and only where nothing else gives a formula. A name that is passed over gets a warning.

import { asOption, InputError, quote } from '../../../scene/errors.js';
import { type FormulaKeys, formulaOf } from '../../../scene/formula.js';
import { shortPoint } from '../../../scene/short-point.js';
import { cannotDraw, type Notes, readPower } from '../reader.js';
import { parseExpression } from './expression.js';
import type { Item } from './item.js';
import { addValues, itemsOf } from './items.js';
import { type Mention, mentionsIn } from './names.js';

export interface NamedFormula extends FormulaKeys, Pick<Mention, 'isMultibrot'> {
  /** Missing where only a constant could tell. */
  isJulia?: boolean;
}

const MOST_MENTIONS = 20;

function formulaOfMention(
  { words, names, fractal, power, isJulia, isMultibrot }: Mention,
  name: string,
): NamedFormula {
  if (names !== 'ours') cannotDraw(`${name} the formula ${quote(words)}`);
  const checked = power === undefined ? power : (readPower(power, `${name} power`) ?? 2);
  return { fractal, power: checked, isJulia, isMultibrot };
}

interface Statements {
  formula: NamedFormula;
  /** Whether a fractal was given by name, and not only by an expression, which its Julia sets share. */
  isNamed: boolean;
  /** What prose mentions, and what is turned off or is only data. */
  prose: Mention[];
  off: Mention[];
  data: Mention[];
}

function statementsOf(items: Item[]): Statements {
  const found: Statements = { formula: {}, isNamed: false, prose: [], off: [], data: [] };
  for (const { label, meaning, value, line, isData } of items) {
    const name = `line ${line}:`;
    if (meaning === 'expression') addValues(found.formula, parseExpression(value, name), name);
    if (meaning === 'power')
      addValues(found.formula, { power: readPower(value, `${name} ${label}`) ?? 2 }, name);
    if (meaning && !['formula', 'vague', 'on', 'off'].includes(meaning)) continue;
    // "Fractal: Mandelbrot, deep zoom" names its formula first.
    const [words] = meaning === 'formula' ? value.split(/[,;] (?!power|order|degree)| - /i, 1) : [value];
    const { mentions, isOnlyNames } = mentionsIn(meaning || isData ? words : `${label} ${words}`);
    const isFormula =
      meaning === 'formula' || meaning === 'on' || (meaning === 'vague' && mentions.at(0)?.words === words);
    if (isFormula && !isOnlyNames) cannotDraw(`${name} the formula ${quote(value)}`);
    // With no label, a value among data is a leftover, and a line that is only "Julia" may be someone's name.
    const isDoubtful = meaning === undefined && (isData || /^\W*julia\W*$/i.test(label + words));
    if (meaning === 'off') found.off.push(...mentions);
    else if (isOnlyNames && !isDoubtful) {
      for (const mention of mentions) addValues(found.formula, formulaOfMention(mention, name), name);
      found.isNamed ||= mentions.some(({ fractal }) => fractal);
    } else if (!isData || meaning) found.prose.push(...mentions);
    else if (isOnlyNames) found.data.push(...mentions);
    if (found.prose.length > MOST_MENTIONS) found.prose.length = MOST_MENTIONS;
  }
  return found;
}

/** Takes from prose the parts of the formula on which all mentions agree. */
function addProse(formula: NamedFormula, prose: Mention[]): void {
  const named = prose
    .filter(({ names }) => names)
    .map((mention) => formulaOfMention(mention, 'a title with'));
  for (const key of ['fractal', 'power'] as const) {
    const [value, other] = new Set([formula, ...named].flatMap((each) => each[key] ?? []));
    if (value !== undefined && other === undefined) Object.assign(formula, { [key]: value });
  }
}

/** The flag that would draw what was mentioned, unless that is what is drawn. */
function flagFor(
  { fractal, power, isJulia, isMultibrot, names }: Mention,
  formula: NamedFormula,
): string | undefined {
  const taken = formulaOf(formula);
  if (fractal && fractal !== taken.fractal) return `${asOption('fractal')} ${fractal}`;
  if (power !== undefined && power !== taken.power) return `${asOption('power')}${names ? ` ${power}` : ''}`;
  if (isJulia && !formula.isJulia && !formula.julia) return asOption('julia');
  if (isMultibrot && !formula.power) return asOption('power');
  return names === 'ours' || power !== undefined ? undefined : asOption('fractal');
}

/** `hasConstant` says whether the text has a value that could be a Julia set's. With `isSettled`, prose decides nothing. */
export function readFormula(
  items: Item[],
  notes: Notes,
  hasConstant: boolean,
  isSettled = false,
): NamedFormula {
  const { formula, isNamed, prose, off, data } = statementsOf(items);
  const isOff = (mention: Mention): boolean =>
    off.some(({ fractal, isJulia }) => (isJulia ? mention.isJulia : fractal && fractal === mention.fractal));
  const heard = prose.filter((mention) => !isOff(mention));
  const isOpen = !isSettled && formula.fractal === undefined;
  if (isOpen) addProse(formula, heard);
  if (off.some(({ isJulia }) => isJulia)) addValues(formula, { isJulia: false }, 'it has');
  else if (hasConstant && heard.some(({ isJulia }) => isJulia)) formula.isJulia = true;
  else if (isNamed) formula.isJulia ??= false;
  for (const mention of [
    ...heard.filter(({ names }) => isOpen || names === 'ours'),
    ...data.slice(0, MOST_MENTIONS),
  ]) {
    const flag = flagFor(mention, formula);
    if (flag)
      notes.adjusted.push(`${quote(mention.words)} is not taken for the formula (${flag} overrides that)`);
  }
  return formula;
}

/** Says what was taken, if it is not the Mandelbrot set, so that no misreading is silent. */
export function noteFormula(scene: FormulaKeys, notes: Notes): void {
  const { fractal, power } = formulaOf(scene);
  const taken = [
    fractal !== 'mandelbrot' && [
      `the ${fractal === 'tricorn' ? 'Tricorn' : 'Burning Ship'}`,
      `${asOption('fractal')} mandelbrot`,
    ],
    power !== 2 && [`power ${power}`, `${asOption('power')} 2`],
    scene.julia && [`the Julia set of ${shortPoint(scene.julia, 24)}`, `${asOption('julia')} none`],
  ].flatMap((pair) => (pair ? [pair] : []));
  const [names, flags] = [0, 1].map((part) => taken.map((pair) => pair[part]));
  if (taken.length > 0)
    notes.adjusted.unshift(`taken for the formula: ${names.join(', ')} (${flags.join(' ')} overrides that)`);
}

/** Refuses a file whose own keys give one formula, if words that its format does not read state another. */
export function checkNoOtherFormula(words: string, scene: FormulaKeys, notes: Notes): void {
  const own = formulaOf(scene);
  const stated = readFormula(itemsOf(words), notes, false, true);
  const { fractal = own.fractal, power = own.power, julia, isJulia } = stated;
  if (fractal !== own.fractal || power !== own.power || ((julia ?? isJulia) && !own.julia))
    throw new InputError(
      `${quote(words.trim())} names another formula than the file's own keys; remove it, and give ${asOption('fractal')}, ${asOption('power')} or ${asOption('julia')}`,
    );
}
