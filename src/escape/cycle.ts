// Shows that an orbit cycles. Two steps that merely look alike show nothing: a point just outside the set can creep
// along for millions of steps, and any orbit in doubles repeats in the end.

import { logSum } from '../math/log.js';

/** log₂ of the radii that are tried for a disc, over the distance by which its centre moves. */
const LOG_RADII = [0.5, 2, 4, 6, 9, 12, 16, 20, 24];
/** In a bulb, the slopes of the first steps of a period multiply to less than e, give or take the bulb's distortion. */
const MOST_GAIN = 6;
const NEWTON_STEPS = 24;
/** Newton's method gives up on a point after this many times the limit in steps. */
const MOST_WORK = 200;

/** The steps that follow one point of an orbit. All values are log₂. */
export interface Steps {
  /** An upper bound on how far the point has moved after `steps` steps. */
  logGap: (steps: number) => number;
  /** The radius of a disc around the point after `steps` steps, with all rounding. */
  logRadiusAfter: (steps: number, logRadius: number) => number;
}

/** Whether a disc around the point comes back within itself after the period, and keeps clear of itself before that. */
export function isTrapped({ logGap, logRadiusAfter }: Steps, period: number): boolean {
  const logMove = logGap(period);
  const logLeast = logSum(logMove, logRadiusAfter(period, -Infinity));
  const logRadius = LOG_RADII.map((log) => logLeast + log).find(
    (log) => log < 0 && logSum(logRadiusAfter(period, log), logMove) < log,
  );
  if (logRadius === undefined) return false;
  for (let steps = 1; steps < period; steps++) {
    if (period % steps !== 0) continue;
    if (logGap(steps) <= logSum(logRadius, logRadiusAfter(steps, logRadius)) + 1) return false;
  }
  return true;
}

/** `**` is several times slower. */
function toThe(base: number, power: number): number {
  let product = base;
  for (let reached = 1; reached < power; reached++) product *= base;
  return product;
}

/**
 * The radius of a disc around a z of some size, after one step in doubles that adds a c of some size. The radius allows for
 * the rounding of the step, and of c itself. A fold moves no two points apart.
 */
export function radiusAfterStep(radius: number, size: number, cSize: number, power: number): number {
  const slope = power * toThe(size + radius, power - 1);
  return slope * radius + 2 ** -51 * (slope * size + cSize) + 1e-300;
}

/**
 * Finds the attracting cycle of z^power + c, in doubles. There is at most one such cycle, which attracts the orbit of 0,
 * however slowly. The period is one of the steps at which that orbit comes nearer to 0 than ever before.
 */
export class CycleFinder {
  private x = 0;
  private y = 0;
  /** The slope of the latest step. */
  private slopeX = 0;
  private slopeY = 0;
  private re = 0;
  private im = 0;
  /** How many steps the latest point took. */
  work = 0;

  constructor(private readonly power: number) {}

  /** The least period, or 0 if none up to the limit is proved. */
  periodAt(re: number, im: number, limit: number): number {
    this.x = this.re = re;
    this.y = this.im = im;
    this.work = 0;
    const tried: number[] = [];
    for (let step = 1, nearest = Infinity, gain = 1; step <= limit; step++) {
      const { x, y } = this;
      const norm = x * x + y * y;
      if (norm > 4) return 0;
      gain *= this.power * this.power * toThe(norm, this.power - 1);
      if (norm < nearest && gain < MOST_GAIN * MOST_GAIN && this.work < MOST_WORK * limit) {
        const period = this.periodNear(x, y, step);
        if (period) return period;
        tried.unshift(step);
      }
      nearest = Math.min(nearest, norm);
      this.stepFrom(x, y);
    }
    // By now the orbit is nearer to its cycle, and so is a better first guess.
    const { x, y } = this;
    return tried.slice(0, 3).reduce((found, period) => found || this.periodNear(x, y, period), 0);
  }

  private stepFrom(x: number, y: number): void {
    let lowerX = x;
    let lowerY = y;
    for (let reached = 2; reached < this.power; reached++) {
      const nextX = lowerX * x - lowerY * y;
      lowerY = lowerX * y + lowerY * x;
      lowerX = nextX;
    }
    this.slopeX = this.power * lowerX;
    this.slopeY = this.power * lowerY;
    this.x = lowerX * x - lowerY * y + this.re;
    this.y = lowerX * y + lowerY * x + this.im;
    this.work++;
  }

  /** Newton's method, for a point that returns after `steps` steps. Gives the cycle's least period, if the cycle attracts. */
  private periodNear(x: number, y: number, steps: number): number {
    for (let round = 1; ; round++) {
      let dx = 1;
      let dy = 0;
      this.x = x;
      this.y = y;
      for (let step = 0; step < steps; step++) {
        this.stepFrom(this.x, this.y);
        const nextDx = dx * this.slopeX - dy * this.slopeY;
        dy = dx * this.slopeY + dy * this.slopeX;
        dx = nextDx;
      }
      const gapX = this.x - x;
      const gapY = this.y - y;
      const inverse = 1 / ((1 - dx) * (1 - dx) + dy * dy);
      const moveX = (gapX * (1 - dx) - gapY * dy) * inverse;
      const moveY = (gapY * (1 - dx) + gapX * dy) * inverse;
      x += moveX;
      y += moveY;
      // Each round doubles the figures that are right, so the next move would be lost in rounding.
      const isSettled = !(moveX * moveX + moveY * moveY > 1e-14 * (x * x + y * y));
      if (isSettled || round === NEWTON_STEPS)
        return dx * dx + dy * dy < 1 ? this.provedPeriod(x, y, steps) : 0;
    }
  }

  private provedPeriod(x: number, y: number, most: number): number {
    const cSize = Math.sqrt(this.re * this.re + this.im * this.im);
    const radiusAfter = (steps: number, radius: number): number => {
      this.x = x;
      this.y = y;
      for (let step = 0; step < steps; step++) {
        radius = radiusAfterStep(radius, Math.sqrt(this.x * this.x + this.y * this.y), cSize, this.power);
        this.stepFrom(this.x, this.y);
      }
      return radius;
    };
    const steps: Steps = {
      logRadiusAfter: (count, logRadius) => Math.log2(radiusAfter(count, 2 ** logRadius)),
      logGap: (count) => {
        radiusAfter(count, 0);
        return Math.log2((this.x - x) ** 2 + (this.y - y) ** 2) / 2;
      },
    };
    for (let period = most; period > 0; period--)
      if (most % period === 0 && isTrapped(steps, period)) return period;
    return 0;
  }
}
