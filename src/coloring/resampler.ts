// The host of the kernel that reduces samples to pixels, and the box filter that it applies.

import { type Field, newField } from '../escape/field.js';
import { instantiate, type WasmMemory } from '../escape/wasm.js';
import type { Area, Size } from '../math/area.js';
import { goesByLevelAlone, shaderFor } from './colorings.js';
import { levelAt } from './levels.js';
import type { ResolvedScene, ShadeParams, Shader } from './shader.js';
import { lightTables } from './srgb.js';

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

type Constant =
  | 'TILE_WIDTH'
  | 'TILE_HEIGHT'
  | 'MOST_TAPS'
  | 'AXIS_ENTRY'
  | 'COLUMNS'
  | 'ROWS'
  | 'LIGHT_OF'
  | 'BYTE_OF'
  | 'SHADES'
  | 'COUNTS'
  | 'FRACTIONS'
  | 'TABLE'
  | 'TABLE_SIZE';

interface Exports extends Record<Constant, { value: number }> {
  memory: WasmMemory;
  prepare(): void;
  heightOf(entry: number): number;
  lookUp(
    shades: number,
    counts: number,
    fractions: number,
    size: number,
    limit: number,
    lowest: number,
    unit: number,
  ): void;
  addRow(row: number, samples: number, width: number, taps: number): void;
  blendRows(width: number, height: number, taps: number): void;
  finish(size: number): void;
}

/** Hands the kernel the shades of `length` samples from `start` on. */
export type RowShader = (field: Field, start: number, length: number) => void;

const ONE = 1 << 15;
/** The table of shades begins this far above the lowest level, in spans of the levels. */
const NEAREST = 2 ** -22;
/** A smaller picture has too few samples to pay for the table. */
const TABLE_HEIGHT = 100;

export class Resampler {
  readonly tile: Size;
  private readonly exports = instantiate('resample') as Exports;
  private readonly entrySize = this.exports.AXIS_ENTRY.value;
  private readonly words = new Int32Array(this.exports.memory.buffer);
  /** The scene that the table of shades is for. */
  private tabulated?: ResolvedScene;
  private readonly shades = this.words.subarray(this.exports.SHADES.value / 4);

  constructor() {
    const { memory, LIGHT_OF, BYTE_OF, TILE_WIDTH, TILE_HEIGHT } = this.exports;
    const { lightOf, byteOf } = lightTables();
    new Int16Array(memory.buffer, LIGHT_OF.value).set(lightOf.map((light) => Math.round(4 * light)));
    new Uint8Array(memory.buffer, BYTE_OF.value).set(byteOf);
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

  /** A frame shades several samples for each pixel, and a table does that several times quicker. */
  rowShaderFor(params: ShadeParams): RowShader {
    const { exports, shades } = this;
    const { levels, iter } = params.scene;
    const shade = shaderFor(params);
    if (!levels || !goesByLevelAlone(params) || params.height < TABLE_HEIGHT) {
      return (field, start, length) => {
        for (let index = 0; index < length; index++) shades[index] = shade(field, start + index);
      };
    }
    const unit = Math.max(levelAt(levels, 1) - levels[0], 1e-3) * NEAREST;
    const [shadesAt, countsAt, fractionsAt] = [exports.SHADES, exports.COUNTS, exports.FRACTIONS].map(
      ({ value }) => value,
    );
    const counts = new Int32Array(exports.memory.buffer, countsAt);
    const fractions = new Float32Array(exports.memory.buffer, fractionsAt);
    return (field, start, length) => {
      if (this.tabulated !== params.scene) this.tabulate(params.scene, shade, levels[0], unit);
      // Shared memory is copied byte by byte, unless from a multiple of 8.
      const odd = start & 1;
      counts.set(field.counts.subarray(start - odd, start + length));
      fractions.set(field.fractions.subarray(start - odd, start + length));
      exports.lookUp(shadesAt, countsAt + 4 * odd, fractionsAt + 4 * odd, length, iter, levels[0], unit);
    };
  }

  /** Lays the samples of a field, whose rows are `stride` long, over a tile of the picture. */
  blend(tile: Area, field: Field, stride: number, shade: RowShader, columns: Filter, rows: Filter): void {
    const { exports } = this;
    const [left, right] = this.load(columns, tile.left, tile.width, exports.COLUMNS.value);
    const [top, bottom] = this.load(rows, tile.top, tile.height, exports.ROWS.value);
    for (let row = top; row < bottom; row++) {
      shade(field, row * stride + left, right - left);
      exports.addRow(row - top, right - left, tile.width, columns.taps);
    }
    exports.blendRows(tile.width, tile.height, rows.taps);
  }

  /** The shades of the tile, row by row. */
  finish({ width, height }: Size): Int32Array {
    this.exports.finish(width * height);
    return this.shades;
  }

  private tabulate(scene: ResolvedScene, shade: Shader, lowest: number, unit: number): void {
    const { exports } = this;
    const size = exports.TABLE_SIZE.value;
    const table = this.words.subarray(exports.TABLE.value / 4);
    const probe = newField(1, ['fractions']);
    for (let entry = 0; entry <= size; entry++) {
      const value = lowest + exports.heightOf(entry) * unit;
      probe.counts[0] = entry < size ? Math.min(scene.iter - 1, value) : scene.iter;
      probe.fractions[0] = probe.counts[0] - value;
      table[entry] = shade(probe, 0);
    }
    this.tabulated = scene;
  }

  /** Gives the kernel a filter's entries for some pixels, and returns the range of samples that they read. */
  private load({ taps, entries }: Filter, from: number, length: number, address: number): [number, number] {
    const own = entries.subarray(from * this.entrySize, (from + length) * this.entrySize);
    this.words.set(own, address / 4);
    return [own[0], own[own.length - this.entrySize] + taps];
  }
}

let shared: Resampler | undefined;

/** A tile is done without a pause, so one serves the whole thread. Throws where WebAssembly cannot run. */
export function sharedResampler(): Resampler {
  return (shared ??= new Resampler());
}
