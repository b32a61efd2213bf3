import { ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { log2, pow2 } from './float-exp';

/** One Z of a reference orbit. Each part has its own exponent, which is 0 unless the part is tiny. */
@unmanaged
export class Step {
  x: f64;
  y: f64;
  xExponent: i32;
  yExponent: i32;
  /** log₂|Z|. */
  logSize: f32;

  @inline get plainX(): f64 {
    return select<f64>(0, this.x, this.xExponent);
  }

  @inline get plainY(): f64 {
    return select<f64>(0, this.y, this.yExponent);
  }

  /** |Z|, or 0 where it is tiny. */
  @inline get size(): f64 {
    return sqrt(this.plainX * this.plainX + this.plainY * this.plainY);
  }

  /** An exponent for both parts, by which `scaledX` and `scaledY` have a magnitude of about 1. */
  @inline get exponent(): f64 {
    return <f64>floor(this.logSize);
  }

  @inline get scaledX(): f64 {
    return this.x * pow2(this.xExponent - this.exponent);
  }

  @inline get scaledY(): f64 {
    return this.y * pow2(this.yExponent - this.exponent);
  }

  /** Part 0 is x, and part 1 is y. */
  setPart(part: usize, value: f64, exponent: i32): void {
    store<f64>(changetype<usize>(this) + 8 * part, value, offsetof<Step>('x'));
    store<i32>(changetype<usize>(this) + 4 * part, exponent, offsetof<Step>('xExponent'));
  }

  /** Fills in `logSize` from the parts. */
  @inline measure(): void {
    let x = this.x;
    let y = this.y;
    const exponent = max(this.xExponent, this.yExponent);
    if (this.xExponent | this.yExponent) {
      x *= pow2(this.xExponent - exponent);
      y *= pow2(this.yExponent - exponent);
    }
    const logSize = log2(x * x + y * y) / 2 + exponent;
    this.logSize = <f32>select<f64>(logSize, ZERO_EXPONENT, logSize > ZERO_EXPONENT);
  }
}
