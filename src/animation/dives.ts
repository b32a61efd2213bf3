// What the screensaver shows: for each dive a formula, a look, and a way down.
import { log10 } from '../math/decimal.js';
import { between, pick, within, type Random } from '../math/random.js';
import { InputError } from '../scene/errors.js';
import { isMandelbrot, type FormulaKeys } from '../scene/formula.js';
import { homeScene, overlay, withSettings } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { fitted, hasView, zoomedBy, type View } from '../scene/view.js';
import { FAMILIES, randomFamily, type Family } from '../search/families.js';
import { morph } from '../search/morph.js';
import { OVERVIEW_RASTER, suits, type Surveyor, type Criteria, type Overview } from '../search/overview.js';
import { randomLook } from '../search/random-look.js';
import { PlaceFinder } from '../search/random-place.js';
import { RandomWalk } from '../search/random-walk.js';

/** A dive ends before its views stop meeting these conditions: not flat, not noise, not black, and cheap to draw. */
const WATCHABLE: Criteria = { edgeShare: [0.12, 0.45], mostInside: 0.4, mostMeanCount: 900 };
/** The range of a dive's length, in steps of a random walk. A walk that meets a dead end sooner is tried again. */
const FEWEST_STEPS = 5;
const MOST_STEPS = 15;
const MOST_ATTEMPTS = 30;
/** The shares of dives that start from the whole fractal, that leave z² + c, and that go through a morph. */
const WHOLE_SHARE = 0.15;
const RELATIVE_SHARE = 0.2;
const MORPH_SHARE = 0.15;
/** In powers of ten: the longest dive into a family, and the steps in which its way is looked at. */
const LONGEST_DIVE = 7;
const STEP_DEPTH = 0.5;
/** The first dive goes at least this far into its subject. */
const LEAST_FIRST_DEPTH = 1.1;
/** The range of the steps by which a dive goes on into a subject that has a size of its own. */
const STEPS_WITHIN = [3, 6] as const;
/** The way to a subject may be denser and darker than a walk, but is no mere branch. */
const ON_THE_WAY: Criteria = { edgeShare: [0.12, 0.75], mostInside: 0.5, mostMeanCount: 2000 };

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

export interface Dive {
  from: Scene;
  to: Scene;
}

export class DivePlanner {
  private lastPalette?: Scene['palette'];
  /** The first dive is one that cannot disappoint: into an embedded Julia set, of z² + c. */
  private isFirst = true;

  /** `pinned` is what every dive keeps. */
  constructor(
    private readonly random: Random,
    private readonly pinned: Scene,
  ) {}

  /** A dive that starts at a location, in that location's own look. The dive is short if there is nowhere to go. */
  async from(surveyor: Surveyor, location: Scene): Promise<Dive> {
    const start = await surveyor.overviewOf(fitted(location, OVERVIEW_RASTER));
    // The walk has one attempt, so it takes sparser views, and any that are as dense as the location itself.
    const criteria: Criteria = {
      edgeShare: [0.6 * WATCHABLE.edgeShare[0], Math.max(WATCHABLE.edgeShare[1], start.edgeShare)],
      mostInside: WATCHABLE.mostInside,
      mostMeanCount: Math.max(WATCHABLE.mostMeanCount, 3 * start.meanCount),
    };
    const walk = new RandomWalk(surveyor, this.random, criteria);
    const views = await walk.from(start, MOST_STEPS, !hasView(location));
    const { center, zoom } = views[views.length - 1].view;
    return { from: location, to: overlay(location, { center, zoom, iter: this.pinned.iter }) };
  }

  async next(surveyor: Surveyor): Promise<Dive> {
    const { random, pinned } = this;
    const isFormulaPinned = (pinned.fractal ?? pinned.power ?? pinned.julia) !== undefined;
    const formula =
      !isFormulaPinned && !this.isFirst && random() < RELATIVE_SHARE ? pick(random, RELATIVES) : {};
    const look = randomLook(random, pinned, { last: this.lastPalette });
    this.lastPalette = look.palette;
    const scene = withSettings({ ...formula, ...look }, pinned);
    const dive = isMandelbrot(scene)
      ? await this.intoFamily(surveyor, scene)
      : await this.byWalk(surveyor, scene);
    this.isFirst = false;
    return dive;
  }

  private async intoFamily(surveyor: Surveyor, scene: Scene): Promise<Dive> {
    const { random } = this;
    const isMorphed = !this.isFirst && random() < MORPH_SHARE;
    const familyOf = isMorphed || this.isFirst ? (): Family => FAMILIES.julia : randomFamily;
    const { found, family } = await new PlaceFinder(surveyor, random).inFamily(familyOf);
    const { center, zoom, rotate } = isMorphed
      ? await this.morphed(surveyor, found.view)
      : await this.beyond(surveyor, found, family);
    const to = fitted({ rotate, ...scene, center, zoom }, OVERVIEW_RASTER);
    const isBrief = log10(to.zoom) - log10(found.view.zoom) < LEAST_FIRST_DEPTH;
    if (this.isFirst && isBrief) return this.intoFamily(surveyor, scene);
    // The first dive opens on its subject. The way from a pattern to its morph has empty stretches, which are left out.
    const from = this.isFirst
      ? zoomedBy({ ...to, zoom: found.view.zoom }, 1 / 2)
      : await this.startOf(surveyor, to, isMorphed ? to.zoom : found.view.zoom);
    return { from: from ?? homeScene(to), to };
  }

  /** Where a dive ends that has passed through a family's view. */
  private async beyond(surveyor: Surveyor, found: Overview, family: Family): Promise<View> {
    const { random } = this;
    if (family.isSelfSimilar) return zoomedBy(found.view, 10 ** within(random, 0.5, 2));
    const walk = new RandomWalk(surveyor, random, ON_THE_WAY);
    const views = await walk.from(found, between(random, ...STEPS_WITHIN), false);
    return views[views.length - 1].view;
  }

  private async morphed(surveyor: Surveyor, view: View): Promise<Scene> {
    return morph(surveyor.quiet, view, { times: 1, random: this.random, isInPlace: true }).catch(
      (error: unknown) => {
        if (error instanceof InputError) return view;
        throw error;
      },
    );
  }

  /**
   * Backs out from the subject at `zoom` for as long as the way is worth watching. If that is all the way, sometimes returns
   * undefined, for the whole set.
   */
  private async startOf(surveyor: Surveyor, to: View, zoom: string): Promise<View | undefined> {
    let start = zoomedBy({ ...to, zoom }, 10 ** -STEP_DEPTH);
    while (log10(to.zoom) - log10(start.zoom) < LONGEST_DIVE) {
      const wider = zoomedBy(start, 10 ** -STEP_DEPTH);
      if (log10(wider.zoom) < 1) return this.random() < WHOLE_SHARE ? undefined : start;
      if (!suits(await surveyor.overviewOf(wider), ON_THE_WAY)) break;
      start = wider;
    }
    return start;
  }

  private async byWalk(surveyor: Surveyor, scene: Scene): Promise<Dive> {
    const { random } = this;
    const turned = { rotate: random() < 0.5 ? 0 : between(random, 1, 359), ...scene };
    const walk = new RandomWalk(surveyor, random, WATCHABLE);
    const whole = await surveyor.overviewOf(fitted(turned, OVERVIEW_RASTER));
    let views: Overview[] = [whole];
    for (let attempt = 0; attempt < MOST_ATTEMPTS && views.length <= FEWEST_STEPS; attempt++) {
      const tried = await walk.from(whole, between(random, FEWEST_STEPS, MOST_STEPS), true);
      if (tried.length > views.length) views = tried;
    }
    const startsWhole = random() < WHOLE_SHARE || views.length <= FEWEST_STEPS;
    return { from: views[startsWhole ? 0 : 3].view, to: views[views.length - 1].view };
  }
}
