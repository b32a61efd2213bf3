// Numbers and points as people write them, turned into plain decimal text. Nothing here rounds a coordinate.
import * as decimal from '../math/decimal.js';
import { LIMITS } from './limits.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻';
/** Longer text is no notation, and is not worth searching. */
const LONGEST = 2 ** 22;
const POWER = /^(?:([^×x*·⋅]+)[×x*·⋅])?(10|2)(?:\^|\*\*)[({]?([+-]?\d{1,7}(?:\.\d{1,20})?)[)}]?$/;

const FRACTION = /^([+-]?(?:\d{1,500}\.?|\d{0,500}\.\d{1,500}))\/((?=[\d.]*[1-9])\d{1,500}(?:\.\d{1,500})?)$/;

/** Any dash is a minus, and any run of white space is one space. */
export function plainSigns(text: string): string {
  return text
    .replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-')
    .replace(/[\u00ad\u200b-\u200f\u2060]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Superscripts, as a caret and digits. */
export function plainPowers(text: string): string {
  return text.replace(
    /[⁰¹²³⁴-⁹⁺⁻]+/g,
    (run) => `^${[...run].map((sign) => '0123456789+-'[SUPERSCRIPTS.indexOf(sign)]).join('')}`,
  );
}

/** Digits in regular groups, as in 1 000 000 or 0.123 456 78. Other spaces between digits may part two numbers. */
function ungrouped(text: string): string {
  const [, sign, whole, fraction, rest] = /^([+-]?) ?([\d ]*)(?:\.([\d ]*))?(.*)$/s.exec(text) ?? [];
  const [first, ...thousands] = whole.trim().split(' ');
  const groups = (fraction ?? '').trim().split(' ');
  const { length } = groups[0];
  const isFullGroup = (group: string, index: number): boolean =>
    index < groups.length - 1 ? group.length === length : group.length <= length;
  const isRegular =
    thousands.every((group) => group.length === 3 && first.length <= 3) &&
    (groups.length === 1 || (length >= 3 && groups.every(isFullGroup)));
  if (!isRegular || /\d ./.test(rest.replace(/ ?([×x*·⋅^]) ?/g, '$1'))) return text;
  return `${sign}${first}${thousands.join('')}${fraction === undefined ? '' : `.${groups.join('')}`}${rest.replaceAll(' ', '')}`;
}

function raised(factor: string, base: string, exponent: number): string | undefined {
  const spelling = decimal.spell(factor);
  if (!spelling || Math.abs(spelling.order) > LIMITS.coordinateDigits) return undefined;
  if (base === '10' && Number.isInteger(exponent))
    return decimal.write({ ...spelling, order: spelling.order + exponent });
  const isExact = Number.isInteger(exponent) && Math.abs(exponent) <= 4096;
  const exact = (): decimal.Decimal =>
    exponent < 0
      ? { digits: 5n ** BigInt(-exponent), exponent }
      : { digits: 2n ** BigInt(exponent), exponent: 0 };
  const power = isExact ? exact() : decimal.parse(decimal.fromLog10(exponent * Math.log10(Number(base)), 10));
  return decimal.format(decimal.multiply(decimal.parse(factor), power));
}

/** A number in any notation, such as `3.5 × 10^12` or `2^40`, as a decimal. Other text comes back as no decimal. */
export function plainNumber(typed: string): string {
  if (typed.length > LONGEST || decimal.spell(typed)) return typed;
  const text = ungrouped(plainPowers(plainSigns(typed)));
  const [, factor = '1', base, exponent] = (POWER.exec(text) ?? []) as (string | undefined)[];
  return (base && raised(factor, base, Number(exponent))) ?? text;
}

/** The numerator and the denominator of a fraction, such as `-5/4` or `¼`. Undefined for other text. */
export function partsOfFraction(text: string): string[] | undefined {
  const plain = text.replace(
    /^([+-]?)([¼-¾⅐-⅞])$/,
    (_, sign: string, share: string) => sign + share.normalize('NFKD'),
  );
  return FRACTION.exec(plain.replace(/ ?[/⁄] ?/, '/'))?.slice(1);
}

/** A fraction as a decimal of `figures` figures. Other text stays as it is. */
export function expanded(text: string, figures: number): string {
  const [top, bottom] = partsOfFraction(text)?.map(decimal.parse) ?? [];
  return top && bottom ? decimal.format(decimal.divide(top, bottom, figures)) : text;
}

function unbracketed(text: string): string {
  return /^(\(.*\)|\[.*\]|\{.*\}|<.*>)$/s.test(text) ? text.slice(1, -1).trim() : text;
}

/** The number before an `i`, or after one, where a bare sign stands for 1. */
function imaginary(term: string): string | undefined {
  if (!/^[+-]? ?[ij]|[ij]( ?\/[^/]+)?$/i.test(term)) return undefined;
  return term
    .replace(/ ?[*·⋅]? ?[ij] ?[*·⋅]? ?/i, '')
    .replace(/^([+-]?) ?(?=$|\/)/, (_, sign: string) => `${sign}1`);
}

/** The real and imaginary parts of `a, b`, `a b` or `a + bi`, bracketed or not. Undefined for other text. */
export function partsOfPoint(typed: string): string[] | undefined {
  const text = unbracketed(plainSigns(typed.slice(0, LONGEST)).replace(/^[cz]0? ?= ?/i, ''));
  const [, top, bottom] = (/^\(([^()]{1,200})\) ?\/ ?(\d{1,20})$/.exec(text) ?? []) as (string | undefined)[];
  if (top && bottom) return partsOfPoint(top)?.map((part) => `${plainNumber(part)}/${bottom}`);
  const listed = text.split(/[,;]/, 3).map((part) => part.trim());
  if (listed.length > 1)
    return listed.length === 2 ? [listed[0], imaginary(listed[1]) ?? listed[1]] : undefined;
  if (!/[ij]/i.test(text)) {
    const words = text.split(' ', 3);
    // "0.123 456" is more likely one number in groups, and "1 1/4" one and a quarter.
    const isOneNumber = decimal.spell(plainNumber(text)) ?? /^[+-]?\d+ (\d+\/|[¼-¾⅐-⅞])/.test(text);
    return words.length === 2 && !isOneNumber ? words : undefined;
  }
  const terms = text.replace(/\+ ?-/, '-').split(/(?<=[\d.ij¼-¾⅐-⅞⁰¹²³⁴-⁹)}]) ?(?=[+-])/i, 3);
  const [first, second] = terms.map(imaginary);
  if (terms.length === 1) return first === undefined ? undefined : ['0', first];
  if (terms.length > 2 || (first === undefined) === (second === undefined)) return undefined;
  return first === undefined ? [terms[0], second ?? ''] : [terms[1], first];
}
