// While the user rests, gives the edges of the picture more samples, as a saved image has them.
import { setTimeout as sleep } from 'node:timers/promises';
import { wholeOf } from '../../math/area.js';
import type { RenderContext } from '../../pipeline/render-context.js';
import { EDGE_SAMPLES, refinesEdges } from '../../pipeline/strips.js';
import { measuresFor } from '../../render/coloring/colorings.js';
import { copyOfPicture, copyPixels, type Picture } from '../../render/coloring/picture.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import { gridOf } from '../../sampling/grid.js';
import type { Drawn } from './sample-cache.js';
import { shadeCache, shadingKey, shadingOf } from './shading.js';

const [DRAFT_BUFFER, STRIP_BUFFER] = [Symbol(), Symbol()];

/** Refining starts this long after the picture last changed, and shows its progress at the same interval. */
const DELAY_MS = 250;
const SHOW_MS = 500;
const BAND_PIXELS = 2 ** 15;

export class EdgeRefiner {
  private controller?: AbortController;
  private working: Promise<void> = Promise.resolve();

  constructor(
    private readonly context: RenderContext,
    private readonly events: { onChange(hasPicture: boolean): void; onError(error: unknown): void },
  ) {}

  /** Refines a view that is all counted, unless that is done or under way. `shown` gives its present picture. */
  start(drawn: Drawn, scene: ResolvedScene, shown: () => Picture | undefined): void {
    const { medium, raster, samples } = drawn.target;
    const key = shadingKey(shadingOf(drawn, scene));
    const isDone = drawn.shaded?.key === key && drawn.shaded.refinedRows === raster.height / samples;
    if (isDone || this.controller || !refinesEdges(scene, medium)) return;
    const { signal } = (this.controller = new AbortController());
    this.working = this.working
      .then(() => sleep(DELAY_MS, undefined, { signal }))
      .then(shown)
      .then((picture) => picture && this.refine(drawn, scene, picture, signal))
      .catch((error: unknown) => (signal.aborted ? undefined : this.events.onError(error)));
  }

  /** Resolves when no thread is at it any more. */
  stop(): Promise<void> {
    this.controller?.abort();
    this.controller = undefined;
    return this.working;
  }

  private async refine(
    drawn: Drawn,
    scene: ResolvedScene,
    shown: Picture,
    signal: AbortSignal,
  ): Promise<void> {
    const shading = shadingOf(drawn, scene);
    const { context } = this;
    const { medium, raster, samples } = drawn.target;
    const { width, height } = shown;
    const draft = context.picture(DRAFT_BUFFER, wholeOf(shown));
    shadeCache(drawn.cache, shading, draft, samples);
    const measures = measuresFor(scene, medium);
    const grid = gridOf(scene, { width, height, aspect: raster.aspect });
    const plan = await context.plan(scene, grid, measures, { signal });
    const params = { scene, medium, height, pixelSize: 1 };
    const shaded = (drawn.shaded = {
      key: shadingKey(shading),
      picture: copyOfPicture(shown),
      refinedRows: 0,
    });
    for (let top = 0, shownAt = performance.now(); top < height; top = shaded.refinedRows) {
      const area = { left: 0, top, width, height: Math.min(height - top, Math.ceil(BAND_PIXELS / width)) };
      const picture = context.picture(STRIP_BUFFER, area);
      await context.pool.run(
        { kind: 'paint', plan, measures, area, picture, params, samples: EDGE_SAMPLES, draft },
        { signal },
      );
      copyPixels(picture, 0, shaded.picture, top * width, picture.ink.length);
      shaded.refinedRows += area.height;
      if (shaded.refinedRows < height && performance.now() < shownAt + SHOW_MS) continue;
      shownAt = performance.now();
      // The presenter sends a picture only if the object is new.
      shaded.picture = copyOfPicture(shaded.picture);
      this.events.onChange(true);
    }
  }
}
