import { averager } from '../coloring/average.js';
import { hasDefinedGlyphs } from '../coloring/colorings.js';
import { copyPixels, putShade, shadeAt } from '../coloring/picture.js';
import { type Area, indexIn } from '../math/area.js';
import { listEdges } from './edges.js';
import type { PaintJob, Task } from './jobs.js';
import type { ShadingBatch } from './shading-batch.js';

/** The most that samples which are alike differ in any channel. */
const ALIKE = 20;

/** Whether some shades are so alike that more samples between them would change nothing visible. */
function areAlike(shades: Int32Array, from: number, to: number): boolean {
  for (let index = from + 1; index < to; index++) {
    for (let shift = 0; shift < 32; shift += 8)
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

/** The samples that a pixel gets, in lots. It gets no further lot once those that it has are alike. */
function roundsOf({ samples, draft, params: { scene, medium } }: PaintJob): number[][][] {
  const lattice = latticeOf(samples);
  if (!draft) return [lattice];
  // Light and stripes make each sample twice as dear, and far more of the picture an edge.
  if (scene.lighting || scene.coloring === 'stripes') return [TURNED_SQUARE];
  const corners = lattice.filter(([across, down]) => across && down);
  const sides = lattice.filter(([across, down]) => !across !== !down);
  return medium !== 'pixels' && hasDefinedGlyphs(scene.coloring)
    ? [[...corners, ...sides]]
    : [corners, sides];
}

/** Without a draft, every pixel gets all its samples. With one, which has their middles, only those on edges do. */
export function supersampleTask(job: PaintJob, batch: ShadingBatch): Task {
  const { area, picture, params, draft } = job;
  const average = averager(draft !== undefined && !hasDefinedGlyphs(params.scene.coloring));
  const rounds = roundsOf(job).map((round) => Float64Array.from(round.flat()));
  const most = rounds.reduce((sum, offsets) => sum + offsets.length / 2, draft ? 1 : 0);
  const atOnce = Math.floor((2 * batch.capacity) / rounds[0].length);
  /** The pixels of a block that get samples, and for those in hand, the shades that each has so far. */
  const chosen = new Int32Array(Math.min(batch.capacity, area.width * area.height));
  const held = new Int32Array(Math.min(atOnce, chosen.length) * most);
  const draftShift = draft ? (area.top - draft.top) * area.width : 0;

  /** Lists the block's pixels that get samples, and copies the draft for the others. */
  function choose({ left, top, width, height }: Area): number {
    let size = 0;
    for (let row = top; row < top + height; row++) {
      const first = indexIn(area, left, row);
      if (draft) {
        copyPixels(draft, first + draftShift, picture, first, width);
        size = listEdges(draft, first + draftShift, first + draftShift + width, chosen, size);
      } else for (let pixel = first; pixel < first + width; pixel++) chosen[size++] = pixel;
    }
    return size;
  }

  function place(pixels: Int32Array, offsets: Float64Array): void {
    for (let index = 0, slot = 0; index < pixels.length; index++) {
      const row = Math.floor((pixels[index] - draftShift) / area.width);
      const column = area.left + pixels[index] - draftShift - row * area.width;
      for (let at = 0; at < offsets.length; at += 2)
        batch.place(slot++, column + offsets[at], area.top + row + offsets[at + 1], 1);
    }
  }

  /** Adds new shades to the `known` ones of each pixel, and paints those that are done. Returns the others. */
  function collect(pixels: Int32Array, shades: Int32Array, known: number, total: number): Int32Array {
    let left = 0;
    for (let index = 0, slot = 0; index < pixels.length; index++) {
      // In the first round, a pixel that is done leaves its place to the next.
      const at = (known > 1 ? index : left) * most;
      if (known === 1 && draft) held[at] = shadeAt(draft, pixels[index]);
      for (let sample = known; sample < total; sample++) held[at + sample] = shades[slot++];
      if (total === most || areAlike(held, at, at + total))
        putShade(picture, pixels[index] - draftShift, average(held, at, total));
      else pixels[left++] = pixels[index];
    }
    return pixels.subarray(0, left);
  }

  return function* (block) {
    const size = choose(block);
    for (let from = 0; from < size; from += atOnce) {
      let pixels: Int32Array = chosen.subarray(from, Math.min(size, from + atOnce));
      for (let round = 0, known = draft ? 1 : 0; pixels.length > 0; round++) {
        const added = rounds[round].length / 2;
        place(pixels, rounds[round]);
        pixels = collect(pixels, yield* batch.shade(pixels.length * added), known, (known += added));
      }
    }
  };
}
