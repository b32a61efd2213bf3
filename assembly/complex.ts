// Complex arithmetic on two points at a time.

export function norm(x: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y));
}

export function productRe(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.sub(f64x2.mul(ax, bx), f64x2.mul(ay, by));
}

export function productIm(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.add(f64x2.mul(ax, by), f64x2.mul(ay, bx));
}

/** `productIm(x, y, x, y)` with one multiplication. */
export function squareIm(x: v128, y: v128): v128 {
  return f64x2.mul(f64x2.add(x, x), y);
}

/** a·b + c·d. */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}
