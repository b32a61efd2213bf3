import * as decimal from '../../math/decimal.js';
import { fromFixed, scale } from '../../math/float-exp.js';
import type { Point } from '../../scene/values.js';
import { PLAIN_EXPONENT, ZERO_EXPONENT } from '../kernel-constants.js';

const LEAST_BITS = 128;
/** Below this, the top bits of a fixed-point Z no longer fill a double. */
const SMALL = 2 ** -60;

/**
 * z ← z² + c in BigInt fixed point, with dZ/dc beside it in doubles.
 *
 * A rounding error at step n moves the picture by that error over |dZ/dc|. So as the derivative grows, fewer
 * bits give the same accuracy, and the orbit sheds them: a deep orbit costs about a third of the full price.
 */
export class BigOrbit {
  index = 0;
  /** Z = (x + iy) × 2^exponent. The exponent is 0 unless Z is tiny. */
  x = 0;
  y = 0;
  exponent = ZERO_EXPONENT;
  /** log₂ of |Z| and of |dZ/dc|. */
  logSize = -Infinity;
  logDerivative = -Infinity;

  /** Z exactly, with `bits` bits after the point. */
  private bigX = 0n;
  private bigY = 0n;
  private bits = 0;
  /** dZ/dc = (dx + i·dy) × 2^slopeExponent. */
  private dx = 0;
  private dy = 0;
  private derivativeExponent = 0;
  private readonly fullRe: bigint;
  private readonly fullIm: bigint;
  private re = 0n;
  private im = 0n;
  private shift = 0n;
  private halfShift = 0n;
  private topShift = 0n;

  /** `accuracy` is the number of bits to which c counts. */
  constructor(
    c: Point,
    private readonly accuracy: number,
  ) {
    this.fullRe = decimal.toFixed(decimal.parse(c.re), this.bitsAt(0));
    this.fullIm = decimal.toFixed(decimal.parse(c.im), this.bitsAt(0));
  }

  step(): void {
    this.stepDerivative();
    const bits = this.bitsAt(this.logDerivative);
    if (bits !== this.bits) this.setBits(bits);
    const { bigX, bigY } = this;
    this.bigX = (((bigX + bigY) * (bigX - bigY)) >> this.shift) + this.re;
    this.bigY = ((bigX * bigY) >> this.halfShift) + this.im;
    this.index++;
    this.approximate();
  }

  private bitsAt(logDerivative: number): number {
    // Four bits short of whole words leaves room for the integer part.
    return Math.ceil(Math.max(LEAST_BITS, this.accuracy - Math.max(0, logDerivative) + 4) / 64) * 64 - 4;
  }

  private setBits(bits: number): void {
    const dropped = BigInt(this.bitsAt(0) - bits);
    this.bigX <<= BigInt(bits - this.bits);
    this.bigY <<= BigInt(bits - this.bits);
    this.re = this.fullRe >> dropped;
    this.im = this.fullIm >> dropped;
    this.shift = BigInt(bits);
    this.halfShift = BigInt(bits - 1);
    this.topShift = BigInt(bits - 120);
    this.bits = bits;
  }

  private stepDerivative(): void {
    const { x, y, dx, dy } = this;
    let exponent = this.derivativeExponent + this.exponent;
    let nextX = 2 * (x * dx - y * dy);
    let nextY = 2 * (x * dy + y * dx);
    if (exponent < 0) [nextX, nextY, exponent] = [scale(nextX, exponent), scale(nextY, exponent), 0];
    if (exponent < 500) nextX += exponent === 0 ? 1 : 2 ** -exponent;
    const size = Math.log2(nextX * nextX + nextY * nextY) / 2;
    this.logDerivative = size + exponent;
    const excess = Math.abs(size) > 100 && Number.isFinite(size) ? Math.round(size) : 0;
    this.dx = excess === 0 ? nextX : nextX * 2 ** -excess;
    this.dy = excess === 0 ? nextY : nextY * 2 ** -excess;
    this.derivativeExponent = exponent + excess;
  }

  private approximate(): void {
    let x = Number(this.bigX >> this.topShift) * 2 ** -120;
    let y = Number(this.bigY >> this.topShift) * 2 ** -120;
    let exponent = 0;
    if (Math.abs(x) < SMALL && Math.abs(y) < SMALL) {
      const [re, im] = [fromFixed(this.bigX, this.bits), fromFixed(this.bigY, this.bits)];
      exponent = Math.max(re.exponent, im.exponent);
      if (exponent >= PLAIN_EXPONENT) exponent = 0;
      x = scale(re.mantissa, re.exponent - exponent);
      y = scale(im.mantissa, im.exponent - exponent);
      if (x === 0 && y === 0) exponent = ZERO_EXPONENT;
    }
    this.x = x;
    this.y = y;
    this.exponent = exponent;
    this.logSize = Math.log2(x * x + y * y) / 2 + exponent;
  }
}
