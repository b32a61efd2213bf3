// A skip takes a run of steps at once, as δ ← A·(δ + K·δ²) + B·δc. See docs/deep-zoom.md.

import { NEGATE_Y, STRIPE_DECAY, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { exponentOf, greater, inversePow2, lesser, pow2, roughLog2 } from './float-exp';
import { Step } from './step';

@unmanaged
export class Skip {
  /** A·v is a·v, or a·conj v where `orientation` is −1: every fold is a reflection or a half turn. */
  ax: f64;
  ay: f64;
  /** B's two columns: what a unit of Re δc adds, and of Im δc. */
  reX: f64;
  reY: f64;
  imX: f64;
  imY: f64;
  /** K times 2^kExponent, which makes it small. */
  kx: f64;
  ky: f64;
  aExponent: i32;
  bExponent: i32;
  /** log₂ of what |δ| and |δc| must be under. Two radii make skips independent of the view. */
  deltaRadius: f32;
  offsetRadius: f32;
  /** In a leaf, log₂ of a |δ| under which no point can escape or need rebasing. */
  safeRadius: f32;
  orientation: f32;
  /** What the run adds to the stripe sum. */
  stripes: f32;
  /** The skip's place in the tree: the step between its halves, and the two halves. `left` is 0 in a leaf. */
  pivot: i32;
  left: usize;
  right: usize;

  /** In a leaf, log₂ of the most that δ may shrink on the way. Stored in the pivot's field, which a leaf does not use. */
  @inline get leastGain(): i32 {
    return this.pivot;
  }

  @inline set leastGain(logGain: i32) {
    this.pivot = logGain;
  }

  @inline get kExponent(): f64 {
    return <f64>floor(this.deltaRadius);
  }
}

/** What is dropped is 2^−40 of the rest: terms with δc beside δ, and the cube of δ. */
const OFFSET_TOLERANCE: f64 = -40;
const DELTA_TOLERANCE: f64 = -22;
const NEVER: f64 = 2 * ZERO_EXPONENT;

function addExponents(exponent: f64, found: i32): i32 {
  return <i32>(found == -1023 ? 4 * NEVER : greater(4 * NEVER, lesser(-4 * NEVER, exponent + found)));
}

function setA(skip: Skip, x: f64, y: f64, exponent: f64): void {
  const found = exponentOf(x, y);
  skip.ax = x * inversePow2(found);
  skip.ay = y * inversePow2(found);
  skip.aExponent = addExponents(exponent, found);
}

function setB(skip: Skip, reX: f64, reY: f64, imX: f64, imY: f64, exponent: f64): void {
  const found = max(exponentOf(reX, reY), exponentOf(imX, imY));
  const shrink = inversePow2(found);
  skip.reX = reX * shrink;
  skip.reY = reY * shrink;
  skip.imX = imX * shrink;
  skip.imY = imY * shrink;
  skip.bExponent = addExponents(exponent, found);
}

/** log₂ of a |δ| that changes no sign of a part. */
function foldRadius(part: f64, exponent: i32): f64 {
  return part == 0 ? NEVER : roughLog2(abs(part)) + exponent - 1;
}

function radiusOf(step: Step): f64 {
  // No point may escape in the middle of a skip. Near c = −2 that is the tighter bound.
  const margin = 4 - (step.plainX * step.plainX + step.plainY * step.plainY);
  if (margin < 0) return NEVER;
  let radius = lesser(
    step.logSize + 1 - roughLog2(Formula.power - 1) + DELTA_TOLERANCE,
    roughLog2(greater(margin, 2e-16)) - 3,
  );
  if (Formula.foldsX) radius = lesser(radius, foldRadius(step.x, step.xExponent));
  if (Formula.foldsY) radius = lesser(radius, foldRadius(step.y, step.yExponent));
  return radius;
}

/** The skip of one step: A = power·fold(Z)^(power − 1), K = (power − 1)/2Z and B = 1. */
export function setSingle(skip: Skip, step: Step): void {
  const x = step.scaledX;
  const y = step.scaledY;
  const signX: f64 = Formula.foldsX && step.x < 0 ? -1 : 1;
  const signY: f64 = (Formula.foldsY && step.y < 0) != ((Formula.fold & NEGATE_Y) != 0) ? -1 : 1;
  let ax = signX * Formula.power;
  let ay: f64 = 0;
  for (let reached = 1; reached < Formula.power; reached++) {
    const nextX = ax * signX * x - ay * signY * y;
    ay = ax * signY * y + ay * signX * x;
    ax = nextX;
  }
  setA(skip, ax, ay, step.exponent * (Formula.power - 1));
  skip.orientation = <f32>(signX * signY);
  setB(skip, 1, 0, 0, 1, 0);
  skip.deltaRadius = <f32>radiusOf(step);
  skip.offsetRadius = <f32>-NEVER;
  const perNorm = 1 / greater(0.5, x * x + y * y);
  const weight = pow2(skip.kExponent - step.exponent - 1) * (Formula.power - 1) * perNorm;
  skip.kx = x * weight;
  skip.ky = -y * weight;
  skip.stripes = <f32>(x * y * perNorm * (x * y * perNorm));
}

/** What is left of the stripe sum after `steps` steps. */
export function stripeDecay(steps: i32): f64 {
  if (steps > 256) return 0;
  let decay = 1.0;
  for (let factor = STRIPE_DECAY; steps; steps >>= 1, factor *= factor) if (steps & 1) decay *= factor;
  return decay;
}

/** Extends a skip by `next`, which is `steps` long. */
export function append(skip: Skip, next: Skip, steps: i32): void {
  const logA = roughLog2(skip.ax * skip.ax + skip.ay * skip.ay) / 2 + skip.aExponent;
  const bNorm = greater(skip.reX * skip.reX + skip.reY * skip.reY, skip.imX * skip.imX + skip.imY * skip.imY);
  const reach: f64 = next.deltaRadius;
  const offsetReach = reach + OFFSET_TOLERANCE - DELTA_TOLERANCE - roughLog2(bNorm) / 2 - skip.bExponent;
  const oldKExponent = skip.kExponent;
  skip.deltaRadius = <f32>(reach == NEVER ? NEVER : greater(NEVER, lesser(skip.deltaRadius, reach - logA)));
  skip.offsetRadius = <f32>lesser(lesser(skip.offsetRadius, next.offsetRadius), offsetReach);

  const ownWeight = pow2(skip.kExponent - oldKExponent);
  const nextWeight = pow2(skip.kExponent - next.kExponent + skip.aExponent);
  skip.kx = skip.kx * ownWeight + (next.kx * skip.ax - next.ky * skip.ay) * nextWeight;
  skip.ky = skip.ky * ownWeight + (next.kx * skip.ay + next.ky * skip.ax) * nextWeight * skip.orientation;

  // The matrix of the next A is [[xx, xy], [yx, yy]].
  const xx = next.ax;
  const yx = next.ay;
  const xy = -yx * next.orientation;
  const yy = xx * next.orientation;
  const carried: f64 = next.aExponent + skip.bExponent;
  const exponent = greater(carried, next.bExponent);
  const weight = pow2(carried - exponent);
  const added = pow2(next.bExponent - exponent);
  setB(
    skip,
    (xx * skip.reX + xy * skip.reY) * weight + next.reX * added,
    (yx * skip.reX + yy * skip.reY) * weight + next.reY * added,
    (xx * skip.imX + xy * skip.imY) * weight + next.imX * added,
    (yx * skip.imX + yy * skip.imY) * weight + next.imY * added,
    exponent,
  );
  setA(skip, xx * skip.ax + xy * skip.ay, yx * skip.ax + yy * skip.ay, skip.aExponent + next.aExponent);
  skip.orientation *= next.orientation;
  skip.stripes = <f32>(skip.stripes * stripeDecay(steps) + next.stripes);
}
