// Minibrots and the centres of stars and spirals, by Newton's method in doubles. That takes microseconds, and uses
// only arithmetic that every machine rounds alike.
import type { Formula } from '../scene/formula.js';

type Complex = [re: number, im: number];

const MOST_NEWTON_STEPS = 30;
const CONVERGED = 1e-14;
/** A cycle that repels less winds too tightly for text to show, and one that repels more makes a mere twig. */
const MULTIPLIERS = [1.06, 1.3];

// These index their arguments, because destructuring is several times slower until V8 has optimised the code.
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
const normOf = (a: Complex): number => a[0] * a[0] + a[1] * a[1];
const lengthOf = (a: Complex): number => Math.sqrt(normOf(a));
const inverse = (a: Complex): Complex => [a[0] / normOf(a), -a[1] / normOf(a)];

export interface Landmark {
  center: Complex;
  /** The height of a view that shows it. */
  height: number;
}

interface Trace {
  /** Z(preperiod + period) − Z(preperiod), and its derivative by the point. */
  gap: Complex;
  slope: Complex;
  /** The derivative of the last Z by the point, and the product of the steps' derivatives over the period, but for Z = 0. */
  derivative: Complex;
  multiplier: Complex;
}

/** The loop works on separate parts, because a search takes up to a million steps, and pairs would each be allocated. */
function trace(point: Complex, preperiod: number, period: number, { power, julia }: Formula): Trace {
  const c: Complex = julia ? [julia.re, julia.im] : point;
  let x = julia ? point[0] : 0;
  let y = julia ? point[1] : 0;
  let dx = julia ? 1 : 0;
  let dy = 0;
  let multiplier: Complex = [1, 0];
  let earlier: Complex[] = [];
  for (let index = 0; index < preperiod + period; index++) {
    if (index === preperiod)
      earlier = [
        [x, y],
        [dx, dy],
      ];
    // z to one less than the power.
    let lowerX = x;
    let lowerY = y;
    for (let reached = 2; reached < power; reached++) {
      const nextX = lowerX * x - lowerY * y;
      lowerY = lowerX * y + lowerY * x;
      lowerX = nextX;
    }
    const gainX = lowerX * power;
    const gainY = lowerY * power;
    if (index >= Math.max(1, preperiod)) multiplier = times(multiplier, [gainX, gainY]);
    const nextDx = gainX * dx - gainY * dy + (julia ? 0 : 1);
    dy = gainX * dy + gainY * dx;
    dx = nextDx;
    const nextX = lowerX * x - lowerY * y + c[0];
    y = lowerX * y + lowerY * x + c[1];
    x = nextX;
  }
  const derivative: Complex = [dx, dy];
  return { gap: minus([x, y], earlier[0]), slope: minus(derivative, earlier[1]), derivative, multiplier };
}

function solve(
  start: Complex,
  preperiod: number,
  period: number,
  formula: Formula,
): [Complex, Trace] | undefined {
  for (let point = start, step = 0; step < MOST_NEWTON_STEPS; step++) {
    const traced = trace(point, preperiod, period, formula);
    const move = times(traced.gap, inverse(traced.slope));
    if (!(lengthOf(move) < 1)) break;
    if (lengthOf(move) < CONVERGED) return [point, traced];
    point = minus(point, move);
  }
  return undefined;
}

/** A copy of z² + c's set, or a bulb, whose nucleus has this period. */
export function minibrotNear(start: Complex, period: number, formula: Formula): Landmark | undefined {
  const [nucleus, traced] = solve(start, 0, period, formula) ?? [];
  if (!nucleus || !traced) return undefined;
  const size = inverse(times(traced.derivative, traced.multiplier));
  // The whole set is centred half a unit to the left of its nucleus, and is 2.3 units high.
  return { center: minus(nucleus, times(size, [0.5, 0])), height: 2.3 * lengthOf(size) };
}

/** A point whose orbit lands on a repelling fixed point, for a formula with no fold. */
export function starNear(start: Complex, preperiod: number, formula: Formula): Landmark | undefined {
  const [center, traced] = solve(start, preperiod, 1, formula) ?? [];
  if (!center || !traced) return undefined;
  if (lengthOf(traced.multiplier) < MULTIPLIERS[0] || lengthOf(traced.multiplier) > MULTIPLIERS[1])
    return undefined;
  // The view becomes a small part of the Julia set around the fixed point.
  return { center, height: 0.25 / lengthOf(traced.derivative) };
}
