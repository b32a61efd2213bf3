// The reference orbit that a pass follows. The host computes it: see src/escape/deep/reference-orbit.ts.

import { STEP_BYTES } from '../../src/escape/kernel-constants';
import { Formula } from '../formula';
import { pow2 } from './float-exp';

/** One Z. Each part has its own exponent, because a fold tests each alone. They are 0 unless the part is tiny. */
@unmanaged
export class Step {
  x: f64;
  y: f64;
  xExponent: i32;
  yExponent: i32;
  /** log₂|Z|. */
  level: f32;

  @inline get plainX(): f64 {
    return select<f64>(0, this.x, this.xExponent);
  }

  @inline get plainY(): f64 {
    return select<f64>(0, this.y, this.yExponent);
  }

  /** An exponent for both parts, by which `scaledX` and `scaledY` have a magnitude of about 1. */
  @inline get exponent(): f64 {
    return <f64>floor(this.level);
  }

  @inline get scaledX(): f64 {
    return this.x * pow2(this.xExponent - this.exponent);
  }

  @inline get scaledY(): f64 {
    return this.y * pow2(this.yExponent - this.exponent);
  }
}

let start: usize = 0;
let stride: usize = 0;

/** The two orbits of a Julia set are interleaved, so that either can grow. */
export function followOrbit(at: usize): void {
  start = at;
  stride = Formula.isJulia ? 2 * STEP_BYTES : STEP_BYTES;
}

export function stepAt(index: i32): Step {
  return changetype<Step>(start + <usize>index * stride);
}
