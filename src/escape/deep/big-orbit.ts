import * as decimal from '../../math/decimal.js';
import { fromFixed, scale } from '../../math/float-exp.js';
import type { Formula } from '../../scene/formula.js';
import type { Point } from '../../scene/values.js';
import { FOLDS } from '../folds.js';
import { ABS_X, ABS_Y, NEGATE_Y, PLAIN_EXPONENT, ZERO_EXPONENT } from '../kernel-constants.js';
import { OrbitDerivative } from './orbit-derivative.js';

const LEAST_BITS = 128;
/** Below this, the top bits of a fixed-point number no longer fill a double. */
const SMALL = 2 ** -60;

export interface OrbitOptions extends Partial<Pick<Formula, 'fractal' | 'power'>> {
  /** The starting Z, for a Julia set. */
  start?: Point;
  /** The most bits that may be used. An orbit needs more while its derivative is shrinking. */
  deepest?: number;
}

/**
 * z ← fold(z)^power + c in BigInt fixed point, with its derivative beside it in doubles. A rounding error at step n moves
 * the picture by that error over the derivative. So as the derivative grows, fewer bits give the same accuracy, and the
 * orbit drops bits: a deep orbit costs about a third of the full price.
 */
export class BigOrbit {
  index = 0;
  /** Z = x × 2^xExponent + iy × 2^yExponent. An exponent is 0 unless its part is tiny. */
  x = 0;
  y = 0;
  xExponent = 0;
  yExponent = 0;
  /** log₂|Z|. */
  logSize = -Infinity;

  private readonly fold: number;
  private readonly power: number;
  private readonly derivative: OrbitDerivative;
  private readonly mostBits: number;
  private readonly fullRe: bigint;
  private readonly fullIm: bigint;
  /** Z and c exactly, with `bits` bits after the point. */
  private bigX = 0n;
  private bigY = 0n;
  private re = 0n;
  private im = 0n;
  private bits: number;
  private shift = 0n;
  private halfShift = 0n;
  private topShift = 0n;

  /** `accuracy` is how many bits of the point are significant. */
  constructor(
    c: Point,
    private readonly accuracy: number,
    { fractal = 'mandelbrot', power = 2, start, deepest = accuracy }: OrbitOptions = {},
  ) {
    this.fold = FOLDS[fractal];
    this.power = power;
    this.derivative = new OrbitDerivative(!start);
    this.bits = this.mostBits = inWholeWords(deepest);
    const fixed = (part = '0'): bigint => decimal.toFixed(decimal.parse(part), this.mostBits);
    [this.fullRe, this.fullIm, this.bigX, this.bigY] = [c.re, c.im, start?.re, start?.im].map(fixed);
    this.setBits(this.mostBits);
    this.approximate();
  }

  /** log₂ of the derivative of Z by the point. */
  get logDerivative(): number {
    return this.derivative.logSize;
  }

  /** The bits after the point that the latest step kept. */
  get precision(): number {
    return this.bits;
  }

  /** Z in units of 2^exponent. */
  inUnits(exponent: number): [x: bigint, y: bigint] {
    const shift = BigInt(this.bits + exponent);
    return [this.bigX >> shift, this.bigY >> shift];
  }

  /** log₂ of the factor by which the next step moves neighbours apart. */
  get logGain(): number {
    return Math.log2(this.power) + (this.power - 1) * this.logSize;
  }

  step(): void {
    const signX = this.fold & ABS_X && this.x < 0 ? -1 : 1;
    const signY = (this.fold & ABS_Y && this.y < 0 ? -1 : 1) * (this.fold & NEGATE_Y ? -1 : 1);
    this.stepDerivative(signX, signY);
    const bits = Math.min(this.mostBits, inWholeWords(this.accuracy - this.logDerivative));
    if (bits !== this.bits) this.setBits(bits);
    this.raise(signX < 0 ? -this.bigX : this.bigX, signY < 0 ? -this.bigY : this.bigY);
    this.bigX += this.re;
    this.bigY += this.im;
    this.index++;
    this.approximate();
  }

  /** Squares and multiplies, by the bits of the power from the top. */
  private raise(baseX: bigint, baseY: bigint): void {
    const { power, shift, halfShift } = this;
    let x = baseX;
    let y = baseY;
    for (let bit = 30 - Math.clz32(power); bit >= 0; bit--) {
      const squareX = ((x + y) * (x - y)) >> shift;
      y = (x * y) >> halfShift;
      x = squareX;
      if ((power >> bit) & 1) [x, y] = [(x * baseX - y * baseY) >> shift, (x * baseY + y * baseX) >> shift];
    }
    this.bigX = x;
    this.bigY = y;
  }

  private setBits(bits: number): void {
    const dropped = BigInt(this.mostBits - bits);
    this.bigX <<= BigInt(bits - this.bits);
    this.bigY <<= BigInt(bits - this.bits);
    this.re = this.fullRe >> dropped;
    this.im = this.fullIm >> dropped;
    this.shift = BigInt(bits);
    this.halfShift = BigInt(bits - 1);
    this.topShift = BigInt(bits - 120);
    this.bits = bits;
  }

  private stepDerivative(signX: number, signY: number): void {
    const exponent = this.logSize < -20 ? Math.max(ZERO_EXPONENT, Math.floor(this.logSize)) : 0;
    const x = signX * scaledPart(this.x, this.xExponent - exponent);
    const y = signY * scaledPart(this.y, this.yExponent - exponent);
    let slopeX = this.power;
    let slopeY = 0;
    for (let reached = 1; reached < this.power; reached++) {
      const nextX = slopeX * x - slopeY * y;
      slopeY = slopeX * y + slopeY * x;
      slopeX = nextX;
    }
    this.derivative.step(signX, signY, slopeX, slopeY, (this.power - 1) * exponent);
  }

  private approximate(): void {
    this.x = Number(this.bigX >> this.topShift) * 2 ** -120;
    this.y = Number(this.bigY >> this.topShift) * 2 ** -120;
    this.xExponent = this.yExponent = 0;
    const [isXSmall, isYSmall] = [Math.abs(this.x) < SMALL, Math.abs(this.y) < SMALL];
    // When one part is far smaller than the other, only a fold needs the small part, for its sign.
    if (isXSmall && (isYSmall || this.fold & ABS_X))
      [this.x, this.xExponent] = smallPart(this.bigX, this.bits);
    if (isYSmall && (isXSmall || this.fold & ABS_Y))
      [this.y, this.yExponent] = smallPart(this.bigY, this.bits);
    const exponent = Math.max(this.xExponent, this.yExponent);
    const [x, y] = [
      scaledPart(this.x, this.xExponent - exponent),
      scaledPart(this.y, this.yExponent - exponent),
    ];
    this.logSize = Math.log2(x * x + y * y) / 2 + exponent;
  }
}

/** Rounds up to four bits less than whole machine words, so that the integer part needs no extra word. */
function inWholeWords(bits: number): number {
  return Math.ceil(Math.max(LEAST_BITS, bits + 4) / 64) * 64 - 4;
}

function scaledPart(part: number, exponent: number): number {
  return exponent === 0 || part === 0 ? part : scale(part, exponent);
}

function smallPart(value: bigint, bits: number): [part: number, exponent: number] {
  if (value === 0n) return [0, ZERO_EXPONENT];
  const { mantissa, exponent } = fromFixed(value, bits);
  return exponent > PLAIN_EXPONENT ? [scale(mantissa, exponent), 0] : [mantissa, exponent];
}
