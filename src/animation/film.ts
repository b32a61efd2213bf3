import type { Picture } from '../coloring/picture.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import { rasterOf } from '../display/display-config.js';
import { displayNamed } from '../display/displays.js';
import { PLACES } from '../locations/places.js';
import type { Raster } from '../math/area.js';
import { nextTurn, type RunControl } from '../parallel/run-control.js';
import type { Chunk, Format } from '../pipeline/formats.js';
import type { Painting, RenderRequest } from '../pipeline/frame.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { paintingOf } from '../pipeline/strips.js';
import { gridOf } from '../sampling/grid.js';
import { formulaOf, isMandelbrot } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { hasView } from '../scene/view.js';
import { Keyframes } from './keyframes.js';
import { frameCount, type Timing, wantedFrames } from './timing.js';
import { ZoomPath } from './zoom-path.js';

/** Where a film goes when it is given no location. */
const USUAL_PLACE = 'spiral';

/** A scene that names no view would make a film that stands still. */
export function withDestination(scene: Scene): Scene {
  return !hasView(scene) && isMandelbrot(formulaOf(scene))
    ? { ...PLACES[USUAL_PLACE].scene, ...scene }
    : scene;
}

/** A zoom with its timing, ready to be drawn. A frame depends only on the scene, the timing and its index. */
export class Film {
  readonly frames: number;
  /** The indices of the frames to draw. */
  readonly wanted: number[];
  private readonly raster: Raster;
  private readonly medium: Medium;
  private readonly path: ZoomPath;
  private keyframes?: Keyframes;

  constructor(
    readonly context: RenderContext,
    readonly request: RenderRequest,
    output: Pick<Format, 'mostPixels'>,
    readonly timing: Timing,
    private readonly isLive = false,
  ) {
    const { scene, size, config } = request;
    this.raster = output.mostPixels ? { ...size, aspect: 1 } : rasterOf(config, size);
    this.medium = output.mostPixels ? 'pixels' : displayNamed(config.display).medium;
    this.path = new ZoomPath(context, scene, this.raster, this.medium);
    this.frames = frameCount(timing, this.path.doublings);
    this.wanted = wantedFrames(timing, this.frames);
  }

  async prepare(control: RunControl): Promise<void> {
    void this.context.pool.start();
    await this.path.prepare(control);
  }

  /** A frame. Its pixels cost nothing until they are asked for. */
  async frame(index: number, signal?: AbortSignal, raster = this.raster): Promise<Painting> {
    const { context, medium } = this;
    const time = this.frames > 1 ? index / (this.frames - 1) : 1;
    const scene = await this.path.sceneAt(time, { signal });
    if (JSON.stringify(raster) !== JSON.stringify(this.keyframes?.raster))
      this.keyframes = new Keyframes(context, this.path, raster, medium, this.isLive);
    const { keyframes } = this;
    if (!keyframes?.suit(this.frames))
      return paintingOf(context, { scene, grid: gridOf(scene, raster), medium }, { signal });
    const whole = (): Promise<Picture> => keyframes.paint(scene, time, { signal });
    return {
      scene,
      whole,
      async *strips() {
        yield await whole();
      },
    };
  }

  /** The frames that are wanted. Progress counts them. */
  async *paintings(control: RunControl): AsyncGenerator<[painting: Painting, index: number]> {
    const { signal, onProgress } = control;
    await this.prepare(control);
    for (const [done, index] of this.wanted.entries()) {
      onProgress?.({ stage: 'draw', done: done / this.wanted.length });
      yield [await this.frame(index, signal), index];
      await nextTurn(signal);
    }
    onProgress?.({ stage: 'draw', done: 1 });
  }

  async *pictures(control: RunControl): AsyncGenerator<[Picture, ResolvedScene]> {
    for await (const [painting] of this.paintings(control)) yield [await painting.whole(), painting.scene];
  }

  /** A frame in a format of stills. */
  write(format: Format, painting: Painting, signal?: AbortSignal): AsyncGenerator<Chunk> {
    return format.write(this.context, { ...this.request, scene: painting.scene, painting }, { signal });
  }
}
