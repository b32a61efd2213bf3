// The one primitive of the kernel: take several steps untested, and keep them only where z is still bounded.
import { MANDELBROT, norm, productRe, squareIm, stepPair } from './formula';
import { C_IM, C_RE, DX, DY, GROUP, LIST_BYTES, SEEN_X, SEEN_Y, STEPS, X, Y } from './lanes';

const TRIAL: usize = memory.data(LIST_BYTES, 16);

let fractal: i32 = MANDELBROT;
let power: i32 = 2;
let gain: f64 = 1;
let threshold: f64 = 4;
let isQuadratic: bool = true;

export function setFormula(kind: i32, exponent: i32, isJulia: bool, bound: f64, withSlope: bool): void {
  fractal = kind;
  power = exponent;
  gain = isJulia ? 0 : 1;
  threshold = bound;
  isQuadratic = kind == MANDELBROT && exponent == 2 && !withSlope;
}

/** What `settle` does with a pair after its steps. */
export const RACE: i32 = 0;
export const NARROW: i32 = 1;
export const FORCE: i32 = 2;

function keep(at: usize, value: v128, where: v128): void {
  v128.store(at, v128.bitselect(value, v128.load(at), where));
}

/** Stores a pair's new z where it is bounded. Bits 0–1 of the result: escaped; bits 8–9: seen before. */
// @ts-expect-error: AssemblyScript allows decorators on functions
@inline
function settle(at: usize, x: v128, y: v128, steps: i32, purpose: i32): i32 {
  const bounded = purpose == FORCE ? i32x4.splat(-1) : f64x2.le(norm(x, y), f64x2.splat(threshold));
  keep(at + X, x, bounded);
  keep(at + Y, y, bounded);
  if (purpose == NARROW) {
    v128.store(at, f64x2.add(v128.load(at, STEPS), v128.and(bounded, f64x2.splat(<f64>steps))), STEPS);
  }
  if (purpose != RACE) return 0;
  const seen = v128.and(f64x2.eq(x, v128.load(at, SEEN_X)), f64x2.eq(y, v128.load(at, SEEN_Y)));
  return (i64x2.bitmask(bounded) ^ 3) | (i64x2.bitmask(seen) << 8);
}

/** z² + c with the whole group in registers. */
// @ts-expect-error: AssemblyScript allows decorators on functions
@inline
function advanceQuadratic(at: usize, steps: i32, purpose: i32): i32 {
  let x0 = v128.load(at, X);
  let y0 = v128.load(at, Y);
  let x1 = v128.load(at, X + 16);
  let y1 = v128.load(at, Y + 16);
  let x2 = v128.load(at, X + 32);
  let y2 = v128.load(at, Y + 32);
  let x3 = v128.load(at, X + 48);
  let y3 = v128.load(at, Y + 48);
  let left = steps;
  do {
    const re0 = productRe(x0, y0, x0, y0);
    y0 = f64x2.add(squareIm(x0, y0), v128.load(at, C_IM));
    x0 = f64x2.add(re0, v128.load(at, C_RE));
    const re1 = productRe(x1, y1, x1, y1);
    y1 = f64x2.add(squareIm(x1, y1), v128.load(at, C_IM + 16));
    x1 = f64x2.add(re1, v128.load(at, C_RE + 16));
    const re2 = productRe(x2, y2, x2, y2);
    y2 = f64x2.add(squareIm(x2, y2), v128.load(at, C_IM + 32));
    x2 = f64x2.add(re2, v128.load(at, C_RE + 32));
    const re3 = productRe(x3, y3, x3, y3);
    y3 = f64x2.add(squareIm(x3, y3), v128.load(at, C_IM + 48));
    x3 = f64x2.add(re3, v128.load(at, C_RE + 48));
  } while (--left);
  return (
    settle(at, x0, y0, steps, purpose) |
    (settle(at + 16, x1, y1, steps, purpose) << 2) |
    (settle(at + 32, x2, y2, steps, purpose) << 4) |
    (settle(at + 48, x3, y3, steps, purpose) << 6)
  );
}

/** Any formula, with its derivative, on a copy of the group. */
function advanceGeneral(at: usize, steps: i32, purpose: i32): i32 {
  for (let pair: usize = 0; pair < <usize>GROUP * 8; pair += 16) {
    v128.store(TRIAL + pair, v128.load(at + pair, X), X);
    v128.store(TRIAL + pair, v128.load(at + pair, Y), Y);
    v128.store(TRIAL + pair, v128.load(at + pair, C_RE), C_RE);
    v128.store(TRIAL + pair, v128.load(at + pair, C_IM), C_IM);
    v128.store(TRIAL + pair, v128.load(at + pair, DX), DX);
    v128.store(TRIAL + pair, v128.load(at + pair, DY), DY);
  }
  for (let step = 0; step < steps; step++) {
    for (let pair: usize = 0; pair < <usize>GROUP * 8; pair += 16) stepPair(TRIAL + pair, fractal, power, gain);
  }
  let events = 0;
  for (let pair: usize = 0; pair < <usize>GROUP * 8; pair += 16) {
    const x = v128.load(TRIAL + pair, X);
    const y = v128.load(TRIAL + pair, Y);
    const bounded = purpose == FORCE ? i32x4.splat(-1) : f64x2.le(norm(x, y), f64x2.splat(threshold));
    keep(at + pair + DX, v128.load(TRIAL + pair, DX), bounded);
    keep(at + pair + DY, v128.load(TRIAL + pair, DY), bounded);
    events |= settle(at + pair, x, y, steps, purpose) << (<i32>pair >> 3);
  }
  return events;
}

/** Advances the group at `at`. For a race, the result has a bit per point: escaped, then seen before. */
// @ts-expect-error: AssemblyScript allows decorators on functions
@inline
export function advance(at: usize, steps: i32, purpose: i32): i32 {
  return isQuadratic ? advanceQuadratic(at, steps, purpose) : advanceGeneral(at, steps, purpose);
}
