// The place `random`: a view that reads well even as 80 × 24 ASCII, found in a few milliseconds. That takes a shape
// that the eye knows, so it is a minibrot, a star or a spiral wherever the formula has them.
import { FOLDS } from '../escape/folds.js';
import { type Landmark, minibrotNear, starNear } from './landmarks.js';
import { between, pick, type Random, seededRandom } from '../math/random.js';
import { type FormulaKeys, formulaOf, isMandelbrot } from '../scene/formula.js';
import { parseScene, type Scene } from '../scene/scene.js';
import { framingOf } from '../scene/view.js';
import { LEAST_LIMIT } from '../pipeline/limit-search.js';
import { RandomWalk, suits, type Criteria } from './random-walk.js';
import { RenderContext } from '../pipeline/render-context.js';
import { pointOf, type Survey, survey, type View } from './survey.js';

const ON_THE_WAY: Criteria = { edgeShare: [0.02, 0.5], mostInside: 0.6, mostMeanCount: 300 };
/** Text needs shapes with space between them. */
const LEGIBLE: Criteria = { edgeShare: [0.1, 0.3], mostInside: 0.22, mostMeanCount: 300 };
/** A minibrot is ringed with filaments, so a third of its view or more is near the set. Its outline still reads well. */
const LEGIBLE_MINIBROT: Criteria = { ...LEGIBLE, edgeShare: [0.1, 0.48] };
/** In view heights: how far the detail's centre of mass may be from the middle. */
const MOST_LOPSIDED = 0.2;
const MINIBROT_SHARE = 0.4;
/** Periods and preperiods. There are about 2^n points of each, so places hardly ever repeat. */
const SHORTEST_ORBIT = 10;
const LONGEST_ORBIT = 20;
/** A minibrot of a higher period nearly always has too many filaments around it to be legible. */
const LONGEST_PERIOD = 14;
const LIMIT_PER_STEP = 40;
/** The range of heights of a landmark's view. Larger landmarks are so few that they would keep coming back, and smaller ones are beyond doubles. */
const HEIGHTS = [1e-9, 5e-4];
/** A view is up to this share higher than its landmark needs. With a random turn, that keeps minibrots from looking alike. */
const HEIGHT_SPREAD = 0.4;
const MOST_GUESSES = 2000;
/** A formula that has no legible view, such as the Julia set of 0, gets the best of this many attempts. */
const MOST_VIEWS = 60;

function isLegible(found: Survey, criteria: Criteria): boolean {
  const mean = (side: 'right' | 'up'): number =>
    found.edge.reduce((sum, sample) => sum + sample[side], 0) / found.edge.length;
  return suits(found, criteria) && Math.abs(mean('right')) + Math.abs(mean('up')) < MOST_LOPSIDED;
}

/** The view of a landmark near some edge of the whole fractal, and a limit for it. */
function randomLandmark(random: Random, whole: Survey, wantsMinibrot: boolean): [View, number] | undefined {
  const formula = formulaOf(whole.view);
  for (let guess = 0; guess < MOST_GUESSES && whole.edge.length > 0 && !FOLDS[formula.fractal]; guess++) {
    const { right, up } = pick(random, whole.edge);
    const height = 4 / Number(whole.view.zoom);
    const near = (center: string, offset: number): number =>
      Number(center) + height * (offset + (random() - 0.5) / 12);
    const start: Landmark['center'] = [near(whole.view.center.re, right), near(whole.view.center.im, up)];
    const steps = between(random, SHORTEST_ORBIT, wantsMinibrot ? LONGEST_PERIOD : LONGEST_ORBIT);
    const found = (wantsMinibrot ? minibrotNear : starNear)(start, steps, formula);
    if (!found || !(found.height > HEIGHTS[0] && found.height < HEIGHTS[1])) continue;
    const zoom = (4 / found.height / (1 + HEIGHT_SPREAD * random())).toPrecision(3);
    const moved = {
      ...whole.view,
      ...parseScene({ center: found.center, zoom, rotate: between(random, 0, 359) }),
    };
    return [
      { ...moved, center: pointOf(moved, { right: (random() - 0.5) / 50, up: 0, count: 0 }) },
      LIMIT_PER_STEP * steps,
    ];
  }
  return undefined;
}

export async function randomPlace({ fractal, power, julia }: FormulaKeys, seed?: number): Promise<Scene> {
  const random = seededRandom(seed);
  const context = new RenderContext({ mode: 'seq' });
  const formula = { fractal, power, julia };
  const whole = await survey(
    context,
    { ...formula, ...framingOf(formula), aspect: undefined },
    LEAST_LIMIT,
    {},
  );
  const walk = new RandomWalk(context, random, ON_THE_WAY, {});
  const wantsMinibrot = random() < MINIBROT_SHARE && isMandelbrot(formulaOf(formula));
  const criteria = wantsMinibrot ? LEGIBLE_MINIBROT : LEGIBLE;
  const misfit = ({ edgeShare, insideShare }: Survey): number => Math.abs(edgeShare - 0.2) + insideShare / 2;
  let best: Survey | undefined;
  for (let attempt = 0; attempt < MOST_VIEWS && !(best && isLegible(best, criteria)); attempt++) {
    const landmark = attempt < MOST_VIEWS / 2 ? randomLandmark(random, whole, wantsMinibrot) : undefined;
    const found = landmark
      ? await survey(context, ...landmark, {})
      : (await walk.from(whole, between(random, 3, 6), true)).slice(1).at(-1);
    if (found && (!best || isLegible(found, criteria) || misfit(found) < misfit(best))) best = found;
  }
  const { center, zoom, rotate } = (best ?? whole).view;
  return { center, zoom, rotate };
}
