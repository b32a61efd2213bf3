// Follows a view. While it moves, each frame is counted anew, as finely as its time allows, and is not given up for
// the next input. Backdrops fill in what earlier views knew better. At rest, ever finer passes sharpen the last frame.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Raster } from '../../math/area.js';
import { nextTurn, type Progress, type RunControl } from '../../pipeline/parallel/run-control.js';
import type { RenderContext } from '../../pipeline/render-context.js';
import { withDefaults } from '../../pipeline/resolve-scene.js';
import type { Picture } from '../../render/coloring/picture.js';
import type { Medium, ResolvedScene } from '../../render/coloring/shader.js';
import { gridOf, logStep } from '../../sampling/grid.js';
import type { View } from '../../scene/view.js';
import { Backdrops } from './backdrops.js';
import { EdgeRefiner } from './edge-refiner.js';
import { composeFrame } from './frame-composer.js';
import { LiveCycle } from './live-cycle.js';
import { LiveFit } from './live-fit.js';
import { flightBetween, glideBetween, type Motion } from './motion.js';
import { centredLattice, panBetween, SampleCache, type Drawn } from './sample-cache.js';
import { isSameWork, targetOf, type Target } from './target.js';

/** The time for counting a frame in a stream of input, and the first one, which a key is waiting for. */
const FRAME_MS = 16;
const FIRST_FRAME_MS = 5;
const SHORTEST_FRAME_MS = 16;
/** A frame that takes longer is shown as far as it has got, and gives way to the next input. */
const LATE_MS = 150;
/** The longest that counting pauses for the terminal to take the first frame. Both need the same cores. */
const PRESENTING_MS = 40;
/** A zoom glides if its frames reach the screen within this time. */
const GLIDING_FRAME_MS = 48;
/** No frame has fewer samples. */
const LEAST_SAMPLES = 1200;
/** The number of samples that a frame lacks is estimated from columns and rows this far apart. */
const ESTIMATE_STRIDE = 5;
/** Sharpening more samples than this would hold up the next input, so it waits for a rest. */
const MOST_AT_ONCE = 200_000;
export const REST_MS = 120;

export interface RendererEvents {
  /** There is a new picture, or only the progress has changed. */
  onChange(hasPicture: boolean): void;
  /** Resolves when the screen has taken the pictures so far. */
  presented(): Promise<void>;
  onError(error: unknown): void;
}

export class ProgressiveRenderer {
  drawn?: Drawn;
  /** Missing when there is no work. */
  progress?: Progress;
  /** How long the display takes over a moving frame. */
  presentMs = 0;
  readonly fit: LiveFit;

  private target?: Target;
  private motion?: Motion;
  private readonly backdrops = new Backdrops();
  readonly cycle = new LiveCycle();
  private readonly refiner: EdgeRefiner;
  private movedAt = -Infinity;
  private frameMs = 0;
  private msPerSample = 1e-3;
  /** The work in hand. A frame is left to finish until `keptUntil`. */
  private task = { controller: new AbortController(), keptUntil: 0 };
  private working?: Promise<void>;
  private isStopped = false;

  constructor(
    private readonly context: RenderContext,
    private readonly events: RendererEvents,
  ) {
    this.fit = new LiveFit(context);
    this.refiner = new EdgeRefiner(context, events);
  }

  /** Whether the screen has been waiting for the present view for longer than a frame should take. */
  get isLate(): boolean {
    return !this.drawn || (this.task.keptUntil > 0 && performance.now() > this.task.keptUntil);
  }

  /** The scene as it is on the screen: the view that is drawn, in the latest look that its samples allow. */
  get shown(): ResolvedScene | undefined {
    if (!this.drawn) return undefined;
    const { target, cache } = this.drawn;
    const fit = this.fit.levelsAt(performance.now());
    return {
      ...withDefaults(target.scene, 'pixels'),
      ...fit,
      cycle: this.cycle.of(target.scene.cycle),
      iter: cache.limit,
    };
  }

  /** With `flies`, the new view lies within the old one, and the way there is shown however long it is. */
  show(scene: View, pixels: Raster, medium: Medium, flies = false): void {
    void this.refiner.stop();
    const before = this.target;
    const target = (this.target = targetOf(scene, pixels, medium, before));
    if (before && isSameWork(before, target)) {
      if (this.drawn && isSameWork(this.drawn.target, target)) this.drawn.target = target;
      if (this.drawn && !this.progress) this.fit.adjustTo(this.drawn);
      this.followCycle();
      return this.events.onChange(true);
    }
    const now = performance.now();
    const keepsUp = this.frameMs + this.presentMs < GLIDING_FRAME_MS;
    const glidesFrom = keepsUp ? this.drawn?.target.scene : undefined;
    if (flies && before) this.motion = flightBetween(before.scene, target.scene, now);
    else this.motion = glidesFrom && glideBetween(glidesFrom, target.scene, now - SHORTEST_FRAME_MS);
    this.progress ??= { stage: 'draw', done: 0 };
    this.giveWay();
    this.working ??= this.follow(now - this.movedAt > REST_MS);
    this.movedAt = now;
  }

  /** The picture, which is at least `reduction` times smaller if that is more than 1. */
  picture(reduction = 1): Picture | undefined {
    const { drawn, shown } = this;
    return drawn && shown && composeFrame(drawn, this.backdrops, shown, reduction);
  }

  /** The screen is at rest, so its edges may get more samples. */
  refineEdges(): void {
    const { drawn, shown } = this;
    if (drawn?.cache.lattice?.stride === 1 && shown && !this.working)
      this.refiner.start(drawn, shown, () => this.picture());
  }

  /** Stops the work, and resolves when no thread is at it any more. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.task.controller.abort();
    await this.working;
    await this.refiner.stop();
  }

  private giveWay(): void {
    const { task } = this;
    const patience = task.keptUntil - performance.now();
    if (patience <= 0) task.controller.abort();
    else setTimeout(() => task.controller.abort(), patience).unref();
  }

  private begin(keptMs: number): RunControl & { signal: AbortSignal } {
    this.task = { controller: new AbortController(), keptUntil: keptMs && performance.now() + keptMs };
    const onProgress = (progress: Progress): void => {
      this.progress = progress;
      this.events.onChange(false);
    };
    return { signal: this.task.controller.signal, onProgress };
  }

  private async follow(isFirst: boolean): Promise<void> {
    // This also lets all the inputs of this turn come first.
    await this.refiner.stop();
    for (let isAwaited = isFirst; this.target && !this.isStopped; isAwaited = false) {
      const { target } = this;
      const isSettled = await this.pass(target, isAwaited).catch((error: unknown) => {
        if (this.task.controller.signal.aborted) return false;
        this.events.onError(error);
        return true;
      });
      if (isSettled && this.isWanted(target)) break;
    }
    this.begin(0);
    this.working = this.progress = undefined;
    if (this.drawn) this.fit.adjustTo(this.drawn);
    this.followCycle();
    this.events.onChange(true);
  }

  private isWanted(target: Target): boolean {
    return this.target !== undefined && isSameWork(target, this.target);
  }

  /** Draws one frame on the way to a view, and sharpens it if that is the view. Says whether nothing is left to do. */
  private async pass(target: Target, isAwaited: boolean): Promise<boolean> {
    const startedAt = performance.now();
    const onTheWay = this.motion?.(startedAt);
    const view = onTheWay ? { ...target, scene: { ...target.scene, ...onTheWay }, viewKey: '' } : target;
    const drawn = await this.drawFrame(view, isAwaited, isAwaited && onTheWay !== undefined);
    this.frameMs = performance.now() - startedAt;
    const { signal } = this.begin(0);
    const isSharp = drawn.cache.lattice?.stride === 1 && this.fit.isFor(target) && !this.fit.isProvisional;
    if (!onTheWay && isSharp && this.isWanted(target)) return true;
    this.events.onChange(true);
    await nextTurn(undefined);
    if (isAwaited) await Promise.race([this.events.presented(), pause(PRESENTING_MS, signal)]);
    if (onTheWay) await pause(startedAt + SHORTEST_FRAME_MS - performance.now(), signal);
    return !onTheWay && this.isWanted(target) && !signal.aborted && this.sharpen(drawn);
  }

  /**
   * Counts as fine a lattice of a view as fits in the time, and shows the result. A frame that `startsGlide` is so like the
   * picture on the screen that the frame keeps that picture's limit, colours and pixels.
   */
  private async drawFrame(target: Target, isAwaited: boolean, startsGlide: boolean): Promise<Drawn> {
    const control = this.begin(LATE_MS);
    const { scene, raster, measures, iterationKey } = target;
    const grid = gridOf(scene, raster);
    const old = this.drawn?.cache;
    const shift = old?.key === iterationKey ? panBetween(old.grid, grid) : undefined;
    const isReused = startsGlide && old?.key === iterationKey && old.lattice?.stride === 1;
    if (!shift && !isReused) await this.fit.follow(target, grid, control);
    const isCovered = isReused && logStep(grid) < logStep(old.grid);
    const ms = isCovered ? 0 : isAwaited ? FIRST_FRAME_MS : FRAME_MS;

    const field = this.backdrops.freeField(this.context, this.drawn, grid.width * grid.height, measures);
    const drawn: Drawn = { target, cache: new SampleCache(grid, field, this.fit.limit, iterationKey) };
    if (old) drawn.cache.takeOver(old);
    const unknown = drawn.cache.unknownOn(centredLattice(ESTIMATE_STRIDE)) * ESTIMATE_STRIDE ** 2;
    const stride = Math.ceil(Math.sqrt(unknown / Math.max(LEAST_SAMPLES, ms / this.msPerSample)));
    await this.countLattice(drawn, Math.max(1, Math.min(stride, grid.width, grid.height)), control);
    return drawn;
  }

  /** Says whether it could: a view that needs another limit must be drawn again. */
  private async sharpen(drawn: Drawn): Promise<boolean> {
    const { target, cache } = drawn;
    const { signal } = this.task.controller;
    if (cache.grid.width * cache.grid.height > MOST_AT_ONCE)
      await pause(this.movedAt + REST_MS - performance.now(), signal);
    signal.throwIfAborted();
    if (!this.fit.isFor(target)) {
      const mustRecount = await this.fit.settle(target, cache.grid, { signal });
      signal.throwIfAborted();
      if (mustRecount) return false;
      this.fit.publish(true);
      this.followCycle();
    }
    const control = this.begin(0);
    for (let stride = cache.lattice?.stride ?? 1; stride > 1;) {
      const isQuick = cache.grid.width * cache.grid.height * this.msPerSample < 2 * FRAME_MS;
      stride = isQuick ? 1 : stride >> 1;
      await this.countLattice(drawn, stride, control);
      if (stride > 1 || this.fit.isProvisional) this.events.onChange(true);
    }
    return !this.fit.isProvisional || !(await this.fit.settle(target, cache.grid, control));
  }

  private async countLattice(drawn: Drawn, stride: number, control: RunControl): Promise<void> {
    const { target, cache } = drawn;
    const lattice = centredLattice(stride);
    const scene = { ...target.scene, iter: cache.limit };
    const plan = await this.context.plan(scene, cache.grid, target.measures, control);
    const samples = cache.unknownOn(lattice);
    const startedAt = performance.now();
    let shownAt = startedAt;
    const onProgress = ({ done }: Progress): void => {
      control.onProgress?.({ stage: 'draw', done: (1 + 3 * done) / (4 * stride * stride) });
      if (performance.now() < shownAt + 2 * LATE_MS) return;
      shownAt = performance.now();
      this.publish(drawn);
      this.events.onChange(true);
    };
    await this.context.count(plan, cache.field, { ...control, onProgress }, undefined, lattice);
    if (samples >= LEAST_SAMPLES / 2)
      this.msPerSample = (this.msPerSample + (performance.now() - startedAt) / samples) / 2;
    cache.isSharpened = cache.lattice !== undefined || stride === 1;
    cache.lattice = lattice;
    this.publish(drawn);
  }

  private publish(drawn: Drawn): void {
    if (this.target && isSameWork(drawn.target, this.target)) drawn.target = this.target;
    if (this.drawn === drawn) return;
    this.backdrops.follow(drawn, this.drawn);
    this.drawn = drawn;
    this.fit.publish();
    this.followCycle();
  }

  private followCycle(): void {
    if (this.drawn) this.cycle.follow(this.drawn.target.scene, this.fit.aimedLevels);
  }
}

/** Waits, but not once the signal is aborted. */
function pause(ms: number, signal: AbortSignal): Promise<void> {
  return ms > 0 ? sleep(ms, undefined, { signal }).catch(() => undefined) : Promise.resolve();
}
