// Keeps a sample cache up to date with a view: at once by moving what it has, then in ever finer passes.
import { fitOf, hasGlyphInk, measuresFor } from '../coloring/colorings.js';
import { distanceLevelsOf, levelsOf } from '../coloring/levels.js';
import type { Picture } from '../coloring/picture.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import { ALL_MEASURES } from '../escape/field.js';
import type { Measure } from '../escape/measures.js';
import type { Raster } from '../math/area.js';
import { type Progress, type RunControl, nextTurn } from '../parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { resolveScene, withDefaults } from '../pipeline/resolve-scene.js';
import { type Grid, gridOf } from '../sampling/grid.js';
import { formulaOf } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { LevelSmoother } from './level-smoother.js';
import { INSIDE, SampleCache } from './sample-cache.js';
import { shadeField } from './shading.js';

/** Up to this many pixels are each averaged from 2 × 2 samples. */
const MOST_AVERAGED = 45_000;
/** Up to this many samples get distances whether the colouring needs them or not, so that it can change freely. */
const MOST_WITH_DISTANCES = 200_000;
const STRIDES = [8, 4, 2, 1];
/** Work that is expected to take less than this is done in one pass. */
const QUICK_MS = 20;
const PARTIAL_MS = 120;
/** After a pan the limit stays, unless the view needs one this many times higher. */
const LIMIT_SLACK = 1.5;

export interface RendererEvents {
  /** The cache has more to show, or only the progress has changed. */
  onChange(hasPicture: boolean): void;
  onFinish(): void;
  onError(error: unknown): void;
}

export class ProgressiveRenderer {
  readonly cache = new SampleCache();
  /** Missing when there is no work. */
  progress?: Progress;
  limit?: number;
  private readonly smoother = new LevelSmoother();
  private readonly distanceSmoother = new LevelSmoother();
  private scene: Scene = {};
  private medium: Medium = 'pixels';
  private samples = 1;
  private threshold?: number;
  private keys = { fractal: '', iteration: '', view: '' };
  /** Whether the limit and levels are those of an earlier zoom. */
  private needsFit = true;
  private glides = false;
  private msPerSample = Infinity;
  private controller = new AbortController();
  private working = Promise.resolve();

  constructor(
    private readonly context: RenderContext,
    private readonly events: RendererEvents,
  ) {}

  get isGliding(): boolean {
    return [this.smoother, this.distanceSmoother].some((smoother) => smoother.isGliding(performance.now()));
  }

  /** How long the work in hand should take, where that is known. */
  get expectedMs(): number {
    return this.progress && !this.needsFit ? this.cache.inexact * this.msPerSample : Infinity;
  }

  /** The scene as it is on the screen. */
  get shown(): ResolvedScene {
    const { scene, limit = INSIDE, threshold } = this;
    const levels = this.smoother.levelsAt(performance.now());
    return {
      ...withDefaults({ ...scene, threshold }, 'pixels'),
      iter: limit,
      levels,
      distanceLevels: this.distanceSmoother.levelsAt(performance.now()),
    };
  }

  show(scene: Scene, pixels: Raster, medium: Medium): void {
    const { center, zoom, rotate, flip, iter } = scene;
    const own = withDefaults(scene, medium === 'lines' ? medium : 'pixels');
    const isSmall = pixels.width * pixels.height <= MOST_AVERAGED;
    // The first colouring sets the threshold and the samples for good, so that recolouring iterates nothing.
    this.threshold = scene.threshold ?? this.threshold ?? own.threshold;
    const usual = medium === 'lines' || this.threshold === 4 ? 1 : 2;
    this.samples = isSmall ? Math.min(4, scene.samples ?? usual) : 1;
    const raster = {
      ...pixels,
      drop: (pixels.drop ?? 0) * this.samples,
      width: pixels.width * this.samples,
      height: pixels.height * this.samples,
    };
    const measures =
      raster.width * raster.height <= MOST_WITH_DISTANCES
        ? ALL_MEASURES
        : [...new Set(['fractions' as const, ...measuresFor(own, medium)])];
    [this.scene, this.medium] = [scene, medium];

    const old = this.keys;
    const keys = (this.keys = {
      fractal: JSON.stringify(formulaOf(scene)),
      iteration: JSON.stringify([formulaOf(scene), iter, this.threshold, measures]),
      view: JSON.stringify([center, zoom, rotate, flip, raster]),
    });
    if (keys.iteration === old.iteration && keys.view === old.view) {
      if (!this.progress) this.refit();
      return;
    }
    const grid = gridOf(scene, raster);
    const move = this.cache.moveTo(grid);
    if (keys.fractal !== old.fractal) this.cache.clear();
    if (keys.iteration !== old.iteration) this.cache.doubt();
    this.needsFit ||= move !== 'pan' || keys.iteration !== old.iteration;
    if (move === 'jump' || keys.fractal !== old.fractal) this.glides = false;
    this.restart(grid, measures);
  }

  /** The cache as a picture, which is `reduction` times smaller if that is more than 1. */
  picture(reduction = 1): Picture | undefined {
    const { grid, field } = this.cache;
    if (!grid) return undefined;
    const { medium, samples } = this;
    const params = { scene: this.shown, medium, height: grid.height / samples, pixelSize: samples };
    return shadeField(field, grid, params, samples * reduction, reduction > 1 ? 1 : samples);
  }

  /** Stops the work, and resolves when no thread is at it any more. */
  stop(): Promise<void> {
    this.controller.abort();
    return this.working;
  }

  private restart(grid: Grid, measures: Measure[]): void {
    const previous = this.stop();
    const { signal } = (this.controller = new AbortController());
    this.progress = { stage: 'draw', done: 0 };
    this.working = previous
      .then(() => this.work(grid, measures, signal))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        this.progress = undefined;
        this.events.onError(error);
      });
  }

  private async work(grid: Grid, measures: Measure[], signal: AbortSignal): Promise<void> {
    // The moved picture goes out first: it is asked for later in this same turn.
    await nextTurn(signal);
    const wasPanned = !this.needsFit;
    if (!wasPanned) {
      const { iter, levels, distanceLevels } = await this.fitView(grid, signal);
      this.distanceSmoother.aim(distanceLevels, performance.now(), this.glides);
      this.setLimit(iter);
      this.smoother.aim(levels, performance.now(), this.glides);
      [this.needsFit, this.glides] = [false, true];
    }
    await this.runPasses(grid, measures, signal);
    if (!wasPanned || this.scene.iter !== undefined) return;

    const { iter } = await this.fitView(grid, signal, true);
    if (iter <= LIMIT_SLACK * (this.limit ?? 0)) return;
    this.setLimit(iter);
    await this.runPasses(grid, measures, signal);
  }

  private async fitView(grid: Grid, signal: AbortSignal, isQuiet = false): Promise<ResolvedScene> {
    const { scene, threshold } = this;
    // A picture with a size of its own keeps the colours that its border gives it.
    const coloring = scene.coloring === 'blocks' && scene.width ? 'blocks' : 'smooth';
    const open = { ...scene, coloring, threshold, levels: undefined } as const;
    const resolved = await resolveScene(
      this.context,
      open,
      grid,
      this.cache.field.distances.length > 0 && measuresFor({ coloring }, this.medium).includes('distances')
        ? 'glyphs'
        : 'pixels',
      isQuiet ? { signal } : this.control(signal),
    );
    signal.throwIfAborted();
    return resolved;
  }

  private setLimit(limit: number): void {
    if (limit !== this.limit) this.cache.doubt();
    this.limit = limit;
  }

  private control(signal: AbortSignal): RunControl {
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      this.progress = progress;
      this.events.onChange(false);
    };
    return { signal, onProgress };
  }

  private async runPasses(grid: Grid, measures: Measure[], signal: AbortSignal): Promise<void> {
    const { context, cache } = this;
    const { iter: limit } = this.shown;
    const plan = await context.plan(this.shown, grid, measures, this.control(signal));
    signal.throwIfAborted();
    const field = context.field('view', grid.width * grid.height, measures);
    const left = cache.inexact;
    cache.seed(field);
    const started = performance.now();
    let absorbedAt = started;
    for (const stride of left * this.msPerSample < QUICK_MS ? [1] : STRIDES) {
      const onProgress = ({ done }: Progress): void => {
        if (signal.aborted) return;
        this.progress = { stage: 'draw', done: (1 + 3 * done) / (4 * stride * stride) };
        if (performance.now() < absorbedAt + PARTIAL_MS) return;
        cache.absorb(field, stride, limit);
        absorbedAt = performance.now();
        this.events.onChange(true);
      };
      await context.count(plan, field, { signal, onProgress }, undefined, stride);
      signal.throwIfAborted();
      cache.absorb(field, stride, limit);
      this.events.onChange(true);
    }
    this.msPerSample = (performance.now() - started) / Math.max(left, 1);
    this.progress = undefined;
    this.refit();
    this.events.onFinish();
  }

  /** Refits the colours to what is in the cache, if they no longer suit it. */
  private refit(): void {
    if (fitOf(this.shown, this.medium) !== 'view') return;
    if (!this.shown.distanceLevels && hasGlyphInk(this.shown, this.medium))
      this.distanceSmoother.aim(
        distanceLevelsOf(this.cache.field, INSIDE, this.cache.grid?.height ?? 1),
        0,
        false,
      );
    const levels = levelsOf(this.cache.field, INSIDE);
    if (levels && !this.smoother.suits(levels)) this.smoother.aim(levels, performance.now(), true);
  }
}
