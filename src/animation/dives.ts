// What the screensaver shows: for each dive a formula, a look, and a way down.
import { COLORING_TABLE } from '../coloring/colorings.js';
import { between, pick, type Random } from '../math/random.js';
import type { RunControl } from '../parallel/run-control.js';
import { fitView } from '../pipeline/fit-view.js';
import { RandomWalk, suits, type Criteria } from '../search/random-walk.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { withDefaults } from '../pipeline/resolve-scene.js';
import { type Survey, survey, SURVEY_RASTER } from '../search/survey.js';
import { gridOf } from '../sampling/grid.js';
import type { FormulaKeys } from '../scene/formula.js';
import { overlay } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { fitted, hasView } from '../scene/view.js';
import { FITTED_CYCLE } from '../scene/coloring-values.js';
import { CYCLE_PALETTES, RISING_PALETTES } from '../scene/palettes.js';

/** A dive ends before its views stop meeting these conditions: not flat, not noise, not black, and cheap to draw. */
const WATCHABLE: Criteria = { edgeShare: [0.05, 0.42], mostInside: 0.4, mostMeanCount: 900 };
/** The range of a dive's length, in steps of a random walk. A walk that meets a dead end sooner is tried again. */
const FEWEST_STEPS = 5;
const MOST_STEPS = 15;
const MOST_ATTEMPTS = 30;
/** The shares of dives that start from the whole fractal, that end at a minibrot, and that leave z² + c. */
const WHOLE_SHARE = 0.25;
const MINIBROT_SHARE = 0.5;
const RELATIVE_SHARE = 0.3;
const LONGEST_PERIOD = 400;

const julia = (re: string, im: string): FormulaKeys => ({ julia: { re, im } });
const RELATIVES: FormulaKeys[] = [
  julia('-0.8', '0.156'),
  julia('-0.7269', '0.1889'),
  julia('0.285', '0.01'),
  julia('-0.4', '0.6'),
  julia('-0.835', '-0.2321'),
  julia('-0.162', '1.04'),
  { power: 3 },
  { power: 4 },
  { fractal: 'burning-ship' },
  { fractal: 'tricorn' },
];
const LOOKS: Scene[] = [
  {},
  {},
  {},
  { lighting: true },
  { lighting: true },
  { coloring: 'stripes' },
  { density: 1.5 },
  { cycle: FITTED_CYCLE },
  { cycle: FITTED_CYCLE },
  { cycle: FITTED_CYCLE, lighting: true },
];

export interface Dive {
  from: Scene;
  to: Scene;
}

export class DivePlanner {
  private lastPalette?: string;

  /** `pinned` is what every dive keeps. */
  constructor(
    private readonly random: Random,
    private readonly pinned: Scene,
  ) {}

  /** A dive that starts at a location, in that location's own look. It is short if there is nowhere to go. */
  async from(context: RenderContext, location: Scene, control: RunControl): Promise<Dive> {
    const start = await this.lookAt(context, location, control);
    // The conditions are relaxed until the location itself meets them.
    const criteria: Criteria = {
      edgeShare: [WATCHABLE.edgeShare[0], Math.max(WATCHABLE.edgeShare[1], start.edgeShare)],
      mostInside: WATCHABLE.mostInside,
      mostMeanCount: Math.max(WATCHABLE.mostMeanCount, 3 * start.meanCount),
    };
    const views = await new RandomWalk(context, this.random, criteria, control).from(
      start,
      MOST_STEPS,
      !hasView(location),
    );
    const { center, zoom } = views[views.length - 1].view;
    return { from: location, to: overlay(location, { center, zoom, iter: this.pinned.iter }) };
  }

  async next(context: RenderContext, control: RunControl): Promise<Dive> {
    const { random, pinned } = this;
    const isFormulaPinned = (pinned.fractal ?? pinned.power ?? pinned.julia) !== undefined;
    const formula = !isFormulaPinned && random() < RELATIVE_SHARE ? pick(random, RELATIVES) : {};
    const scene = overlay(
      { ...formula, ...this.nextLook(), rotate: random() < 0.5 ? 0 : between(random, 1, 359) },
      pinned,
    );
    const walk = new RandomWalk(context, random, WATCHABLE, control);
    const whole = await this.lookAt(context, scene, control);
    let views = [whole];
    for (let attempt = 0; attempt < MOST_ATTEMPTS && views.length <= FEWEST_STEPS; attempt++) {
      const tried = await walk.from(whole, between(random, FEWEST_STEPS, MOST_STEPS), true);
      if (tried.length > views.length) views = tried;
    }
    const minibrot =
      random() < MINIBROT_SHARE ? await this.minibrotOn(context, walk, views, control) : undefined;
    const startsWhole = random() < WHOLE_SHARE || views.length <= FEWEST_STEPS;
    const { view: from } = views[startsWhole ? 0 : 2];
    const { view: to } = minibrot ?? views[views.length - 1];
    return { from, to };
  }

  /** A minibrot near the middle of a walk. The way to it is new, so that is looked at too. */
  private async minibrotOn(
    context: RenderContext,
    walk: RandomWalk,
    views: Survey[],
    control: RunControl,
  ): Promise<Survey | undefined> {
    const found = await walk.minibrotIn(views[Math.min(views.length - 1, FEWEST_STEPS)], LONGEST_PERIOD);
    for (const { view } of found ? views.slice(FEWEST_STEPS) : []) {
      const onTheWay = await this.lookAt(context, { ...found?.view, zoom: view.zoom }, control);
      if (Number(view.zoom) < Number(found?.view.zoom) && !suits(onTheWay, WATCHABLE)) return undefined;
    }
    return found;
  }

  private nextLook(): Scene {
    const { random, pinned } = this;
    const palette = (this.lastPalette = pick(
      random,
      [...RISING_PALETTES, ...CYCLE_PALETTES].filter((name) => name !== this.lastPalette),
    ));
    const look = pick(random, LOOKS);
    const isSmooth = COLORING_TABLE[pinned.coloring ?? 'smooth'].fitsTo === 'view';
    return { palette, ...(isSmooth && look) };
  }

  private async lookAt(context: RenderContext, scene: Scene, control: RunControl): Promise<Survey> {
    const view = fitted(scene, SURVEY_RASTER);
    const open = withDefaults({ ...view, coloring: 'smooth' }, 'pixels');
    const { iter } = await fitView(context, open, gridOf(view, SURVEY_RASTER), control);
    return survey(context, view, iter, control);
  }
}
