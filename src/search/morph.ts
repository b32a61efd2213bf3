// Julia morphing. At half a minibrot's depth, the pattern that the minibrot lies in appears twice, bent as by a square
// root, with every count higher by the minibrot's period. Which point of the pattern is chosen decides the shape.
import * as decimal from '../math/decimal.js';
import { pick, type Random } from '../math/random.js';
import { runSliced } from '../pipeline/parallel/run-control.js';
import { asOption, InputError } from '../scene/errors.js';
import { checkIsMandelbrot } from '../scene/formula.js';
import { LIMITS } from '../scene/limits.js';
import { relocated } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { fitted, trimPoint, zoomedBy, type Offset, type View } from '../scene/view.js';
import { deeperCopy } from './deeper-copy.js';
import { framed } from './framing.js';
import { findMinibrot } from './minibrot.js';
import { logDistance } from './newton.js';
import type { Minibrot } from './nucleus.js';
import {
  distanceOf,
  OVERVIEW_RASTER,
  pointOf,
  type Surveyor,
  symmetryOf,
  type Overview,
  type Sample,
} from './overview.js';

/** A view's pattern is this share of its samples: the ones with the highest counts. */
const PATTERN_SHARE = 0.22;
/** In view heights: the radius of the disc that is searched around a chosen point. */
const SEARCH_RADIUS = 0.035;
/** log₂ of how much smaller than the view a minibrot must be, for the doubled pattern to stand clear of the minibrot. */
const LOG_SMALLER = 14;
/** log₂ of how far within a minibrot's linear range the doubled pattern must lie, or its halves differ. */
const LOG_STRAIGHTER = 12;
/** log₂ of a range that many minibrots have. A shallow view must make do with it. */
const LOG_WIDE_RANGE = -3;
/** This many points are tried for each morph. */
const MOST_TRIES = 8;
/** A result with more than this share of its view near the set is a lump. Then the most open of `MOST_CHOICES` is taken. */
const MOST_EDGE = 0.4;
const MOST_CHOICES = 3;
/** Points that are tried are at least this far apart, in view heights, or they would give much the same. */
const LEAST_GAP = 0.12;
/** A doubled pattern needs room around it to be seen as one shape. */
const ROOM = 1.15;
/** In periods of the minibrot, which are about the count beside it: a search that goes well needs this many steps. */
const LEAST_PERIODS = 30;
/** In periods: a search that takes longer seldom ends soon, so another point is tried. */
const MOST_PERIODS = 60;
/** In steps: added to that allowance, for minibrots of very short period. */
const SPARE_STEPS = 20_000;
/** The steps of orbits that the first morph and each later one may take, at a cost that grows with their digits. */
const FIRST_BUDGET = 1.5e6;
const LATER_BUDGET = 8e6;
const DIGITS_PER_COST = 120;
/** After this many steps, any result will do. */
const CHOOSING_BUDGET = 2e5;
/** A doubled pattern is at least this like itself after half a turn. */
const LEAST_SYMMETRY = 0.5;
/** The first view of a doubled pattern is this many of its radii high, so that the whole pattern is seen. */
const OVERVIEW_RADII = 2.3;

/** The kinds of point. Each kind rates a sample by its distance from the middle and by its count, both ranked from 0 to 1. */
const KINDS: Record<string, (outward: number, height: number) => number> = {
  // The copies lie end to end, and grow into a chain.
  tip: (outward, height) => -Math.abs(outward - 0.92) + 0.1 * height,
  // The copies wind around each other. The very highest counts are so deep in a spiral that it would close up.
  heart: (outward, height) => -Math.abs(height - 0.75) - 2 * Math.max(0, 0.4 - outward),
  // The copies cross, and grow into a tree or a ring.
  beside: (outward, height) => -Math.abs(outward - 0.14) - 0.1 * height,
};

/** A view, and the count that its pattern lies above. */
interface Stage extends Overview {
  level: number;
}

export interface MorphOptions {
  times: number;
  random: Random;
  /** Where the pattern is doubled, in place of a random choice. */
  at?: Offset;
  /** Whether a shallow pattern is doubled where it is. Doubling in place is a shorter way down than through a copy, but less symmetric. */
  isInPlace?: boolean;
}

const gapBetween = (a: Offset, b: Offset): number =>
  distanceOf({ right: a.right - b.right, up: a.up - b.up });

function ranked(samples: Sample[], valueOf: (sample: Sample) => number): (sample: Sample) => number {
  const ranks = new Map(
    samples
      .toSorted((a, b) => valueOf(a) - valueOf(b))
      .map((sample, rank) => [sample, rank / samples.length]),
  );
  return (sample) => ranks.get(sample) ?? 0;
}

const FAILURES = {
  none: ['no minibrot was found in its detail', 'move to the edge of the set'],
  dear: ['its orbits are too long to search', 'zoom out'],
  bent: ['its pattern is too large to repeat', 'zoom in on the edge of the set'],
};

class Morpher {
  /** Why the last morph found nothing. */
  failure = FAILURES.none;
  private budget = 0;
  private readonly rate: (typeof KINDS)[string];

  constructor(
    private readonly surveyor: Surveyor,
    private readonly options: MorphOptions,
  ) {
    // One kind is kept for the whole run. Mixed kinds give lumps.
    this.rate = pick(options.random, Object.values(KINDS));
  }

  /** Undefined if no point that is tried has a minibrot. */
  async next(stage: Stage, done: number): Promise<Stage | undefined> {
    const found: Stage[] = [];
    const budget = (this.budget = done === 0 ? FIRST_BUDGET : LATER_BUDGET);
    this.failure = FAILURES.none;
    for (const point of this.pointsOf(stage)) {
      const minibrot = await this.minibrotAt(stage, point, done);
      const doubled = minibrot && (await this.doubled(stage, point, minibrot));
      if (doubled && symmetryOf(doubled) < LEAST_SYMMETRY) this.failure = FAILURES.bent;
      else if (doubled) {
        if (this.options.at || doubled.edgeShare <= MOST_EDGE) return doubled;
        found.push(doubled);
      }
      if (found.length === MOST_CHOICES || (found.length > 0 && budget - this.budget > CHOOSING_BUDGET))
        break;
    }
    return found.sort((a, b) => a.edgeShare - b.edgeShare).at(0);
  }

  private pointsOf({ edge, level }: Stage): Sample[] {
    const { at, random } = this.options;
    if (at) {
      const nearest = edge.toSorted((a, b) => gapBetween(a, at) - gapBetween(b, at));
      return [{ ...at, count: nearest.at(0)?.count ?? level }, ...nearest].slice(0, MOST_TRIES);
    }
    const pattern = edge.filter((sample) => sample.count >= level && distanceOf(sample) > 2 * SEARCH_RADIUS);
    const [outward, height] = [ranked(pattern, distanceOf), ranked(pattern, ({ count }) => count)];
    const ratings = new Map(
      pattern.map((sample) => [sample, this.rate(outward(sample), height(sample)) + 0.08 * random()]),
    );
    const points: Sample[] = [];
    for (const sample of pattern.sort((a, b) => (ratings.get(b) ?? 0) - (ratings.get(a) ?? 0)))
      if (points.length < MOST_TRIES && points.every((point) => gapBetween(point, sample) > LEAST_GAP))
        points.push(sample);
    return points;
  }

  private async minibrotAt(
    { view, limit }: Stage,
    point: Sample,
    done: number,
  ): Promise<Minibrot | undefined> {
    const { signal, onProgress } = this.surveyor.control;
    const logHeight = 2 - decimal.log10(view.zoom) * decimal.BITS_PER_DIGIT;
    const [center, logRadius] = [pointOf(view, point), logHeight + Math.log2(SEARCH_RADIUS)];
    const stepCost = 1 + Math.max(0, decimal.log10(view.zoom)) / DIGITS_PER_COST;
    const budget = Math.min(this.budget / stepCost, SPARE_STEPS + MOST_PERIODS * point.count);
    if (budget < LEAST_PERIODS * point.count) return void (this.failure = FAILURES.dear);
    const search = findMinibrot({
      center,
      logRadius,
      logLargest: logHeight - LOG_SMALLER,
      limit,
      budget,
      // A doubled pattern spans the square root of the view's height, in Z(period).
      passesOver: ({ logLinearRange }) =>
        logLinearRange < Math.min(logHeight / 2 + LOG_STRAIGHTER, LOG_WIDE_RANGE),
      reaches: (other, logMargin) => logDistance(center, other) < 1 + Math.max(logRadius, logMargin),
      onSteps: (steps) => (this.budget -= steps * stepCost),
    });
    const found = await runSliced(search, signal, () =>
      onProgress?.({ stage: 'search', done: done / this.options.times }),
    );
    return found && !found.isBulb && found.logSize < logHeight - LOG_SMALLER ? found : undefined;
  }

  private async doubled(
    stage: Stage,
    point: Offset,
    { nucleus, period, logSize }: Minibrot,
  ): Promise<Stage | undefined> {
    const { quiet } = this.surveyor;
    const gaps = stage.samples
      .filter(({ count }) => count >= stage.level)
      .map((sample) => gapBetween(sample, point));
    const logReach = Math.log10(4 * Math.max(SEARCH_RADIUS, ...gaps)) - decimal.log10(stage.view.zoom);
    const depth = Math.log10(4 / OVERVIEW_RADII) - (logReach + logSize / decimal.BITS_PER_DIGIT) / 2;
    if (depth > LIMITS.zoomDigits - 1) return undefined;
    const [level, limit] = [stage.level + period, Math.min(LIMITS.iter, stage.limit + 2 * period)];
    const zoom = decimal.fromLog10(depth, 4);
    // Both overviews share one reference orbit.
    const wide = { ...stage.view, center: nucleus, zoom, orbitZoom: decimal.fromLog10(depth + 1, 2) };
    const view = await framed(quiet, wide, level);
    return view && { ...(await quiet.overviewOf(zoomedBy(view, 1 / ROOM), limit)), level };
  }
}

/** The scene with its pattern doubled `times` times. If fewer doublings are found, a warning says so. */
export async function morph(surveyor: Surveyor, scene: Scene, options: MorphOptions): Promise<Scene> {
  checkIsMandelbrot(scene, asOption('morph'));
  const start: View = { ...fitted(scene, OVERVIEW_RASTER), stretch: undefined, orbitZoom: undefined };
  const shown = await surveyor.overviewOf(start);
  const copy = options.at || options.isInPlace ? undefined : deeperCopy(shown);
  const first = copy ? await surveyor.overviewOf({ ...copy, iter: undefined }) : shown;
  const counts = Int32Array.from(
    first.samples.filter(({ count }) => count < first.limit),
    ({ count }) => count,
  ).sort();
  let stage: Stage = { ...first, level: counts[Math.floor((1 - PATTERN_SHARE) * counts.length)] };
  const morpher = new Morpher(surveyor, options);
  for (let done = 0; done < options.times; done++) {
    const next = await morpher.next(stage, done);
    const [reason, advice] = morpher.failure;
    if (!next && done === 0)
      throw new InputError(`${asOption('morph')} cannot double this view: ${reason}; ${advice}`);
    if (!next) {
      surveyor.control.onWarning?.(
        `${asOption('morph')} stopped after ${done} of ${options.times}: ${reason}`,
      );
      break;
    }
    stage = next;
  }
  const { center, zoom, rotate } = stage.view;
  // The spare digits keep the minibrot in the middle for a good way further down.
  return relocated(scene, { center: trimPoint(center, zoom, 12), zoom, rotate });
}
