// Finds expressions such as z → z³ + c in a line of text, and parses them.
import { quote } from '../../../scene/errors.js';
import type { FormulaKeys, Fractal } from '../../../scene/formula.js';
import { plainPowers } from '../../../scene/notation.js';
import { pointOrReal } from '../../../scene/values.js';
import { cannotDraw, readPower } from '../reader.js';

/** The ways of TeX, code and Unicode, and our one spelling of each. */
const SPELLINGS: [RegExp, string][] = [
  [/\\(?:left|right|operatorname|mathrm|text)\b|\\[,;! ]/g, ''],
  [/\\(?:bar|overline) ?(?:\{z(?:_n)?\}|z)|z\u0304/gi, 'conj(z)'],
  [/\\(?:to|mapsto|gets|(?:left|right)arrow)\b|[→↦←]|[-=]>|<-|:=/g, '='],
  [/\\(?:cdot|times)\b|[·⋅]/g, '*'],
  [/(?<=\b[zxy])(?:_?[{([]n(?: ?[+-] ?1)?[})\]]|_?n(?:\+1(?= ?=))?\b|ₙ(?:₊₁)?)|(?<=\bf)_?c\b/gi, ''],
  [/\*\*/g, '^'],
];
/** A formula is a run of these tokens. A letter that is followed by a word, or that is given a value, is no token. */
const TOKENS = [
  /[-+*/^=<>≤≥|(){} \dα-ω]|\.(?=\d)|\\[a-z]{1,12}/,
  /(?:re|im|conj|abs|sqrt?|exp|log|ln|(?:sin|cos|tan)h?)(?=[ }]?[(|z])|[a-z]{2,9}(?=\()/,
  /(?![ai] [a-z]{2}|[cdnp] ?=)(?:[czi]{1,3}|iy|[a-z])(?![a-z])/,
];
const RUN = new RegExp(`(?<![a-z])(?:${TOKENS.map(({ source }) => source).join('|')}){3,200}`, 'gi');
/** What each formula raises to a power, without spaces and multiplication signs. */
const BASES: [RegExp, Fractal][] = [
  [/\((?:\|(?:x|rez)\||abs(?:x|rez))\+i(?:\|(?:y|imz)\||abs(?:y|imz))\)/g, 'burning-ship'],
  [/conjz|\(x-iy\)/g, 'tricorn'],
  [/z|\(x\+iy\)/g, 'mandelbrot'],
];

/** Drops the punctuation around a value, and brackets that it does not close. Three dots mean lost digits, and stay. */
export function trimmed(value: string): string {
  const text = value.replace(/^[ ,;{]{1,16}|(?<![.])\.? ?[ ,;:!?|{([]{0,16}$/g, '');
  const [end] = /[ ,;)\]}]{0,64}$/.exec(text.slice(-64)) ?? [''];
  const body = text.slice(0, text.length - end.length);
  const isOpen = body.lastIndexOf('(') > body.lastIndexOf(')') || /^\[/.test(body);
  return body + (isOpen ? (/^[ )\]]*/.exec(end)?.[0].trim() ?? '') : '');
}

/** The right sides of a line's formulas, and the line without them. */
export function takeExpressions(line: string): [expressions: string[], rest: string] {
  if (!/z(?!oom)|y[|)]/i.test(line)) return [[], line];
  const expressions: string[] = [];
  const spelt = SPELLINGS.reduce((text, [way, ours]) => text.replace(way, ours), plainPowers(line));
  const rest = spelt.replace(RUN, (run) => {
    const right = trimmed(run.replace(/.*=|^[ |]*- |^ ?\| | - $/g, ''));
    const isIteration = /z.*=|(?<![a-z])c(?![a-z])|^\(?z ?\^/i.test(run.trim());
    const hasVariable = /(?<![a-bd-hj-y])z|x.*y/i.test(right) && /[-+*/^(]/.test(right);
    if (!isIteration || !hasVariable || /[<>≤≥]/.test(run)) return run;
    expressions.push(right);
    return ', ';
  });
  return [expressions, expressions.length > 0 ? rest : line];
}

/** A base, to a power or times itself, plus c or a constant. */
export function parseExpression(expression: string, name: string): FormulaKeys {
  const text = expression
    .toLowerCase()
    .replace(/[ {}\\]|\*(?=[^^+-])|\(([zxy]|\d)\)/g, '$1')
    .replace(/\((rez|imz|conjz)\)/g, '$1')
    .replace(/^\((.*[^|yz])\)$/, '$1')
    .replace(/^c\+(.*)/, '$1+c');
  const [base, fractal] = BASES.find(([pattern]) => text.search(pattern) === 0) ?? [];
  const [, factors, power, added] =
    /^(?:(Z{2,8})|Z\^?(\d+))(\+c|[+-]\(?[-+.\di]+\)?|)$/.exec(base ? text.replace(base, 'Z') : '') ?? [];
  if (added === undefined) cannotDraw(`${name} ${quote(expression)}`);
  const julia = /^(\+c)?$/.test(added) ? undefined : pointOrReal(added.replace(/^\+/, ''), name);
  return { fractal, power: readPower(power ?? factors.length, `${name} power`) ?? 2, julia };
}
