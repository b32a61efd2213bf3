import type { Picture } from '../coloring/picture.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import type { Raster } from '../math/area.js';
import { type RunControl, nextTurn } from '../parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { paintWhole } from '../pipeline/strips.js';
import { gridOf } from '../sampling/grid.js';
import { refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import type { OptionTable } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import { type Parser, realNumber, wholeNumber } from '../scene/values.js';
import { ZoomPath } from './zoom-path.js';

const share: Parser<{ k: number; n: number }, string> = (value, name) => {
  const [, k, n] = /^(\d{1,7})\/(\d{1,7})$/.exec(String(value).trim())?.map(Number) ?? [];
  return k >= 1 && k <= n ? { k, n } : refuse(name, value, 'give k/n with k from 1 to n, such as 1/4');
};

const filmOnly = { group: 'Animate', only: ['animate'] };

export const FILM_OPTIONS = {
  frames: {
    parse: wholeNumber(1, LIMITS.frames),
    help: 'how many; from the depth unless given',
    ...filmOnly,
  },
  fps: { parse: realNumber(0.01, 1000), help: 'frames a second (30)', ...filmOnly },
  shard: { parse: share, help: 'k/n: draw every nth frame, from the kth', ...filmOnly },
} satisfies OptionTable;

/** Which frames of a film are wanted, and how fast they run. */
export interface Timing {
  frames?: number;
  fps: number;
  /** Shard k of n has the frames whose index mod n is k − 1. */
  shard: { k: number; n: number };
}

/** A film with its timing, ready to be drawn. */
export class FrameSequence {
  readonly frames: number;
  private readonly path: ZoomPath;

  constructor(
    readonly context: RenderContext,
    scene: Scene,
    private readonly raster: Raster,
    private readonly medium: Medium,
    readonly timing: Timing,
  ) {
    this.path = new ZoomPath(context, scene, raster, medium);
    this.frames = timing.frames ?? this.path.usualFrames(timing.fps);
  }

  async prepare(control: RunControl): Promise<void> {
    void this.context.pool.start();
    await this.path.prepare(control);
  }

  sceneAt(index: number, signal?: AbortSignal): Promise<ResolvedScene> {
    return this.path.frame(index, this.frames, { signal });
  }

  /** Valid until the next is painted. */
  paint(scene: ResolvedScene, signal?: AbortSignal, raster = this.raster): Promise<Picture> {
    return paintWhole(this.context, { scene, grid: gridOf(scene, raster), medium: this.medium }, { signal });
  }

  /** The scenes of this shard. Progress counts frames. */
  async *scenes({ signal, onProgress }: RunControl): AsyncGenerator<[index: number, scene: ResolvedScene]> {
    const { k, n } = this.timing.shard;
    for (let index = k - 1; index < this.frames; index += n) {
      onProgress?.({ stage: 'draw', done: index / this.frames });
      yield [index, await this.sceneAt(index, signal)];
      await nextTurn(signal);
    }
  }

  async *pictures(control: RunControl): AsyncGenerator<[Picture, ResolvedScene]> {
    for await (const [, scene] of this.scenes(control))
      yield [await this.paint(scene, control.signal), scene];
  }
}
