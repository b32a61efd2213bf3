import * as decimal from '../../math/decimal.js';
import type { ViewFit } from '../../pipeline/fit-view.js';
import type { RunControl } from '../../pipeline/parallel/run-control.js';
import type { RenderContext } from '../../pipeline/render-context.js';
import { resolveScene, withDefaults } from '../../pipeline/resolve-scene.js';
import { fitOf, fitsDistances, isLineArt } from '../../render/coloring/colorings.js';
import { distanceLevelsOf } from '../../render/coloring/levels.js';
import type { Grid } from '../../sampling/grid.js';
import { LEAST_LIMIT } from '../../scene/limits.js';
import { LevelSmoother } from './level-smoother.js';
import { glideBetween } from './motion.js';
import type { Drawn } from './sample-cache.js';
import { isSameWork, type Target } from './target.js';

/** After a pan the limit stays, unless the view needs one this many times higher. */
const LIMIT_SLACK = 1.5;
/** While the view moves, fitting takes no more than this share of the time. Quicker fits are made for every frame. */
const TIME_SHARE = 0.25;
const QUICK_MS = 8;
/** No fit serves a view that is more powers of ten away. */
const REACH = 0.12;

/** Tones that differ by less are not worth a change of levels. */
const UNSEEN_TONE = 0.04;

/** The limit and the levels of a view that moves. */
export class LiveFit {
  limit = LEAST_LIMIT;
  /** Whether the view that was fitted last was proved to be inside the set. */
  isInside = false;
  /** Whether its limit is only the best that a hasty search found. */
  isProvisional = false;
  /** The levels that a still of that view would have. */
  ownLevels?: number[];
  private readonly smoother = new LevelSmoother();
  private distanceLevels?: number[];
  /** Levels for a view that is not yet on the screen. */
  private waiting?: ViewFit;
  private fitted?: Target;
  /** Whether the view has been zoomed, and not only panned, since then. */
  private isOutdated = false;
  private dueAt = 0;

  constructor(private readonly context: RenderContext) {}

  get isGliding(): boolean {
    return this.smoother.isGliding(performance.now());
  }

  isFor(target: Target): boolean {
    return this.fitted !== undefined && isSameWork(this.fitted, target);
  }

  levelsAt(time: number): Pick<ViewFit, 'levels' | 'distanceLevels'> {
    return { levels: this.smoother.levelsAt(time), distanceLevels: this.distanceLevels };
  }

  /** The levels that the colours are on their way to. */
  get aimedLevels(): number[] | undefined {
    return this.smoother.levelsAt(Infinity);
  }

  /** Whether a still of the view would look the same with its own levels. */
  get isOwn(): boolean {
    return !this.ownLevels || this.smoother.suits(this.ownLevels, UNSEEN_TONE);
  }

  /** Fits a new view, unless that is slow and the last fit, of a view close by, is recent. */
  async follow(target: Target, grid: Grid, control: RunControl): Promise<void> {
    const { fitted } = this;
    const isClose =
      fitted?.iterationKey === target.iterationKey &&
      Math.abs(decimal.log10(fitted.scene.zoom) - decimal.log10(target.scene.zoom)) < REACH &&
      glideBetween(fitted.scene, target.scene, 0) !== undefined;
    this.isOutdated = true;
    if (isClose && performance.now() < this.dueAt) return;
    const startedAt = performance.now();
    this.adopt(await this.probe(target, grid, control, true));
    const ms = performance.now() - startedAt;
    this.dueAt = ms < QUICK_MS ? 0 : startedAt + ms / TIME_SHARE;
  }

  /** Fits the view that has come to rest, and says whether its limit has changed. After a pan the colours stay.
   * The first fit is hasty, and a second is thorough. */
  async settle(target: Target, grid: Grid, control: RunControl): Promise<boolean> {
    const before = this.limit;
    const isImproving = this.isFor(target);
    const fit = await this.probe(target, grid, control, !isImproving);
    if (this.isOutdated || isImproving) this.adopt(fit);
    else if (fit.iter > LIMIT_SLACK * before) this.limit = fit.iter;
    // No flag can keep the weight of a line, so it is always that of the view's own still.
    if (isLineArt(target.scene)) this.distanceLevels = fit.distanceLevels;
    return this.limit !== before;
  }

  /** The view that was fitted last is now on the screen. Colours that are nearly right stay, so backdrops keep theirs. */
  publish(glides = false): void {
    if (!this.waiting) return;
    const { levels } = this.waiting;
    if (levels && !this.smoother.suits(levels, UNSEEN_TONE))
      this.smoother.aim(levels, performance.now(), glides);
    this.distanceLevels = this.waiting.distanceLevels;
    this.waiting = undefined;
  }

  /** Refits the colours if they no longer suit a finished picture. */
  adjustTo({ target, cache }: Drawn): void {
    const scene = withDefaults(target.scene, 'pixels');
    if (fitsDistances(scene, target.medium))
      this.distanceLevels ??= distanceLevelsOf(cache.field, cache.limit, cache.grid.height);
    if (scene.levels || fitOf(scene, target.medium) !== 'view') return;
    const { levels } = cache;
    if (levels && !this.smoother.suits(levels)) this.smoother.aim(levels, performance.now(), true);
  }

  private adopt(fit: ViewFit): void {
    this.limit = fit.iter;
    this.waiting = fit;
    this.isOutdated = false;
  }

  private async probe(target: Target, grid: Grid, control: RunControl, isHasty: boolean): Promise<ViewFit> {
    const { scene } = target;
    // For line art, the medium `lines` makes the probe fit levels of distance too, which set the weight of the lines.
    const medium = isLineArt(scene) ? 'lines' : target.medium;
    // A MandArt picture that has a size of its own takes its levels from its border. Any other is probed as `smooth`.
    const coloring = scene.coloring === 'blocks' && scene.width ? 'blocks' : 'smooth';
    const fit = await resolveScene(this.context, { ...scene, coloring }, grid, medium, control, isHasty);
    this.ownLevels = fit.levels;
    this.fitted = target;
    this.isProvisional = fit.isProvisional === true;
    this.isInside = fit.isInside === true;
    return fit;
  }
}
