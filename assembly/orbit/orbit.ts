// Computes a reference orbit: z ← fold(z)^power + c in fixed point.
//
// A rounding error at step n moves the picture by that error over the derivative. So as the derivative grows, fewer
// bits give the same accuracy, and the orbit sheds them.

import { LIMB_BYTES, PLAIN_EXPONENT, ZERO_EXPONENT } from '../../src/escape/kernel-constants';
import { exponentOf, greater, inversePow2, pow2 } from '../deep/float-exp';
import { allocate, allocateAligned } from '../deep/heap';
import { Segments } from '../deep/segments';
import { Step } from '../deep/step';
import { followOrbit, forgetOrbit, stepAt, StepStore } from '../deep/step-store';
import { flipOfX, flipOfY, Formula } from '../formula';
import { Derivative } from './derivative';
import { Ending } from './ending';
import { multiplyByFft, transformSize } from './fft';
import * as limbs from './limbs';

/** The least precision: enough that any Z which is not SMALL fills a double. */
const LEAST_BITS: f64 = 124;
const SMALL: f64 = 8.673617379884035e-19; // 2⁻⁶⁰
/** The integer part, and the last limb, which a short product leaves wrong. */
const EXTRA_LIMBS: i32 = 2;
/** A pair of limbs is shed only once this many more bits are spare, or it would soon be needed again. */
const SHEDDING_DELAY_BITS: f64 = 8;
/** Costs are in rough clock cycles. A step costs this much besides its products. */
const STEP_COST: f64 = 150;

@unmanaged
export class Orbit {
  /** Z in limbs, c, and a copy of Z while it is raised to a power. */
  z: usize;
  c: usize;
  factor: usize;
  /** Room for transforms, and their roots. Both addresses are 0 where the numbers are too short to need a transform. */
  points: usize;
  roots: usize;
  limbBits: f64;
  /** 2^limbBits. */
  base: f64;
  mostLimbs: i32;
  /** How often `propagateCarries` must run after a product. */
  carryPasses: i32;
  /** How many limbs the accuracy needs at present, and how many fill a double. */
  wantedLength: i32;
  roundedLength: i32;
  /** How many limbs of Z and of c are in use. The rest are zero. */
  zLength: i32;
  cLength: i32;
  /** How many bits of the orbit's point are significant. */
  accuracy: f64;
  index: i32;
  hasEnded: bool;
  /** Z in doubles. */
  step: Step;
  derivative: Derivative;
  ending: Ending;
  store: StepStore;
  segments: Segments;
}

/** The limbs of c and of the starting Z are filled in already, though their carries need not be done. */
// prettier-ignore
export function newOrbit(
  z: usize, c: usize, mostLimbs: i32, limbBits: f64, carryPasses: i32, roots: usize,
  accuracy: f64, isByC: bool, logSpread: f64, logEscape: f64,
): Orbit {
  const orbit = changetype<Orbit>(allocateAligned(offsetof<Orbit>()));
  const base = pow2(limbBits);
  limbs.propagateCarries(z, 0, mostLimbs, base);
  limbs.propagateCarries(c, 0, mostLimbs, base);
  orbit.z = z;
  orbit.c = c;
  orbit.factor = allocateAligned(mostLimbs * LIMB_BYTES);
  orbit.points = roots ? allocateAligned(2 * transformSize(mostLimbs) * LIMB_BYTES) : 0;
  orbit.roots = roots;
  orbit.limbBits = limbBits;
  orbit.base = base;
  orbit.mostLimbs = orbit.wantedLength = mostLimbs;
  orbit.carryPasses = carryPasses;
  orbit.roundedLength = limbsFor(orbit, LEAST_BITS) - 1;
  orbit.zLength = limbs.significantLength(z, mostLimbs);
  orbit.cLength = limbs.significantLength(c, mostLimbs);
  orbit.accuracy = accuracy;
  orbit.index = 0;
  orbit.step = changetype<Step>(allocateAligned(offsetof<Step>()));
  orbit.derivative = changetype<Derivative>(allocate(offsetof<Derivative>()));
  orbit.derivative.start(isByC);
  orbit.ending = changetype<Ending>(allocate(offsetof<Ending>()));
  orbit.ending.start(logSpread, logEscape);
  orbit.store = StepStore.create(limbs.valueOf(c, 0, mostLimbs, base));
  orbit.segments = Segments.create(orbit.store);
  record(orbit);
  orbit.hasEnded = !isByC && orbit.ending.isReached(0, orbit.step.logSize, 0);
  return orbit;
}

function limbsFor(orbit: Orbit, bits: f64): i32 {
  return <i32>min<f64>(orbit.mostLimbs, ceil(bits / orbit.limbBits) + EXTRA_LIMBS);
}

/** Sets one part of the step from its leading limbs, however far down they are. */
function approximateSmallPart(orbit: Orbit, part: usize): void {
  let first = 0;
  while (first < orbit.zLength && load<f64>(limbs.limbAt(orbit.z, first) + 8 * part) == 0) first++;
  const end = min(orbit.zLength, first + limbsFor(orbit, 64));
  const both = limbs.valueOf(orbit.z, first, end, orbit.base);
  const value = part ? f64x2.extract_lane(both, 1) : f64x2.extract_lane(both, 0);
  const excess = exponentOf(value, 0);
  const exponent = value == 0 ? ZERO_EXPONENT : excess - first * <i32>orbit.limbBits;
  const mantissa = value * inversePow2(excess);
  if (exponent >= PLAIN_EXPONENT) orbit.step.setPart(part, mantissa * pow2(exponent), 0);
  else orbit.step.setPart(part, mantissa, exponent);
}

/** Rounds Z to doubles, and stores it. */
function record(orbit: Orbit): void {
  const step = orbit.step;
  const end = min(orbit.zLength, orbit.roundedLength);
  v128.store(changetype<usize>(step), limbs.valueOf(orbit.z, 0, end, orbit.base));
  step.xExponent = step.yExponent = 0;
  const isXSmall = abs(step.x) < SMALL;
  const isYSmall = abs(step.y) < SMALL;
  // When one part is far smaller than the other, only a fold needs the small part, for its sign.
  if (isXSmall && (isYSmall || Formula.foldsX)) approximateSmallPart(orbit, 0);
  if (isYSmall && (isXSmall || Formula.foldsY)) approximateSmallPart(orbit, 1);
  step.measure();
  orbit.store.append(orbit.index, step);
  orbit.segments.note(orbit.index, step.logSize);
}

/** Multiplies Z by a factor, which may be Z itself, in the quickest way. Returns the cost. */
function multiply(orbit: Orbit, factor: usize, length: i32): f64 {
  const isSquare = factor == orbit.z;
  const shortCost = <f64>length * length * (isSquare ? 0.3 : 1);
  const size = transformSize(length);
  const fftCost = <f64>size * ctz(size) * (isSquare ? 2 : 3);
  if (orbit.roots && fftCost < shortCost) {
    multiplyByFft(orbit.z, factor, length, orbit.points, orbit.roots);
    return fftCost;
  }
  if (isSquare) limbs.squareShort(orbit.z, length);
  else limbs.multiplyShort(orbit.z, factor, length);
  return shortCost;
}

function carry(orbit: Orbit, addend: usize, length: i32): void {
  for (let pass = 0; pass < orbit.carryPasses; pass++)
    limbs.propagateCarries(orbit.z, pass ? 0 : addend, length, orbit.base);
}

/** The length changes seldom, and only behind a branch. So the processor starts a product before the derivative is known. */
function adjustLength(orbit: Orbit): void {
  const needed = greater(LEAST_BITS, orbit.accuracy - orbit.derivative.logSize);
  const spare = (orbit.wantedLength - EXTRA_LIMBS) * orbit.limbBits - needed;
  if (spare < 0 || spare > 2 * orbit.limbBits + SHEDDING_DELAY_BITS)
    orbit.wantedLength = (limbsFor(orbit, needed) + 1) & ~1;
}

/** Returns the cost. */
function takeStep(orbit: Orbit): f64 {
  const z = orbit.z;
  const power = Formula.power;
  const rounded = v128.load(changetype<usize>(orbit.step));
  const signs = v128.shuffle<f64>(flipOfX(Formula.fold, rounded), flipOfY(Formula.fold, rounded), 0, 3);
  orbit.derivative.advance(
    orbit.step,
    copysign(1.0, f64x2.extract_lane(signs, 0)),
    copysign(1.0, f64x2.extract_lane(signs, 1)),
  );
  // Orbits of points such as c = i stay short and exact, at any depth.
  const exactLength = max(orbit.cLength, power * (orbit.zLength - 1) + 1);
  adjustLength(orbit);
  const length = (min(exactLength, orbit.wantedLength) + 1) & ~1;
  for (let index = length; index < orbit.zLength; index++) v128.store(limbs.limbAt(z, index), f64x2.splat(0));
  if (Formula.fold) limbs.negateParts(z, length, signs);
  if (popcnt(power) > 1) {
    for (let index = 0; index < length; index++)
      v128.store(limbs.limbAt(orbit.factor, index), v128.load(limbs.limbAt(z, index)));
  }
  // Squares and multiplies, by the bits of the power from the top.
  let cost = STEP_COST;
  for (let bit = 30 - clz(power); bit >= 0; bit--) {
    cost += multiply(orbit, z, length);
    if ((power >> bit) & 1) {
      carry(orbit, 0, length);
      cost += multiply(orbit, orbit.factor, length);
    }
    carry(orbit, bit ? 0 : orbit.c, length);
  }
  orbit.zLength = limbs.significantLength(z, length);
  orbit.index++;
  record(orbit);
  orbit.hasEnded = orbit.ending.isReached(orbit.index, orbit.step.logSize, orbit.derivative.logSize);
  return cost;
}

/** Iterates up to step `to`, the orbit's end or a cost of `budget`, whichever comes first. Returns the step reached. */
export function advanceOrbit(orbit: Orbit, to: i32, budget: f64): i32 {
  while (orbit.index < to && !orbit.hasEnded && budget > 0) budget -= takeStep(orbit);
  return orbit.index;
}

export function hasEnded(orbit: Orbit): bool {
  return orbit.hasEnded;
}

export function logDerivativeOf(orbit: Orbit): f64 {
  return orbit.derivative.logSize;
}

export function segmentsOf(orbit: Orbit): Segments {
  return orbit.segments;
}

/** For tests: the address of any step, valid until the next is read. */
export function readStep(orbit: Orbit, index: i32): Step {
  forgetOrbit();
  followOrbit(orbit.store);
  return stepAt(index);
}
