// Independent computations of the right answer. They share no code with the product.

export const RAMP = ' `_.,-=+:;!1?acbT02E5GB$W#@M';

export function escapeCount(re, im, limit, threshold = 4) {
  let [x, y, n] = [0, 0, 0];
  for (; x * x + y * y <= threshold && n < limit; n++) [x, y] = [x * x - y * y + re, 2 * x * y + im];
  return n;
}

export function overGrid(width, height, at) {
  return Array.from({ length: width * height }, (_, k) => at(k % width, Math.floor(k / width)));
}

export function classicCounts(width, height, limit = 250) {
  return overGrid(width, height, (i, j) =>
    escapeCount(-2.5 + (i / width) * 3.5, 1 - (j / height) * 2, limit),
  );
}

function fixed(text, bits) {
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const power = Number(exponent) - fraction.length;
  const scaled = BigInt(whole + fraction) << bits;
  return power < 0 ? scaled / 10n ** BigInt(-power) : scaled * 10n ** BigInt(power);
}

/** The count and last |z|² of every point, in big numbers. |z|² is rounded to a double before it is compared. */
export function directEscapes({ center: { re, im }, zoom, iter, width, height }) {
  const bits = BigInt(Math.ceil(3.33 * Number(zoom.split('e')[1] ?? 6)) + 128);
  const halfStep = (2n << (2n * bits)) / fixed(zoom, bits) / BigInt(height);
  const bound = (4n << bits) + (1n << (bits - 51n));
  return overGrid(width, height, (i, j) => {
    const cRe = fixed(re, bits) + BigInt(2 * i - width) * halfStep;
    const cIm = fixed(im, bits) + BigInt(height - 2 * j) * halfStep;
    let [x, y, n] = [0n, 0n, 0];
    for (; n < iter; n++) {
      const [xx, yy] = [(x * x) >> bits, (y * y) >> bits];
      if (xx + yy > bound) break;
      [x, y] = [xx - yy + cRe, ((x * y) >> (bits - 1n)) + cIm];
    }
    return { count: n, norm: Number((x * x + y * y) >> (2n * bits - 60n)) / 2 ** 60 };
  });
}

export const directCounts = (view) => directEscapes(view).map(({ count }) => count);

export function agreement(got, want) {
  return want.filter((value, k) => got[k] === value).length / Math.max(got.length, want.length);
}
