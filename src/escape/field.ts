import type { Size } from '../math/area.js';
import { type Measure, MEASURES } from './measures.js';

/** What iterating found at each sample: its count, and the measures that were asked for. The others are empty. */
export type Field = { counts: Int32Array } & Record<Measure, Float32Array>;

/** In place of a count that has not been computed. */
export const UNKNOWN = -1;

export const ALL_MEASURES = Object.keys(MEASURES) as Measure[];

export function fieldBytes(size: number, measures: readonly Measure[]): number {
  return 4 * size * (1 + measures.length);
}

export function newField(
  size: number,
  measures: readonly Measure[],
  buffer: ArrayBufferLike = new ArrayBuffer(fieldBytes(size, measures)),
): Field {
  const field = { counts: new Int32Array(buffer, 0, size) } as Field;
  for (const name of ALL_MEASURES) {
    const place = measures.indexOf(name) + 1;
    field[name] = new Float32Array(buffer, 4 * size * place, place ? size : 0);
  }
  return field;
}

/** Some of a field's samples, without copying. */
export function partOfField(field: Field, from: number, to: number): Field {
  return Object.fromEntries(
    Object.entries(field).map(([name, values]) => [name, values.subarray(from, to)]),
  ) as Field;
}

export function measuresOf(field: Field): Measure[] {
  return ALL_MEASURES.filter((name) => field[name].length > 0);
}

const asWords = ({ buffer, byteOffset, length }: Int32Array | Float32Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length);

/**
 * Copies a block of samples, each field giving its first sample and the length of its rows. The counts come last, as
 * the sign that a sample is ready. `set` would copy shared memory byte by byte, wherever the two are not aligned alike.
 */
export function copyRows(
  source: Field,
  from: number,
  sourceRow: number,
  target: Field,
  to: number,
  targetRow: number,
  { width, height }: Size,
): void {
  for (const name of [...measuresOf(target), 'counts'] as const) {
    const [words, copies] = [source[name], target[name]].map(asWords);
    for (let row = 0; row < height; row++) {
      const [start, at] = [from + row * sourceRow, to + row * targetRow];
      for (let column = 0; column < width; column++) copies[at + column] = words[start + column];
    }
  }
}

/** Copies the first `size` of the `chosen` samples of a field, in that order. */
export function gatherSamples(source: Field, chosen: Int32Array, size: number, target: Field): void {
  for (const name of [...measuresOf(target), 'counts'] as const) {
    const [words, copies] = [source[name], target[name]].map(asWords);
    for (let slot = 0; slot < size; slot++) copies[slot] = words[chosen[slot]];
  }
}
