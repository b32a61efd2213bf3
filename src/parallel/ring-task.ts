// Paints a frame of a loop. Any point of it is some sample of the ring, a whole number of magnifications further in.
import { averager } from '../coloring/average.js';
import { putShade } from '../coloring/picture.js';
import { cachedShader } from '../coloring/shader-cache.js';
import { measuresOf, newField } from '../escape/field.js';
import { diamondAngle } from '../escape/measures.js';
import type { Grid } from '../sampling/grid.js';
import type { RingJob, Task } from './jobs.js';

/** In rows. Further from the centre than this, the logarithm is as good as linear across a pixel. */
const NEAR_CENTER = 8;
const TURN = 2 * Math.PI;

/** How far a picture reaches from its centre, in rows. */
export function cornerRadiusOf({ width, height, stepX, stepY }: Grid): number {
  return Math.hypot((width * stepX) / stepY, height) / 2;
}

export function ringTask({ picture, grid, params, samples, ring, travel }: RingJob): Task {
  const [shade, average] = [cachedShader(params), averager()];
  const { field, width, height, period } = ring;
  const point = newField(1, measuresOf(field));
  const shades = new Int32Array(samples * samples);
  const aspect = grid.stepX / grid.stepY;
  const logRim = Math.log(cornerRadiusOf(grid)) + travel.depth;
  const { iter } = params.scene;

  /** The shade at a distance in rows from the centre, whose logarithm is given too, and at an angle. */
  function shadeAt(radius: number, logRadius: number, angle: number): number {
    const inward = (logRim - logRadius) / ring.depth;
    const times = Math.floor(inward);
    const turn = times * ring.angle - travel.angle;
    const around = (angle + turn) / TURN;
    const sample =
      (((inward - times) * height) | 0) * width + ((((around - Math.floor(around)) * width) % width) | 0);
    point.counts[0] = Math.min(iter, field.counts[sample] + times * period);
    if (field.fractions.length > 0) point.fractions[0] = field.fractions[sample];
    if (field.stripes.length > 0) point.stripes[0] = field.stripes[sample];
    if (field.distances.length > 0) point.distances[0] = field.distances[sample] * radius;
    if (field.normals.length > 0)
      point.normals[0] = diamondAngle(
        Math.cos(field.normals[sample] - turn),
        Math.sin(field.normals[sample] - turn),
      );
    return shade(point, 0);
  }

  function paintPixel(column: number, row: number): void {
    const x = (column - grid.middleColumn) * aspect;
    const y = grid.middle - row;
    const norm = x * x + y * y;
    const radius = Math.sqrt(norm);
    const logRadius = Math.log(radius);
    const angle = Math.atan2(y, x);
    for (let down = 0, index = 0; down < samples; down++) {
      const dy = (down + 0.5) / samples - 0.5;
      for (let across = 0; across < samples; across++) {
        const dx = ((across + 0.5) / samples - 0.5) * aspect;
        if (radius > NEAR_CENTER) {
          const outward = (x * dx + y * dy) / norm;
          shades[index++] = shadeAt(
            radius * (1 + outward),
            logRadius + outward,
            angle + (x * dy - y * dx) / norm,
          );
        } else {
          const own = Math.hypot(x + dx, y + dy) || 0.5 / samples;
          shades[index++] = shadeAt(own, Math.log(own), Math.atan2(y + dy, x + dx));
        }
      }
    }
    putShade(picture, row * picture.width + column, average(shades, 0, shades.length));
  }

  return function* ({ left, top, width: columns, height: rows }) {
    for (let row = top; row < top + rows; row++) {
      for (let column = left; column < left + columns; column++) paintPixel(column, row);
      yield;
    }
  };
}
