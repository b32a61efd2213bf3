// The table of skips: runs of steps as δ ← A·(1 + K·δ)·δ + B·δc. See docs/deep-zoom.md.
import { PLAIN_EXPONENT, STEP_BYTES, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { LEVELS, addExponents, exponentOf, inversePow2, levelOf, normAt, pow2 } from './float-exp';

/** One step of the reference orbit. The host writes Z; the layout is shared with reference-orbit.ts. */
@unmanaged
export class Step {
  x: f64;
  y: f64;
  /** A point whose |δ|² is under this needs more here than a plain step. */
  gate: f64;
  /** 0, but for a Z too small for plain steps. */
  exponent: i32;
}

@unmanaged
export class Skip {
  ax: f64;
  ay: f64;
  bx: f64;
  by: f64;
  /** K times 2^radiusExponent, which makes it small. */
  kx: f64;
  ky: f64;
  aExponent: i32;
  bExponent: i32;
  /** The levels that |δ| and |δc| must be under. Two radii make the table independent of the view. */
  deltaRadius: i32;
  offsetRadius: i32;
}
const SKIP_BYTES: i32 = 64;

export function radiusExponent(skip: Skip): i32 {
  return skip.deltaRadius / LEVELS;
}

/** The shortest skip is 2^3 steps. */
export const SHORTEST: i32 = 3;
/** Plain steps are so quick that only a skip this many times doubled is worth interrupting them for. */
const WORTHY_HEIGHT: i32 = 2;

/** What is dropped is 2^−40 of the rest: terms with δc beside δ, and the cube of δ. */
const OFFSET_TOLERANCE: i32 = -40 * LEVELS;
const DELTA_TOLERANCE: i32 = -22 * LEVELS;
const NEVER: i32 = 2 * ZERO_EXPONENT * LEVELS;

export let orbit: usize = 0;
/** The index of the orbit's last Z. */
export let last: i32 = 0;
let table: usize = 0;

export function setReference(orbitAt: usize, lastIndex: i32, tableAt: usize): void {
  orbit = orbitAt;
  last = lastIndex;
  table = tableAt;
}

export function stepAt(index: i32): Step {
  return changetype<Step>(orbit + <usize>index * STEP_BYTES);
}

/** The skip over 2^height blocks from `block`. In-order layout keeps a tree's nodes near each other. */
export function skipAt(block: i32, height: i32): Skip {
  return changetype<Skip>(table + <usize>(2 * block + (1 << height)) * SKIP_BYTES);
}

function setA(skip: Skip, x: f64, y: f64, exponent: i32): void {
  const found = exponentOf(x, y);
  skip.ax = x * inversePow2(found);
  skip.ay = y * inversePow2(found);
  skip.aExponent = addExponents(exponent, found);
}

function setB(skip: Skip, x: f64, y: f64, exponent: i32): void {
  const found = exponentOf(x, y);
  skip.bx = x * inversePow2(found);
  skip.by = y * inversePow2(found);
  skip.bExponent = addExponents(exponent, found);
}

function setSingle(skip: Skip, step: Step): void {
  setA(skip, step.x, step.y, step.exponent + 1);
  setB(skip, 1, 0, 0);
  const radius = levelOf(skip.ax, skip.ay, skip.aExponent) + DELTA_TOLERANCE;
  // No point may escape in the middle of a skip. Near c = −2 that is the tighter bound.
  const margin = step.exponent == 0 ? 4 - (step.x * step.x + step.y * step.y) : 4.0;
  skip.deltaRadius = margin < 0 ? NEVER : min(radius, levelOf(max(margin, 2e-16), 0, -3));
  skip.offsetRadius = -NEVER;
  // K = 1/A.
  const weight = pow2(radiusExponent(skip) - skip.aExponent) / max(1, skip.ax * skip.ax + skip.ay * skip.ay);
  skip.kx = skip.ax * weight;
  skip.ky = -skip.ay * weight;
}

/** `first` and then `second`. The result may overwrite `first`. */
function merge(result: Skip, first: Skip, second: Skip): void {
  const reach = second.deltaRadius;
  const deltaRadius = min(first.deltaRadius, reach - levelOf(first.ax, first.ay, first.aExponent));
  const offsetReach = reach + OFFSET_TOLERANCE - DELTA_TOLERANCE;
  const offsetRadius = min(first.offsetRadius, offsetReach - levelOf(first.bx, first.by, first.bExponent));
  const firstUnit = radiusExponent(first);
  result.deltaRadius = reach == NEVER ? NEVER : max(NEVER, deltaRadius);
  result.offsetRadius = max(NEVER, min(offsetRadius, second.offsetRadius));

  const firstWeight = pow2(radiusExponent(result) - firstUnit);
  const secondWeight = pow2(radiusExponent(result) - radiusExponent(second) + first.aExponent);
  result.kx = first.kx * firstWeight + (second.kx * first.ax - second.ky * first.ay) * secondWeight;
  result.ky = first.ky * firstWeight + (second.kx * first.ay + second.ky * first.ax) * secondWeight;

  const ax = second.ax;
  const ay = second.ay;
  const carried = second.aExponent + first.bExponent;
  const exponent = max(carried, second.bExponent);
  const weight = pow2(carried - exponent);
  const ownWeight = pow2(second.bExponent - exponent);
  setB(
    result,
    (ax * first.bx - ay * first.by) * weight + second.bx * ownWeight,
    (ax * first.by + ay * first.bx) * weight + second.by * ownWeight,
    exponent,
  );
  setA(
    result,
    ax * first.ax - ay * first.ay,
    ax * first.ay + ay * first.ax,
    first.aExponent + second.aExponent,
  );
}

/** Fills in the gates and skips for the orbit's indices `from` to `to`, in rising order. */
export function buildSkips(from: i32, to: i32): void {
  const single = changetype<Skip>(table);
  for (let index = from; index <= to; index++) {
    const step = stepAt(index);
    step.gate = step.exponent != 0 || index == last ? Infinity : normAt(PLAIN_EXPONENT * LEVELS);
    if (index == 0 || index == last) continue;
    const block = (index - 1) >> SHORTEST;
    const place = (index - 1) & ((1 << SHORTEST) - 1);
    const skip = skipAt(block, 0);
    setSingle(place == 0 ? skip : single, step);
    if (place > 0) merge(skip, skip, single);
    if (place < (1 << SHORTEST) - 1) continue;

    for (let height = 1; height <= ctz(block + 1); height++) {
      const start = block + 1 - (1 << height);
      merge(
        skipAt(start, height),
        skipAt(start, height - 1),
        skipAt(start + (1 << (height - 1)), height - 1),
      );
      if (height == WORTHY_HEIGHT) {
        const opening = stepAt(1 + (start << SHORTEST));
        opening.gate = max(
          opening.gate,
          normAt(max(skipAt(start, height).deltaRadius, PLAIN_EXPONENT * LEVELS)),
        );
      }
    }
  }
}
