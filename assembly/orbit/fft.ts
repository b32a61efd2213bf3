// Long products by the fast Fourier transform. The limbs are complex already, so a square takes one transform each way.
// Each stage splits a polynomial modulo x^n − w⁴ into its remainders modulo x^(n/4) − w, + w, − iw and + iw. So a block
// needs only one root w, and the order of the results does not matter to a product.

import { LIMB_BYTES } from '../../src/escape/kernel-constants';
import { limbAt, productFrom, swapParts } from './limbs';

function realOf(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 0, 0);
}

/** (−y, y): what the swapped parts of the other factor are multiplied by. */
function imaginaryOf(value: v128): v128 {
  return v128.xor(v128.shuffle<f64>(value, value, 1, 1), f64x2(-0.0, 0.0));
}

function times(value: v128, real: v128, imaginary: v128): v128 {
  return f64x2.add(f64x2.mul(value, real), f64x2.mul(swapParts(value), imaginary));
}

function timesI(value: v128): v128 {
  return v128.xor(swapParts(value), f64x2(-0.0, 0.0));
}

class Transform {
  /** One stage, on blocks of four quarters that are each `quarter` bytes long. */
  @inline static stage(points: usize, end: usize, quarter: usize, roots: usize, isInverse: bool): void {
    const conjugate = f64x2(0.0, isInverse ? -0.0 : 0.0);
    for (let block = 0; points < end; block++, points += 4 * quarter) {
      const root = v128.xor(v128.load(limbAt(roots, 2 * block)), conjugate);
      const square = v128.xor(v128.load(limbAt(roots, block)), conjugate);
      const real1 = realOf(root);
      const imaginary1 = imaginaryOf(root);
      const cube = times(square, real1, imaginary1);
      const real2 = realOf(square);
      const imaginary2 = imaginaryOf(square);
      const real3 = realOf(cube);
      const imaginary3 = imaginaryOf(cube);
      for (let at = points, stop = points + quarter; at < stop; at += LIMB_BYTES) {
        const a = v128.load(at);
        let b = v128.load(at + quarter);
        let c = v128.load(at + 2 * quarter);
        let d = v128.load(at + 3 * quarter);
        if (isInverse) {
          const turned = timesI(f64x2.sub(d, c));
          v128.store(at, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
          v128.store(at + quarter, times(f64x2.add(f64x2.sub(a, b), turned), real1, imaginary1));
          v128.store(at + 2 * quarter, times(f64x2.sub(f64x2.add(a, b), f64x2.add(c, d)), real2, imaginary2));
          v128.store(at + 3 * quarter, times(f64x2.sub(f64x2.sub(a, b), turned), real3, imaginary3));
        } else {
          b = times(b, real1, imaginary1);
          c = times(c, real2, imaginary2);
          d = times(d, real3, imaginary3);
          const turned = timesI(f64x2.sub(b, d));
          v128.store(at, f64x2.add(f64x2.add(a, c), f64x2.add(b, d)));
          v128.store(at + quarter, f64x2.sub(f64x2.add(a, c), f64x2.add(b, d)));
          v128.store(at + 2 * quarter, f64x2.add(f64x2.sub(a, c), turned));
          v128.store(at + 3 * quarter, f64x2.sub(f64x2.sub(a, c), turned));
        }
      }
    }
  }
}

/** The number of points that holds the whole product of `length` limbs. */
export function transformSize(length: i32): i32 {
  return 1 << (32 - clz(2 * length - 1));
}

/** A size that is no power of 4 starts with a split in two. The upper half is zero, so that is a copy. */
function startsWithHalves(size: i32): bool {
  return (ctz(size) & 1) != 0;
}

function forward(limbs: usize, length: i32, points: usize, size: i32, roots: usize): void {
  const span = startsWithHalves(size) ? size >> 1 : size;
  for (let first = 0; first < size; first += span) {
    for (let index = 0; index < span; index++)
      v128.store(
        limbAt(points, first + index),
        index < length ? v128.load(limbAt(limbs, index)) : f64x2.splat(0),
      );
  }
  for (let quarter = span >> 2; quarter > 0; quarter >>= 2)
    Transform.stage(points, limbAt(points, size), quarter * LIMB_BYTES, roots, false);
}

function inverse(limbs: usize, length: i32, points: usize, size: i32, roots: usize): void {
  for (let quarter = 1; 4 * quarter <= size; quarter <<= 2)
    Transform.stage(points, limbAt(points, size), quarter * LIMB_BYTES, roots, true);
  const hasHalves = startsWithHalves(size);
  const perSize = f64x2.splat(1 / <f64>size);
  for (let index = 0; index < length; index++) {
    let sum = v128.load(limbAt(points, index));
    if (hasHalves) sum = f64x2.add(sum, v128.load(limbAt(points, index + (size >> 1))));
    v128.store(limbAt(limbs, index), f64x2.nearest(f64x2.mul(sum, perSize)));
  }
}

/**
 * Gives the same columns as `multiplyShort`, since the rounding errors stay far under ½. `points` has room for two
 * transforms. Root k of `roots` is e^(iπf), where f is k with its bits reversed after the binary point.
 */
export function multiplyByFft(limbs: usize, factor: usize, length: i32, points: usize, roots: usize): void {
  const size = transformSize(length);
  const others = factor == limbs ? points : limbAt(points, size);
  forward(limbs, length, points, size, roots);
  if (others != points) forward(factor, length, others, size, roots);
  for (let index = 0; index < size; index++) {
    const a = v128.load(limbAt(points, index));
    const b = v128.load(limbAt(others, index));
    v128.store(limbAt(points, index), productFrom(f64x2.mul(a, b), f64x2.mul(swapParts(a), b)));
  }
  inverse(limbs, length, points, size, roots);
}
