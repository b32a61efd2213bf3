import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { BATCH, PROVEN_INSIDE } from '../../src/escape/kernel-constants.js';
import { plainKernel } from '../../src/escape/plain-kernel.js';
import { simdKernel } from '../../src/escape/wasm.js';
import { FRACTALS } from '../../src/scene/formula.js';
import { escapeCount, SQUARES } from '../support/oracles.js';

const simd = simdKernel();
const MANDELBROT = { fractal: 'mandelbrot', power: 2 };
const real = (min, max) => fc.integer({ min: min * 1e6, max: max * 1e6 }).map((value) => value / 1e6);

function solve(make, iteration, points, budget = 1e6) {
  const kernel = make(iteration);
  points.forEach(([re, im], slot) => ([kernel.re[slot], kernel.im[slot]] = [re, im]));
  kernel.start(points.length);
  while (!kernel.run(budget));
  const outside = (values) =>
    points.map((_, slot) => (kernel.counts[slot] < iteration.limit ? values[slot] : 'inside'));
  return {
    kernel,
    counts: [...kernel.counts.subarray(0, points.length)],
    norms: outside(kernel.norms),
    // Adding 0 makes −0 and 0 the same.
    ends: [kernel.x, kernel.y, kernel.dx, kernel.dy].map((column) =>
      outside(column.map((value) => value + 0)),
    ),
  };
}

const line = (size, [re, im], [stepRe, stepIm]) =>
  Array.from({ length: size }, (_, k) => [re + k * stepRe, im + k * stepIm]);

/** Lines across the whole set, and short ones at places where counts are high or rounding matters. */
const lines = fc
  .tuple(
    fc.integer({ min: 1, max: 150 }),
    fc.oneof(
      fc.tuple(real(-2.2, 1), real(-1.2, 1.2)),
      fc.constantFrom([-0.75, 0.02], [0.25, 0], [-2, 0], [0, 1], [-1.25, 0], [-0.7436, 0.1318]),
    ),
    fc.tuple(real(-1, 1), real(-1, 1)),
    fc.constantFrom(0.03, 1e-4, 1e-8, 1e-16),
  )
  .map(([size, from, [x, y], length]) => line(size, from, [x * length, y * length]));
const limits = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 1200 }));
const thresholds = fc.constantFrom(4, 4, 4.0001, 32, 65_536, 1e300);
const budgets = fc.constantFrom(1, 777, 1e6);

test('the plain kernel counts as the definition does', () => {
  fc.assert(
    fc.property(lines, limits, thresholds, budgets, (points, limit, threshold, budget) => {
      const { counts } = solve(
        plainKernel,
        { formula: MANDELBROT, limit, threshold },
        points.slice(0, 20),
        budget,
      );
      expect(counts).toEqual(points.slice(0, 20).map(([re, im]) => escapeCount(re, im, limit, threshold)));
    }),
  );
});

test('SIMD gives the same counts and norms for the Mandelbrot set', () => {
  fc.assert(
    fc.property(lines, limits, thresholds, budgets, (points, limit, threshold, budget) => {
      const iteration = { formula: MANDELBROT, limit, threshold };
      const [got, want] = [solve(simd, iteration, points, budget), solve(plainKernel, iteration, points)];
      expect([got.counts, got.norms]).toEqual([want.counts, want.norms]);
    }),
    { numRuns: 500 },
  );
});

test('SIMD gives the same counts, norms and derivatives for every formula', () => {
  const julia = fc.option(fc.record({ re: real(-2.5, 1), im: real(-1, 1) }), { nil: undefined, freq: 2 });
  const formulas = fc.record({
    fractal: fc.constantFrom(...FRACTALS),
    power: fc.integer({ min: 2, max: 8 }),
    julia,
  });
  fc.assert(
    fc.property(
      formulas,
      lines,
      limits,
      fc.constantFrom(4, 65_536),
      fc.boolean(),
      (formula, points, limit, threshold, derivative) => {
        const iteration = {
          formula,
          limit,
          threshold,
          derivatives: derivative ? (formula.fractal === 'mandelbrot' ? 1 : 2) : 0,
        };
        const [got, want] = [solve(simd, iteration, points), solve(plainKernel, iteration, points)];
        expect([got.counts, got.norms]).toEqual([want.counts, want.norms]);
        expect(derivative && got.ends).toEqual(derivative && want.ends);
      },
    ),
    { numRuns: 400 },
  );
});

test.each(FRACTALS)('both kernels iterate the textbook formula of %s', (fractal) => {
  const points = line(200, [-1.9, -0.9], [0.012, 0.007]);
  const want = points.map(([re, im]) => {
    let [x, y, n] = [0, 0, 0];
    for (; x * x + y * y <= 4 && n < 60; n++)
      [x, y] = SQUARES[fractal](x, y).map((part, k) => part + [re, im][k]);
    return n;
  });
  for (const kernel of [simd, plainKernel])
    expect(solve(kernel, { formula: { fractal, power: 2 }, limit: 60, threshold: 4 }, points).counts).toEqual(
      want,
    );
});

test('a full batch is counted to its last point', () => {
  const points = line(BATCH, [-0.7437, 0.1318], [1e-7, 0]);
  const { counts } = solve(simd, { formula: MANDELBROT, limit: 3000, threshold: 4 }, points);
  expect(counts).toEqual(points.map(([re, im]) => escapeCount(re, im, 3000)));
});

test('points on a cycle are proven inside, whatever the limit', () => {
  const points = [
    [0, 0],
    [-1, 0],
    [-0.1226, 0.7449],
    [-1.7549, 0],
    [-2, 0],
    [0, 1],
  ];
  const { counts, kernel } = solve(simd, { formula: MANDELBROT, limit: 2e9, threshold: 4 }, points);
  expect(counts).toEqual(points.map(() => 2e9));
  expect([...kernel.norms.subarray(0, points.length)]).toEqual(points.map(() => PROVEN_INSIDE));
});
