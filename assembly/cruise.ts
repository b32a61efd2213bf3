// Plain perturbed steps, δ ← (2Z + δ)·δ + δc, for four points that may be anywhere along the orbit.
import { norm, productIm, productRe } from './formula';
import { Point, REBASE_RATIO, offsetExponent, spacing, threshold } from './pilot';
import { STEP_BYTES, stepAt } from './skips';
import { pow2 } from './wide';

const GATE: i32 = 16;

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/** The doubles at the same offset of two addresses. */
function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function land(first: Point, second: Point, x: v128, y: v128, steps: i32): void {
  first.deltaX = f64x2.extract_lane(x, 0);
  first.deltaY = f64x2.extract_lane(y, 0);
  second.deltaX = f64x2.extract_lane(x, 1);
  second.deltaY = f64x2.extract_lane(y, 1);
  first.index += steps;
  first.count += steps;
  second.index += steps;
  second.count += steps;
}

class Pair {
  @inline static needsPilot(zx: v128, zy: v128, x: v128, y: v128, gate: v128): v128 {
    const zNorm = norm(zx, zy);
    const ceiling = f64x2.mul(zNorm, f64x2.splat(REBASE_RATIO));
    const deltaNorm = norm(x, y);
    return v128.or(
      f64x2.ge(zNorm, f64x2.splat(threshold)),
      v128.or(f64x2.lt(deltaNorm, gate), f64x2.lt(ceiling, deltaNorm)),
    );
  }

  @inline static stepSlopes(first: Point, second: Point, zx: v128, zy: v128, gain: f64): void {
    const x = pair(first.slopeX, second.slopeX);
    const y = pair(first.slopeY, second.slopeY);
    const halfX = productRe(zx, zy, x, y);
    const halfY = productIm(zx, zy, x, y);
    const nextX = f64x2.add(f64x2.add(halfX, halfX), f64x2.splat(gain));
    const nextY = f64x2.add(halfY, halfY);
    first.slopeX = f64x2.extract_lane(nextX, 0);
    first.slopeY = f64x2.extract_lane(nextY, 0);
    second.slopeX = f64x2.extract_lane(nextX, 1);
    second.slopeY = f64x2.extract_lane(nextY, 1);
  }
}

/** Takes from 1 to `most` steps. Returns the steps × 16, plus a bit for each point that needs the pilot. */
export function cruise(a: Point, b: Point, c: Point, d: Point, most: i32): i32 {
  const unit = pow2(offsetExponent);
  const offsetX0 = pair(a.offsetX * unit, b.offsetX * unit);
  const offsetY0 = pair(a.offsetY * unit, b.offsetY * unit);
  const offsetX1 = pair(c.offsetX * unit, d.offsetX * unit);
  const offsetY1 = pair(c.offsetY * unit, d.offsetY * unit);
  let atA = changetype<usize>(stepAt(a.index));
  let atB = changetype<usize>(stepAt(b.index));
  let atC = changetype<usize>(stepAt(c.index));
  let atD = changetype<usize>(stepAt(d.index));
  let x0 = pair(a.deltaX, b.deltaX);
  let y0 = pair(a.deltaY, b.deltaY);
  let x1 = pair(c.deltaX, d.deltaX);
  let y1 = pair(c.deltaY, d.deltaY);
  const withSlope = spacing != 0;
  let steps = 0;
  let events = 0;
  while (true) {
    const referenceX0 = gather(atA, atB);
    const referenceY0 = gather(atA + 8, atB + 8);
    const zx0 = f64x2.add(referenceX0, x0);
    const zy0 = f64x2.add(referenceY0, y0);
    const referenceX1 = gather(atC, atD);
    const referenceY1 = gather(atC + 8, atD + 8);
    const zx1 = f64x2.add(referenceX1, x1);
    const zy1 = f64x2.add(referenceY1, y1);
    const events0 = Pair.needsPilot(zx0, zy0, x0, y0, gather(atA + GATE, atB + GATE));
    const events1 = Pair.needsPilot(zx1, zy1, x1, y1, gather(atC + GATE, atD + GATE));
    // The pilot has already seen the first step's state.
    if ((v128.any_true(v128.or(events0, events1)) && steps > 0) || steps == most) {
      events = i64x2.bitmask(events0) | (i64x2.bitmask(events1) << 2);
      break;
    }
    if (withSlope) {
      Pair.stepSlopes(a, b, zx0, zy0, spacing * unit);
      Pair.stepSlopes(c, d, zx1, zy1, spacing * unit);
    }
    const ax0 = f64x2.add(referenceX0, zx0);
    const ay0 = f64x2.add(referenceY0, zy0);
    const nextX0 = f64x2.add(productRe(ax0, ay0, x0, y0), offsetX0);
    y0 = f64x2.add(productIm(ax0, ay0, x0, y0), offsetY0);
    x0 = nextX0;
    const ax1 = f64x2.add(referenceX1, zx1);
    const ay1 = f64x2.add(referenceY1, zy1);
    const nextX1 = f64x2.add(productRe(ax1, ay1, x1, y1), offsetX1);
    y1 = f64x2.add(productIm(ax1, ay1, x1, y1), offsetY1);
    x1 = nextX1;
    atA += STEP_BYTES;
    atB += STEP_BYTES;
    atC += STEP_BYTES;
    atD += STEP_BYTES;
    steps++;
  }
  land(a, b, x0, y0, steps);
  land(c, d, x1, y1, steps);
  return (steps << 4) | events;
}
