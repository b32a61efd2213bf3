// The place `random`: a view from one of several families, found in a few milliseconds, and a look to suit it.
import { FOLDS } from '../escape/folds.js';
import { between, seededRandom, within, type Random } from '../math/random.js';
import { RenderContext } from '../pipeline/render-context.js';
import { formulaOf, isMandelbrot, type FormulaKeys } from '../scene/formula.js';
import { LEAST_LIMIT } from '../scene/limits.js';
import { parseScene, type Scene } from '../scene/scene.js';
import { framingOf, trimPoint } from '../scene/view.js';
import { FAMILIES, randomFamily, spiralAt, type Candidate, type Family } from './families.js';
import { framed } from './framing.js';
import {
  detailOf,
  distanceOf,
  pointOf,
  suits,
  Surveyor,
  symmetryOf,
  type Criteria,
  type Overview,
  type Sample,
} from './overview.js';
import { randomLook } from './random-look.js';
import { RandomWalk } from './random-walk.js';

const ON_THE_WAY: Criteria = { edgeShare: [0.002, 0.5], mostInside: 0.6, mostMeanCount: 300 };
/** Text needs shapes with space between them. */
const LEAST_EDGE = 0.13;
const IDEAL_EDGE = 0.25;
const MOST_MEAN_COUNT = 900;
/** In view heights: how far the detail's centre of mass may be from the middle. */
const MOST_LOPSIDED = 0.3;
/** In view heights: how far the middle of a view reaches. */
const MIDDLE = 0.3;
/** The range of heights of a candidate's view. Larger ones are so few that they would keep coming back, and smaller ones are beyond doubles. */
const HEIGHTS = [6e-10, 2e-3];
/** The guesses that one search may make, for all its views. The slowest seeds use up every guess. */
const MOST_GUESSES = 120;
/** After this many views, the best will do. A formula may have no good view: the Julia set of 0 is a plain circle. */
const MOST_VIEWS = 3;

function lopsidedness({ edge }: Overview): number {
  const mean = (side: 'right' | 'up'): number =>
    edge.reduce((sum, sample) => sum + sample[side], 0) / edge.length;
  return Math.abs(mean('right')) + Math.abs(mean('up')) || 0;
}

function clearShareOf({ samples, edge }: Overview): number {
  const inMiddle = (all: Sample[]): number => all.filter((sample) => distanceOf(sample) < MIDDLE).length;
  return 1 - inMiddle(edge) / inMiddle(samples);
}

export class PlaceFinder {
  private guessesLeft = 0;
  constructor(
    private readonly surveyor: Surveyor,
    private readonly random: Random,
  ) {}

  /** A view of z² + c, and its family. Where every guess fails, `familyOf` is asked for another family. */
  async inFamily(familyOf: (random: Random) => Family): Promise<{ found: Overview; family: Family }> {
    for (;;) {
      const family = familyOf(this.random);
      const found = await this.bestOf(family, () => this.lookAtGuess({}, () => family.guess(this.random)));
      if (found) return { found, family };
    }
  }

  /** A view of any formula: a spiral or a star if it has no fold, and else the end of a walk. */
  async inFormula(formula: FormulaKeys): Promise<Overview> {
    const { surveyor, random } = this;
    const home = { ...formula, ...framingOf(formula), aspect: undefined };
    const whole = await surveyor.overviewOf(home, LEAST_LIMIT);
    const walk = new RandomWalk(surveyor, random, ON_THE_WAY);
    function guessSpiral(): Candidate | undefined {
      const sample = detailOf(whole, random());
      if (!sample) return undefined;
      const { re, im } = pointOf(whole.view, {
        right: sample.right + within(random, -0.03, 0.03),
        up: sample.up + within(random, -0.03, 0.03),
      });
      return spiralAt(random, [Number(re), Number(im)], 1, formulaOf(formula), [1.02, 1.3]);
    }
    const hasSpirals = !FOLDS[formulaOf(formula).fractal];
    const found = await this.bestOf({ ...FAMILIES.seahorse, mostInside: 0.22 }, async () => {
      const spiral = hasSpirals ? await this.lookAtGuess(formula, guessSpiral) : undefined;
      return spiral ?? (await walk.from(whole, between(random, 3, 6), true)).slice(1).at(-1);
    });
    return found ?? whole;
  }

  private async bestOf(
    { mostEdge, mostInside, leastClear = 0, leastSymmetry }: Family,
    attempt: () => Promise<Overview | undefined>,
  ): Promise<Overview | undefined> {
    const criteria: Criteria = {
      edgeShare: [LEAST_EDGE, mostEdge],
      mostInside,
      mostMeanCount: MOST_MEAN_COUNT,
    };
    let best: { found: Overview; misfit: number } | undefined;
    this.guessesLeft = MOST_GUESSES;
    for (let views = 0; views < MOST_VIEWS; views++) {
      const found = await attempt();
      if (!found) continue;
      const offCenter = lopsidedness(found);
      const asymmetry = leastSymmetry ? Math.max(0, leastSymmetry - symmetryOf(found)) : 0;
      const crowding = leastClear ? Math.max(0, leastClear - clearShareOf(found)) : 0;
      if (suits(found, criteria) && offCenter < MOST_LOPSIDED && asymmetry + crowding === 0) return found;
      const misfit =
        Math.abs(found.edgeShare - IDEAL_EDGE) + found.insideShare + offCenter / 2 + asymmetry + crowding;
      if (!best || misfit < best.misfit) best = { found, misfit };
    }
    return best?.found;
  }

  private async lookAtGuess(
    formula: FormulaKeys,
    guess: () => Candidate | undefined,
  ): Promise<Overview | undefined> {
    const { surveyor, random } = this;
    while (this.guessesLeft-- > 0) {
      const candidate = guess();
      if (!candidate || !(candidate.height > HEIGHTS[0] && candidate.height < HEIGHTS[1])) continue;
      const { center, height, level, limit, rotate = between(random, 0, 359) } = candidate;
      const scene = {
        ...formula,
        ...parseScene({ center, zoom: (4 / height).toPrecision(3), rotate }),
      };
      const wide = { ...scene, ...framingOf(scene) };
      const view = level === undefined ? wide : await framed(surveyor, wide, level);
      if (view) return surveyor.overviewOf(view, limit);
    }
    return undefined;
  }
}

/** `given` is what flags say. Its formula is searched, and the random look changes none of its other keys. */
export async function randomPlace(given: Scene, seed?: number, isForMorph = false): Promise<Scene> {
  const random = seededRandom(seed);
  // The look has numbers of its own, so that the place is the same whatever look is given.
  const look = randomLook(seededRandom(between(random, 0, 2 ** 31)), given, { isForMorph });
  const finder = new PlaceFinder(new Surveyor(new RenderContext({ mode: 'seq' }), {}), random);
  const { fractal, power, julia } = given;
  const { view } = isMandelbrot(given)
    ? (await finder.inFamily(randomFamily)).found
    : await finder.inFormula({ fractal, power, julia });
  const { center, zoom, rotate } = view;
  return { center: trimPoint(center, zoom, 7), zoom, rotate, ...look };
}
