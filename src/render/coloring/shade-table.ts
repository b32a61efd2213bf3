// The one fast way to shade pixels. A colouring's curves are sampled into tables, and the kernel does the rest. A cycled
// film takes a quarter of the time that it takes by `shaderFor`, whose shades are within a few levels of the tables'.

import type { Field } from '../../escape/field.js';
import { curvesFor, interiorOf, measuresFor } from './colorings.js';
import type { Curves } from './continuous.js';
import { levelAt, type Tone } from './levels.js';
import { lightByDirection, RELIEF_REACH } from './lighting.js';
import type { ShadeParams } from './shader.js';
import { MOST_COLORS } from './shading-constants.js';
import { shadingKernel, type ShadingKernel } from './shading-kernel.js';

/** The pieces of a curve are shortest within this of its origin: in spans of the levels, or for distances in pixels. */
const HEIGHT_UNIT = 2 ** -14;
const DISTANCE_UNIT = 2 ** -6;
/** Above this, a norm may overflow. */
const LARGEST_THRESHOLD = 1e30;
/** Stands for a cycle's ink where only inside and outside matter. */
const ANY_INK = 128 << 24;

const MEASURE_ADDRESSES = {
  heights: 'HEIGHTS',
  distances: 'DISTANCES',
  normals: 'NORMALS',
  stripes: 'STRIPES',
} as const;

/** What the kernel's tables are filled in for. */
let loaded: { key: string; hasVectors?: boolean } | undefined;

export class ShadeTable {
  private readonly key: string;
  /** The count that the curves are measured from. */
  private readonly origin: number;
  private readonly unit: number;
  private readonly words: Int32Array;
  private readonly floats: Float32Array;
  /** What it reads of a field, besides the heights. */
  readonly measures: Exclude<keyof typeof MEASURE_ADDRESSES, 'heights'>[];

  private constructor(
    private readonly kernel: ShadingKernel,
    private readonly params: ShadeParams,
    private readonly curves: Curves,
  ) {
    const { scene, medium, height } = params;
    const { levels = [0, scene.iter] } = scene;
    this.key = JSON.stringify([scene, height]);
    this.origin = curves.isByDistance ? 0 : levels[0];
    this.unit = curves.isByDistance
      ? DISTANCE_UNIT
      : Math.max(levelAt(levels, 1) - levels[0], 1e-3) * HEIGHT_UNIT;
    this.words = new Int32Array(kernel.memory.buffer);
    this.floats = new Float32Array(kernel.memory.buffer);
    this.measures = (['distances', 'normals', 'stripes'] as const).filter((name) =>
      measuresFor(scene, medium).includes(name),
    );
  }

  /** There is none for glyphs, or for a colouring that goes by whole counts. */
  static of(params: ShadeParams): ShadeTable | undefined {
    const { scene, medium } = params;
    const curves = medium === 'pixels' && scene.threshold < LARGEST_THRESHOLD ? curvesFor(params) : undefined;
    const kernel = curves && shadingKernel();
    return kernel && new ShadeTable(kernel, params, curves);
  }

  /** Makes part of a field, which has `heights` above `baseCount`, a row of the resampler's samples. */
  takeRow(field: Field, baseCount: number, row: number, start: number, size: number): void {
    // Shared memory is copied byte by byte, unless from a multiple of 8.
    const odd = start & 1;
    const tables = this.load(field, baseCount, start - odd, size + odd);
    this.floats.set(field.heights.subarray(start - odd, start + size), this.kernel.HEIGHTS.value / 4);
    if (!tables.hasVectors) this.kernel.prepareColors(this.colors.length);
    tables.hasVectors = true;
    this.kernel.takeSamples(row, odd, size);
  }

  /**
   * The shades of a field's first samples, valid until the kernel is next used. With the `norms` of their escapes, no
   * fractions are needed.
   */
  readonly shade = (field: Field, size: number, norms?: Float64Array): Int32Array => {
    const { kernel } = this;
    const { iter, threshold, power = 2 } = this.params.scene;
    const baseCount = Math.floor(this.origin);
    this.load(field, baseCount, 0, size);
    this.words.set(field.counts.subarray(0, size), kernel.COUNTS.value / 4);
    if (norms) {
      new Float64Array(kernel.memory.buffer, kernel.NORMS.value).set(norms.subarray(0, size));
      kernel.heightsFromNorms(size, iter, baseCount, 1 / Math.log2(threshold), 1 / Math.log2(power));
    } else {
      const heights = this.floats.subarray(kernel.HEIGHTS.value / 4);
      if (field.fractions.length > 0) heights.set(field.fractions.subarray(0, size));
      else heights.fill(0, 0, size);
      kernel.heightsFromFractions(size, iter, baseCount);
    }
    kernel.shade(size, true);
    return this.words.subarray(kernel.SHADES.value / 4);
  };

  private get colors(): Int32Array {
    return this.curves.cycle?.colors ?? this.curves.shades;
  }

  private load(field: Field, baseCount: number, start: number, size: number): NonNullable<typeof loaded> {
    const { kernel, params } = this;
    if (loaded?.key !== this.key) this.fillTables();
    for (const name of this.measures)
      this.floats.set(field[name].subarray(start, start + size), kernel[MEASURE_ADDRESSES[name]].value / 4);
    kernel.setScales(this.origin - baseCount, this.unit, params.scene.iter - 1 - baseCount, params.pixelSize);
    // Long strings compare quickly only if they are the same object, so the key is stored even when it is equal.
    return Object.assign((loaded ??= { key: '' }), { key: this.key });
  }

  private fillTables(): void {
    const { kernel, words, colors } = this;
    const { toneOf, cycle, stripeSwing = 0, isByDistance = false } = this.curves;
    const { scene, height } = this.params;
    const { inverse = false, lighting = false } = scene;
    loaded = undefined;
    this.fillCurve(kernel.TONES.value, toneOf, false);
    if (cycle) this.fillCurve(kernel.TURNS.value, cycle.turnsOf, true);
    words.set(cycle ? colors.map((color) => color | ANY_INK) : colors, kernel.COLORS.value / 4);
    words[kernel.COLORS.value / 4 + MOST_COLORS] = interiorOf(this.params);
    if (lighting) this.floats.set(lightByDirection(scene.lightAngle), kernel.LIGHTS.value / 4);
    kernel.setLook(
      Boolean(cycle),
      inverse,
      lighting,
      isByDistance,
      stripeSwing,
      colors.length - 1,
      RELIEF_REACH * height,
    );
  }

  /** The curve is sampled only as far from the origin as samples can be, and is level beyond. */
  private fillCurve(address: number, curve: Tone, isTurns: boolean): void {
    const { kernel, origin, unit, floats } = this;
    const pieces = kernel.PIECES.value;
    const farthest = this.curves.isByDistance ? this.params.height : this.params.scene.iter - origin;
    for (const [first, step, reach] of [
      [0, unit, farthest],
      [pieces, -unit, isTurns ? origin + 1 : 0],
    ]) {
      let [at, piece, value] = [address / 4 + 2 * first, 0, curve(origin)];
      for (let start = 0; piece < pieces && start * unit < reach; piece++) {
        start = kernel.startOf(piece + 1);
        const next = curve(origin + start * step);
        // Whole turns would only use up the bits of a float.
        floats[at++] = isTurns ? value - Math.floor(value) : value;
        floats[at++] = next - value;
        value = next;
      }
      const pair = Float32Array.of(isTurns ? value - Math.floor(value) : value, 0);
      new BigInt64Array(floats.buffer, 4 * at, pieces - piece).fill(new BigInt64Array(pair.buffer)[0]);
    }
  }
}
