import * as decimal from '../scene/decimal.js';
import type { Point } from '../scene/scene.js';
import { fromFixed, scale } from '../scene/wide.js';

const LEAST_BITS = 128;
/** Below this, the top bits of a fixed-point Z no longer fill a double. */
const SMALL = 2 ** -60;
/** Below this exponent, Z is given as a mantissa and an exponent. */
const TINY = -200;
const ZERO_EXPONENT = -2_000_000;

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
  logSlope = -Infinity;

  /** Z exactly, with `bits` bits after the point. */
  private bigX = 0n;
  private bigY = 0n;
  private bits = 0;
  /** dZ/dc = (dx + i·dy) × 2^slopeExponent. */
  private dx = 0;
  private dy = 0;
  private slopeExponent = 0;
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
    this.stepSlope();
    const bits = this.bitsAt(this.logSlope);
    if (bits !== this.bits) this.setBits(bits);
    const { bigX, bigY } = this;
    this.bigX = (((bigX + bigY) * (bigX - bigY)) >> this.shift) + this.re;
    this.bigY = ((bigX * bigY) >> this.halfShift) + this.im;
    this.index++;
    this.approximate();
  }

  private bitsAt(logSlope: number): number {
    // Four bits short of whole words leaves room for the integer part.
    return Math.ceil(Math.max(LEAST_BITS, this.accuracy - Math.max(0, logSlope) + 4) / 64) * 64 - 4;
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

  private stepSlope(): void {
    const { x, y, dx, dy } = this;
    let exponent = this.slopeExponent + this.exponent;
    let nextX = 2 * (x * dx - y * dy);
    let nextY = 2 * (x * dy + y * dx);
    if (exponent < 0) [nextX, nextY, exponent] = [scale(nextX, exponent), scale(nextY, exponent), 0];
    if (exponent < 500) nextX += exponent === 0 ? 1 : 2 ** -exponent;
    const size = Math.log2(nextX * nextX + nextY * nextY) / 2;
    this.logSlope = size + exponent;
    const excess = Math.abs(size) > 100 && Number.isFinite(size) ? Math.round(size) : 0;
    this.dx = excess === 0 ? nextX : nextX * 2 ** -excess;
    this.dy = excess === 0 ? nextY : nextY * 2 ** -excess;
    this.slopeExponent = exponent + excess;
  }

  private approximate(): void {
    let x = Number(this.bigX >> this.topShift) * 2 ** -120;
    let y = Number(this.bigY >> this.topShift) * 2 ** -120;
    let exponent = 0;
    if (Math.abs(x) < SMALL && Math.abs(y) < SMALL) {
      const [re, im] = [fromFixed(this.bigX, this.bits), fromFixed(this.bigY, this.bits)];
      exponent = Math.max(re.exponent, im.exponent);
      if (exponent >= TINY) exponent = 0;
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
