// Films of one dive after another, each fading into the next.
import type { Raster } from '../math/area.js';
import { BITS_PER_DIGIT, log10 } from '../math/decimal.js';
import { smoothStep } from '../math/smooth-step.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import type { RenderRequest } from '../pipeline/render-request.js';
import { copyOfPicture, mixPictures, type Picture } from '../render/coloring/picture.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import type { Scene } from '../scene/scene.js';
import { framingOf } from '../scene/view.js';
import { Surveyor } from '../search/overview.js';
import type { Dive, DivePlanner } from './dives.js';
import { Film } from './film.js';
import { WHOLE } from './timing.js';

const DOUBLINGS_PER_SECOND = 0.8;
const FADE_SECONDS = 1.5;
/** Even a location with nowhere to go is shown for this long. */
const LEAST_SECONDS = 3 * FADE_SECONDS;

/** A film, and the frame of the whole show at which it began. */
interface Playing {
  film: Film;
  startedAt: number;
}

export class Screensaver {
  private current?: Playing;
  private fadingIn?: Playing;
  /** The next film, which is prepared between the frames of this one. */
  nextFilm?: Promise<Film>;
  isNextReady = false;
  private dives = 0;

  /** Two contexts take turns: one plays while the other prepares or fades in. */
  constructor(
    private readonly contexts: [RenderContext, RenderContext],
    private readonly planner: DivePlanner,
    private readonly requestFor: (scene: Scene) => RenderRequest,
    private readonly pace: { fps: number; speed: number },
    private location?: Scene,
  ) {}

  /** Frames must be asked for in order, though any may be left out. */
  async frame(index: number, raster: Raster, control: RunControl): Promise<[Picture, ResolvedScene]> {
    const fadeFrames = Math.ceil(FADE_SECONDS * this.pace.fps);
    if (this.fadingIn && index >= this.fadingIn.startedAt + fadeFrames)
      [this.current, this.fadingIn, this.nextFilm] = [this.fadingIn, undefined, undefined];
    const current = (this.current ??= { film: await this.prepare(raster, control), startedAt: index });
    const shown = await frameOf(current, index, raster, control);
    if (!this.nextFilm) this.prepareNext(raster, { signal: control.signal });
    const isEnding = index >= current.startedAt + current.film.frames - fadeFrames;
    if (isEnding && this.nextFilm && this.isNextReady)
      this.fadingIn ??= { film: await this.nextFilm, startedAt: index };
    if (!this.fadingIn) return shown;
    const coming = await frameOf(this.fadingIn, index, raster, control);
    const weight = smoothStep((index - this.fadingIn.startedAt) / fadeFrames);
    return [mixPictures(copyOfPicture(shown[0]), coming[0], weight), (weight < 0.5 ? shown : coming)[1]];
  }

  private prepareNext(raster: Raster, control: RunControl): void {
    this.isNextReady = false;
    this.nextFilm = this.prepare(raster, control).finally(() => (this.isNextReady = true));
    // A failure is thrown when the film is awaited. Until then it must not be reported as an unhandled rejection.
    this.nextFilm.catch(() => undefined);
  }

  private async prepare(raster: Raster, control: RunControl): Promise<Film> {
    const { planner, location } = this;
    const { fps, speed } = this.pace;
    const number = this.dives++;
    const context = this.contexts[number % 2];
    // A location is shown at once, as a still, while the way down from it is found.
    const isStill = location !== undefined && number === 0;
    const surveyor = new Surveyor(context, control);
    let dive: Dive;
    if (isStill) dive = { from: location, to: location };
    else dive = await (location && number === 1 ? planner.from(surveyor, location) : planner.next(surveyor));
    const doublings = (log10(framingOf(dive.to).zoom) - log10(framingOf(dive.from).zoom)) * BITS_PER_DIGIT;
    const frames = Math.ceil(fps * Math.max(LEAST_SECONDS, doublings / (speed * DOUBLINGS_PER_SECOND)));
    const length = isStill ? { frames: 1, hold: FADE_SECONDS } : { frames };
    const timing = { ...length, fps, part: WHOLE, shard: WHOLE, ease: true };
    const film = await Film.open(context, this.requestFor(dive.to), timing, control, {
      isLive: true,
      isHasty: true,
      from: dive.from,
    });
    // The first frame has a whole keyframe to count.
    const [, { isBlank }] = await frameOf({ film, startedAt: 0 }, 0, raster, control);
    if (!isStill || !isBlank) return film;
    // There is nothing to see at the location, and so no way down from it.
    this.location = undefined;
    return this.prepare(raster, control);
  }
}

async function frameOf(
  { film, startedAt }: Playing,
  index: number,
  raster: Raster,
  control: RunControl,
): Promise<[Picture, ResolvedScene]> {
  const painting = await film.frame(Math.min(film.frames - 1, index - startedAt), control, raster);
  return [await painting.whole(), painting.scene];
}
