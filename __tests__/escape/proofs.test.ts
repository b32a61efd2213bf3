import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { iterate, plainKernel, startOrbit } from '../../src/escape/plain-kernel.js';
import { simdKernel } from '../../src/escape/wasm.js';

const simd = simdKernel();
const MANDELBROT = { fractal: 'mandelbrot', power: 2 };
const unit = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1e6);

/** Counts a block, and says how many instalments of a few steps that took. */
function solve(make, iteration, { columns, rows, center: [re, im], step, turn = 0 }, budget = 1e9) {
  const kernel = make({ threshold: 4, formula: MANDELBROT, ...iteration });
  for (let slot = 0; slot < columns * rows; slot++) {
    const [x, y] = [(slot % columns) - columns / 2, rows / 2 - Math.floor(slot / columns)];
    kernel.re[slot] = re + step * (x * Math.cos(turn) - y * Math.sin(turn));
    kernel.im[slot] = im + step * (x * Math.sin(turn) + y * Math.cos(turn));
  }
  kernel.start(columns * rows, columns);
  let instalments = 1;
  while (!kernel.run(budget)) instalments++;
  return { counts: [...kernel.counts.subarray(0, columns * rows)], instalments };
}

/** Where the count changes between two points, as closely as doubles can say: the hardest place for a proof. */
function edgeBetween(iteration, from, to) {
  const countAt = (center) => {
    const orbit = startOrbit(iteration.formula, ...center);
    iterate(orbit, iteration);
    return orbit.count;
  };
  for (let halving = 0; halving < 60; halving++) {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    if (countAt(middle) === countAt(from)) from = middle;
    else to = middle;
  }
  return from;
}

const rules = fc.record({
  formula: fc.oneof(
    { weight: 3, arbitrary: fc.constant(MANDELBROT) },
    { weight: 1, arbitrary: fc.record({ re: unit, im: unit }).map((julia) => ({ ...MANDELBROT, julia })) },
  ),
  limit: fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 100, max: 700 })),
  threshold: fc.constantFrom(4, 4, 4, 9.5, 65_536, 1e300),
});
const centers = fc.oneof(
  fc.tuple(unit, unit).map(([x, y]) => [1.5 * x - 0.6, 1.2 * y]),
  fc.constantFrom(
    [-2, 0],
    [0, 1],
    [-0.7436, 0.1318],
    [-0.1226, 0.7449],
    [0.2501, 0],
    [-1.7549, 0],
    [1e200, 0],
  ),
);
const blocks = fc.record({
  columns: fc.integer({ min: 11, max: 26 }),
  rows: fc.integer({ min: 1, max: 14 }),
  step: fc.integer({ min: 5, max: 170 }).map((tenths) => 10 ** (-tenths / 10)),
  turn: fc.oneof(fc.constant(0), unit),
});

test('a proved count is the count that iterating gives', () => {
  fc.assert(
    fc.property(rules, blocks, centers, fc.boolean(), (iteration, shape, near, isOnEdge) => {
      const center = isOnEdge ? edgeBetween(iteration, near, [near[0] + 0.01, near[1] + 0.02]) : near;
      const block = { ...shape, center };
      expect(solve(simd, iteration, block).counts).toEqual(solve(plainKernel, iteration, block).counts);
    }),
    { numRuns: 600 },
  );
});

test.each([
  ['inside a bulb', [-0.1226, 0.7449], 2e9],
  ['outside, after many steps', [-0.75, 0.05], 1000],
])('a tile %s needs no iterating', (_where, center, limit) => {
  expect(solve(simd, { limit }, { columns: 12, rows: 12, center, step: 1e-7 }, 1).instalments).toBe(1);
});
