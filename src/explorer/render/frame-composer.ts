// Makes the picture of a view that may be partly counted, from the best that is known of each part.
import { newPicture, type Picture } from '../../render/coloring/picture.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import type { Backdrops } from './backdrops.js';
import type { Drawn } from './sample-cache.js';
import { shadeCache, shadingKey, shadingOf, wholePictureOf } from './shading.js';

/** The picture is at least `reduction` times smaller, if that is more than 1. The picture may be cached, so nothing may draw on it. */
export function composeFrame(
  drawn: Drawn,
  backdrops: Backdrops,
  scene: ResolvedScene,
  reduction: number,
): Picture {
  const { cache, shaded } = drawn;
  const { samples, raster } = drawn.target;
  const params = shadingOf(drawn, scene);
  if (reduction === 1 && shaded?.key === shadingKey(params)) return shaded.picture;
  const hasBackdrops = backdrops.improve(drawn, scene);
  if (reduction === 1 && !hasBackdrops && cache.lattice?.stride === 1) return wholePictureOf(drawn, scene, 1);
  // A frame of nothing but coarse samples need not be larger than their lattice.
  const coarsest = hasBackdrops || cache.hasKeptSamples ? 1 : (cache.lattice?.stride ?? 1);
  const step = reduction > 1 ? Math.max(samples * reduction, coarsest) : samples;
  const frame = newPicture(Math.ceil(raster.width / step), Math.ceil(raster.height / step));
  const isDrawn = hasBackdrops ? new Uint8Array(frame.ink.length) : undefined;
  if (isDrawn) backdrops.draw(drawn, scene, frame, isDrawn);
  shadeCache(cache, params, frame, reduction > 1 ? 1 : samples, isDrawn);
  return frame;
}
