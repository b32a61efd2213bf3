/** `mantissa × 2^exponent`: a double's precision without its limits on range. */
export interface FloatExp {
  mantissa: number;
  exponent: number;
}

/** `value × 2^exponent`, in two steps so that the power alone cannot overflow. */
export function scale(value: number, exponent: number): number {
  const half = Math.trunc(Math.max(-2000, Math.min(2000, exponent)) / 2);
  return value * 2 ** half * 2 ** Math.min(1023, exponent - half);
}

export function log2({ mantissa, exponent }: FloatExp): number {
  return Math.log2(Math.abs(mantissa)) + exponent;
}

export function bitLength(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  return hex.length * 4 - 4 + (32 - Math.clz32(parseInt(hex[0], 16)));
}

/** The fixed-point number `value / 2^bits`, with a mantissa between ½ and 1. */
export function fromFixed(value: bigint, bits: number): FloatExp {
  const length = bitLength(value);
  return { mantissa: Number(value >> BigInt(length - 64)) / 2 ** 64, exponent: length - bits };
}
