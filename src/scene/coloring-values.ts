// The values that say how counts become colours.
import { refuse } from './errors.js';
import { LIMITS } from './limits.js';
import { type Parser, oneOf, realNumber, record, wholeNumber } from './values.js';

export const COLORINGS = [
  'classic',
  'bands',
  'smooth',
  'histogram',
  'blocks',
  'distance',
  'stripes',
] as const;
export type ColoringName = (typeof COLORINGS)[number];

const CURVES = ['linear', 'sqrt', 'cbrt', 'fourth-root', 'log', 'log-log', 'atan'] as const;
const BLENDS = ['oklab', 'cosine'] as const;

/** Repeats the palette along the count: position = curve(count) / period + offset, modulo 1. */
export interface Cycle {
  period: number;
  offset: number;
  curve: (typeof CURVES)[number];
  blend: (typeof BLENDS)[number];
}

export const cycleValue = record<Cycle>({
  period: realNumber(1e-12),
  offset: realNumber(),
  curve: oneOf(CURVES),
  blend: oneOf(BLENDS),
});

/** Fractint's way: each whole count picks one colour of the palette, with no blending. */
export interface Indexing {
  /** How many steps later its counts start. */
  delay: number;
  /** Its `logmap`: 0 repeats the palette, and others squeeze all counts into one turn. */
  logmap: number;
}

export const indexingValue = record<Indexing>({
  delay: wholeNumber(0, 1),
  logmap: wholeNumber(-LIMITS.iter, LIMITS.iter),
});

/** How the `blocks` colouring spreads its blocks over the counts. */
export interface Spacing {
  /** The width of the first blocks, in iterations. */
  far: number;
  /** The power by which later blocks widen. */
  near: number;
  /** The share of each block that is one flat colour. */
  flat: number;
  /** How far below the border's lowest count the first block starts. */
  drop: number;
}

export const spacingValue = record<Spacing>({
  far: realNumber(),
  near: realNumber(),
  flat: realNumber(),
  drop: realNumber(),
});

export const levelsValue: Parser<number[]> = (value, name) => {
  const isList = Array.isArray(value) && value.length >= 2 && value.length <= 1024;
  const counts = isList ? value.map((level) => realNumber(-1e10, 1e10)(level, name)) : [];
  const isRising = isList && counts.every((level, index) => index === 0 || level >= counts[index - 1]);
  return isRising ? counts : refuse(name, value, 'give from 2 to 1024 rising counts');
};

/** From the upper left. */
export const DEFAULT_LIGHT_ANGLE = 135;
