// The host of the kernel that reduces samples to pixels, and the box filter that it applies.

import type { Field } from '../../escape/field.js';
import type { Area } from '../../math/area.js';
import { shaderFor } from './colorings.js';
import type { Picture } from './picture.js';
import { ShadeTable } from './shade-table.js';
import type { ShadeParams } from './shader.js';
import { FILTER_WORDS, MOST_TAPS } from './shading-constants.js';
import type { ShadingKernel } from './shading-kernel.js';
import { lightTables } from './srgb.js';

/** Where the pixels of a picture lie along one side of a finer grid of samples. */
export interface Axis {
  /** The middle of pixel 0 and the size of a pixel, in samples, and how many samples there are. */
  origin: number;
  step: number;
  samples: number;
  /** The opacity of each pixel, from 0 to 1. Along the axis, opacity rises and then falls. */
  opacities: Float32Array;
}

/** Samples that are counted already, how to shade them, and where a picture lies on them. */
export interface Layer {
  /** Where a `ShadeTable` serves, it must hold `heights` above `baseCount`. */
  field: Field;
  baseCount: number;
  params: ShadeParams;
  columns: Axis;
  rows: Axis;
}

/** An axis as the kernel takes it, with `FILTER_WORDS` entries for each pixel. */
interface Filter {
  taps: number;
  entries: Int32Array;
}

/** A sample weighs as much as it overlaps the pixel, so its light is the same in every frame, and nothing twinkles. */
function filterOf({ origin, step, samples, opacities }: Axis): Filter {
  const taps = Math.max(3, Math.ceil(step) + 1);
  if (taps > MOST_TAPS) throw new RangeError(`a pixel of ${step} samples is too large to filter`);
  const entries = new Int32Array(opacities.length * FILTER_WORDS);
  const floats = new Float32Array(entries.buffer);
  for (let pixel = 0, at = 0; pixel < opacities.length; pixel++, at += FILTER_WORDS) {
    const edge = Math.max(0, Math.min(samples - step, origin + (pixel - 0.5) * step + 0.5));
    const first = Math.min(Math.floor(edge), samples - taps);
    entries[at] = first;
    floats[at + 1] = opacities[pixel];
    for (let tap = 0; tap < taps; tap++)
      floats[at + 2 + tap] =
        Math.max(0, Math.min(first + tap + 1, edge + step) - Math.max(first + tap, edge)) / step;
  }
  return { taps, entries };
}

export class Resampler {
  private readonly words: Int32Array;
  private readonly bytes: Uint8Array;

  constructor(
    private readonly kernel: ShadingKernel,
    private readonly needsInk: boolean,
  ) {
    const { memory, LIGHT_OF, BYTE_OF } = kernel;
    this.words = new Int32Array(memory.buffer);
    this.bytes = new Uint8Array(memory.buffer);
    const { lightOf, byteOf } = lightTables();
    new Float32Array(memory.buffer, LIGHT_OF.value).set(lightOf);
    this.bytes.set(byteOf, BYTE_OF.value);
    kernel.prepare(needsInk);
  }

  /** Makes the function that lays a layer over a tile. */
  blenderOf(layer: Layer): (tile: Area, isOpaque: boolean) => void {
    const { kernel } = this;
    const [columns, rows] = [filterOf(layer.columns), filterOf(layer.rows)];
    const takeRow = this.rowShaderOf(layer);
    return ({ left, top, width, height }, isOpaque) => {
      const [from, to] = this.load(columns, left, width, kernel.COLUMNS.value);
      let [next] = this.load(rows, top, height, kernel.ROWS.value);
      for (let y = 0; y < height; y++) {
        const at = (top + y) * FILTER_WORDS;
        let taps = rows.taps;
        while (rows.entries[at + 1 + taps] === 0) taps--;
        for (; next < rows.entries[at] + taps; next++)
          takeRow(next, next * layer.columns.samples + from, to - from);
        kernel.blendRow(y, width, to - from, taps, columns.taps, isOpaque);
      }
    };
  }

  /** Puts the tile into the picture. */
  finish({ left, top, width, height }: Area, picture: Picture): void {
    const { kernel, bytes } = this;
    const [rgb, ink] = [kernel.RGB.value, kernel.INK.value];
    kernel.finish(width * height);
    for (let row = 0, from = 0; row < height; row++, from += width) {
      const to = (top + row) * picture.width + left;
      picture.rgb.set(bytes.subarray(rgb + 3 * from, rgb + 3 * (from + width)), 3 * to);
      if (this.needsInk) picture.ink.set(bytes.subarray(ink + from, ink + from + width), to);
    }
  }

  /** Makes the function that hands the kernel `size` shaded samples from `start` on, as the row of that number. */
  private rowShaderOf({
    field,
    params,
    baseCount,
  }: Layer): (row: number, start: number, size: number) => void {
    const { kernel } = this;
    const table = ShadeTable.of(params);
    if (table) return (row, start, size) => table.takeRow(field, baseCount, row, start, size);
    const shade = shaderFor(params);
    const shades = this.words.subarray(kernel.SHADES.value / 4);
    return (row, start, size) => {
      for (let index = 0; index < size; index++) shades[index] = shade(field, start + index);
      kernel.takeShades(row, 0, size);
    };
  }

  /** Gives the kernel a filter's entries for some pixels, and returns the range of samples that they read. */
  private load({ taps, entries }: Filter, from: number, length: number, address: number): [number, number] {
    const own = entries.subarray(from * FILTER_WORDS, (from + length) * FILTER_WORDS);
    this.words.set(own, address / 4);
    return [own[0], own[own.length - FILTER_WORDS] + taps];
  }
}
