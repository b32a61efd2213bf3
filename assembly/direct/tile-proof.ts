// Proves counts for a tile of points. Where the ball of their orbits decides every test of |z|², the count
// is the one that iterating would give.
import { TILE_SIDE } from '../../src/escape/kernel-constants';
import { norm, productIm, productRe, squareIm } from '../complex';
import { Formula } from '../formula';
import { Ball, iterateBall, LEAST_SHARE, length } from './ball';
import { C_IM, C_RE } from './lanes';
import { inMainBodies } from './step';

/** In place of a count that is not proved. */
export const OPEN: i32 = -1;

/** How far single points are followed, once the tile no longer moves as one. */
const LAST_STEPS: i32 = 6;
/** An error this large, relative to the bound on |z|, decides too few points to be worth trying. */
const MOST_ERROR: f64 = 0.5;

/** The distance between rows of points, in bytes. Rows of counts, which are i32, are half as far apart. */
let pitch: usize = 0;

export function setRowLength(points: i32): void {
  pitch = <usize>points * 8;
}

function fill(countsAt: usize, rows: i32, count: i32): void {
  for (; rows--; countsAt += pitch >> 1) {
    for (let quad = countsAt; quad < countsAt + TILE_SIDE * 4; quad += 16)
      v128.store(quad, i32x4.splat(count));
  }
}

function isInMainBodies(at: usize, rows: i32): bool {
  for (; rows--; at += pitch) {
    for (let pair = at; pair < at + TILE_SIDE * 8; pair += 16)
      if (!i64x2.all_true(inMainBodies(v128.load(pair, C_RE), v128.load(pair, C_IM)))) return false;
  }
  return true;
}

/** A little more than the distance to the farthest point, and never so small that it underflows. */
function radiusAround(re: v128, im: v128, at: usize, rows: i32): f64 {
  let most = f64x2.splat(1e-60);
  for (; rows--; at += pitch) {
    for (let pair = at; pair < at + TILE_SIDE * 8; pair += 16)
      most = f64x2.pmax(
        most,
        norm(f64x2.sub(v128.load(pair, C_RE), re), f64x2.sub(v128.load(pair, C_IM), im)),
      );
  }
  return sqrt(max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1))) * 1.000001;
}

/** Follows two points from their places u in the ball, which is at step `count`. Returns a count or OPEN for each. */
function provePair(pair: usize, ux: v128, uy: v128, count: i32): v128 {
  const re = Formula.isJulia ? f64x2.splat(Formula.seedRe) : v128.load(pair, C_RE);
  const im = Formula.isJulia ? f64x2.splat(Formula.seedIm) : v128.load(pair, C_IM);
  const ax = f64x2.splat(Ball.ax);
  const ay = f64x2.splat(Ball.ay);
  let x = f64x2.add(f64x2.splat(Ball.x), productRe(ax, ay, ux, uy));
  let y = f64x2.add(f64x2.splat(Ball.y), productIm(ax, ay, ux, uy));
  let error = f64x2.mul(f64x2.splat(Ball.error), f64x2.pmax(norm(ux, uy), f64x2.splat(LEAST_SHARE)));
  let bounded = i32x4.splat(-1);
  let counts = i32x4.splat(OPEN);
  for (const end = min(Formula.limit, count + LAST_STEPS); count < end; count++) {
    const size = f64x2.sqrt(norm(x, y));
    const reach = f64x2.add(size, error);
    const escapes = f64x2.gt(f64x2.sub(size, error), f64x2.splat(Ball.outer));
    counts = v128.bitselect(i32x4.splat(count), counts, v128.and(bounded, escapes));
    bounded = v128.and(bounded, f64x2.lt(reach, f64x2.splat(Ball.inner)));
    if (!v128.any_true(bounded)) break;
    error = f64x2.add(f64x2.mul(f64x2.add(size, reach), error), f64x2.splat(Ball.rounding));
    const nextX = f64x2.add(productRe(x, y, x, y), re);
    y = f64x2.add(squareIm(x, y), im);
    x = nextX;
  }
  return v128.shuffle<i32>(counts, counts, 0, 2, 0, 2);
}

/**
 * Writes the counts that can be proved, for `rows` rows of TILE_SIDE points. Returns a number of steps for which all the
 * others stay bounded.
 */
export function proveTile(at: usize, countsAt: usize, rows: i32): i32 {
  if (!Formula.isJulia && isInMainBodies(at, rows)) {
    fill(countsAt, rows, Formula.limit);
    return Formula.limit;
  }
  const lastAt = at + <usize>(rows - 1) * pitch + (TILE_SIDE - 1) * 8;
  const centerRe = (load<f64>(at, C_RE) + load<f64>(lastAt, C_RE)) / 2;
  const centerIm = (load<f64>(at, C_IM) + load<f64>(lastAt, C_IM)) / 2;
  const re = f64x2.splat(centerRe);
  const im = f64x2.splat(centerIm);
  const radius = radiusAround(re, im, at, rows);
  const steps = iterateBall(centerRe, centerIm, radius);
  const spread = length(Ball.ax, Ball.ay) + Ball.error;
  const least = length(Ball.x, Ball.y) - spread;
  if (steps == Formula.limit || least > Ball.outer) {
    fill(countsAt, rows, steps);
    return Formula.limit;
  }
  if (!(Ball.error < MOST_ERROR * Ball.inner)) return steps - 1;

  const perRadius = f64x2.splat(1 / radius);
  for (; rows--; at += pitch, countsAt += pitch >> 1) {
    for (let column: usize = 0; column < <usize>TILE_SIDE; column += 2) {
      const pair = at + column * 8;
      const ux = f64x2.mul(f64x2.sub(v128.load(pair, C_RE), re), perRadius);
      const uy = f64x2.mul(f64x2.sub(v128.load(pair, C_IM), im), perRadius);
      v128.store64_lane(countsAt + column * 4, provePair(pair, ux, uy, steps), 0);
    }
  }
  return steps - 1;
}
