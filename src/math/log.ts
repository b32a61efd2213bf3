// Shading takes three logarithms for each sample. This one is inlined where Math.log is a call, and is right to 1e-11.

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
/** For the middle of each of 256 ranges of the mantissa. */
const INVERSES = new Float64Array(256).map((_, index) => 512 / (513 + 2 * index));
const LOGS = INVERSES.map((inverse) => -Math.log(inverse));
/** 2^−exponent, by a double's biased exponent. */
const SHRINKS = new Float64Array(2048);
for (let biased = 0, shrink = 2 ** 1023; biased < 2048; biased++, shrink /= 2) SHRINKS[biased] = shrink;

/** The natural logarithm of a positive, finite number. */
export function quickLog(value: number): number {
  double[0] = value;
  const biased = (words[1] >> 20) & 2047;
  const index = (words[1] >> 12) & 255;
  const rest = value * SHRINKS[biased] * INVERSES[index] - 1;
  // Not Math.LN2: Node 20 can deadlock at exit while its optimiser is folding that.
  return (biased - 1023) * 0.6931471805599453 + LOGS[index] + rest * (1 - rest * (0.5 - rest * (1 / 3)));
}

/** log₂ of the sum of two numbers, from their own log₂. */
export function logSum(a: number, b: number): number {
  const high = Math.max(a, b);
  return Number.isFinite(high) ? high + Math.log2(1 + 2 ** (Math.min(a, b) - high)) : high;
}
