// Finds the stretch that undoes the streaks of a view: that under which z moves equally fast in every direction.

import { measuresOf } from '../escape/field.js';
import type { Raster } from '../math/area.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import { gridOf, resample } from '../sampling/grid.js';
import type { Stretch } from '../scene/values.js';
import { matrixOf, stretchOf } from '../scene/view.js';
import type { RunControl } from './parallel/run-control.js';
import type { RenderContext } from './render-context.js';

const PROBE_BUFFER = Symbol();

const PROBE = { width: 32, height: 20 };
const MOST_ROUNDS = 4;
/** A stretch under this is not worth having, nor a correction worth another round. */
const LEAST_FACTOR = 1.05;

function median(values: Float32Array): number {
  return values.sort()[values.length >> 1] ?? 0;
}

/** The stretch that undoes a view's streaks, if it has any. A stretch changes the view, so probing repeats until it settles. */
export async function findStretch(
  context: RenderContext,
  scene: ResolvedScene,
  raster: Raster,
  control: RunControl,
): Promise<Stretch | undefined> {
  let { stretch = { factor: 1, angle: 0 } } = scene;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const grid = resample(gridOf({ ...scene, stretch }, raster), PROBE.width, PROBE.height);
    const field = context.field(PROBE_BUFFER, PROBE.width * PROBE.height, ['skewXs', 'skewYs']);
    await context.count(await context.plan(scene, grid, measuresOf(field), control), field, control);
    const [x, y] = [field.skewXs, field.skewYs].map((parts) =>
      median(parts.filter((part, sample) => field.counts[sample] < scene.iter && Number.isFinite(part))),
    );
    const factor = Math.exp(Math.hypot(x, y));
    const [xx, xy, yy] = matrixOf(stretch);
    const [uu, uv, vv] = matrixOf({ factor: 1 / factor, angle: (Math.atan2(y, x) * 90) / Math.PI });
    stretch = stretchOf([xx * uu + xy * uv, xx * uv + xy * vv, xy * uu + yy * uv, xy * uv + yy * vv]);
    if (factor < LEAST_FACTOR) break;
  }
  if (!(stretch.factor > LEAST_FACTOR)) return undefined;
  // An error in the angle is magnified by the square of the factor, so a large stretch needs more digits.
  const places = Math.min(14, Math.ceil(1 + 2 * Math.log10(stretch.factor)));
  return { factor: Number(stretch.factor.toPrecision(4)), angle: Number(stretch.angle.toFixed(places)) };
}
