// The true counts of a deep view, by iterating every point in BigInt. It shares no code with the product, and is
// what the tests and the benchmark compare with.

interface Pair<T> {
  re: T;
  im: T;
}

export interface DirectView {
  center?: Pair<string>;
  zoom?: string;
  iter: number;
  width: number;
  height: number;
  fractal?: string;
  power?: number;
  julia?: Pair<string>;
}

export interface Escape {
  count: number;
  /** The last |z|². */
  norm: number;
}

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

function fixed(text: string, bits: bigint): bigint {
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const power = Number(exponent) - fraction.length;
  const scaled = BigInt(whole + fraction) << bits;
  return power < 0 ? scaled / 10n ** BigInt(-power) : scaled * 10n ** BigInt(power);
}

export function directEscapes(view: DirectView): Escape[] {
  const { center = { re: '0', im: '0' }, zoom = '1', iter, width, height, fractal, power = 2, julia } = view;
  const bits = BigInt(Math.ceil(3.33 * Number(zoom.split('e')[1] ?? 6)) * (julia ? power : 1) + 128);
  const halfStep = (2n << (2n * bits)) / fixed(zoom, bits) / BigInt(height);
  const bound = 4n << (2n * bits);
  return Array.from({ length: width * height }, (_, k) => {
    const re = fixed(center.re, bits) + BigInt(2 * (k % width) - width) * halfStep;
    const im = fixed(center.im, bits) + BigInt(height - 2 * Math.floor(k / width)) * halfStep;
    const [cRe, cIm] = julia ? [fixed(julia.re, bits), fixed(julia.im, bits)] : [re, im];
    let [x, y, count] = julia ? [re, im, 0] : [0n, 0n, 0];
    for (; count < iter && x * x + y * y <= bound; count++) {
      if (fractal === 'burning-ship') [x, y] = [abs(x), abs(y)];
      if (fractal === 'tricorn') y = -y;
      let [u, v] = [x, y];
      for (let reached = 1; reached < power; reached++)
        [u, v] = [(u * x - v * y) >> bits, (u * y + v * x) >> bits];
      [x, y] = [u + cRe, v + cIm];
    }
    return { count, norm: Number((x * x + y * y) >> (2n * bits - 60n)) / 2 ** 60 };
  });
}

export function directCounts(view: DirectView): number[] {
  return directEscapes(view).map(({ count }) => count);
}
