// The formula of pasted text. A label, an expression, or a line that is only a name is obeyed. Prose counts only by a
// fractal's name, and only where nothing else has spoken. What is made of prose is always said.
import { InputError, quote } from '../../scene/errors.js';
import { type FormulaKeys, formulaOf, FRACTALS } from '../../scene/formula.js';
import { plainPowers } from '../../scene/notation.js';
import { cannotDraw, type Notes, readPower } from '../reader.js';
import { parseExpression } from './expression.js';
import { addValues, type Item, itemsOf } from './items.js';

/** A Julia set needs a constant from elsewhere, and a Multibrot set a power. */
export type NamedFormula = FormulaKeys & { isJulia?: true; isMultibrot?: true };

const FRACTAL_NAMES = { 'burning-ship': /ship/i, tricorn: /corn|bar/i, mandelbrot: /brot|m-?set|mandel/i };
/** Shapes within the Mandelbrot set are named after Julia sets too. */
const JULIA = /(?<!(?:embedded|mini|baby|double|twin) )julia(?![ -]?(?:morph|island|midget|medallion|like))/
  .source;
const OURS = `burning[ _-]?ships?|tricorn|mandel(?:bar|brot)?|multi(?:brot|corn)|m-?set|${JULIA}`;
const OTHERS =
  'newton|nova|celtic|buffalo|phoenix|perpendicular|barnsley|buddhabrot|nebulabrot|lyapunov|manowar|collatz|mandelbulb|' +
  'mandelbox|sierpinski|simonbrot|tetrat(?:e|ion)|quasi|hybrid';
/** These name a formula only before "set" or the like, or by themselves. */
const EVERYDAY_OTHERS = 'heart|spider|magnet|lambda|feather|inverse|inverted|partial';
const POWER_WORDS = ['quadratic|second', 'cubic|third', 'quartic|fourth', 'quintic|fifth', 'sextic|sixth'];
const POWER =
  String.raw`\b(?:quadratic|cubic|quartic|quintic|sextic|(?:\d{1,2}(?:nd|rd|th)|second|third|fourth|fifth|sixth)[ -](?:power|order|degree)|` +
  String.raw`(?:power|order|degree|exponent)(?: of)?[ -]?-?[\d.]{0,8}\d)\b`;
/** After a name, a power is the name's own unless another noun follows, as in "order 4 symmetry". */
const POWER_AFTER = String.raw`(?:,? \(?(?:of |with )?${POWER}| ?\^\d{1,2}|(?<=multi\w{4}(?: set)?)[ -]\(?[\d.]{0,8}\d)(?! (?!at|set|fractal|zoom|julia)[a-z])`;
const NAME = new RegExp(
  String.raw`(${POWER} )?\b(?:(${OTHERS}|${EVERYDAY_OTHERS})[ _-]?\d? ?(?=${OURS}|set|fractal|$)|(?:${OURS})(?![a-z]))(?: ?(?:set|fractal)s?\b)?(${POWER_AFTER})?`,
  'gi',
);
/** Words that might have named a formula, though they stand by no name. */
const LOOSE = new RegExp(String.raw`${POWER}|\b(?:${OTHERS})\b`, 'i');
const MOST_NAMES = 20;
const FILLER = /\b(?:the|standard|classic|set|fractal)\b|[^a-z\d]/gi;

function powerIn(words: string): number {
  const index = POWER_WORDS.findIndex((pattern) => new RegExp(pattern, 'i').test(words));
  return index >= 0 ? index + 2 : Number(/(?<![a-z])-?[\d.]+|[\d.]+/i.exec(words)?.[0]);
}

function formulaOfName([words, before, other, after]: string[], name: string): NamedFormula {
  if (other) cannotDraw(`${name} the formula ${quote(words.trim())}`);
  const power = before ?? after;
  return {
    fractal: FRACTALS.findLast((fractal) => FRACTAL_NAMES[fractal].test(words)),
    power: power === undefined ? undefined : (readPower(powerIn(power), `${name} power`) ?? 2),
    isJulia: /julia/i.test(words) || undefined,
    isMultibrot: /multi/i.test(words) || undefined,
  };
}

/** What is obeyed, and the prose that is left. */
function statedFormula(items: Item[]): [NamedFormula, prose: string] {
  const [formula, prose]: [NamedFormula, string[]] = [{}, []];
  const isLabelled = items.some(
    ({ meaning, value }) => meaning === 'expression' || (meaning === 'formula' && value),
  );
  for (const { label, meaning, value, line } of items) {
    const name = `line ${line}:`;
    if (meaning === 'expression') addValues(formula, parseExpression(value, name), name);
    else if (meaning === 'power')
      addValues(formula, { power: readPower(value, `${name} ${label}`) ?? 2 }, name);
    else if (/^julia/i.test(label) && meaning && !/^(false|no|off|null)$/i.test(value))
      formula.isJulia = true;
    if (meaning && meaning !== 'formula' && meaning !== 'vague') continue;
    const words = plainPowers(meaning || !label ? value : `${label} ${value}`);
    const [first] = meaning === 'formula' ? words.split(/[,;] (?!power|order|degree)| - /i, 1) : [words];
    const names = [...first.slice(0, 200).matchAll(NAME)];
    const isOnlyNames = first.replace(NAME, '').replace(FILLER, '') === '';
    if (meaning === 'formula' && !isOnlyNames) cannotDraw(`${name} the formula ${quote(value)}`);
    // A title such as "Phoenix" yields to a label.
    const isTitle = !meaning && isLabelled && names.some((match) => match[2]);
    if (!isOnlyNames || isTitle) prose.push(words);
    else for (const match of names) addValues(formula, formulaOfName(match, name), name);
  }
  return [formula, `${prose.join('; ')};`];
}

function remark(words: string, isTaken: boolean, flag: string): string {
  return `${quote(words.trim())} is ${isTaken ? '' : 'not '}taken for the formula (${flag} overrides that)`;
}

/** `hasConstant` says whether the text has a value that could be a Julia set's. With `isSettled`, prose decides nothing. */
export function readFormula(
  items: Item[],
  notes: Notes,
  hasConstant: boolean,
  isSettled = false,
): NamedFormula {
  const [formula, prose] = statedFormula(items);
  const isOpen = !isSettled && formula.fractal === undefined;
  const names = [...prose.matchAll(NAME)].slice(0, MOST_NAMES).filter((match) => isOpen || !match[2]);
  const found = names.map((match) => ({ words: match[0], ...formulaOfName(match, 'a title with') }));
  for (const key of ['fractal', 'power'] as const) {
    const usual = formulaOf(formula)[key];
    const other = found.find((named) => (named[key] ?? usual) !== usual);
    if (!other) continue;
    const isTaken = isOpen && [formula, ...found].every((named) => (named[key] ?? other[key]) === other[key]);
    if (isTaken) Object.assign(formula, { [key]: other[key] });
    notes.adjusted.push(remark(other.words, isTaken, `--${key} ${isTaken ? usual : other[key]}`));
  }
  const julia = (formula.isJulia ?? formula.julia) ? undefined : found.find(({ isJulia }) => isJulia);
  if (julia) notes.adjusted.push(remark(julia.words, hasConstant, '--julia'));
  if (julia && hasConstant) formula.isJulia = true;
  const loose =
    LOOSE.exec(prose.replace(NAME, ''))?.[0] ??
    found.find(({ isMultibrot }) => isMultibrot && !formula.power)?.words;
  if (loose && isOpen && powerIn(loose) !== formulaOf(formula).power)
    notes.adjusted.push(
      remark(loose, false, powerIn(loose) || /multi/i.test(loose) ? '--power' : '--fractal'),
    );
  return formula;
}

/** Refuses a file whose own keys give one formula, if words that its format does not read state another. */
export function checkNoOtherFormula(words: string, scene: FormulaKeys, notes: Notes): void {
  const own = formulaOf(scene);
  const {
    fractal = own.fractal,
    power = own.power,
    julia,
    isJulia,
  } = readFormula(itemsOf(words), notes, false, true);
  if (fractal !== own.fractal || power !== own.power || ((julia ?? isJulia) && !own.julia))
    throw new InputError(
      `${quote(words.trim())} names another formula than the file's own keys; remove it, and give --fractal, --power or --julia`,
    );
}
