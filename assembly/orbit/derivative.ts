import { exponentOf, greater, inversePow2, pow2, roughLog2 } from '../deep/float-exp';
import { Step } from '../deep/step';
import { Formula } from '../formula';

/** A stretch smaller than this share of the greatest one is lost in rounding. */
const LEAST_STRETCH_SHARE: f64 = 1e-15;

/** Under this, Z is scaled first. The matrix is scaled once it is 2^MOST_EXCESS from 1. So no square leaves a double's range. */
const SMALL_Z: f64 = 1e-6;
const MOST_EXCESS: i32 = 60;

/** How Z moves with the orbit's point: a 2 × 2 matrix times 2^exponent. */
@unmanaged
export class Derivative {
  reX: f64;
  reY: f64;
  imX: f64;
  imY: f64;
  exponent: f64;
  /** What a step adds to the diagonal: 1 in the matrix's scale, or 0. */
  added: f64;
  /** log₂ of how much it lengthens an offset, in the direction where that is least. */
  logSize: f64;
  /** Whether the point is c. Otherwise it is the starting Z of a Julia set. */
  isByC: bool;

  start(isByC: bool): void {
    this.isByC = isByC;
    this.reX = this.imY = isByC ? 0 : 1;
    this.reY = this.imX = this.exponent = 0;
    this.added = isByC ? 1 : 0;
    this.logSize = isByC ? -Infinity : 0;
  }

  /** Applies the step that starts from Z, with the signs that the fold gives to Z's parts. */
  advance(z: Step, signX: f64, signY: f64): void {
    const isSmall = abs(z.plainX) + abs(z.plainY) < SMALL_Z;
    const x = signX * (isSmall ? z.scaledX : z.plainX);
    const y = signY * (isSmall ? z.scaledY : z.plainY);
    if (isSmall) this.scaleBy(z.exponent * (Formula.power - 1));
    let slopeX: f64 = Formula.power * x;
    let slopeY: f64 = Formula.power * y;
    for (let reached = 2; reached < Formula.power; reached++) {
      const nextX = slopeX * x - slopeY * y;
      slopeY = slopeX * y + slopeY * x;
      slopeX = nextX;
    }
    const reX = signX * this.reX;
    const reY = signY * this.reY;
    const imX = signX * this.imX;
    const imY = signY * this.imY;
    this.reX = slopeX * reX - slopeY * reY + this.added;
    this.reY = slopeY * reX + slopeX * reY;
    this.imX = slopeX * imX - slopeY * imY;
    this.imY = slopeY * imX + slopeX * imY + this.added;
    const excess = max(exponentOf(this.reX, this.reY), exponentOf(this.imX, this.imY));
    if (abs(excess) > MOST_EXCESS) {
      this.multiplyBy(inversePow2(excess));
      this.scaleBy(excess);
    }
    this.logSize = this.exponent + roughLog2(this.leastStretchSquared()) / 2;
  }

  private multiplyBy(factor: f64): void {
    this.reX *= factor;
    this.reY *= factor;
    this.imX *= factor;
    this.imY *= factor;
  }

  /** Multiplies by 2^exponent. A derivative by c gains 1 at each step, so its own exponent is never negative. */
  private scaleBy(exponent: f64): void {
    this.exponent += exponent;
    if (!this.isByC) return;
    if (this.exponent < 0) this.multiplyBy(pow2(this.exponent));
    this.exponent = max(0, this.exponent);
    this.added = pow2(-this.exponent);
  }

  private leastStretchSquared(): f64 {
    if (!Formula.fold) return this.reX * this.reX + this.reY * this.reY;
    const turning = length(this.reX + this.imY, this.reY - this.imX) / 2;
    const mirroring = length(this.reX - this.imY, this.reY + this.imX) / 2;
    const least = greater(abs(turning - mirroring), (turning + mirroring) * LEAST_STRETCH_SHARE);
    return least * least;
  }
}

function length(x: f64, y: f64): f64 {
  return sqrt(x * x + y * y);
}
