import { scale } from '../../math/float-exp.js';

/** How Z moves with the point that an orbit belongs to: a 2 × 2 matrix in doubles, with an exponent of its own. */
export class OrbitDerivative {
  /** log₂ of how much it lengthens an offset, in the direction where that is least. */
  logSize: number;
  private reX: number;
  private reY = 0;
  private imX = 0;
  private imY: number;
  private exponent = 0;

  /** The derivative is by c or, for a Julia set, by the starting Z. */
  constructor(private readonly isByC: boolean) {
    this.reX = this.imY = isByC ? 0 : 1;
    this.logSize = isByC ? -Infinity : 0;
  }

  /** Applies a fold's signs, and then a factor (x + iy) × 2^exponent. */
  step(signX: number, signY: number, x: number, y: number, exponent: number): void {
    exponent += this.exponent;
    const weight = exponent < 0 && this.isByC ? scale(1, exponent) : 1;
    if (this.isByC) exponent = Math.max(0, exponent);
    const added = !this.isByC || exponent > 500 ? 0 : exponent === 0 ? 1 : 2 ** -exponent;
    const [xx, yx] = [x * signX * weight, y * signX * weight];
    const [xy, yy] = [-y * signY * weight, x * signY * weight];
    const reX = xx * this.reX + xy * this.reY + added;
    const reY = yx * this.reX + yy * this.reY;
    const imX = xx * this.imX + xy * this.imY;
    const imY = yx * this.imX + yy * this.imY + added;

    const turning = Math.sqrt((reX + imY) ** 2 + (reY - imX) ** 2) / 2;
    const mirroring = Math.sqrt((reX - imY) ** 2 + (reY + imX) ** 2) / 2;
    const greatest = turning + mirroring;
    // Rounding hides anything smaller.
    this.logSize = Math.log2(Math.max(Math.abs(turning - mirroring), greatest * 2 ** -50)) + exponent;
    const excess =
      greatest > 2 ** 60 || (greatest < 2 ** -60 && greatest > 0) ? Math.round(Math.log2(greatest)) : 0;
    const shrink = excess === 0 ? 1 : 2 ** -excess;
    this.reX = reX * shrink;
    this.reY = reY * shrink;
    this.imX = imX * shrink;
    this.imY = imY * shrink;
    this.exponent = exponent + excess;
  }
}
