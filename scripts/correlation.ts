/** Pearson's correlation; 0 where either series is flat. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const centred = (series: ArrayLike<number>): Float64Array => {
    const values = Float64Array.from(series);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const dot = (x: Float64Array, y: Float64Array): number =>
    x.reduce((sum, value, k) => sum + value * y[k], 0);
  const [x, y] = [centred(a), centred(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)) || 0;
}
