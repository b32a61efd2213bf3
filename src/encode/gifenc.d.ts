/** The part of gifenc that we use. It ships no types. */
declare module 'gifenc' {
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
  const gifenc: {
    GIFEncoder(options: { auto: boolean }): Encoder;
    quantize(rgba: Uint8Array, colors: number): number[][];
  };
  export default gifenc;
}
