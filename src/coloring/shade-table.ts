// Where the continuous count alone decides a shade, looking it up is several times quicker than working it out.

import { type Field, newField } from '../escape/field.js';
import { shaderFor } from './colorings.js';
import { levelAt } from './levels.js';
import { repeatsPalette, type ShadeParams } from './shader.js';
import { type ShadingKernel, shadingKernel } from './shading-kernel.js';

/** The table begins this far above the lowest level, in spans of the levels. */
const NEAREST = 2 ** -22;
/** A picture with fewer rows has too few samples to be worth filling in the table. */
const LEAST_HEIGHT = 200;
/** Above this, a norm may overflow. */
const LARGEST_THRESHOLD = 1e30;

/** The scene that the kernel's table is filled in for, as JSON, and the one that the resampler's copy of it is for. */
let tabulated: string | undefined;
let vectorised: string | undefined;

export class ShadeTable {
  private readonly key: string;
  private readonly lowest: number;
  private readonly unit: number;
  private readonly counts: Int32Array;
  private readonly heights: Float32Array;
  private readonly norms: Float64Array;
  private readonly shades: Int32Array;

  private constructor(
    private readonly kernel: ShadingKernel,
    private readonly params: ShadeParams,
    levels: number[],
  ) {
    const { buffer } = kernel.memory;
    this.key = JSON.stringify(params.scene);
    this.lowest = levels[0];
    this.unit = Math.max(levelAt(levels, 1) - levels[0], 1e-3) * NEAREST;
    this.counts = new Int32Array(buffer, kernel.COUNTS.value);
    this.heights = new Float32Array(buffer, kernel.HEIGHTS.value);
    this.norms = new Float64Array(buffer, kernel.NORMS.value);
    this.shades = new Int32Array(buffer, kernel.SHADES.value);
  }

  /** There is no table if a shade depends on more than the count, or changes too quickly for the table's steps. */
  static of(params: ShadeParams): ShadeTable | undefined {
    const { scene, medium, height } = params;
    const { levels = [0, scene.iter], coloring, cycle, indexing, lighting, threshold } = scene;
    const isPlain =
      medium === 'pixels' &&
      coloring === 'smooth' &&
      !cycle &&
      !indexing &&
      !lighting &&
      !repeatsPalette(scene);
    const kernel = isPlain && height >= LEAST_HEIGHT && threshold < LARGEST_THRESHOLD && shadingKernel();
    return kernel ? new ShadeTable(kernel, params, levels) : undefined;
  }

  /** Makes part of a field the row that the resampler adds next. */
  takeRow({ heights }: Field, baseCount: number, start: number, size: number): void {
    // Shared memory is copied byte by byte, unless from a multiple of 8.
    const odd = start & 1;
    this.heights.set(heights.subarray(start - odd, start + size));
    this.fillTable();
    if (vectorised !== this.key) this.kernel.prepareTable();
    vectorised = this.key;
    this.kernel.takeByTable(
      odd,
      size,
      this.lowest - baseCount,
      this.params.scene.iter - 1 - baseCount,
      1 / this.unit,
    );
  }

  /** Straight from a kernel, with no measure computed. The shades are valid until the kernel is next used. */
  shadeEscapes(counts: Int32Array, norms: Float64Array, size: number): Int32Array {
    const { threshold, power = 2 } = this.params.scene;
    this.counts.set(counts.subarray(0, size));
    this.norms.set(norms.subarray(0, size));
    this.kernel.smooth(size, 1 / Math.log2(threshold), 1 / Math.log2(power));
    this.fillTable();
    this.kernel.lookUp(size, this.params.scene.iter, this.lowest, this.unit);
    return this.shades;
  }

  private fillTable(): void {
    // Long strings compare quickly only if they are the same object, so the key is stored even when it is equal.
    const isFilled = tabulated === this.key;
    tabulated = this.key;
    if (isFilled) return;
    const { kernel, lowest, unit } = this;
    const { iter } = this.params.scene;
    const shade = shaderFor(this.params);
    const size = kernel.TABLE_SIZE.value;
    const table = new Int32Array(kernel.memory.buffer, kernel.TABLE.value);
    const probe = newField(1, ['fractions']);
    for (let entry = 0; entry <= size; entry++) {
      const value = lowest + kernel.heightOf(entry) * unit;
      probe.counts[0] = entry < size ? Math.min(iter - 1, value) : iter;
      probe.fractions[0] = probe.counts[0] - value;
      table[entry] = shade(probe, 0);
    }
  }
}
