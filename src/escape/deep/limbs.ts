// Long numbers in the form that the orbit kernel takes: see assembly/orbit/limbs.ts.
import * as decimal from '../../math/decimal.js';
import { InputError } from '../../scene/errors.js';
import type { Point } from '../../scene/values.js';

/** Up to this many bits, short products are quicker than transforms. */
const MOST_BITS_WITHOUT_FFT = 4096;
/** log₂ of the largest sum that a double holds exactly, and of the largest that survives a transform's rounding. */
const EXACT_BITS = 53;
const FFT_BITS = 46;
const WIDEST_LIMB = 25;
const NARROWEST_LIMB = 4;

export interface LimbFormat {
  /** The number of bits in each limb, and the number of limbs. */
  bits: number;
  length: number;
  usesFft: boolean;
  /** How often the kernel must propagate carries after a product. Each pass takes two limbs' bits off a sum. */
  carryPasses: number;
}

/** The widest limbs whose products are exact, for `precision` bits after the point and `integerBits` before it. */
export function limbFormatFor(precision: number, integerBits: number): LimbFormat {
  const usesFft = precision > MOST_BITS_WITHOUT_FFT;
  const room = usesFft ? FFT_BITS : EXACT_BITS;
  for (let bits = WIDEST_LIMB; ; bits--) {
    // One limb is the integer part and one is lost to rounding. Squaring takes limbs in pairs.
    const length = 2 * Math.ceil((precision / bits + 2) / 2);
    const largestSum = Math.max(Math.log2(length) + 2 * bits - 1, integerBits + bits);
    const carryPasses = Math.ceil((largestSum - bits + 3) / (2 * bits));
    if (largestSum < room || bits === NARROWEST_LIMB) return { bits, length, usesFft, carryPasses };
  }
}

function binaryDigits(text: string, bits: number): string {
  try {
    return decimal.toFixed(decimal.parse(text), bits).toString(2);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new InputError(
      `this zoom needs numbers of ${bits} bits, and BigInt is not that long here; lower the zoom, or use Node.js or Chromium`,
      { cause },
    );
  }
}

/** The digits of both parts in turn, from the integer part down. Every digit has its part's sign. */
export function toLimbs({ re, im }: Point, { bits, length }: LimbFormat): Float64Array {
  const limbs = new Float64Array(2 * length);
  [re, im].forEach((text, part) => {
    const signed = binaryDigits(text, bits * (length - 1));
    const sign = signed.startsWith('-') ? -1 : 1;
    const digits = signed.replace('-', '').padStart(bits * length, '0');
    for (let limb = length - 1, end = digits.length; limb >= 0; limb--, end -= bits)
      limbs[2 * limb + part] = sign * parseInt(digits.slice(limb ? end - bits : 0, end), 2);
  });
  return limbs;
}

/** The roots of unity that transforms of `length` limbs need, in the order of assembly/orbit/fft.ts. */
export function fftRoots(length: number): Float64Array {
  const count = 2 ** Math.ceil(Math.log2(length));
  const roots = new Float64Array(2 * count);
  for (let index = 0; index < count; index++) {
    let reversed = 0;
    for (let rest = index, weight = 0.5; rest > 0; rest >>= 1, weight /= 2) reversed += (rest & 1) * weight;
    roots[2 * index] = Math.cos(Math.PI * reversed);
    roots[2 * index + 1] = Math.sin(Math.PI * reversed);
  }
  return roots;
}
