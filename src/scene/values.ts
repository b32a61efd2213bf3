import * as decimal from '../math/decimal.js';
import { refuse } from './errors.js';
import { LIMITS } from './limits.js';
import { expanded, partsOfFraction, partsOfPoint, plainNumber } from './notation.js';
import { suggestOr } from './suggest.js';

export interface Parser<Value, Input = Value> {
  /** Checks a value from a flag, a file or a caller. `name` is what that source calls it. A fraction gets the figures that `zoom` needs. */
  (value: unknown, name: string, zoom?: string): Value;
  /** All the words that it takes, for help and completion. */
  choices?: readonly string[];
  /** Some valid values, for completion. */
  examples?: readonly string[];
  /** Whether its flag takes no value. */
  isSwitch?: boolean;
  /** Never set: it carries the type that the API declares. */
  accepts?: Input;
}

/** A point of the plane, as decimal text of any length. */
export interface Point {
  re: string;
  im: string;
}

export type Bounds = [x0: string, x1: string, y0: string, y1: string];

/** Give text to keep more digits than a double holds. */
export type Real = number | string;
export type PointInput = { re: Real; im: Real } | readonly [re: Real, im: Real] | string;

const DECIMAL_COMMA = 'write decimals with a point, not a decimal comma';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A string or a number as text. Anything else has none. */
export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
    ? String(value)
    : '';
}

const numberText = (value: unknown): string => plainNumber(textOf(value));

function refuseNumber(name: string, value: unknown, hint: string): never {
  const text = numberText(value);
  const hasComma = text.length < LIMITS.coordinateDigits && /^[+-]?\d*,\d[\d,]*(e[+-]?\d+)?$/i.test(text);
  return refuse(name, value, hasComma ? `${DECIMAL_COMMA}, and no thousands separator` : hint);
}

export function toNumber(value: unknown): number {
  const text = numberText(value);
  return decimal.spell(text) ? Number(text) : NaN;
}

export function wholeNumber(least: number, most: number): Parser<number> {
  return (value, name) => {
    const number = toNumber(value);
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    return refuseNumber(name, value, `give a whole number from ${least} to ${most}`);
  };
}

/** Takes the marks out of 50,000 and 10.000, which as a count can only be groups of thousands. */
export function withoutGrouping(value: unknown): unknown {
  return typeof value === 'string' && /^[1-9]\d{0,2}([,.'’_])\d{3}(\1\d{3}){0,5}$/.test(value.trim())
    ? value.replace(/\D/g, '')
    : value;
}

export const limit: Parser<number> = (value, name) =>
  wholeNumber(1, LIMITS.iter)(withoutGrouping(value), name);

/** The parts of a list. npm's launcher for PowerShell passes on spaces in place of its commas. */
export function listParts(text: string): string[] {
  // What is in brackets, as in rgb(1,2,3), is one part.
  const parts = text.split(/[,;](?![^()]{0,40}\))/);
  return parts.length > 1 ? parts : text.trim().split(/\s+(?![^()]{0,40}\))/);
}

export function realNumber(least = -Infinity, most = Infinity): Parser<number> {
  const from = least > -Infinity ? ` from ${least}` : '';
  const to = most < Infinity ? ` to ${most}` : '';
  return (value, name) => {
    const number = toNumber(value);
    if (Number.isFinite(number) && number >= least && number <= most) return number + 0;
    return refuseNumber(name, value, `give a number${from}${to}`);
  };
}

export const truth: Parser<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : refuse(name, value, 'give true or false');
truth.isSwitch = true;

export function oneOf<const T extends string>(choices: readonly T[]): Parser<T> {
  const parse: Parser<T> = (value, name) =>
    choices.find((choice) => typeof value === 'string' && choice === value.trim().toLowerCase()) ??
    refuse(name, value, suggestOr(value, choices, `choose from ${choices.join(', ')}`));
  return Object.assign(parse, { choices });
}

export function keyOf<T extends string>(table: Record<T, unknown>): Parser<T> {
  return oneOf(Object.keys(table) as T[]);
}

/** A word that stands for no value, and so takes back one that a file gave. */
export function orWord<Value, Input, const Word extends string>(
  word: Word,
  parse: Parser<Value, Input>,
): Parser<Value | undefined, Input | Word> {
  return (value, name, zoom) =>
    typeof value === 'string' && value.toLowerCase() === word ? undefined : parse(value, name, zoom);
}

export function record<T>(fields: { [Key in keyof T]: Parser<T[Key], unknown> }): Parser<T> {
  const keys = Object.keys(fields) as (keyof T & string)[];
  return (value, name, zoom) => {
    if (!isRecord(value)) return refuse(name, value, `give an object with ${keys.join(', ')}`);
    return Object.fromEntries(keys.map((key) => [key, fields[key](value[key], `${name}.${key}`, zoom)])) as T;
  };
}

const FARTHEST_ORDER = 12;

/** The figures of a fraction that has no end as a decimal. Near 0, a Julia set needs twice the digits of its zoom. */
const figuresAt = (zoom = '1'): number => Math.max(40, 20 + Math.ceil(2 * decimal.log10(zoom)));
const coordinateText = (value: unknown, zoom?: string): string =>
  expanded(numberText(value), figuresAt(zoom));

export const coordinate: Parser<string> = (value, name, zoom) => {
  const spelling = decimal.spell(coordinateText(value, zoom));
  if (!spelling) return refuseNumber(name, value, 'give a decimal number, such as -0.75');
  if (spelling.order > FARTHEST_ORDER) return refuse(name, value, 'too far out; the set lies within 2 of 0');
  if (spelling.figures.length - spelling.order > LIMITS.coordinateDigits) {
    return refuse(name, value, `give at most ${LIMITS.coordinateDigits} decimal places`);
  }
  return decimal.write(spelling);
};

export const zoom: Parser<string, Real> = (value, name) => {
  const spelling = decimal.spell(numberText(value));
  if (spelling?.figures && !spelling.sign && spelling.figures.length <= LIMITS.coordinateDigits) {
    const { order, figures } = spelling;
    const isWithin = order < LIMITS.zoomDigits || (order === LIMITS.zoomDigits && figures === '1');
    if (isWithin && order >= -FARTHEST_ORDER) return decimal.write(spelling);
  }
  return refuseNumber(name, value, `give a number from 1e-${FARTHEST_ORDER} to 1e${LIMITS.zoomDigits}`);
};

function coordinates(value: unknown, name: string, form: string, example: string, zoom?: string): string[] {
  const wanted = form.split(',').length;
  const parts: unknown =
    typeof value === 'string' ? (wanted > 2 ? listParts(value) : value.split(/[,;]/)) : value;
  if (Array.isArray(parts) && parts.length === wanted)
    return parts.map((part) => coordinate(part, name, zoom));
  const hasCommas =
    typeof value === 'string' && value.includes(',') && Array.isArray(parts) && parts.length > wanted;
  return refuse(name, value, `give ${form}, such as ${example}${hasCommas ? `; ${DECIMAL_COMMA}` : ''}`);
}

export const point: Parser<Point, PointInput> = (value, name, zoom) => {
  if (isRecord(value)) return record<Point>({ re: coordinate, im: coordinate })(value, name, zoom);
  if (typeof value === 'string' && value.includes('@'))
    refuse(name, value, 'give a point alone, without "@ size"');
  const parts = (typeof value === 'string' && partsOfPoint(value)) || value;
  const [re, im] = coordinates(parts, name, 're,im', '-0.75,0.1 or -0.75+0.1i', zoom);
  return { re, im };
};

/** A point, or a real number. */
export const pointOrReal: Parser<Point, PointInput | number> = (value, name, zoom) =>
  point(decimal.spell(coordinateText(value)) ? [value, 0] : value, name, zoom);

/** The same, but a part that is typed as a fraction stays one, and so is not rounded. */
export function unroundedPoint(value: unknown, name: string): Point {
  const { re, im } = pointOrReal(value, name);
  const typed: unknown[] = isRecord(value)
    ? [value.re, value.im]
    : Array.isArray(value)
      ? value
      : (partsOfPoint(textOf(value)) ?? [value]);
  const [first, second] = typed.map((part) => partsOfFraction(numberText(part))?.join('/').replace('+', ''));
  return { re: first ?? re, im: second ?? im };
}

/** The zoom at which a length, such as a radius, fits into the view's height `times` times. */
export function zoomFromLength(times: number): Parser<string, Real> {
  return (value, name) => {
    const spelling = decimal.spell(numberText(value));
    if (!spelling?.figures || spelling.sign)
      return refuseNumber(name, value, 'give a length above 0, such as 1e-9');
    if (spelling.order > FARTHEST_ORDER - 1 || spelling.order < 1 - LIMITS.zoomDigits)
      return refuse(name, value, `give a length from 1e-${LIMITS.zoomDigits - 1} to 1e${FARTHEST_ORDER - 1}`);
    const length = decimal.parse(decimal.write({ ...spelling, figures: spelling.figures.slice(0, 40) }));
    return decimal.format(decimal.divide(decimal.parse(4 / times), length));
  };
}

/** Offsets are scaled by the factor along a direction of the plane, and by its inverse across it. */
export interface Stretch {
  factor: number;
  /** In degrees from +Re toward +Im. */
  angle: number;
}

export const stretch: Parser<Stretch, Stretch | readonly [factor: number, angle: number] | string> = (
  value,
  name,
) => {
  const listed: unknown[] = Array.isArray(value) ? value : listParts(textOf(value));
  const [factor, angle = 0, extra]: unknown[] = isRecord(value) ? [value.factor, value.angle] : listed;
  if (extra !== undefined) refuse(name, value, 'give factor,angle, such as 2.5,30');
  return { factor: realNumber(1e-12, 1e12)(factor, name), angle: realNumber()(angle, name) };
};

export const bounds: Parser<Bounds, readonly [x0: Real, x1: Real, y0: Real, y1: Real] | string> = (
  value,
  name,
) => {
  // A side is no shorter than the last digit that is written.
  const deepest = `1e${Math.min(LIMITS.zoomDigits, Math.max(0, [value].flat().map(textOf).join().length - 30))}`;
  const [x0, x1, y0, y1] = coordinates(value, name, 'x0,x1,y0,y1', '-2.5,1,-1,1', deepest);
  const sides = [side(x0, x1), side(y0, y1)];
  if (sides.some(({ digits }) => digits <= 0n))
    refuse(name, value, 'give x0,x1,y0,y1 with x0 < x1 and y0 < y1');
  const [width, height] = sides.map(decimal.orderOf);
  if (Math.min(width, height) < -LIMITS.zoomDigits) {
    refuse(name, value, `smaller than zoom 1e${LIMITS.zoomDigits}; give a larger rectangle`);
  }
  if (Math.abs(width - height) > 30) refuse(name, value, 'give sides within 1e30 times of each other');
  return [x0, x1, y0, y1];
};

export function side(from: string, to: string): decimal.Decimal {
  return decimal.subtract(decimal.parse(to), decimal.parse(from));
}
