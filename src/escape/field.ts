import { MEASURES, type Measure } from './measures.js';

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
