import { bitLength, type FloatExp, log2 } from './float-exp.js';

/** Exactly `digits × 10^exponent`. Coordinates stay in this form, or as text, until the engine needs them. */
export interface Decimal {
  digits: bigint;
  exponent: number;
}

const SYNTAX = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
export const BITS_PER_DIGIT = Math.log2(10);

/** A decimal's text, taken apart without any arithmetic, so that absurd values are cheap to refuse. */
interface Spelling {
  sign: '' | '-';
  /** No leading or trailing zeros; empty for zero. */
  figures: string;
  /** The power of ten of the first figure. */
  order: number;
}

export function spell(text: string): Spelling | undefined {
  const match = SYNTAX.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: '', figures: '', order: 0 };
  let end = all.length;
  while (all[end - 1] === '0') end--;
  return {
    sign: sign === '-' ? '-' : '',
    figures: all.slice(start, end),
    order: whole.length - 1 - start + Number(exponent),
  };
}

/** The one way we write a number: plain near 1, with an exponent elsewhere. */
export function write({ sign, figures, order }: Spelling): string {
  if (figures === '') return '0';
  if (order < -7 || order > 5) {
    return `${sign}${figures[0]}${figures.length > 1 ? '.' : ''}${figures.slice(1)}e${order}`;
  }
  if (order < 0) return `${sign}0.${'0'.repeat(-order - 1)}${figures}`;
  const fraction = figures.slice(order + 1);
  return `${sign}${figures.slice(0, order + 1).padEnd(order + 1, '0')}${fraction && '.'}${fraction}`;
}

function spellValid(text: string): Spelling {
  const spelling = spell(text);
  if (!spelling) throw new RangeError(`not a decimal: ${text}`);
  return spelling;
}

export function parse(text: string | number): Decimal {
  const { sign, figures, order } = spellValid(String(text));
  return { digits: BigInt(sign + (figures || '0')), exponent: figures ? order + 1 - figures.length : 0 };
}

export function format({ digits, exponent }: Decimal): string {
  return write(spellValid(`${digits}e${exponent}`));
}

const tenTo = (power: number): bigint => 10n ** BigInt(power);

export function add(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  return {
    digits: a.digits * tenTo(a.exponent - exponent) + b.digits * tenTo(b.exponent - exponent),
    exponent,
  };
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, { digits: -b.digits, exponent: b.exponent });
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { digits: a.digits * b.digits, exponent: a.exponent + b.exponent };
}

/** Rounds to the nearest multiple of 10^-places. */
export function round(value: Decimal, places: number): Decimal {
  if (value.exponent >= -places) return value;
  const unit = tenTo(-places - value.exponent);
  const half = value.digits < 0n ? -unit / 2n : unit / 2n;
  return { digits: (value.digits + half) / unit, exponent: -places };
}

/** The power of ten of the first figure. */
export function orderOf(value: Decimal): number {
  return spellValid(`${value.digits}e${value.exponent}`).order;
}

export function divide(a: Decimal, b: Decimal, figures = 20): Decimal {
  const extra = figures + 3 + b.digits.toString().length;
  const quotient = {
    digits: (a.digits * tenTo(extra)) / b.digits,
    exponent: a.exponent - b.exponent - extra,
  };
  return round(quotient, figures - 1 - orderOf(quotient));
}

/** `value × 2^bits`, truncated. */
export function toFixed({ digits, exponent }: Decimal, bits: number): bigint {
  return exponent >= 0
    ? (digits * tenTo(exponent)) << BigInt(bits)
    : (digits << BigInt(bits)) / tenTo(-exponent);
}

/** The fixed-point number `value / 2^bits`, to `places` decimal places. */
export function fromFixed(value: bigint, bits: number, places: number): Decimal {
  return round({ digits: (value * tenTo(places + 2)) >> BigInt(bits), exponent: -places - 2 }, places);
}

export function toFloatExp(value: Decimal): FloatExp {
  const exponent = Math.round(bitLength(value.digits) + value.exponent * BITS_PER_DIGIT);
  return { mantissa: Number(toFixed(value, 120 - exponent)) / 2 ** 120, exponent };
}

/** The exact value of a double, which its shortest spelling only approximates. */
export function fromDouble(value: number): Decimal {
  let places = 0;
  for (; !Number.isInteger(value); places++) value *= 2;
  return { digits: BigInt(value) * 5n ** BigInt(places), exponent: -places };
}

export function log10(text: string): number {
  const { figures, order } = spellValid(text);
  return order + Math.log10(Number(`${figures[0]}.${figures.slice(1, 18)}`));
}

/** `10^power`, rounded to `figures` figures. */
export function fromLog10(power: number, figures: number): string {
  const order = Math.floor(power);
  return write(spellValid(`${(10 ** (power - order)).toFixed(figures - 1)}e${order}`));
}

export function log2Of(value: Decimal): number {
  return log2(toFloatExp(value));
}
