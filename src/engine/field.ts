/** What iterating found at each sample. Colouring needs nothing else. */
export interface Field {
  counts: Int32Array;
  /**
   * How far past the threshold the last step went, from 0 to about 1: count − fraction is continuous.
   * For points inside it is negative if they are proven to be.
   */
  fractions: Float32Array;
  /** The estimated distance to the set, in rows. */
  distances: Float32Array;
}

/** In place of a count that has not been computed. */
export const UNKNOWN = -1;

export const FIELD_BYTES = 12;

export function fieldIn(buffer: ArrayBufferLike, size: number): Field {
  return {
    counts: new Int32Array(buffer, 0, size),
    fractions: new Float32Array(buffer, 4 * size, size),
    distances: new Float32Array(buffer, 8 * size, size),
  };
}
