import { averager } from '../coloring/average.js';
import { hasDefinedGlyphs } from '../coloring/colorings.js';
import { type Picture, putShade, shadeAt } from '../coloring/picture.js';
import { cachedShader } from '../coloring/shader-cache.js';
import type { Batch } from '../escape/solver.js';
import { indexIn } from '../math/area.js';
import type { PaintJob, Task } from './jobs.js';

/** A step between neighbours that the eye sees as an edge: summed over red, green, blue and ink. */
const EDGE = 48;

function isOnEdge({ width, rgb, ink }: Picture, pixel: number): boolean {
  const differs = (other: number): boolean =>
    Math.abs(rgb[3 * pixel] - rgb[3 * other]) +
      Math.abs(rgb[3 * pixel + 1] - rgb[3 * other + 1]) +
      Math.abs(rgb[3 * pixel + 2] - rgb[3 * other + 2]) +
      Math.abs(ink[pixel] - ink[other]) >
    EDGE;
  const column = pixel % width;
  return (
    (column > 0 && differs(pixel - 1)) ||
    (column < width - 1 && differs(pixel + 1)) ||
    (pixel >= width && differs(pixel - width)) ||
    (pixel + width < ink.length && differs(pixel + width))
  );
}

export function supersampleTask({ area, picture, params, samples, draft }: PaintJob, batch: Batch): Task {
  const shade = cachedShader(params);
  const average = averager(draft !== undefined && !hasDefinedGlyphs(params.scene.coloring));
  const offsets = Array.from({ length: samples }, (_, index) => (index + 0.5) / samples - 0.5);
  // The draft has the sample in the middle already.
  const points = offsets
    .flatMap((down) => offsets.map((across) => ({ across, down })))
    .filter(({ across, down }) => !draft || across || down);
  const chosen = new Int32Array(Math.floor(batch.field.counts.length / points.length));
  const shades = new Int32Array(samples * samples);
  const draftShift = draft ? (area.top - draft.top) * area.width : 0;

  /** Takes the pixel from the draft if that is good enough, or else places its samples. */
  function choose(column: number, row: number, size: number): boolean {
    const pixel = indexIn(area, column, row);
    const drafted = pixel + draftShift;
    if (draft && !isOnEdge(draft, drafted)) {
      putShade(picture, pixel, shadeAt(draft, drafted));
      return false;
    }
    let slot = size * points.length;
    for (const { across, down } of points) batch.place(slot++, column + across, row + down, 1);
    chosen[size] = pixel;
    return true;
  }
  function collect(size: number): void {
    for (let index = 0, slot = 0; index < size; index++) {
      if (draft) shades[shades.length - 1] = shadeAt(draft, chosen[index] + draftShift);
      for (let sample = 0; sample < points.length; sample++, slot++) {
        shades[sample] = shade(batch.field, slot);
      }
      putShade(picture, chosen[index], average(shades, shades.length));
    }
  }
  return function* ({ left, top, width, height }) {
    for (let next = 0; next < width * height;) {
      let size = 0;
      for (; next < width * height && size < chosen.length; next++)
        if (choose(left + (next % width), top + Math.floor(next / width), size)) size++;
      yield* batch.solve(size * points.length);
      collect(size);
    }
  };
}
