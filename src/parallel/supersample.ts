import { averager } from '../coloring/average.js';
import { hasDefinedGlyphs } from '../coloring/colorings.js';
import { type Picture, putShade, shadeAt } from '../coloring/picture.js';
import { cachedShader } from '../coloring/shader-cache.js';
import type { Batch } from '../escape/solver.js';
import { indexIn } from '../math/area.js';
import type { PaintJob, Task } from './jobs.js';

/** A step between neighbours that the eye sees as an edge: summed over red, green, blue and ink. */
const EDGE = 48;
/** The most that samples which are alike differ in any channel. */
const ALIKE = 20;

function gap(rgb: Uint8Array, ink: Uint8Array, a: number, b: number): number {
  return (
    Math.abs(rgb[3 * a] - rgb[3 * b]) +
    Math.abs(rgb[3 * a + 1] - rgb[3 * b + 1]) +
    Math.abs(rgb[3 * a + 2] - rgb[3 * b + 2]) +
    Math.abs(ink[a] - ink[b])
  );
}

function isOnEdge({ width, rgb, ink }: Picture, pixel: number, column: number): boolean {
  return (
    (column > 0 && gap(rgb, ink, pixel, pixel - 1) > EDGE) ||
    (column < width - 1 && gap(rgb, ink, pixel, pixel + 1) > EDGE) ||
    (pixel >= width && gap(rgb, ink, pixel, pixel - width) > EDGE) ||
    (pixel + width < ink.length && gap(rgb, ink, pixel, pixel + width) > EDGE)
  );
}

/** Whether the first `size` shades are so alike that more samples between them would change nothing visible. */
function areAlike(shades: Int32Array, size: number): boolean {
  for (let index = 1; index < size; index++) {
    for (let shift = 0; shift < 32; shift += 8)
      if (Math.abs(((shades[index] >>> shift) & 255) - ((shades[0] >>> shift) & 255)) > ALIKE) return false;
  }
  return true;
}

/** The places of n × n samples, in pixels from a pixel's middle: across and down for each. */
function latticeOf(samples: number): number[][] {
  const offsets = Array.from({ length: samples }, (_, index) => (index + 0.5) / samples - 0.5);
  return offsets.flatMap((down) => offsets.map((across) => [across, down]));
}

/**
 * Without a draft, every pixel gets all its samples. With one, which holds the middle sample of each pixel, those on
 * edges get their corners, and then the rest unless these five are alike.
 */
export function supersampleTask({ area, picture, params, samples, draft }: PaintJob, batch: Batch): Task {
  const shade = cachedShader(params);
  const average = averager(draft !== undefined && !hasDefinedGlyphs(params.scene.coloring));
  // Glyphs that are defined always get all their samples.
  const mayStopEarly = params.medium === 'pixels' || !hasDefinedGlyphs(params.scene.coloring);
  const lattice = latticeOf(samples);
  const rounds = draft
    ? [
        lattice.filter(([across, down]) => across && down),
        lattice.filter(([across, down]) => !across !== !down),
      ]
    : [lattice];
  const places = rounds.map((round) => Float64Array.from(round.flat()));
  /** The pixels in hand, and the shades that each has so far. */
  const pixels = new Int32Array(Math.floor(batch.field.counts.length / rounds[0].length));
  const held = new Int32Array(pixels.length * lattice.length);
  const shades = new Int32Array(lattice.length);
  const draftShift = draft ? (area.top - draft.top) * area.width : 0;

  /** Takes a pixel from the draft if that is good enough, or else in hand. Returns the new number in hand. */
  function choose(column: number, row: number, size: number): number {
    const pixel = indexIn(area, column, row);
    if (draft) {
      held[size * lattice.length] = shadeAt(draft, pixel + draftShift);
      if (!isOnEdge(draft, pixel + draftShift, column)) {
        putShade(picture, pixel, held[size * lattice.length]);
        return size;
      }
    }
    pixels[size] = pixel;
    return size + 1;
  }

  function place(size: number, offsets: Float64Array): void {
    for (let index = 0, slot = 0; index < size; index++) {
      const row = Math.floor(pixels[index] / area.width);
      const column = area.left + pixels[index] - row * area.width;
      for (let at = 0; at < offsets.length; at += 2)
        batch.place(slot++, column + offsets[at], area.top + row + offsets[at + 1], 1);
    }
  }

  /** Adds the new shades to the `known` ones of each pixel, and paints those that are done. Returns how many are not. */
  function collect(size: number, known: number, total: number): number {
    let left = 0;
    for (let index = 0, slot = 0; index < size; index++) {
      for (let sample = 0; sample < total; sample++)
        shades[sample] = sample < known ? held[index * lattice.length + sample] : shade(batch.field, slot++);
      if (total === lattice.length || (mayStopEarly && areAlike(shades, total)))
        putShade(picture, pixels[index], average(shades, total));
      else {
        for (let sample = 0; sample < total; sample++) held[left * lattice.length + sample] = shades[sample];
        pixels[left++] = pixels[index];
      }
    }
    return left;
  }

  return function* ({ left, top, width, height }) {
    for (let next = 0; next < width * height;) {
      let size = 0;
      for (; next < width * height && size < pixels.length; next++)
        size = choose(left + (next % width), top + Math.floor(next / width), size);
      for (let round = 0, known = draft ? 1 : 0; size > 0; known += rounds[round++].length) {
        place(size, places[round]);
        yield* batch.solve(size * rounds[round].length);
        size = collect(size, known, known + rounds[round].length);
      }
    }
  };
}
