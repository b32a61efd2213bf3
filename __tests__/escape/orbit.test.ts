import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { directCounts } from '../../scripts/direct-iteration.js';
import { BigOrbit } from '../../src/escape/deep/big-orbit.js';
import { OrbitStore } from '../../src/escape/deep/orbit-store.js';
import { ReferenceOrbit } from '../../src/escape/deep/reference-orbit.js';
import { StoredOrbit } from '../../src/escape/deep/stored-orbit.js';
import { UNPACKED_STEPS } from '../../src/escape/kernel-constants.js';
import { configure } from '../../src/escape/wasm.js';
import { PLACES } from '../../src/files/locations/places.js';
import { field, InputError } from '../../src/index.js';
import { FRACTALS } from '../../src/scene/formula.js';
import { agreement } from '../support/oracles.js';
import { grown } from '../support/orbits.js';

const store = new OrbitStore();

/** Holds the kernel's orbit beside the one in BigInt, and returns how many steps were compared. */
function compareOrbits({ c, start = undefined, bits, fractal = 'mandelbrot', power = 2 }, steps) {
  store.clear();
  configure(store.exports, { formula: { fractal, power, julia: start && {} }, limit: 0, threshold: 4 });
  const settings = { c, start, accuracy: bits, mostBits: bits, logSpread: -Infinity, logEscape: 2 };
  const orbit = new StoredOrbit(store, settings);
  while (orbit.index < Math.min(steps, orbit.endsAt)) orbit.advance(steps);
  const big = new BigOrbit(c, bits + 64, { fractal, power, start });
  const { address } = orbit;
  let [worst, worstLog] = [0, 0];
  // Past this, rounding has grown to the size of the orbit, in both.
  while (big.index < orbit.index && big.logDerivative < bits - 80) {
    big.step();
    const step = new DataView(store.memory.buffer, store.exports.readStep(address, big.index));
    const [x, y] = [0, 1].map(
      (part) => step.getFloat64(8 * part, true) * 2 ** step.getInt32(16 + 4 * part, true),
    );
    const gap = Math.hypot(x - big.x * 2 ** big.xExponent, y - big.y * 2 ** big.yExponent);
    // Fixed point gives a tiny Z fewer digits.
    worst = Math.max(worst, gap / 2 ** Math.max(-60, big.logSize));
    if (big.logSize > -60) worstLog = Math.max(worstLog, Math.abs(step.getFloat32(24, true) - big.logSize));
  }
  expect(worst).toBeLessThan(1e-15);
  expect(worstLog).toBeLessThan(1e-5);
  return big.index;
}

const coordinate = fc.double({ min: -1, max: 0.5, noNaN: true }).map((value) => value.toFixed(30));
const point = fc.record({ re: coordinate, im: coordinate });

test('the kernel follows BigInt, for every formula and length of number', () => {
  const orbit = fc.record({
    c: point,
    start: fc.option(point, { nil: undefined }),
    bits: fc.constantFrom(128, 350, 1000, 4096, 4100, 9000),
    fractal: fc.constantFrom(...FRACTALS),
    power: fc.integer({ min: 2, max: 8 }),
  });
  fc.assert(
    fc.property(orbit, (settings) => void compareOrbits(settings, 60)),
    { seed: 7, numRuns: 150 },
  );
});

// On the real axis near −2 the orbit is chaotic, so after n steps it shows the (n/2)th bit of every product.
test.each([300, 4000, 6000, 20_000])('every limb counts, at %i bits', (bits) => {
  expect(compareOrbits({ c: { re: '-1.9', im: '0' }, bits }, 3 * bits)).toBeGreaterThan(bits / 2);
});

test.each(['mandelbrot', 'burning-ship'])('packed steps come back whole: %s', (fractal) => {
  const steps = UNPACKED_STEPS + 5000;
  // The orbit creeps toward a parabolic point. In the Burning Ship, each step has a part with an exponent.
  const c = fractal === 'mandelbrot' ? { re: '-0.75', im: '0.000001' } : { re: '-0.75', im: '0' };
  expect(compareOrbits({ c, bits: 128, fractal }, steps)).toBe(steps);
});

test('counts along a packed orbit agree with direct iteration, on any number of threads', async () => {
  const view = {
    center: { re: '-0.75', im: '0.0000029' },
    zoom: '2e11',
    iter: 1_200_000,
    width: 3,
    height: 1,
  };
  const want = directCounts(view);
  expect(Math.min(...want)).toBeGreaterThan(UNPACKED_STEPS);
  expect(new Set(want).size).toBeGreaterThan(1);
  for (const mode of ['seq', 'row']) expect(agreement((await field({ ...view, mode })).counts, want)).toBe(1);
});

test('a long orbit takes under 16 bytes a step, with its skips', () => {
  const orbit = new ReferenceOrbit(store, {}, { re: '-0.75', im: '0.0000001' }, '1e30');
  grown(orbit, UNPACKED_STEPS);
  const before = store.usedBytes;
  grown(orbit, UNPACKED_STEPS + 1e6);
  expect((store.usedBytes - before) / 1e6).toBeLessThan(16);
});

test('the orbit ends at a nucleus in view, however high the limit', () => {
  expect(grown(new ReferenceOrbit(store, {}, PLACES.speck.scene.center, '1e100'), 2e9).endsAt).toBe(1924);
});

test('an orbit that cannot fit is refused by name', () => {
  const center = { re: '-0.75', im: '0' };
  expect(() => grown(new ReferenceOrbit(store, {}, center, '1e30', 1000), 5000)).toThrow(
    /longer than the 1000 steps.*lower iter/,
  );
  const small = new OrbitStore(1, 900);
  expect(() => grown(new ReferenceOrbit(small, {}, center, '1e30'), 1e8)).toThrow(
    /no more memory.*lower iter/,
  );
});

test('a host whose BigInt is too short gets an InputError that says so', async () => {
  const original = BigInt.prototype.toString;
  const toString = jest.spyOn(BigInt.prototype, 'toString').mockImplementation(function (radix) {
    if (radix === 2) throw new RangeError('BigInt is too large');
    return original.call(this, radix);
  });
  expect(() => new ReferenceOrbit(store, {}, { re: '0', im: '1' }, '1e30')).toThrow(InputError);
  toString.mockRestore();
});

test('a Julia set far from 0 is still exact', async () => {
  // Its repelling fixed point is 1000.
  const view = {
    julia: { re: '-999000', im: '0' },
    center: { re: '1000', im: '0' },
    zoom: '1e60',
    iter: 100,
  };
  const { counts } = await field({ ...view, threshold: 1e9, width: 2, height: 1 });
  // The offset 4e-60 + 2e-60i grows 2000 times a step, and must reach about 30,000.
  expect(counts[0]).toBe(20);
});
