import { PLACES } from '../files/locations/places.js';
import type { Raster } from '../math/area.js';
import { newCache } from '../math/cache.js';
import { finishPixels } from '../pipeline/finish.js';
import type { Chunk, Format } from '../pipeline/formats.js';
import { nextTurn, type RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { samplingOf, type Painting, type RenderRequest } from '../pipeline/render-request.js';
import { paintingOf } from '../pipeline/strips.js';
import { copyOfPicture, type Picture } from '../render/coloring/picture.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import type { Inputs } from '../request/inputs.js';
import { gridOf } from '../sampling/grid.js';
import { asOption, InputError } from '../scene/errors.js';
import { isMandelbrot } from '../scene/formula.js';
import { hasView } from '../scene/view.js';
import { LoopPath } from './loop-path.js';
import type { FramePainter, Path } from './path.js';
import { frameCount, timeOfFrame, wantedFrames, type Timing } from './timing.js';
import { ZoomPath, type ZoomSettings } from './zoom-path.js';

/** Where a film goes when it is given no location. */
const USUAL_PLACE = 'spiral';

/** The inputs of a film. A film with no view would stand still, so it gets a default view. */
export function filmInputs(inputs: Inputs, { part, shard }: Timing): Inputs {
  const { scene, isLocated, isSeedChosen } = inputs;
  if (isSeedChosen && part.n * shard.n > 1)
    throw new InputError(
      `each part would be of another random film; give them all the same ${asOption('seed')}`,
    );
  if (isLocated || hasView(scene) || !isMandelbrot(scene)) return inputs;
  return { ...inputs, scene: { ...PLACES[USUAL_PLACE].scene, ...scene } };
}

export interface FilmSettings extends ZoomSettings {
  /** Whether the film is played as it is drawn. */
  isLive?: boolean;
}

function inOnePiece(
  { scene, saved }: Pick<Painting, 'scene' | 'saved'>,
  whole: () => Promise<Picture>,
): Painting {
  return {
    scene,
    saved,
    whole,
    async *strips() {
      yield await whole();
    },
  };
}

/** A zoom with its timing, ready to be drawn. A frame depends only on the scene, the timing and its index. */
export class Film {
  readonly frames: number;
  /** How many of the frames come before the hold. */
  private readonly moving: number;
  /** The indices of the frames to draw. */
  readonly wanted: number[];
  /** The frame that is held, and any painter, for the raster that was last asked for. */
  private readonly held = newCache<string, Promise<Painting>>();
  private readonly painters = newCache<string, { shared?: FramePainter }>();

  private constructor(
    readonly context: RenderContext,
    readonly request: RenderRequest,
    readonly timing: Timing,
    private readonly path: Path,
    private readonly isLive = false,
  ) {
    this.moving = frameCount(timing, path.seconds);
    this.frames = this.moving + Math.round((timing.hold ?? 0) * timing.fps);
    this.wanted = wantedFrames(timing, this.frames);
  }

  /** Whatever cannot be drawn is refused here, before the first frame. */
  static async open(
    context: RenderContext,
    request: RenderRequest,
    timing: Timing,
    control: RunControl,
    { isLive, ...settings }: FilmSettings = {},
  ): Promise<Film> {
    void context.pool.start();
    const path = timing.loop
      ? await LoopPath.open(context, request, control)
      : await ZoomPath.open(context, request, control, { ...settings, startZoom: timing.startZoom });
    return new Film(context, request, timing, path, isLive);
  }

  /** A frame. Its pixels cost nothing until they are asked for. */
  async frame(
    index: number,
    control: RunControl = {},
    raster = samplingOf(this.request)[0],
  ): Promise<Painting> {
    if (index < this.moving - 1 || (this.frames === this.moving && !this.isLive))
      return this.movingFrame(index, control, raster);
    return this.held(JSON.stringify(raster), async () => {
      const last = await this.movingFrame(this.moving - 1, control, raster);
      let picture: Promise<Picture> | undefined;
      return inOnePiece(last, () => (picture ??= last.whole().then(copyOfPicture)));
    });
  }

  private async movingFrame(index: number, control: RunControl, raster: Raster): Promise<Painting> {
    const { context, path, timing } = this;
    const [, medium] = samplingOf(this.request);
    const { startTime = 0 } = path;
    const share = timeOfFrame(timing, index, this.moving);
    const time = share === 1 ? 1 : startTime + (1 - startTime) * share;
    const withoutWarnings = { ...control, onWarning: undefined };
    const drawnAlone = (view: Pick<Painting, 'scene' | 'saved'>): Painting =>
      paintingOf(context, { ...view, grid: gridOf(view.scene, raster), medium }, withoutWarnings);
    if (time === 1 && path.still) return drawnAlone(path.still);
    const scene = await path.sceneAt(time, control);
    const direction = this.isLive ? (timing.reverse ? -1 : 1) : 0;
    const { shared } = this.painters(JSON.stringify(raster), () => ({
      shared: path.painterFor(raster, this.moving / (1 - startTime), direction),
    }));
    const view = { scene, saved: scene };
    if (!shared) return drawnAlone(view);
    return inOnePiece(view, () => shared.paint(scene, time, control));
  }

  /** The frames that are wanted, with progress reported by the frame. */
  async *paintings(
    { signal, onProgress, onWarning }: RunControl,
    raster?: Raster,
  ): AsyncGenerator<[painting: Painting, index: number]> {
    if (this.wanted.length === 0)
      onWarning?.(`this part or shard has none of the film's ${this.frames} frames, so nothing is drawn`);
    for (const [done, index] of this.wanted.entries()) {
      onProgress?.({ stage: 'draw', done: done / this.wanted.length });
      yield [await this.frame(index, { signal }, raster), index];
      await nextTurn(signal);
    }
    onProgress?.({ stage: 'draw', done: 1 });
  }

  /** The wanted frames as pictures. For an image, marks are drawn and text is set in a font. A held frame repeats one object. */
  async *pictures(control: RunControl): AsyncGenerator<[Picture, ResolvedScene]> {
    const { request } = this;
    let last: [Painting, Picture] | undefined;
    for await (const [painting] of this.paintings(control)) {
      if (last?.[0] !== painting) {
        const finished = request.unit === 'cells' ? painting : await finishPixels(painting, request);
        last = [painting, await finished.whole()];
      }
      yield [last[1], painting.scene];
    }
  }

  /** A frame in a format of stills. */
  write(format: Format, painting: Painting, signal?: AbortSignal): AsyncGenerator<Chunk> {
    if ('encode' in format) return format.encode(painting, this.request, signal);
    return format.write(this.context, { ...this.request, scene: painting.saved }, { signal });
  }
}
