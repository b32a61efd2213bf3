// One orbit in ever more precise numbers. Each carries a bound on how far it is from the true orbit.

import { radiusAfterStep } from '../escape/cycle.js';
import { BigOrbit } from '../escape/deep/big-orbit.js';
import type { IterationParams } from '../escape/kernel.js';
import { iterate, type Orbit, startOrbit } from '../escape/plain-kernel.js';
import type { Complex } from '../math/complex.js';
import * as decimal from '../math/decimal.js';
import { bitLength, scale } from '../math/float-exp.js';
import { logSum } from '../math/log.js';
import type { Formula } from '../scene/formula.js';
import { expanded } from '../scene/notation.js';
import type { Point } from '../scene/values.js';

export interface Stepper {
  /** z, to the nearest doubles. */
  x: number;
  y: number;
  /** log₂|z|, which is known even where z is too small for doubles. */
  logSize(): number;
  /** log₂ of the bound. */
  logError(): number;
  /** Whether z is too far from the truth to be listed. */
  isLost(): boolean;
  /** Whether |z|² is over the threshold. Undefined if the two are too close to tell. */
  isOutside(): boolean | undefined;
  step(): void;
  /** About how many steps take a millisecond. */
  pace: number;
}

/** The points may be fractions, such as `1/3`. */
export interface OrbitProblem {
  start?: Point;
  c: Point;
  formula: Formula;
  threshold: number;
}

/** Every step that is listed is right to nine decimals, or to nine figures if it is large. */
const TOLERANCE = 2 ** -31;
/** Fixed point is slow anyway, and so is held to all that a double shows. */
const LOG_FINE_TOLERANCE = -60;

export const ORIGIN: Point = { re: '0', im: '0' };

export const doublesOf = ({ re, im }: Point): Complex => [Number(expanded(re, 40)), Number(expanded(im, 40))];

/** `radiusAfterStep` for any precision, in log₂. */
export function logRadiusAfterStep(
  logRadius: number,
  logSize: number,
  logRounding: number,
  power: number,
): number {
  return logSum(logRadius + Math.log2(power) + (power - 1) * logSum(logSize, logRadius), logRounding);
}

abstract class FloatingStepper implements Stepper {
  x = 0;
  y = 0;
  pace = 2 ** 14;
  protected size = 0;
  protected error = 0;

  constructor(private readonly radius: number) {}

  abstract step(): void;

  logSize(): number {
    return Math.log2(Math.hypot(this.x, this.y));
  }

  logError(): number {
    return Math.log2(this.error);
  }

  isLost(): boolean {
    return !(this.error <= TOLERANCE * Math.max(1, this.size));
  }

  isOutside(): boolean | undefined {
    const { size, radius } = this;
    return Math.abs(size - radius) > this.error + 2 ** -50 * radius ? size > radius : undefined;
  }

  protected moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.size = Math.sqrt(x * x + y * y);
  }
}

/** The very steps that a picture takes. */
export class InDoubles extends FloatingStepper {
  private readonly orbit: Orbit;
  private readonly iteration: IterationParams;
  private readonly cSize: number;

  constructor({ start, c, formula, threshold }: OrbitProblem) {
    super(Math.sqrt(threshold));
    const [re, im] = doublesOf(c);
    this.iteration = { formula: { ...formula, julia: { re, im } }, threshold: Infinity, limit: 0 };
    this.orbit = startOrbit(this.iteration.formula, ...doublesOf(start ?? ORIGIN));
    this.cSize = Math.hypot(re, im);
    this.moveTo(this.orbit.x, this.orbit.y);
    this.error = 2 ** -52 * this.size;
  }

  step(): void {
    const { orbit, iteration } = this;
    this.error = radiusAfterStep(this.error, this.size, this.cSize, iteration.formula.power);
    iteration.limit++;
    iterate(orbit, iteration);
    this.moveTo(orbit.x, orbit.y);
  }
}

/** What rounding takes from `a + b`, by Knuth's method. */
function lostInSum(a: number, b: number): number {
  const sum = a + b;
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** What rounding takes from `a * b`, by Dekker's method, which splits each into halves that multiply exactly. */
function lostInProduct(a: number, b: number): number {
  const highA = 134217729 * a - (134217729 * a - a);
  const highB = 134217729 * b - (134217729 * b - b);
  return highA * highB - a * b + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/** z² + c from 0, with a second double for each part. Counting π at −0.75 + εi takes a seventh of its time in fixed point. */
export class InPairs extends FloatingStepper {
  private lowX = 0;
  private lowY = 0;
  private readonly c: Complex;
  private readonly lowC: number[];

  constructor({ c, threshold }: OrbitProblem) {
    super(Math.sqrt(threshold));
    this.c = doublesOf(c);
    this.lowC = [c.re, c.im].map((part, axis) =>
      Number(
        decimal.format(decimal.subtract(decimal.parse(expanded(part, 40)), decimal.fromDouble(this.c[axis]))),
      ),
    );
  }

  step(): void {
    const { x, y, lowX, lowY, size, error, c, lowC } = this;
    const squareX = x * x - y * y;
    const squareY = 2 * x * y;
    const restX =
      lostInProduct(x, x) -
      lostInProduct(y, y) +
      lostInSum(x * x, -(y * y)) +
      lostInSum(squareX, c[0]) +
      2 * (x * lowX - y * lowY) +
      lowC[0];
    const restY = 2 * (lostInProduct(x, y) + x * lowY + y * lowX) + lostInSum(squareY, c[1]) + lowC[1];
    this.lowX = lostInSum(squareX + c[0], restX);
    this.lowY = lostInSum(squareY + c[1], restY);
    this.error =
      2 * (size + error) * error + 2 ** -100 * (size * size + Math.abs(c[0]) + Math.abs(c[1])) + 1e-290;
    this.moveTo(squareX + c[0] + restX, squareY + c[1] + restY);
  }
}

export class InFixedPoint implements Stepper {
  x = 0;
  y = 0;
  readonly pace: number;
  private readonly orbit: BigOrbit;
  private log: number;

  constructor(
    private readonly problem: OrbitProblem,
    bits: number,
  ) {
    const { start, c, formula } = problem;
    const figures = Math.ceil((2 * bits + 80) / decimal.BITS_PER_DIGIT) + 20;
    const inFull = ({ re, im }: Point): Point => ({ re: expanded(re, figures), im: expanded(im, figures) });
    this.orbit = new BigOrbit(inFull(c), bits, {
      ...formula,
      start: start && inFull(start),
      deepest: 2 * bits,
    });
    this.pace = Math.ceil(2 ** 17 / bits);
    this.log = 1 - this.orbit.precision;
    this.read();
  }

  logSize(): number {
    return this.orbit.logSize;
  }

  logError(): number {
    return this.log;
  }

  isLost(): boolean {
    return this.log > LOG_FINE_TOLERANCE + Math.max(0, this.orbit.logSize);
  }

  isOutside(): boolean | undefined {
    const { orbit, problem } = this;
    const share = (this.x * this.x + this.y * this.y) / problem.threshold;
    if (Math.abs(share - 1) > 1e-12) return share > 1;
    const { precision } = orbit;
    const [x, y] = orbit.inUnits(-precision);
    const over = x * x + y * y - decimal.toFixed(decimal.parse(problem.threshold), 2 * precision);
    return over !== 0n && bitLength(over) - 2 * precision > this.log + orbit.logSize + 3
      ? over > 0n
      : undefined;
  }

  step(): void {
    const { orbit } = this;
    const { power } = this.problem.formula;
    const { logSize } = orbit;
    orbit.step();
    // What is rounded off early in a step is multiplied by the rest of the step.
    const logRounding = 3 + Math.log2(power) + (power - 1) * Math.max(0, logSize) - orbit.precision;
    this.log = logRadiusAfterStep(this.log, logSize, logRounding, power);
    this.read();
  }

  private read(): void {
    const { x, y, xExponent, yExponent } = this.orbit;
    this.x = scale(x, xExponent);
    this.y = scale(y, yExponent);
  }
}
