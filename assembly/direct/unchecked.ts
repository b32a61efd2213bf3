// Steps with no test until the end of a stride, which is as fast as the processor can multiply.

import { norm, productIm, productRe, squareIm } from '../complex';
import { Formula } from '../formula';
import { C_IM, C_RE, copyStates, DX, DY, OLD, SEEN_X, X, Y } from './lanes';
import { offsetGain, Step } from './step';

/** Enough points to hide the latency of a multiplication. */
export const GROUP: i32 = 8;

/** Loads two values, and keeps a copy of them. */
function take(at: usize, copyAt: usize): v128 {
  const values = v128.load(at);
  v128.store(copyAt, values);
  return values;
}

class Pair {
  @inline static put(at: usize, x: v128, y: v128): void {
    v128.store(at, x, X);
    v128.store(at, y, Y);
  }

  /** Returns a bit for each point that is still bounded, and has no x that was seen before. */
  @inline static finish(at: usize, x: v128, y: v128): i32 {
    const bounded = f64x2.le(norm(x, y), f64x2.splat(Formula.threshold));
    return i64x2.bitmask(v128.and(bounded, f64x2.ne(x, v128.load(at, SEEN_X))));
  }
}

/** Half of Im c, for each point of the group. */
const HALF_C_IM: usize = memory.data(GROUP * 8, 16);
/** Read from memory, because newer versions of V8 would build a constant again at each use. */
const FOURS: usize = memory.data<f64>([4, 4], 16);

/** a·b + c. */
function productPlus(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/**
 * z² + c, for an even number of steps. Taking two at a time halves the stores, and saves one operation in fourteen.
 * The first step gives u = x and v = y/2, so it need not double xy. In the second, with w = 4v, y² is v·w and 2xy is
 * u·w. Scaling by a power of two changes no rounding, except in subnormal numbers.
 */
function uncheckedQuadratic(at: usize, steps: i32): i32 {
  const four = v128.load(FOURS);
  const half = f64x2.splat(0.5);
  let x0 = take(at + X, at + OLD + X);
  let y0 = take(at + Y, at + OLD + Y);
  v128.store(HALF_C_IM, f64x2.mul(half, v128.load(at, C_IM)));
  let x1 = take(at + 16 + X, at + 16 + OLD + X);
  let y1 = take(at + 16 + Y, at + 16 + OLD + Y);
  v128.store(HALF_C_IM + 16, f64x2.mul(half, v128.load(at, C_IM + 16)));
  let x2 = take(at + 32 + X, at + 32 + OLD + X);
  let y2 = take(at + 32 + Y, at + 32 + OLD + Y);
  v128.store(HALF_C_IM + 32, f64x2.mul(half, v128.load(at, C_IM + 32)));
  let x3 = take(at + 48 + X, at + 48 + OLD + X);
  let y3 = take(at + 48 + Y, at + 48 + OLD + Y);
  v128.store(HALF_C_IM + 48, f64x2.mul(half, v128.load(at, C_IM + 48)));
  // Storing each pair at once stops V8 from loading all of c first, running out of registers and spilling z.
  do {
    const re0 = v128.load(at, C_RE);
    const v0 = productPlus(x0, y0, v128.load(HALF_C_IM));
    const u0 = f64x2.add(productRe(x0, y0, x0, y0), re0);
    const w0 = f64x2.mul(four, v0);
    y0 = productPlus(u0, w0, v128.load(at, C_IM));
    x0 = f64x2.add(productRe(u0, v0, u0, w0), re0);
    Pair.put(at, x0, y0);
    const re1 = v128.load(at, C_RE + 16);
    const v1 = productPlus(x1, y1, v128.load(HALF_C_IM + 16));
    const u1 = f64x2.add(productRe(x1, y1, x1, y1), re1);
    const w1 = f64x2.mul(four, v1);
    y1 = productPlus(u1, w1, v128.load(at, C_IM + 16));
    x1 = f64x2.add(productRe(u1, v1, u1, w1), re1);
    Pair.put(at + 16, x1, y1);
    const re2 = v128.load(at, C_RE + 32);
    const v2 = productPlus(x2, y2, v128.load(HALF_C_IM + 32));
    const u2 = f64x2.add(productRe(x2, y2, x2, y2), re2);
    const w2 = f64x2.mul(four, v2);
    y2 = productPlus(u2, w2, v128.load(at, C_IM + 32));
    x2 = f64x2.add(productRe(u2, v2, u2, w2), re2);
    Pair.put(at + 32, x2, y2);
    const re3 = v128.load(at, C_RE + 48);
    const v3 = productPlus(x3, y3, v128.load(HALF_C_IM + 48));
    const u3 = f64x2.add(productRe(x3, y3, x3, y3), re3);
    const w3 = f64x2.mul(four, v3);
    y3 = productPlus(u3, w3, v128.load(at, C_IM + 48));
    x3 = f64x2.add(productRe(u3, v3, u3, w3), re3);
    Pair.put(at + 48, x3, y3);
  } while ((steps -= 2));
  return (
    Pair.finish(at, x0, y0) |
    (Pair.finish(at + 16, x1, y1) << 2) |
    (Pair.finish(at + 32, x2, y2) << 4) |
    (Pair.finish(at + 48, x3, y3) << 6)
  );
}

/** z² + c and its derivative, for half a group: that much fits in registers. */
function uncheckedWithDerivative(at: usize, steps: i32): i32 {
  const gain = offsetGain();
  let x0 = take(at + X, at + OLD + X);
  let y0 = take(at + Y, at + OLD + Y);
  let dx0 = take(at + DX, at + OLD + DX);
  let dy0 = take(at + DY, at + OLD + DY);
  let x1 = take(at + 16 + X, at + 16 + OLD + X);
  let y1 = take(at + 16 + Y, at + 16 + OLD + Y);
  let dx1 = take(at + 16 + DX, at + 16 + OLD + DX);
  let dy1 = take(at + 16 + DY, at + 16 + OLD + DY);
  do {
    const nextDx0 = f64x2.add(productRe(f64x2.add(x0, x0), f64x2.add(y0, y0), dx0, dy0), gain);
    dy0 = productIm(f64x2.add(x0, x0), f64x2.add(y0, y0), dx0, dy0);
    dx0 = nextDx0;
    const re0 = productRe(x0, y0, x0, y0);
    y0 = f64x2.add(squareIm(x0, y0), v128.load(at, C_IM));
    x0 = f64x2.add(re0, v128.load(at, C_RE));
    Pair.put(at, x0, y0);
    Pair.put(at + DX, dx0, dy0);
    const nextDx1 = f64x2.add(productRe(f64x2.add(x1, x1), f64x2.add(y1, y1), dx1, dy1), gain);
    dy1 = productIm(f64x2.add(x1, x1), f64x2.add(y1, y1), dx1, dy1);
    dx1 = nextDx1;
    const re1 = productRe(x1, y1, x1, y1);
    y1 = f64x2.add(squareIm(x1, y1), v128.load(at, C_IM + 16));
    x1 = f64x2.add(re1, v128.load(at, C_RE + 16));
    Pair.put(at + 16, x1, y1);
    Pair.put(at + 16 + DX, dx1, dy1);
  } while (--steps);
  return Pair.finish(at, x0, y0) | (Pair.finish(at + 16, x1, y1) << 2);
}

function uncheckedGeneral(at: usize, steps: i32): i32 {
  const fold = Formula.fold;
  const power = Formula.power;
  const derivatives = Formula.derivatives;
  copyStates(at, at + OLD, GROUP);
  while (steps--) {
    for (let pair = at; pair < at + GROUP * 8; pair += 16)
      Step.pair(pair, fold, power, derivatives, false, f64x2.splat(0));
  }
  let unchanged = 0;
  for (let index = 0; index < GROUP; index += 2) {
    const pair = at + index * 8;
    unchanged |= Pair.finish(pair, v128.load(pair, X), v128.load(pair, Y)) << index;
  }
  return unchanged;
}

/** Takes a list's points `steps` further, and writes a bit at `eventsAt` for each that needs a closer look. */
export function iterateUnchecked(list: usize, size: i32, steps: i32, eventsAt: usize): void {
  const end = list + <usize>size * 8;
  if (!Formula.isQuadratic || (!Formula.derivatives && steps & 1)) {
    for (let at = list; at < end; at += GROUP * 8) store<u8>(eventsAt++, ~uncheckedGeneral(at, steps));
  } else if (Formula.derivatives) {
    for (let at = list; at < end; at += GROUP * 8)
      store<u8>(
        eventsAt++,
        ~(uncheckedWithDerivative(at, steps) | (uncheckedWithDerivative(at + GROUP * 4, steps) << 4)),
      );
  } else for (let at = list; at < end; at += GROUP * 8) store<u8>(eventsAt++, ~uncheckedQuadratic(at, steps));
}
