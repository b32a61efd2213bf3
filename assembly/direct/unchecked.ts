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

function uncheckedQuadratic(at: usize, steps: i32): i32 {
  let x0 = take(at + X, at + OLD + X);
  let y0 = take(at + Y, at + OLD + Y);
  let x1 = take(at + 16 + X, at + 16 + OLD + X);
  let y1 = take(at + 16 + Y, at + 16 + OLD + Y);
  let x2 = take(at + 32 + X, at + 32 + OLD + X);
  let y2 = take(at + 32 + Y, at + 32 + OLD + Y);
  let x3 = take(at + 48 + X, at + 48 + OLD + X);
  let y3 = take(at + 48 + Y, at + 48 + OLD + Y);
  // Storing each pair at once stops V8 from loading all of c first, running out of registers and spilling z.
  do {
    const re0 = productRe(x0, y0, x0, y0);
    y0 = f64x2.add(squareIm(x0, y0), v128.load(at, C_IM));
    x0 = f64x2.add(re0, v128.load(at, C_RE));
    Pair.put(at, x0, y0);
    const re1 = productRe(x1, y1, x1, y1);
    y1 = f64x2.add(squareIm(x1, y1), v128.load(at, C_IM + 16));
    x1 = f64x2.add(re1, v128.load(at, C_RE + 16));
    Pair.put(at + 16, x1, y1);
    const re2 = productRe(x2, y2, x2, y2);
    y2 = f64x2.add(squareIm(x2, y2), v128.load(at, C_IM + 32));
    x2 = f64x2.add(re2, v128.load(at, C_RE + 32));
    Pair.put(at + 32, x2, y2);
    const re3 = productRe(x3, y3, x3, y3);
    y3 = f64x2.add(squareIm(x3, y3), v128.load(at, C_IM + 48));
    x3 = f64x2.add(re3, v128.load(at, C_RE + 48));
    Pair.put(at + 48, x3, y3);
  } while (--steps);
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
  if (!Formula.isQuadratic) {
    for (let at = list; at < end; at += GROUP * 8) store<u8>(eventsAt++, ~uncheckedGeneral(at, steps));
  } else if (Formula.derivatives) {
    for (let at = list; at < end; at += GROUP * 8)
      store<u8>(
        eventsAt++,
        ~(uncheckedWithDerivative(at, steps) | (uncheckedWithDerivative(at + GROUP * 4, steps) << 4)),
      );
  } else for (let at = list; at < end; at += GROUP * 8) store<u8>(eventsAt++, ~uncheckedQuadratic(at, steps));
}
