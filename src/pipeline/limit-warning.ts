// What to say when the limit hides some or all of a picture.
import type { ResolvedScene } from '../render/coloring/shader.js';
import type { Grid } from '../sampling/grid.js';
import { asOption } from '../scene/errors.js';
import { fitView } from './fit-view.js';
import type { RunControl } from './parallel/run-control.js';
import type { RenderContext } from './render-context.js';

const ALL_INSIDE = 'every point in view is inside the set; zoom out or move the centre';

/** Says so if the search for a limit stopped with the picture unfinished. */
export function warnIfUndecided({ gaveUpAt, isBlank }: ResolvedScene, { onWarning }: RunControl): void {
  if (gaveUpAt === undefined) return;
  onWarning?.(
    isBlank
      ? `nothing was seen to escape within ${gaveUpAt} steps, so the picture is blank; zoom out, or try a higher ${asOption('iter')}`
      : `points were still escaping at ${gaveUpAt} steps, where the search for a limit stopped; a higher ${asOption('iter')} shows more`,
  );
}

/** Warns if the limit spoilt a finished picture, which `isBlank` if no point escaped. */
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
      : `no point in view escapes within the limit of ${scene.iter}; zoom out, move the centre or raise ${asOption('iter')}`,
  );
}
