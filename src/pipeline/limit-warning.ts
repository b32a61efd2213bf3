// What to say when the limit hides some or all of a picture.
import type { ResolvedScene } from '../coloring/shader.js';
import type { RunControl } from '../parallel/run-control.js';
import type { Grid } from '../sampling/grid.js';
import { fitView } from './fit-view.js';
import type { RenderContext } from './render-context.js';

const ALL_INSIDE = 'every point in view is inside the set; zoom out or move the centre';

/** Says so if the search for a limit ran out of budget. */
export function warnIfUndecided({ iter, gaveUpAt }: ResolvedScene, { onWarning }: RunControl): void {
  if (gaveUpAt === undefined) return;
  const drawn = iter < gaveUpAt ? `, so this is drawn with ${iter}` : '';
  onWarning?.(`points are still undecided at a limit of ${gaveUpAt}${drawn}; a higher --iter goes further`);
}

/** For a finished picture, which `isBlank` if no point of it escaped. */
export async function warnOfLimit(
  context: RenderContext,
  scene: ResolvedScene,
  grid: Grid,
  isBlank: boolean,
  control: RunControl,
): Promise<void> {
  if (!control.onWarning || !isBlank || scene.gaveUpAt !== undefined) return warnIfUndecided(scene, control);
  const isInside =
    scene.isInside ?? (await fitView(context, scene, grid, { signal: control.signal })).isInside;
  control.onWarning(
    isInside
      ? ALL_INSIDE
      : `no point in view escapes within the limit of ${scene.iter}; zoom out, move the centre or raise --iter`,
  );
}
