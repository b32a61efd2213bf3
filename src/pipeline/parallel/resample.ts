import type { Area } from '../../math/area.js';
import { type Axis, Resampler } from '../../render/coloring/resampler.js';
import { shadingKernel } from '../../render/coloring/shading-kernel.js';
import type { ResampleJob, Task } from './jobs.js';

type Span = [from: number, to: number];

/** The pixels of an axis whose opacity passes a test. */
function spanOf({ opacities }: Axis, holds: (opacity: number) => boolean): Span {
  return [opacities.findIndex(holds), opacities.findLastIndex(holds) + 1];
}

const isWithin = ({ left, top, width, height }: Area, [columns, rows]: Span[]): boolean =>
  columns[0] <= left && left + width <= columns[1] && rows[0] <= top && top + height <= rows[1];

const overlaps = ({ left, top, width, height }: Area, [columns, rows]: Span[]): boolean =>
  columns[0] < left + width && left < columns[1] && rows[0] < top + height && top < rows[1];

/** The job's blocks are the resampler's tiles. */
export function resampleTask({ picture, layers, needsInk }: ResampleJob): Task {
  const kernel = shadingKernel();
  if (!kernel) throw new Error('a thread found no room for WebAssembly');
  const resampler = new Resampler(kernel, needsInk);
  const prepared = layers.map((layer) => ({
    blend: resampler.blenderOf(layer),
    opaque: [layer.columns, layer.rows].map((axis) => spanOf(axis, (opacity) => opacity === 1)),
    visible: [layer.columns, layer.rows].map((axis) => spanOf(axis, (opacity) => opacity > 0)),
  }));

  return function* (tile) {
    const lowest = prepared.findLastIndex(({ opaque }) => isWithin(tile, opaque));
    for (const [index, { blend, visible }] of prepared.entries())
      if (index >= lowest && overlaps(tile, visible)) blend(tile, index === lowest);
    resampler.finish(tile, picture);
    yield;
  };
}
