// Paints a frame of a loop. Any point of the frame is some sample of the ring, a whole number of magnifications further in.
import { measuresOf, newField } from '../../escape/field.js';
import { diamondAngle } from '../../escape/measures.js';
import { averager } from '../../render/coloring/average.js';
import { putShade } from '../../render/coloring/picture.js';
import { batchShaderFor } from '../../render/coloring/shading-batch.js';
import type { Grid } from '../../sampling/grid.js';
import type { RingJob, Task } from './jobs.js';

/** In rows. Further from the centre than this, the logarithm is as good as linear across a pixel. */
const NEAR_CENTER = 8;
const TURN = 2 * Math.PI;
const BATCH_SIZE = 2048;

/** How far a picture reaches from its centre, in rows. */
export function cornerRadiusOf({ width, height, stepX, stepY }: Grid): number {
  return Math.hypot((width * stepX) / stepY, height) / 2;
}

export function ringTask({ picture, grid, params, samples, ring, travel }: RingJob): Task {
  const [shade, average] = [batchShaderFor(params), averager()];
  const { field, width, height, period } = ring;
  const batch = newField(BATCH_SIZE, measuresOf(field));
  const perPixel = samples * samples;
  let size = 0;
  const aspect = grid.stepX / grid.stepY;
  const logRim = Math.log(cornerRadiusOf(grid)) + travel.depth;
  const { iter } = params.scene;

  /** Adds to the batch the point at a distance in rows from the centre, whose logarithm is given too, and at an angle. */
  function addPoint(radius: number, logRadius: number, angle: number): void {
    const inward = (logRim - logRadius) / ring.depth;
    const times = Math.floor(inward);
    const turn = times * ring.angle - travel.angle;
    const around = (angle + turn) / TURN;
    const sample =
      (((inward - times) * height) | 0) * width + ((((around - Math.floor(around)) * width) % width) | 0);
    batch.counts[size] = Math.min(iter, field.counts[sample] + times * period);
    if (field.fractions.length > 0) batch.fractions[size] = field.fractions[sample];
    if (field.stripes.length > 0) batch.stripes[size] = field.stripes[sample];
    if (field.distances.length > 0) batch.distances[size] = field.distances[sample] * radius;
    if (field.normals.length > 0)
      batch.normals[size] = diamondAngle(
        Math.cos(field.normals[sample] - turn),
        Math.sin(field.normals[sample] - turn),
      );
    size++;
  }

  function addPixel(column: number, row: number): void {
    const x = (column - grid.middleColumn) * aspect;
    const y = grid.middle - row;
    const norm = x * x + y * y;
    const radius = Math.sqrt(norm);
    const logRadius = Math.log(radius);
    const angle = Math.atan2(y, x);
    for (let down = 0; down < samples; down++) {
      const dy = (down + 0.5) / samples - 0.5;
      for (let across = 0; across < samples; across++) {
        const dx = ((across + 0.5) / samples - 0.5) * aspect;
        if (radius > NEAR_CENTER) {
          const outward = (x * dx + y * dy) / norm;
          addPoint(radius * (1 + outward), logRadius + outward, angle + (x * dy - y * dx) / norm);
        } else {
          const own = Math.hypot(x + dx, y + dy) || 0.5 / samples;
          addPoint(own, Math.log(own), Math.atan2(y + dy, x + dx));
        }
      }
    }
  }

  return function* ({ left, top, width: columns, height: rows }) {
    for (let row = top; row < top + rows; row++) {
      for (let column = left, first = left; column < left + columns; first = column) {
        for (size = 0; column < left + columns && size + perPixel <= BATCH_SIZE; column++)
          addPixel(column, row);
        const shades = shade(batch, size);
        for (let at = first; at < column; at++)
          putShade(picture, row * picture.width + at, average(shades, (at - first) * perPixel, perPixel));
      }
      yield;
    }
  };
}
