// Where the continuous count alone decides a shade, looking it up is several times quicker than working it out.

import { type Field, newField } from '../escape/field.js';
import { shaderFor } from './colorings.js';
import { levelAt } from './levels.js';
import { repeatsPalette, type ShadeParams } from './shader.js';
import { type ShadingKernel, shadingKernel } from './shading-kernel.js';

/** The table begins this far above the lowest level, in spans of the levels. */
const NEAREST = 2 ** -22;
/** A lower picture has too few samples to pay for the table. */
const LEAST_HEIGHT = 200;
/** Above this, a norm may overflow. */
const LARGEST_THRESHOLD = 1e30;

/** The scene that the kernel's table is filled in for, as JSON. */
let tabulated: string | undefined;

/** Each method returns shades that are valid until the kernel is next used. */
export class ShadeTable {
  private readonly key: string;
  private readonly lowest: number;
  private readonly unit: number;
  private readonly counts: Int32Array;
  private readonly fractions: Float32Array;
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
    this.fractions = new Float32Array(buffer, kernel.FRACTIONS.value);
    this.norms = new Float64Array(buffer, kernel.NORMS.value);
    this.shades = new Int32Array(buffer, kernel.SHADES.value);
  }

  /** Nothing where a shade depends on more, or changes too quickly for the table's steps. */
  static of(params: ShadeParams): ShadeTable | undefined {
    const { scene, medium, height } = params;
    const { levels, coloring, cycle, indexing, lighting, threshold } = scene;
    const isPlain =
      medium === 'pixels' &&
      coloring === 'smooth' &&
      !cycle &&
      !indexing &&
      !lighting &&
      !repeatsPalette(scene);
    const kernel = isPlain && height >= LEAST_HEIGHT && threshold < LARGEST_THRESHOLD && shadingKernel();
    return kernel && levels ? new ShadeTable(kernel, params, levels) : undefined;
  }

  shadeField({ counts, fractions }: Field, start: number, size: number): Int32Array {
    // Shared memory is copied byte by byte, unless from a multiple of 8.
    const odd = start & 1;
    this.counts.set(counts.subarray(start - odd, start + size));
    this.fractions.set(fractions.subarray(start - odd, start + size));
    return this.lookUp(odd, size);
  }

  /** Straight from a kernel, with no measure computed. */
  shadeEscapes(counts: Int32Array, norms: Float64Array, size: number): Int32Array {
    const { threshold, power = 2 } = this.params.scene;
    this.counts.set(counts.subarray(0, size));
    this.norms.set(norms.subarray(0, size));
    this.kernel.smooth(size, 1 / Math.log2(threshold), 1 / Math.log2(power));
    return this.lookUp(0, size);
  }

  private lookUp(first: number, size: number): Int32Array {
    if (tabulated !== this.key) this.tabulate();
    tabulated = this.key;
    this.kernel.lookUp(first, size, this.params.scene.iter, this.lowest, this.unit);
    return this.shades;
  }

  private tabulate(): void {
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
