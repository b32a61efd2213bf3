// What both kernels iterate: z ← fold(z)^power + c.

import { ABS_X, ABS_Y, NEGATE_Y, STRIPE_DECAY } from '../src/escape/kernel-constants';
import { dot, norm } from './complex';

export class Formula {
  static fold: i32 = 0;
  static power: i32 = 2;
  static isJulia: bool = false;
  static seedRe: f64 = 0;
  static seedIm: f64 = 0;
  static limit: i32 = 0;
  static threshold: f64 = 4;
  /** How many derivatives are carried: none, that by Re of the point, or that by Im too. */
  static derivatives: i32 = 0;
  static hasStripes: bool = false;
  /** Whether it is z² + c, for which there are faster loops. */
  static isQuadratic: bool = true;

  /** Whether the fold takes the absolute value of x, and of y. */
  @inline static get foldsX(): bool {
    return (Formula.fold & ABS_X) != 0;
  }

  @inline static get foldsY(): bool {
    return (Formula.fold & ABS_Y) != 0;
  }
}

export function configure(
  fold: i32,
  power: i32,
  isJulia: bool,
  seedRe: f64,
  seedIm: f64,
  limit: i32,
  threshold: f64,
  derivatives: i32,
  hasStripes: bool,
): void {
  Formula.fold = fold;
  Formula.power = power;
  Formula.isJulia = isJulia;
  Formula.seedRe = seedRe;
  Formula.seedIm = seedIm;
  Formula.limit = limit;
  Formula.threshold = threshold;
  Formula.derivatives = derivatives;
  Formula.hasStripes = hasStripes;
  Formula.isQuadratic = fold == 0 && power == 2;
}

/** The sign bit where a fold negates x, to be applied with xor. */
export function flipOfX(fold: i32, x: v128): v128 {
  return v128.and(x, f64x2.splat(select<f64>(-0.0, 0.0, fold & ABS_X)));
}

export function flipOfY(fold: i32, y: v128): v128 {
  return v128.xor(
    v128.and(y, f64x2.splat(select<f64>(-0.0, 0.0, fold & ABS_Y))),
    f64x2.splat(select<f64>(-0.0, 0.0, fold & NEGATE_Y)),
  );
}

/** The stripe sum after one more z. The new term is (xy/|z|²)² = (1 − cos 4θ)/8, which needs no angle. */
export function addStripe(sum: v128, x: v128, y: v128): v128 {
  const share = f64x2.div(f64x2.mul(x, y), f64x2.add(norm(x, y), f64x2.splat(1e-300)));
  return dot(sum, f64x2.splat(STRIPE_DECAY), share, share);
}
