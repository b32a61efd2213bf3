import { batchSizeOf } from '../../escape/plan.js';
import { type Area, indexIn } from '../../math/area.js';
import { type Averager, averager } from '../coloring/average.js';
import { hasDefinedGlyphs } from '../coloring/colorings.js';
import { copyPixels, type Picture, putShade, shadeAt } from '../coloring/picture.js';
import type { ShadeParams } from '../coloring/shader.js';
import type { ShadingBatch, ShadingWork } from '../coloring/shading-batch.js';
import { listEdges } from './edges.js';

/** An area of a picture to shade from `samples` × `samples` points a pixel. With a draft, only where that has edges. */
export interface PaintWork extends ShadingWork {
  area: Area;
  picture: Picture;
  samples: number;
  draft?: Picture;
}

/** Samples count as alike if no channel differs by more than this. */
const ALIKE = 32;

/** Whether some shades are so alike that more samples between them would change nothing visible. */
function areAlike(shades: Int32Array, from: number, to: number, isByInk: boolean): boolean {
  for (let index = from + 1; index < to; index++) {
    for (let shift = isByInk ? 24 : 0; shift < 32; shift += 8)
      if (Math.abs(((shades[index] >>> shift) & 255) - ((shades[from] >>> shift) & 255)) > ALIKE)
        return false;
  }
  return true;
}

/** The places of n × n samples, in pixels from a pixel's middle: across and down for each. */
function latticeOf(samples: number): number[][] {
  const offsets = Array.from({ length: samples }, (_, index) => (index + 0.5) / samples - 0.5);
  return offsets.flatMap((down) => offsets.map((across) => [across, down]));
}

/** Four samples of a turned square, no two of which share a row or a column. */
const TURNED_SQUARE = [
  [-0.2, -0.4],
  [0.4, -0.2],
  [0.2, 0.4],
  [-0.4, 0.2],
];

/** Fitted glyphs get their samples by their ink alone, so that no choice of colours changes a glyph. */
function goesByInk({ scene, medium }: ShadeParams): boolean {
  return medium === 'ramp' && !hasDefinedGlyphs(scene);
}

/** A pixel is sampled in rounds, and stops when its samples agree. Returns the places of each round. */
function roundsOf({ samples, draft, params }: PaintWork): number[][][] {
  const { scene, medium } = params;
  const lattice = latticeOf(samples);
  if (!draft) return [lattice];
  // Lighting and stripes double the cost of a sample, and turn far more pixels into edges.
  if (!goesByInk(params) && (scene.lighting || scene.coloring === 'stripes')) return [TURNED_SQUARE];
  const corners = lattice.filter(([across, down]) => across && down);
  const sides = lattice.filter(([across, down]) => !across !== !down);
  return medium !== 'pixels' && hasDefinedGlyphs(scene) ? [[...corners, ...sides]] : [corners, sides];
}

/** Without a draft, every pixel gets all its samples. A draft gives each pixel's middle, and then only edges get more. */
export class Supersampler {
  private readonly average: Averager;
  private readonly isByInk: boolean;
  private readonly rounds: Float64Array[];
  /** The most shades that a pixel gets, and the most pixels that are worked on at once. */
  private readonly most: number;
  private readonly atOnce: number;
  /** The pixels of a block that get samples, by their index in the draft. `draftShift` is the area's offset into the draft. */
  private readonly chosen: Int32Array;
  private readonly draftShift: number;
  /** The shades that each chosen pixel has so far. */
  private readonly held: Int32Array;

  constructor(
    private readonly job: PaintWork,
    private readonly batch: ShadingBatch,
  ) {
    const { area, params, plan, draft } = job;
    this.average = averager(draft !== undefined && !hasDefinedGlyphs(params.scene));
    this.isByInk = goesByInk(params);
    this.rounds = roundsOf(job).map((round) => Float64Array.from(round.flat()));
    this.most = this.rounds.reduce((sum, offsets) => sum + (offsets.length >> 1), draft ? 1 : 0);
    this.atOnce = Math.floor(batch.capacity / (this.rounds[0].length >> 1));
    this.chosen = new Int32Array(Math.min(batchSizeOf(plan), area.width * area.height));
    this.draftShift = draft ? (area.top - draft.top) * area.width : 0;
    this.held = new Int32Array(Math.min(this.atOnce, this.chosen.length) * this.most);
  }

  *paint(block: Area): Generator<unknown> {
    const size = this.choose(block);
    for (let from = 0; from < size; from += this.atOnce) {
      const pixels = this.chosen.subarray(from);
      let left = Math.min(size - from, this.atOnce);
      for (let round = 0, known = this.job.draft ? 1 : 0; left > 0; round++) {
        const added = this.rounds[round].length >> 1;
        this.place(pixels, left, this.rounds[round]);
        yield* this.batch.solve(left * added);
        left = this.collect(pixels, left, this.batch.shades(left * added), known, (known += added));
      }
    }
  }

  /** Lists the block's pixels that get samples, and copies the draft for the others. */
  private choose({ left, top, width, height }: Area): number {
    const { area, picture, draft } = this.job;
    const { chosen, draftShift } = this;
    let size = 0;
    for (let row = top; row < top + height; row++) {
      const first = indexIn(area, left, row);
      if (draft) {
        copyPixels(draft, first + draftShift, picture, first, width);
        size = listEdges(draft, first + draftShift, first + draftShift + width, chosen, size, this.isByInk);
      } else for (let pixel = first; pixel < first + width; pixel++) chosen[size++] = pixel;
    }
    return size;
  }

  private place(pixels: Int32Array, size: number, offsets: Float64Array): void {
    const { left, top, width } = this.job.area;
    const { place } = this.batch;
    for (let index = 0, slot = 0; index < size; index++) {
      const pixel = pixels[index] - this.draftShift;
      const column = left + (pixel % width);
      const row = top + Math.floor(pixel / width);
      for (let at = 0; at < offsets.length; at += 2)
        place(slot++, column + offsets[at], row + offsets[at + 1], 1);
    }
  }

  /** Adds new shades to the `known` ones of each pixel, paints the pixels that are done, and returns how many are left. */
  private collect(
    pixels: Int32Array,
    size: number,
    shades: Int32Array,
    known: number,
    total: number,
  ): number {
    const { held, most, average, draftShift } = this;
    const { picture, draft } = this.job;
    let left = 0;
    for (let index = 0, slot = 0; index < size; index++) {
      // In the first round, the next pixel overwrites the shades of one that is done.
      const at = (known > 1 ? index : left) * most;
      if (known === 1 && draft) held[at] = shadeAt(draft, pixels[index]);
      for (let sample = known; sample < total; sample++) held[at + sample] = shades[slot++];
      if (total === most || areAlike(held, at, at + total, this.isByInk))
        putShade(picture, pixels[index] - draftShift, average(held, at, total));
      else pixels[left++] = pixels[index];
    }
    return left;
  }
}
