// gifenc ships no types, and its default export differs between module systems.
// @ts-expect-error It has no declarations.
import * as imported from 'gifenc';

interface Encoder {
  writeHeader(): void;
  writeFrame(
    indices: Uint8Array,
    width: number,
    height: number,
    options: { palette: number[][]; delay: number; first: boolean },
  ): void;
  finish(): void;
  bytes(): Uint8Array;
  reset(): void;
}

interface Gifenc {
  GIFEncoder(options: { auto: boolean }): Encoder;
  quantize(rgba: Uint8Array, colors: number): number[][];
}

const loaded = imported as Gifenc | { default: Gifenc };
export const gifenc = 'quantize' in loaded ? loaded : loaded.default;
