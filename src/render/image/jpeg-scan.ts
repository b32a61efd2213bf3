// The coded pixels of a baseline JPEG, with full colour resolution, a row of blocks at a time.

import type { Picture } from '../coloring/picture.js';
import { AC_TABLES, DC_TABLES, STEPS } from './jpeg-tables.js';

export const BLOCK = 8;
/** Of the example steps: quality 90. */
const STEP_SCALE = 0.2;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** More than a block can take, with every byte escaped. */
const MOST_BLOCK_BYTES = 512;

export const fromHex = (hex: string): Uint8Array =>
  Uint8Array.from(hex.match(/../g) ?? [], (byte) => parseInt(byte, 16));

export const QUANTISERS = STEPS.map((hex) =>
  fromHex(hex).map((step) => Math.max(1, Math.round(step * STEP_SCALE))),
);

/** The places of a block, along its diagonals in alternate directions. */
const ZIGZAG = Int32Array.from({ length: 64 }, (_, place) => place).sort((a, b) => {
  const [first, second] = [a, b].map((place) => (place >> 3) + (place & 7));
  return first - second || (first & 1 ? a - b : b - a);
});

/** For each frequency, half of its cosine over the first four samples. The other four mirror the first. */
const COSINES = new Float64Array(32).map(
  (_, at) => Math.cos(((2 * (at & 3) + 1) * (at >> 2) * Math.PI) / 16) / (at < 4 ? Math.sqrt(8) : 2),
);

/** The discrete cosine transform of eight values, in place. */
function transform(values: Float64Array, first: number, stride: number): void {
  const [a, b, c, d] = [
    values[first],
    values[first + stride],
    values[first + 2 * stride],
    values[first + 3 * stride],
  ];
  const [e, f, g, h] = [
    values[first + 4 * stride],
    values[first + 5 * stride],
    values[first + 6 * stride],
    values[first + 7 * stride],
  ];
  for (let at = 0, to = first; at < 32; at += 8, to += 2 * stride) {
    values[to] =
      COSINES[at] * (a + h) +
      COSINES[at + 1] * (b + g) +
      COSINES[at + 2] * (c + f) +
      COSINES[at + 3] * (d + e);
    values[to + stride] =
      COSINES[at + 4] * (a - h) +
      COSINES[at + 5] * (b - g) +
      COSINES[at + 6] * (c - f) +
      COSINES[at + 7] * (d - e);
  }
}

/** For each symbol, its code above 5 bits that hold the code's length. */
function codesOf(hex: string): Int32Array {
  const table = fromHex(hex);
  const codes = new Int32Array(256);
  for (let length = 1, code = 0, symbol = 16; length <= 16; length++, code <<= 1) {
    for (let left = table[length - 1]; left > 0; left--) codes[table[symbol++]] = (code++ << 5) | length;
  }
  return codes;
}

export class JpegScan {
  /** Y, Cb and Cr. */
  private readonly components = [0, 1, 1].map((kind) => ({
    values: new Float64Array(64),
    perStep: Float64Array.from(QUANTISERS[kind], (step) => 1 / step),
    dcCodes: codesOf(DC_TABLES[kind]),
    acCodes: codesOf(AC_TABLES[kind]),
    lastDc: 0,
  }));
  private readonly bytes: Uint8Array;
  private size = 0;
  /** Bits that do not yet fill a byte. */
  private pending = 0;
  private pendingBits = 0;

  constructor(width: number) {
    this.bytes = new Uint8Array(3 * MOST_BLOCK_BYTES * Math.ceil(width / BLOCK));
  }

  /** The bytes for one row of blocks, from row `top` of a strip. Valid until the next call. */
  encodeRow(strip: Picture, top: number): Uint8Array {
    this.size = 0;
    for (let left = 0; left < strip.width; left += BLOCK) {
      this.load(strip, left, top);
      for (const component of this.components) this.encodeBlock(component);
    }
    return this.bytes.subarray(0, this.size);
  }

  /** The last byte, filled up with ones. */
  finish(): Uint8Array {
    this.size = 0;
    this.write(0x7f, 7);
    return this.bytes.subarray(0, this.size);
  }

  /** Beyond the picture, its last row and column repeat. */
  private load({ width, height, rgb }: Picture, left: number, top: number): void {
    const [{ values: ys }, { values: cbs }, { values: crs }] = this.components;
    for (let place = 0; place < 64; place++) {
      const at =
        3 * (Math.min(height - 1, top + (place >> 3)) * width + Math.min(width - 1, left + (place & 7)));
      const luma = 0.299 * rgb[at] + 0.587 * rgb[at + 1] + 0.114 * rgb[at + 2];
      ys[place] = luma - 128;
      cbs[place] = (rgb[at + 2] - luma) * (1 / 1.772);
      crs[place] = (rgb[at] - luma) * (1 / 1.402);
    }
  }

  private encodeBlock(component: JpegScan['components'][number]): void {
    const { values, perStep, dcCodes, acCodes } = component;
    for (let line = 0; line < BLOCK; line++) transform(values, BLOCK * line, 1);
    for (let line = 0; line < BLOCK; line++) transform(values, line, BLOCK);
    const dc = Math.floor(values[0] * perStep[0] + 0.5) | 0;
    this.writeValue(dcCodes, 0, dc - component.lastDc);
    component.lastDc = dc;
    let zeros = 0;
    for (let index = 1; index < 64; index++) {
      const value = Math.floor(values[ZIGZAG[index]] * perStep[index] + 0.5) | 0;
      if (value === 0) {
        zeros++;
        continue;
      }
      for (; zeros >= 16; zeros -= 16) this.writeCode(acCodes[SIXTEEN_ZEROS]);
      this.writeValue(acCodes, zeros, value);
      zeros = 0;
    }
    if (zeros > 0) this.writeCode(acCodes[END_OF_BLOCK]);
  }

  /** A symbol for the zeros before a value and for its length in bits, and then those bits. */
  private writeValue(codes: Int32Array, zeros: number, value: number): void {
    const bits = 32 - Math.clz32(Math.abs(value));
    this.writeCode(codes[16 * zeros + bits]);
    this.write((value < 0 ? value - 1 : value) & ((1 << bits) - 1), bits);
  }

  private writeCode(code: number): void {
    this.write(code >> 5, code & 31);
  }

  private write(value: number, bits: number): void {
    this.pending = (this.pending << bits) | value;
    for (this.pendingBits += bits; this.pendingBits >= 8; this.pendingBits -= 8) {
      const byte = (this.pending >> (this.pendingBits - 8)) & 255;
      this.bytes[this.size++] = byte;
      // 0xff would start a marker.
      if (byte === 255) this.bytes[this.size++] = 0;
    }
    this.pending &= 127;
  }
}
