import { gatherSamples, measuresOf, newField, UNKNOWN } from '../../escape/field.js';
import { EVERY_SAMPLE, type Lattice } from '../../pipeline/parallel/jobs.js';
import { averager } from '../../render/coloring/average.js';
import { newPicture, putShade, type Picture } from '../../render/coloring/picture.js';
import type { ResolvedScene, ShadeParams } from '../../render/coloring/shader.js';
import { batchShaderFor } from '../../render/coloring/shading-batch.js';
import type { Drawn, SampleCache } from './sample-cache.js';

const BATCH_SIZE = 2048;

/** For each column or row, the nearest one on a lattice. */
function nearestOn({ stride, first }: Lattice, length: number): Int32Array {
  const last = Math.max(0, first + stride * Math.floor((length - 1 - first) / stride));
  return new Int32Array(length).map((_, at) => Math.min(last, first + stride * Math.floor(at / stride)));
}

/**
 * Shades a view that may be partly counted, into a picture of any size. A sample that is unknown is taken from the finished
 * lattice. Each pixel averages `samples` × `samples` samples. Pixels that `isDrawn` marks are left alone.
 */
export function shadeCache(
  { grid, field, lattice = EVERY_SAMPLE }: Pick<SampleCache, 'grid' | 'field' | 'lattice'>,
  params: ShadeParams,
  picture: Picture,
  samples: number,
  isDrawn?: Uint8Array,
): void {
  const { width, height } = picture;
  const shadeBatch = batchShaderFor(params);
  const average = averager();
  const { counts } = field;
  const [nearestColumns, nearestRows] = [nearestOn(lattice, grid.width), nearestOn(lattice, grid.height)];
  const middles = (pixels: number, length: number): Int32Array =>
    new Int32Array(pixels * samples).map((_, at) => ((at + 0.5) * length) / (pixels * samples) - 1e-6);
  const [columns, rows] = [middles(width, grid.width), middles(height, grid.height)];
  const perPixel = samples * samples;
  const batch = newField(BATCH_SIZE, measuresOf(field));
  const [chosen, pixels] = [new Int32Array(BATCH_SIZE), new Int32Array(BATCH_SIZE)];
  let size = 0;

  function paintChosen(): void {
    gatherSamples(field, chosen, size * perPixel, batch);
    const shades = shadeBatch(batch, size * perPixel);
    for (let slot = 0; slot < size * perPixel; slot++) if (batch.counts[slot] === UNKNOWN) shades[slot] = 0;
    for (let index = 0; index < size; index++) {
      const shade = samples === 1 ? shades[index] : average(shades, index * perPixel, perPixel);
      putShade(picture, pixels[index], shade);
    }
    size = 0;
  }
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (isDrawn?.[pixel]) continue;
      for (let down = 0, slot = size * perPixel; down < samples; down++) {
        const row = rows[y * samples + down];
        for (let across = 0; across < samples; across++) {
          const column = columns[x * samples + across];
          const sample = row * grid.width + column;
          chosen[slot++] =
            counts[sample] === UNKNOWN ? nearestRows[row] * grid.width + nearestColumns[column] : sample;
        }
      }
      pixels[size++] = pixel;
      if ((size + 1) * perPixel > BATCH_SIZE) paintChosen();
    }
  }
  if (size > 0) paintChosen();
}

/** How to shade a view in a scene's look, when the view is shown `enlargement` times as large. */
export function shadingOf({ target, cache }: Drawn, scene: ResolvedScene, enlargement = 1): ShadeParams {
  const { medium, samples, raster } = target;
  // Only the limit that the samples were counted to says which samples are inside.
  return {
    scene: { ...scene, iter: cache.limit },
    medium,
    height: raster.height / samples,
    pixelSize: samples / enlargement,
  };
}

/** Equal where the same samples get the same shades. */
export function shadingKey({ scene: { center, zoom, rotate, ...look }, ...rest }: ShadeParams): string {
  return JSON.stringify([look, rest]);
}

/** The picture of all that a view has counted. The picture is cached, with any refined edges, until the shades change. */
export function wholePictureOf(drawn: Drawn, scene: ResolvedScene, enlargement: number): Picture {
  const params = shadingOf(drawn, scene, enlargement);
  const key = shadingKey(params);
  if (drawn.shaded?.key === key) return drawn.shaded.picture;
  const { samples, raster } = drawn.target;
  const stride = drawn.cache.lattice?.stride ?? 1;
  const step = Math.max(samples, stride);
  const picture = newPicture(Math.ceil(raster.width / step), Math.ceil(raster.height / step));
  shadeCache(drawn.cache, params, picture, stride > 1 ? 1 : samples);
  drawn.shaded = { key, picture, refinedRows: 0 };
  return picture;
}
