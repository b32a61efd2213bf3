import { averager } from '../coloring/average.js';
import { shaderFor } from '../coloring/colorings.js';
import { type Picture, PICTURE_BYTES, pictureIn, putShade } from '../coloring/picture.js';
import type { ShadeParams } from '../coloring/shader.js';
import { UNKNOWN } from '../escape/field.js';
import type { Size } from '../math/area.js';
import { EVERY_SAMPLE, type Lattice } from '../parallel/jobs.js';
import type { SampleCache } from './sample-cache.js';

/** For each column or row, the nearest one on a lattice. */
function nearestOn({ stride, first }: Lattice, length: number): Int32Array {
  const last = Math.max(0, first + stride * Math.floor((length - 1 - first) / stride));
  return new Int32Array(length).map((_, at) => Math.min(last, first + stride * Math.floor(at / stride)));
}

/**
 * Shades a view that may be partly counted, at a size. A sample that is unknown is taken from the finished lattice.
 * Each pixel averages `samples` × `samples` of them.
 */
export function shadeCache(
  { grid, field, lattice = EVERY_SAMPLE }: Pick<SampleCache, 'grid' | 'field' | 'lattice'>,
  params: ShadeParams,
  { width, height }: Size,
  samples: number,
): Picture {
  const picture = pictureIn(new ArrayBuffer(width * height * PICTURE_BYTES), width, height);
  const shade = shaderFor(params);
  const average = averager();
  const { counts } = field;
  const [nearestColumns, nearestRows] = [nearestOn(lattice, grid.width), nearestOn(lattice, grid.height)];
  const middles = (pixels: number, length: number): Int32Array =>
    new Int32Array(pixels * samples).map((_, at) => ((at + 0.5) * length) / (pixels * samples) - 1e-6);
  const [columns, rows] = [middles(width, grid.width), middles(height, grid.height)];
  const shades = new Int32Array(samples * samples);
  let [lastSample, lastShade] = [-1, 0];
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      for (let down = 0, index = 0; down < samples; down++) {
        const row = rows[y * samples + down];
        for (let across = 0; across < samples; across++) {
          const column = columns[x * samples + across];
          let sample = row * grid.width + column;
          if (counts[sample] === UNKNOWN) sample = nearestRows[row] * grid.width + nearestColumns[column];
          if (sample !== lastSample) lastShade = counts[sample] === UNKNOWN ? 0 : shade(field, sample);
          lastSample = sample;
          shades[index++] = lastShade;
        }
      }
      putShade(picture, pixel, samples === 1 ? shades[0] : average(shades, 0, shades.length));
    }
  }
  return picture;
}
