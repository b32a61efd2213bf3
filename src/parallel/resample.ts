import { Resampler } from '../coloring/resampler.js';
import { shadingKernel } from '../coloring/shading-kernel.js';
import { type Area, pieceOf } from '../math/area.js';
import type { Layer, ResampleJob, Task } from './jobs.js';

export function resampleTask({ picture, layers }: ResampleJob): Task {
  const kernel = shadingKernel();
  if (!kernel) throw new Error('a thread found no room for WebAssembly');
  const resampler = new Resampler(kernel);
  const prepared = layers.map((layer) => ({
    ...layer,
    shade: resampler.rowShaderFor(layer.params, layer.baseCount),
    filters: [resampler.filterOf(layer.columns), resampler.filterOf(layer.rows)] as const,
  }));

  function paint(tile: Area): void {
    const holdsAllOver = ({ columns, rows }: Layer, holds: (opacity: number) => boolean): boolean[] => [
      columns.opacities.subarray(tile.left, tile.left + tile.width).every(holds),
      rows.opacities.subarray(tile.top, tile.top + tile.height).every(holds),
    ];
    const lowest = prepared.findLastIndex(
      (layer) => !holdsAllOver(layer, (opacity) => opacity === 1).includes(false),
    );
    for (const layer of prepared.slice(lowest)) {
      if (holdsAllOver(layer, (opacity) => opacity === 0).includes(true)) continue;
      resampler.blend(
        tile,
        layer.field,
        layer.columns.samples,
        layer.shade,
        layer.filters,
        layer === prepared[lowest],
      );
    }
    resampler.finish(tile, picture);
  }

  // Tiles are cut where the top layer becomes opaque, so that nothing is drawn under it there.
  const { opacities } = layers[layers.length - 1].columns;
  // Shared memory is copied byte by byte, unless from a multiple of 8.
  const inward = (cut: number, round: (value: number) => number): number => 8 * round(Math.max(0, cut) / 8);
  const cuts = [
    0,
    inward(opacities.indexOf(1), Math.ceil),
    inward(opacities.lastIndexOf(1) + 1, Math.floor),
    Infinity,
  ];

  return function* (block) {
    for (let index = 0, tile; (tile = pieceOf(block, resampler.tile, index)); index++) {
      for (let part = 1; part < cuts.length; part++) {
        const left = Math.max(tile.left, cuts[part - 1]);
        const width = Math.min(tile.left + tile.width, cuts[part]) - left;
        if (width > 0) paint({ ...tile, left, width });
      }
      yield;
    }
  };
}
