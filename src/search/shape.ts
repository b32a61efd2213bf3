// Tells a copy of the whole set from a bulb, by the shape estimate of Dolotin and Morozov.

import type { BigOrbit } from '../escape/deep/big-orbit.js';
import { ZERO_EXPONENT } from '../escape/kernel-constants.js';
import { scale } from '../math/float-exp.js';

/** (x + iy) × 2^exponent. */
type Wide = [x: number, y: number, exponent: number];

const ONE: Wide = [1, 0, 0];
const ZERO: Wide = [0, 0, ZERO_EXPONENT];

function normalised(x: number, y: number, exponent: number): Wide {
  const shift = Math.round(Math.log2(Math.max(Math.abs(x), Math.abs(y))));
  return Number.isFinite(shift) ? [x * 2 ** -shift, y * 2 ** -shift, exponent + shift] : ZERO;
}

const times = ([a, b, e]: Wide, [c, d, f]: Wide): Wide => normalised(a * c - b * d, a * d + b * c, e + f);
const twice = ([a, b, e]: Wide): Wide => [a, b, e + 1];
const over = (a: Wide, [c, d, f]: Wide): Wide => times(a, [c / (c * c + d * d), -d / (c * c + d * d), -f]);

function plus([a, b, e]: Wide, [c, d, f]: Wide): Wide {
  const top = Math.max(e, f);
  return normalised(a * 2 ** (e - top) + c * 2 ** (f - top), b * 2 ** (e - top) + d * 2 ** (f - top), top);
}

/** The derivatives of Z(period) by c and by Z₁, which are given each Z of a nucleus from Z₁ on. */
export class ShapeEstimate {
  private dc = ONE;
  private dz = ONE;
  private dcdc = ZERO;
  private dcdz = ZERO;

  step({ x, y, xExponent, yExponent }: BigOrbit): void {
    const { dc, dz, dcdc, dcdz } = this;
    const z = plus(normalised(x, 0, xExponent), normalised(0, y, yExponent));
    this.dcdc = twice(plus(times(z, dcdc), times(dc, dc)));
    this.dcdz = twice(plus(times(z, dcdz), times(dc, dz)));
    this.dc = plus(twice(times(z, dc)), ONE);
    this.dz = twice(times(z, dz));
  }

  /** The estimate is near 0 for a cardioid, and near 1 for a disc. */
  get isCardioid(): boolean {
    const { dc, dz, dcdc, dcdz } = this;
    const [negated, , exponent] = over(plus(over(dcdc, twice(dc)), over(dcdz, dz)), times(dc, dz));
    return -scale(negated, exponent) < 0.5;
  }
}
