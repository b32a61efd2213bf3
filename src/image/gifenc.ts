// gifenc ships no types, and its default export differs between module systems; `require` gives one shape.
import { createRequire } from 'node:module';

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

export const gifenc = createRequire(import.meta.url)('gifenc') as {
  GIFEncoder(options: { auto: boolean }): Encoder;
  quantize(rgba: Uint8Array, colors: number): number[][];
};
