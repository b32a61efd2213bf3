// The formulas, on two points at a time: z ← fold(z)^power + c.
import { ABS_X, ABS_Y, NEGATE_Y } from '../../src/escape/kernel-constants';
import { C_IM, C_RE, DX, DY, X, Y } from './lanes';

export function norm(x: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y));
}

export function productRe(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.sub(f64x2.mul(ax, bx), f64x2.mul(ay, by));
}

export function productIm(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.add(f64x2.mul(ax, by), f64x2.mul(ay, bx));
}

/** `productIm(x, y, x, y)` with one multiplication. */
export function squareIm(x: v128, y: v128): v128 {
  return f64x2.mul(f64x2.add(x, x), y);
}

/** The formula in use. */
export class Formula {
  static fold: i32 = 0;
  static power: i32 = 2;
  static isJulia: bool = false;
  static seedRe: f64 = 0;
  static seedIm: f64 = 0;
  static limit: i32 = 0;
  static threshold: f64 = 4;
  /** Whether it is z² + c with no derivative, which fits in registers. */
  static isQuadratic: bool = true;
}

export function configure(
  fold: i32,
  power: i32,
  isJulia: bool,
  seedRe: f64,
  seedIm: f64,
  limit: i32,
  threshold: f64,
  withDerivative: bool,
): void {
  Formula.fold = fold;
  Formula.power = power;
  Formula.isJulia = isJulia;
  Formula.seedRe = seedRe;
  Formula.seedIm = seedIm;
  Formula.limit = limit;
  Formula.threshold = threshold;
  Formula.isQuadratic = fold == 0 && power == 2 && !withDerivative;
}

/** One step of any formula and its derivative, for so many points. */
export function stepPairs(at: usize, points: i32): void {
  for (const end = at + points * 8; at < end; at += 16)
    stepPair(at, Formula.fold, Formula.power, Formula.isJulia ? 0 : 1);
}

/** `gain` is the derivative of c by the point. */
function stepPair(at: usize, fold: i32, power: i32, gain: f64): void {
  const sign = f64x2.splat(-0.0);
  let x = v128.load(at, X);
  let y = v128.load(at, Y);
  let dx = v128.load(at, DX);
  let dy = v128.load(at, DY);
  if (fold != 0) {
    const flipX = v128.and(x, f64x2.splat(fold & ABS_X ? -0.0 : 0.0));
    const flipY = fold & ABS_Y ? v128.and(y, sign) : f64x2.splat(fold & NEGATE_Y ? -0.0 : 0.0);
    x = v128.xor(x, flipX);
    y = v128.xor(y, flipY);
    dx = v128.xor(dx, flipX);
    dy = v128.xor(dy, flipY);
  }
  let lowerX = x;
  let lowerY = y;
  for (let reached = 2; reached < power; reached++) {
    const nextX = productRe(lowerX, lowerY, x, y);
    lowerY = productIm(lowerX, lowerY, x, y);
    lowerX = nextX;
  }
  const factor = f64x2.splat(<f64>power);
  v128.store(at, f64x2.add(f64x2.mul(factor, productRe(lowerX, lowerY, dx, dy)), f64x2.splat(gain)), DX);
  v128.store(at, f64x2.mul(factor, productIm(lowerX, lowerY, dx, dy)), DY);
  v128.store(at, f64x2.add(productRe(lowerX, lowerY, x, y), v128.load(at, C_RE)), X);
  v128.store(at, f64x2.add(productIm(lowerX, lowerY, x, y), v128.load(at, C_IM)), Y);
}

/** The main cardioid and the period-2 bulb, less a margin that rounding cannot cross. */
export function inMainBodies(x: v128, y: v128): v128 {
  const margin = f64x2.splat(1e-9);
  const quarter = f64x2.splat(0.25);
  const shifted = f64x2.sub(x, quarter);
  const q = norm(shifted, y);
  const cardioid = f64x2.lt(
    f64x2.add(f64x2.mul(q, f64x2.add(q, shifted)), margin),
    f64x2.mul(quarter, f64x2.mul(y, y)),
  );
  const bulb = f64x2.lt(f64x2.add(norm(f64x2.add(x, f64x2.splat(1)), y), margin), f64x2.splat(0.0625));
  return v128.or(cardioid, bulb);
}
