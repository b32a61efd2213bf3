// The loop: inputs change the state, the renderer follows the state, and the presenter shows both.
import type { DisplayConfig } from '../display/display-config.js';
import { type DisplayName, displayNamed } from '../display/displays.js';
import type { Progress } from '../parallel/run-control.js';
import { find, NO_MINIBROT } from '../pipeline/find.js';
import { LEAST_LIMIT } from '../pipeline/fit-view.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { gridOf } from '../sampling/grid.js';
import { InputError, messageOf } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import type { Input } from '../terminal/decoder.js';
import type { Surface } from '../terminal/full-screen.js';
import { nearestDetail } from './autopilot.js';
import { captionsFor } from './captions.js';
import { FramePresenter } from './frame-presenter.js';
import { FrameScheduler } from './frame-scheduler.js';
import { ProgressiveRenderer } from './progressive-renderer.js';
import {
  arriveAt,
  type Effect,
  goTo,
  initialState,
  panned,
  type State,
  type UpdateContext,
  zoomed,
} from './state.js';
import { update } from './update.js';

/** An action's picture waits this long for work that should be done by then, which saves a frame. */
const HEAD_START_MS = 8;
const PASS_MS = 30;
const PROGRESS_MS = 100;
const AUTOPILOT_MS = 120;
/** The share of the way to its target that the autopilot steers at each step. */
const STEERING = 0.5;

/** What the explorer needs of the program around it. */
export interface Host {
  surface: Surface;
  context: RenderContext;
  displays: DisplayName[];
  configFor: (display: DisplayName) => DisplayConfig;
  /** The location that some text names. */
  open(text: string): Promise<Scene>;
  /** Saves a picture of this shape, and returns the file's name. */
  save(scene: Scene, aspect: number): Promise<string>;
  suspend(): void;
  end(how: 'quit' | 'interrupt'): void;
  fail: (error: unknown) => void;
  /** A finished picture has been written. */
  onSettled?(): void;
}

export class Explorer {
  state: State;
  private readonly presenter: FramePresenter;
  private readonly renderer: ProgressiveRenderer;
  private readonly scheduler: FrameScheduler;
  private isStale = true;
  private search?: { controller: AbortController; progress?: Progress };
  private autopilotTimer?: NodeJS.Timeout;

  constructor(
    private readonly host: Host,
    scene: Scene,
    display: DisplayName,
  ) {
    this.presenter = new FramePresenter(host.surface, host.configFor);
    this.scheduler = new FrameScheduler(() => this.draw(), host.fail);
    this.renderer = new ProgressiveRenderer(host.context, {
      onChange: (hasPicture) => this.request(hasPicture ? PASS_MS : PROGRESS_MS, hasPicture),
      onFinish: () => this.request(0, true),
      onError: (error) => (error instanceof InputError ? this.showMessage(error.message) : host.fail(error)),
    });
    this.state = initialState(scene, display, this.updateContext(display).aspect);
    void host.context.pool.start();
    this.follow();
  }

  /** The scene as it is on the screen, with the limit once that is known. */
  get shown(): Scene {
    return { ...this.renderer.shown, iter: this.state.scene.iter ?? this.renderer.limit };
  }

  /** Takes all the inputs of one read before drawing, so that held keys build no backlog. */
  handle(inputs: Input[]): void {
    const before = this.state;
    for (const input of inputs) {
      if (input.type !== 'report') this.search?.controller.abort();
      const { effect, ...state } = update(this.state, input, this.updateContext());
      this.adopt(state);
      if (effect) this.perform(effect);
      if (effect === 'quit' || effect === 'interrupt') return;
    }
    this.followIfChanged(before);
  }

  /** Draws everything anew, at the surface's present size. */
  reset(): void {
    this.presenter.forget();
    this.follow();
  }

  teardownSequence(): string {
    return this.presenter.teardownSequence();
  }

  async stop(): Promise<void> {
    this.scheduler.stop();
    this.search?.controller.abort();
    clearTimeout(this.autopilotTimer);
    await this.renderer.stop();
  }

  private updateContext(display = this.state.display): UpdateContext {
    const { area, raster } = this.presenter.layout(display);
    const aspect = (raster.width * raster.aspect) / raster.height;
    const limit = this.renderer.limit ?? LEAST_LIMIT;
    return { area, aspect, limit, time: performance.now(), displays: this.host.displays };
  }

  private adopt(state: State): void {
    this.state = state;
  }

  private change(state: State): void {
    const before = this.state;
    this.adopt(state);
    this.followIfChanged(before);
  }

  private showMessage(message: string): void {
    this.change({ ...this.state, message, isAutopilot: false });
  }

  private followIfChanged(before: State): void {
    const { scene, display, panel } = this.state;
    // A panel that closes leaves a hole in a picture made of pixels.
    if (scene !== before.scene || display !== before.display || panel !== before.panel) this.follow();
    else this.request(0, false);
  }

  private follow(): void {
    const { scene, display } = this.state;
    this.renderer.show(scene, this.presenter.layout(display).raster, displayNamed(display).medium);
    this.request(this.renderer.expectedMs < HEAD_START_MS ? HEAD_START_MS : 0, true);
  }

  private request(delayMs: number, hasPicture: boolean): void {
    this.isStale ||= hasPicture;
    this.scheduler.within(delayMs);
  }

  private async draw(): Promise<void> {
    const { presenter, renderer } = this;
    const { display } = this.state;
    await presenter.load(display);
    if (display !== this.state.display) return;
    const [isStale, isGliding, isFinished] = [this.isStale, renderer.isGliding, !renderer.progress];
    const status = { limit: renderer.limit, progress: this.search?.progress ?? renderer.progress };
    this.isStale = false;
    if (isGliding) this.request(PASS_MS, true);
    if (isFinished && this.state.isAutopilot)
      this.autopilotTimer ??= setTimeout(() => this.steer(), AUTOPILOT_MS);
    await presenter.present(
      display,
      captionsFor(this.state, status, this.host.surface.size),
      isStale ? renderer : undefined,
    );
    if (isStale && isFinished) this.host.onSettled?.();
  }

  private steer(): void {
    this.autopilotTimer = undefined;
    if (!this.state.isAutopilot || this.renderer.progress) return;
    const target = nearestDetail(this.renderer.cache);
    if (!target) return this.showMessage('no detail in view to dive toward');
    const closer = panned(this.state, { right: STEERING * target.right, up: STEERING * target.up });
    this.change(goTo(this.state, zoomed(closer, 1)));
  }

  private perform(effect: Effect): void {
    const { host } = this;
    const attempt = (work: Promise<void>): void =>
      void work.catch((error: unknown) => this.showMessage(messageOf(error)));
    const arrive = (scene: Scene): void =>
      this.change(arriveAt(this.state, scene, this.updateContext().aspect));
    if (effect === 'quit' || effect === 'interrupt') host.end(effect);
    else if (effect === 'suspend') host.suspend();
    else if (effect === 'redraw') this.reset();
    else if (effect === 'open') attempt(host.open(this.state.typed).then(arrive));
    else if (effect === 'find') attempt(this.findMinibrot(arrive));
    else {
      this.state = { ...this.state, message: 'saving...' };
      attempt(
        host.save(this.shown, this.updateContext().aspect).then((name) => this.showMessage(`saved ${name}`)),
      );
    }
  }

  private async findMinibrot(arrive: (scene: Scene) => void): Promise<void> {
    const { scene, display } = this.state;
    const search: NonNullable<Explorer['search']> = (this.search = { controller: new AbortController() });
    const { signal } = search.controller;
    const onProgress = (progress: Progress): void => {
      search.progress = progress;
      this.request(PROGRESS_MS, false);
    };
    try {
      const found = await find(scene, gridOf(scene, this.presenter.layout(display).raster), {
        signal,
        onProgress,
      });
      if (found) arrive(found.scene);
      this.showMessage(found ? `a minibrot of period ${found.period}` : NO_MINIBROT);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (this.search === search) this.search = undefined;
      this.request(0, false);
    }
  }
}
