// These functions index their arguments, because destructuring is several times slower until V8 has optimised the code.

export type Complex = [re: number, im: number];

export const times = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];
export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const normOf = (a: Complex): number => a[0] * a[0] + a[1] * a[1];
export const lengthOf = (a: Complex): number => Math.sqrt(normOf(a));
export const inverse = (a: Complex): Complex => [a[0] / normOf(a), -a[1] / normOf(a)];

/** By one product after another, as the kernels round it. */
export function raised(z: Complex, power: number): Complex {
  let product = z;
  for (let reached = 1; reached < power; reached++) product = times(product, z);
  return product;
}
