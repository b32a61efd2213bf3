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

export function agreement(got, want) {
  return want.filter((value, k) => got[k] === value).length / Math.max(got.length, want.length);
}

/** What each formula makes of z before adding c. A formula that is missing here fails its test. */
export const SQUARES = {
  mandelbrot: (x, y) => [x * x - y * y, 2 * x * y],
  'burning-ship': (x, y) => [x * x - y * y, Math.abs(2 * x * y)],
  tricorn: (x, y) => [x * x - y * y, -2 * x * y],
};
