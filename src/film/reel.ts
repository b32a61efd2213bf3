import { paintWhole } from '../render/strips.js';
import type { Studio } from '../render/studio.js';
import { type Watch, nextTurn } from '../render/watch.js';
import { type Raster, gridOf } from '../scene/grid.js';
import type { Scene } from '../scene/scene.js';
import type { Medium, SettledScene } from '../shade/look.js';
import type { Picture } from '../shade/picture.js';
import { Film } from './film.js';

/** Which frames of a film are wanted, and how fast they run. */
export interface Timing {
  frames?: number;
  fps: number;
  /** Shard k of n has the frames whose index mod n is k − 1. */
  shard: { k: number; n: number };
}

/** A film with its timing, ready to be drawn. */
export class Reel {
  readonly frames: number;
  private readonly film: Film;

  constructor(
    readonly studio: Studio,
    scene: Scene,
    private readonly raster: Raster,
    private readonly medium: Medium,
    readonly timing: Timing,
  ) {
    this.film = new Film(studio, scene, raster, medium);
    this.frames = timing.frames ?? this.film.usualFrames(timing.fps);
  }

  async prepare(watch: Watch): Promise<void> {
    void this.studio.crew.hire();
    await this.film.prepare(watch);
  }

  sceneAt(index: number, signal?: AbortSignal): Promise<SettledScene> {
    return this.film.frame(index, this.frames, { signal });
  }

  /** Valid until the next is painted. */
  paint(scene: SettledScene, signal?: AbortSignal, raster = this.raster): Promise<Picture> {
    return paintWhole(this.studio, { scene, grid: gridOf(scene, raster), medium: this.medium }, { signal });
  }

  /** The scenes of this shard. Progress counts frames. */
  async *scenes({ signal, onProgress }: Watch): AsyncGenerator<[index: number, scene: SettledScene]> {
    const { k, n } = this.timing.shard;
    for (let index = k - 1; index < this.frames; index += n) {
      onProgress?.({ stage: 'draw', done: index / this.frames });
      yield [index, await this.sceneAt(index, signal)];
      await nextTurn(signal);
    }
  }

  async *pictures(watch: Watch): AsyncGenerator<Picture> {
    for await (const [, scene] of this.scenes(watch)) yield await this.paint(scene, watch.signal);
  }
}
