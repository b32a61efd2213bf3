// The host of the kernel that reduces samples to pixels, and the box filter that it applies.

import type { Field } from '../escape/field.js';
import type { Area, Size } from '../math/area.js';
import { shaderFor } from './colorings.js';
import { ShadeTable } from './shade-table.js';
import type { ShadeParams } from './shader.js';
import type { ShadingKernel } from './shading-kernel.js';
import { lightTables } from './srgb.js';
import { copyPixels, type Picture } from './picture.js';

/** Where the pixels of a picture lie along one side of a finer grid of samples. */
export interface Axis {
  /** The middle of pixel 0 and the size of a pixel, in samples, and how many samples there are. */
  origin: number;
  step: number;
  samples: number;
  /** For each pixel, how much it covers of what lies under it, from 0 to 1. */
  opacities: Float32Array;
}

/** An axis as the kernel takes it. */
export interface Filter {
  taps: number;
  entries: Int32Array;
}

/** Hands the kernel the shades of `length` samples from `start` on. */
export type RowShader = (field: Field, start: number, length: number) => void;

const ONE = 1 << 15;
/** White, with room for the rounding of each tap. */
const MOST_LIGHT = ONE - 24;

export class Resampler {
  readonly tile: Size;
  private readonly entrySize: number;
  private readonly words: Int32Array;
  private readonly shades: Int32Array;

  constructor(private readonly exports: ShadingKernel) {
    const { memory, LIGHT_OF, BYTE_OF, TILE_WIDTH, TILE_HEIGHT, AXIS_ENTRY, SHADES } = exports;
    this.entrySize = AXIS_ENTRY.value;
    this.words = new Int32Array(memory.buffer);
    this.shades = new Int32Array(memory.buffer, SHADES.value);
    const { lightOf, byteOf } = lightTables();
    new Int16Array(memory.buffer, LIGHT_OF.value).set(
      lightOf.map((light) => Math.min(MOST_LIGHT, Math.round(4 * light))),
    );
    new Uint8Array(memory.buffer, BYTE_OF.value, byteOf.length + 1).fill(255).set(byteOf);
    this.exports.prepare();
    this.tile = { width: TILE_WIDTH.value, height: TILE_HEIGHT.value };
  }

  /** A sample weighs as much as it overlaps the pixel, so its light is the same in every frame, and nothing twinkles. */
  filterOf({ origin, step, samples, opacities }: Axis): Filter {
    const taps = Math.max(3, Math.ceil(step) + 1);
    if (taps > this.exports.MOST_TAPS.value)
      throw new RangeError(`a pixel of ${step} samples is too large to filter`);
    const entries = new Int32Array(opacities.length * this.entrySize);
    opacities.forEach((opacity, pixel) => {
      const edge = Math.max(0, Math.min(samples - step, origin + (pixel - 0.5) * step + 0.5));
      const first = Math.min(Math.floor(edge), samples - taps);
      // Rounding the running total keeps the sum of the weights exact.
      const total = (tap: number): number =>
        Math.round((ONE - 1) * Math.max(0, Math.min(1, (first + tap - edge) / step)));
      const at = pixel * this.entrySize;
      entries[at] = first;
      entries[at + 1] = Math.round(ONE * opacity);
      for (let tap = 0; tap < taps; tap++) entries[at + 2 + tap] = total(tap + 1) - total(tap);
    });
    return { taps, entries };
  }

  /** Where a `ShadeTable` serves, fields must hold `heights` above `baseCount`. */
  rowShaderFor(params: ShadeParams, baseCount: number): RowShader {
    const { shades, exports } = this;
    const table = ShadeTable.of(params);
    if (table) return (field, start, length) => table.takeRow(field, baseCount, start, length);
    const shade = shaderFor(params);
    return (field, start, length) => {
      for (let index = 0; index < length; index++) shades[index] = shade(field, start + index);
      exports.takeShades(0, length);
    };
  }

  /** Lays the samples of a field, whose rows are `stride` long, over a tile of the picture. */
  blend(
    tile: Area,
    field: Field,
    stride: number,
    shade: RowShader,
    [columns, rows]: readonly Filter[],
    isOpaque: boolean,
  ): void {
    const { exports } = this;
    const [left, right] = this.load(columns, tile.left, tile.width, exports.COLUMNS.value);
    const [top, bottom] = this.load(rows, tile.top, tile.height, exports.ROWS.value);
    for (let row = top; row < bottom; row++) {
      shade(field, row * stride + left, right - left);
      exports.addRow(row - top, tile.width, columns.taps);
    }
    exports.blendRows(tile.width, tile.height, rows.taps, isOpaque);
  }

  /** Puts the tile into the picture. */
  finish({ left, top, width, height }: Area, picture: Picture): void {
    const { memory, RGB, INK } = this.exports;
    this.exports.finish(width * height);
    const tile = {
      width,
      height,
      top,
      rgb: new Uint8Array(memory.buffer, RGB.value),
      ink: new Uint8Array(memory.buffer, INK.value),
    };
    for (let row = 0; row < height; row++)
      copyPixels(tile, row * width, picture, (top + row) * picture.width + left, width);
  }

  /** Gives the kernel a filter's entries for some pixels, and returns the range of samples that they read. */
  private load({ taps, entries }: Filter, from: number, length: number, address: number): [number, number] {
    const own = entries.subarray(from * this.entrySize, (from + length) * this.entrySize);
    this.words.set(own, address / 4);
    return [own[0], own[own.length - this.entrySize] + taps];
  }
}
