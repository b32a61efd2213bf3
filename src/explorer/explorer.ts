// The loop: inputs change the state, the renderer follows the state, and the presenter shows both.

import type { PointOrbit } from '../orbit/fate.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { withDefaults } from '../pipeline/resolve-scene.js';
import type { Picture } from '../render/coloring/picture.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import { type DisplayName, displayNamed, isPixelDisplay } from '../render/display/displays.js';
import { coloringOf } from '../scene/colorings.js';
import { messageOf } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import type { Input } from '../terminal/decoder.js';
import type { Surface } from '../terminal/full-screen.js';
import { type EffectHost, Effects, withKeys } from './effects.js';
import {
  boxOf,
  type Effect,
  followsPointer,
  initialState,
  pointedOffset,
  previewedPoint,
  previewsJulia,
  type State,
  tellsFate,
  type UpdateContext,
} from './input/state.js';
import { hasUsualLook, litForLace, spun } from './input/unprompted.js';
import { update } from './input/update.js';
import { hidesLace } from './render/lace.js';
import { ProgressiveRenderer, REST_MS } from './render/progressive-renderer.js';
import { obstacleOn, sceneOn, stillOf } from './screen-scene.js';
import { activityOf, captionsFor, hintFor, type Status } from './screen/captions.js';
import { type ConfigFor, FramePresenter } from './screen/frame-presenter.js';
import { FrameScheduler } from './screen/frame-scheduler.js';
import { orbitMarker, OrbitPreview } from './screen/orbit-preview.js';

const PROGRESS_MS = 100;
/** The time between frames in which only the colours move. */
const COLOR_FRAME_MS = 33;
const AUTOPILOT_MS = 120;
/** What changes how the same picture is shown. */
const STYLE_KEYS = ['hasColor', 'isFilled'] as const;

/** What the explorer needs of the program around it. */
export interface Host extends EffectHost {
  surface: Surface;
  context: RenderContext;
  displays: DisplayName[];
  configFor: ConfigFor;
  /** Whether the mouse is reported even with no button down. */
  followPointer?(isOn: boolean): void;
  suspend(): void;
  end(how: 'quit' | 'interrupt'): void;
  fail: (error: unknown) => void;
  /** A picture is about to be written. */
  onPicture?: (picture: Picture, scene: ResolvedScene) => void;
  /** A finished picture has been written. */
  onSettled?(): void;
}

export class Explorer {
  state: State;
  private readonly presenter: FramePresenter;
  private readonly renderer: ProgressiveRenderer;
  private readonly scheduler: FrameScheduler;
  private readonly effects: Effects;
  private readonly orbits: OrbitPreview;
  private isStale = true;
  private overlayMovedAt = -Infinity;
  private autopilotTimer?: NodeJS.Timeout;
  private spinTimer?: NodeJS.Timeout;
  private restTimer?: NodeJS.Timeout;

  constructor(
    private readonly host: Host,
    scene: Scene,
    display: DisplayName,
  ) {
    this.presenter = new FramePresenter(host.surface, host.configFor);
    this.scheduler = new FrameScheduler(() => this.draw(), host.fail);
    this.renderer = new ProgressiveRenderer(host.context, {
      onChange: (hasPicture) => this.request(hasPicture ? 0 : PROGRESS_MS, hasPicture),
      presented: async () => this.scheduler.drawing,
      onError: (error) => this.say(withKeys(messageOf(error))),
    });
    this.effects = new Effects(host, {
      change: (next, flies) => this.change(next(this.state), flies),
      onProgress: () => this.request(PROGRESS_MS, false),
    });
    this.orbits = new OrbitPreview({
      onChange: () => this.request(0, this.state.showsOrbit === true),
      onError: host.fail,
    });
    const hasColor = isPixelDisplay(display) || host.configFor(display).depth !== undefined;
    const { isFilled } = host.configFor(display);
    this.state = {
      ...initialState(scene, display, this.presenter.layout(display).aspect, hasColor),
      isFilled,
    };
    if (followsPointer(this.state)) host.followPointer?.(true);
    void host.context.pool.start();
    this.follow();
  }

  get shown(): Scene {
    return sceneOn(this.renderer, this.state.scene);
  }

  get still(): Scene {
    return stillOf(this.renderer, this.state.scene);
  }

  /** Takes all the inputs of one read before drawing, so that held keys build no backlog. */
  handle(inputs: Input[]): void {
    const before = this.state;
    for (const input of inputs) {
      const isPassive = input.type === 'report' || (input.type === 'mouse' && input.action === 'move');
      if (!isPassive) this.effects.cancelSearch();
      const { effect, ...state } = update(this.state, input, this.updateContext());
      this.state = state;
      if (effect) this.perform(effect);
      if (effect === 'quit' || effect === 'interrupt') return;
    }
    this.followChanges(before);
  }

  say(message: string): void {
    this.change({ ...this.state, message, isAutopilot: false });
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
    this.effects.stop();
    this.orbits.follow();
    for (const timer of [this.autopilotTimer, this.spinTimer, this.restTimer]) clearTimeout(timer);
    await this.renderer.stop();
  }

  private updateContext(): UpdateContext {
    const { area, aspect } = this.presenter.layout(this.state.display);
    const { surface, displays } = this.host;
    const { limit } = this.renderer.fit;
    return { area, aspect, size: surface.size, limit, time: performance.now(), displays };
  }

  private change(state: State, flies = false): void {
    const before = this.state;
    this.state = state;
    this.followChanges(before, flies);
  }

  private followChanges(before: State, flies = false): void {
    const { state } = this;
    const isNew = (key: keyof State): boolean => state[key] !== before[key];
    if (followsPointer(state) !== followsPointer(before)) this.host.followPointer?.(followsPointer(state));
    const hasOverlay = [before, state].some(
      (either) => previewsJulia(either) || either.showsOrbit || boxOf(either),
    );
    const hasOverlayMoved = hasOverlay && (isNew('pointer') || isNew('showsJulia') || isNew('showsOrbit'));
    if (hasOverlayMoved) {
      this.overlayMovedAt = performance.now();
      clearTimeout(this.restTimer);
      this.restTimer = setTimeout(() => this.request(0, true), REST_MS + 5);
    }
    if (isNew('scene') || isNew('display')) this.follow(flies);
    // A panel that closes leaves a hole in a picture made of pixels.
    const needsPicture =
      hasOverlayMoved || [...STYLE_KEYS, 'panel' as const, 'isSpinning' as const].some(isNew);
    // The picture of a new view is about to come, and brings the captions with it.
    this.request(isNew('scene') && !needsPicture ? PROGRESS_MS : 0, needsPicture);
  }

  private follow(flies = false): void {
    const { scene, display } = this.state;
    this.renderer.show(scene, this.presenter.layout(display).raster, displayNamed(display).medium, flies);
  }

  private request(delayMs: number, hasPicture: boolean): void {
    this.isStale ||= hasPicture;
    this.scheduler.within(delayMs);
  }

  private get drawnOrbit(): PointOrbit | undefined {
    return this.state.showsOrbit ? this.orbits.orbit : undefined;
  }

  private status(): Status {
    const { drawn, progress, isLate, fit } = this.renderer;
    const isFinished = !progress && drawn?.cache.lattice?.stride === 1;
    const mayNeedHint = isFinished && !coloringOf(this.state.scene).showsPeriods;
    return {
      view: progress && !isLate ? drawn?.target.scene : undefined,
      limit: drawn?.cache.limit,
      activity: this.effects.activity ?? (progress && activityOf(progress)),
      hint: mayNeedHint ? hintFor(drawn.cache, fit.isInside) : undefined,
      previewed: previewedPoint(this.state, this.presenter.layout(this.state.display)),
      fate: tellsFate(this.state) ? this.orbits.fate : undefined,
      obstacle: obstacleOn(this.renderer, this.state.scene),
    };
  }

  private async draw(): Promise<void> {
    const { presenter, renderer, state: loaded } = this;
    await presenter.load(loaded);
    const point = tellsFate(loaded) ? previewedPoint(loaded, presenter.layout(loaded.display)) : undefined;
    this.orbits.follow(point, loaded.scene, renderer.drawn?.cache.limit);
    // A short orbit is ready after this, and so is in this frame.
    if (point) await Promise.resolve();
    const { state, isStale } = this;
    if (['display' as const, ...STYLE_KEYS].some((key) => state[key] !== loaded[key])) return;
    const startedAt = performance.now();
    const { shown } = renderer;
    const isFinished = !renderer.progress;
    const isMoving =
      !isFinished ||
      renderer.fit.isGliding ||
      state.isSpinning === true ||
      startedAt < this.overlayMovedAt + REST_MS;
    this.isStale = false;
    const picture = isStale ? presenter.pictureOf(state, renderer, isMoving, this.drawnOrbit) : undefined;
    if (picture && shown) this.host.onPicture?.(picture, shown);
    this.planNextFrame();
    await presenter.present(state, captionsFor(state, this.status(), this.host.surface.size), picture, shown);
    if (isStale) this.afterPicture(isMoving, isFinished, performance.now() - startedAt);
  }

  /** Whatever moves by itself is due from when a frame begins, however long that takes to send. */
  private planNextFrame(): void {
    const { state, renderer } = this;
    if (renderer.fit.isGliding) this.request(COLOR_FRAME_MS, true);
    if (state.isSpinning) this.spinTimer ??= setTimeout(() => this.spin(), COLOR_FRAME_MS);
    if (!renderer.progress && state.isAutopilot)
      this.autopilotTimer ??= setTimeout(() => this.steer(), AUTOPILOT_MS);
  }

  private afterPicture(isMoving: boolean, isFinished: boolean, ms: number): void {
    const { renderer, state } = this;
    const { drawn, progress } = renderer;
    if (isMoving) renderer.presentMs = (renderer.presentMs + ms) / 2;
    else renderer.refineEdges();
    if (!isFinished) return;
    if (hasUsualLook(state) && !progress && drawn?.target.medium === 'pixels' && hidesLace(drawn.cache))
      this.change(litForLace(state));
    else this.host.onSettled?.();
  }

  private spin(): void {
    this.spinTimer = undefined;
    if (this.state.isSpinning) this.change(spun(this.state));
  }

  private steer(): void {
    const { progress, drawn } = this.renderer;
    this.autopilotTimer = undefined;
    if (this.state.isAutopilot && !progress && drawn) this.effects.steer(this.state, drawn.cache.limit);
  }

  private perform(effect: Effect): void {
    const { host, effects, state } = this;
    const { area, raster, aspect } = this.presenter.layout(state.display);
    if (effect === 'quit' || effect === 'interrupt') host.end(effect);
    else if (effect === 'suspend') host.suspend();
    else if (effect === 'redraw') this.reset();
    else if (effect === 'open') effects.open(state.typed, aspect);
    else if (effect === 'find') effects.find(state.scene, raster, aspect);
    else if (effect === 'morph') effects.morph(state.scene, pointedOffset(state, { area, aspect }), aspect);
    else if (effect === 'list') effects.list();
    else if (effect === 'complete') effects.complete(state.typed);
    else if (effect === 'keep') effects.save({ scene: this.shown, aspect }, 'json');
    else if (effect === 'save')
      effects.save({ scene: this.shown, aspect, marker: orbitMarker(this.drawnOrbit, state.scene) }, 'png');
    else effects.unstretch({ ...withDefaults(state.scene, 'pixels'), iter: this.renderer.fit.limit }, raster);
  }
}
