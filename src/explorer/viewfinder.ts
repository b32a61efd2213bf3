// Keeps a canvas up to date with a view: at once by moving what it has, then in ever finer passes.
import { settle, withDefaults } from '../render/settle.js';
import type { Studio } from '../render/studio.js';
import { type Progress, type Watch, nextTurn } from '../render/watch.js';
import { type Grid, type Raster, gridOf } from '../scene/grid.js';
import { type Scene, formulaOf } from '../scene/scene.js';
import { COLORING_TABLE } from '../shade/colorings.js';
import { levelsOf } from '../shade/levels.js';
import type { Medium, SettledScene } from '../shade/look.js';
import type { Picture } from '../shade/picture.js';
import { Canvas, INSIDE } from './canvas.js';
import { Exposure } from './exposure.js';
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

export interface ViewfinderEvents {
  /** The canvas has more to show, or only the progress has changed. */
  onChange(hasPicture: boolean): void;
  onFinish(): void;
  onError(error: unknown): void;
}

export class Viewfinder {
  readonly canvas = new Canvas();
  /** Missing when there is no work. */
  progress?: Progress;
  limit?: number;
  private readonly exposure = new Exposure();
  private scene: Scene = {};
  private medium: Medium = 'pixels';
  private samples = 1;
  private threshold?: number;
  private keys = { fractal: '', rule: '', view: '' };
  /** Whether the limit and levels are those of an earlier zoom. */
  private needsSurvey = true;
  private glides = false;
  private msPerSample = Infinity;
  private controller = new AbortController();
  private working = Promise.resolve();

  constructor(
    private readonly studio: Studio,
    private readonly events: ViewfinderEvents,
  ) {}

  get isGliding(): boolean {
    return this.exposure.isGliding(performance.now());
  }

  /** How long the work in hand should take, where that is known. */
  get expectedMs(): number {
    return this.progress && !this.needsSurvey ? this.canvas.inexact * this.msPerSample : Infinity;
  }

  /** The scene as it is on the screen. */
  get shown(): SettledScene {
    const { scene, limit = INSIDE, threshold } = this;
    const levels = this.exposure.levelsAt(performance.now());
    return { ...withDefaults({ ...scene, threshold }, 'pixels'), iter: limit, levels };
  }

  show(scene: Scene, pixels: Raster, medium: Medium): void {
    const { center, zoom, rotate, flip, iter } = scene;
    const own = withDefaults(scene, medium === 'lines' ? medium : 'pixels');
    const { reads } = COLORING_TABLE[own.coloring];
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
    const distances =
      raster.width * raster.height <= MOST_WITH_DISTANCES || reads === 'distances' || medium === 'lines';
    [this.scene, this.medium] = [scene, medium];

    const old = this.keys;
    const keys = (this.keys = {
      fractal: JSON.stringify(formulaOf(scene)),
      rule: JSON.stringify([formulaOf(scene), iter, this.threshold, distances]),
      view: JSON.stringify([center, zoom, rotate, flip, raster]),
    });
    if (keys.rule === old.rule && keys.view === old.view) {
      if (!this.progress) this.refit();
      return;
    }
    const grid = gridOf(scene, raster);
    const move = this.canvas.moveTo(grid);
    if (keys.fractal !== old.fractal) this.canvas.clear();
    if (keys.rule !== old.rule) this.canvas.doubt();
    this.needsSurvey ||= move !== 'shift' || keys.rule !== old.rule;
    if (move === 'jump' || keys.fractal !== old.fractal) this.glides = false;
    this.restart(grid, distances);
  }

  /** The canvas as a picture, which is `reduction` times smaller if that is more than 1. */
  picture(reduction = 1): Picture | undefined {
    const { grid, field } = this.canvas;
    if (!grid) return undefined;
    const { medium, samples } = this;
    const look = { scene: this.shown, medium, height: grid.height / samples, pixelSize: samples };
    return shadeField(field, grid, look, samples * reduction, reduction > 1 ? 1 : samples);
  }

  /** Stops the work, and resolves when no thread is at it any more. */
  stop(): Promise<void> {
    this.controller.abort();
    return this.working;
  }

  private restart(grid: Grid, distances: boolean): void {
    const previous = this.stop();
    const { signal } = (this.controller = new AbortController());
    this.progress = { stage: 'draw', done: 0 };
    this.working = previous
      .then(() => this.work(grid, distances, signal))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        this.progress = undefined;
        this.events.onError(error);
      });
  }

  private async work(grid: Grid, distances: boolean, signal: AbortSignal): Promise<void> {
    // The moved picture goes out first: it is asked for later in this same turn.
    await nextTurn(signal);
    const wasPanned = !this.needsSurvey;
    if (!wasPanned) {
      const { iter, levels } = await this.survey(grid, signal);
      this.setLimit(iter);
      this.exposure.aim(levels, performance.now(), this.glides);
      [this.needsSurvey, this.glides] = [false, true];
    }
    await this.runPasses(grid, distances, signal);
    if (!wasPanned || this.scene.iter !== undefined) return;

    const { iter } = await this.survey(grid, signal, true);
    if (iter <= LIMIT_SLACK * (this.limit ?? 0)) return;
    this.setLimit(iter);
    await this.runPasses(grid, distances, signal);
  }

  private async survey(grid: Grid, signal: AbortSignal, isQuiet = false): Promise<SettledScene> {
    const { scene, threshold } = this;
    // A picture with a size of its own keeps the colours that its border gives it.
    const coloring = scene.coloring === 'blocks' && scene.width ? 'blocks' : 'smooth';
    const open = { ...scene, coloring, threshold, levels: undefined } as const;
    const settled = await settle(
      this.studio,
      open,
      grid,
      'pixels',
      isQuiet ? { signal } : this.watch(signal),
    );
    signal.throwIfAborted();
    return settled;
  }

  private setLimit(limit: number): void {
    if (limit !== this.limit) this.canvas.doubt();
    this.limit = limit;
  }

  private watch(signal: AbortSignal): Watch {
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      this.progress = progress;
      this.events.onChange(false);
    };
    return { signal, onProgress };
  }

  private async runPasses(grid: Grid, distances: boolean, signal: AbortSignal): Promise<void> {
    const { studio, canvas } = this;
    const { iter: limit, threshold } = this.shown;
    const rule = { formula: formulaOf(this.scene), limit, threshold, fractions: true, distances };
    const plan = await studio.plan(this.scene, grid, rule, this.watch(signal));
    signal.throwIfAborted();
    const field = studio.field('view', grid.width * grid.height);
    const left = canvas.inexact;
    canvas.seed(field);
    const started = performance.now();
    let absorbedAt = started;
    for (const stride of left * this.msPerSample < QUICK_MS ? [1] : STRIDES) {
      const onProgress = ({ done }: Progress): void => {
        if (signal.aborted) return;
        this.progress = { stage: 'draw', done: (1 + 3 * done) / (4 * stride * stride) };
        if (performance.now() < absorbedAt + PARTIAL_MS) return;
        canvas.absorb(field, stride, limit);
        absorbedAt = performance.now();
        this.events.onChange(true);
      };
      await studio.count(plan, field, { signal, onProgress }, undefined, stride);
      signal.throwIfAborted();
      canvas.absorb(field, stride, limit);
      this.events.onChange(true);
    }
    this.msPerSample = (performance.now() - started) / Math.max(left, 1);
    this.progress = undefined;
    this.refit();
    this.events.onFinish();
  }

  /** Refits the colours to what is on the canvas, if they no longer suit it. */
  private refit(): void {
    if (COLORING_TABLE[this.shown.coloring].fitsTo !== 'view') return;
    const levels = levelsOf(this.canvas.field, INSIDE);
    if (levels && !this.exposure.suits(levels)) this.exposure.aim(levels, performance.now(), true);
  }
}
