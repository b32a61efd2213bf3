import { expect, test } from '@jest/globals';
import { directCounts } from '../../scripts/direct-iteration.js';
import { field } from '../../src/api/field.js';
import { PLACES } from '../../src/files/locations/places.js';
import { findStretch } from '../../src/pipeline/find-stretch.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { agreement } from '../support/oracles.js';

const SIZE = { width: 9, height: 6, flip: false };
const at = (re, im) => ({ re, im });

/** Some counts are chaotic, and rounding changes them: most of all in the last views that doubles draw. */
async function expectExact(view, share = 0.95) {
  const want = directCounts({ ...view, ...SIZE });
  expect(new Set(want).size).toBeGreaterThan(2);
  expect(agreement((await field({ ...view, ...SIZE })).counts, want)).toBeGreaterThanOrEqual(share);
}

test.each(
  ['rigging', 'thorn', 'whirlpool', 'reef'].flatMap((place) =>
    ['9e9', '2e10', '1e20', '1e39'].map((zoom) => [place, zoom]),
  ),
)('%s at zoom %s agrees with direct iteration', (place, zoom) =>
  expectExact({ ...PLACES[place].scene, zoom, iter: 12_000 }, zoom === '9e9' ? 0.7 : 0.9),
);

/** −∛2, the tip of the set of power 4, by Newton's method. */
function tipOfPower4() {
  let root = 10n ** 400n;
  for (let round = 0; round < 12; round++) root = (2n * root + (2n * 10n ** 1200n) / root ** 2n) / 3n;
  return `-1.${String(root).slice(1)}`;
}

// Each point lands on a repelling cycle, so there is detail at any depth.
const POINTS = [
  ['the Burning Ship', { fractal: 'burning-ship', center: at('-2', '0') }],
  ['the Tricorn', { fractal: 'tricorn', center: at('-2', '0') }],
  ['power 4', { power: 4, center: at(tipOfPower4(), '0') }],
  ['the Ship of power 4', { fractal: 'burning-ship', power: 4, center: at(tipOfPower4(), '0') }],
  ['a Julia set of power 3', { power: 3, julia: at('-1.875', '0'), center: at('1.5', '0') }],
  ['a Julia set of power 6', { power: 6, julia: at('-1.328125', '0.3125'), center: at('0.5', '1') }],
  ['a Julia set, centred on 0', { julia: at('0', '1'), center: at('0', '0') }],
  [
    'a Julia set of the Ship',
    { fractal: 'burning-ship', julia: at('-0.0625', '-1.75'), center: at('1.25', '-0.5') },
  ],
];

test.each(POINTS.flatMap(([name, view]) => ['1e119', '1e122', '1e330'].map((zoom) => [name, zoom, view])))(
  '%s at zoom %s, on either side of where δ gets an exponent, agrees with direct iteration',
  async (_name, zoom, view) => {
    const whole = { ...view, ...SIZE, zoom, iter: 3000 };
    const want = directCounts(whole);
    expect(new Set(want).size).toBeGreaterThan(1);
    expect(agreement((await field(whole)).counts, want)).toBeGreaterThanOrEqual(0.95);
  },
);

test('a stretch scales offsets along its direction, and by the inverse across it', async () => {
  const size = { iter: 100, width: 40, height: 20 };
  const stretched = await field({ center: '-0.5,0', zoom: 4, stretch: '2,90', ...size });
  expect(agreement(stretched.counts, (await field({ bounds: '-1,0,-1,1', ...size })).counts)).toBeGreaterThan(
    0.99,
  );
});

test('the stretch that is found undoes one that was put on a round view', async () => {
  const context = new RenderContext({ mode: 'seq' });
  const found = (scene) =>
    findStretch(
      context,
      { iter: 3000, threshold: 65_536, ...scene },
      { width: 160, height: 100, aspect: 1 },
      {},
    );
  expect(await found({ ...PLACES.star.scene, stretch: { factor: 5, angle: 30 } })).toBeUndefined();
  const center = at(
    '0.300441651860042698411030176881591560459435616',
    '0.821796141297182076295266061719117249698482705',
  );
  const { factor, angle } = await found({ fractal: 'tricorn', center, zoom: '1e39' });
  // Its streaks run up to the right, and are about three times as long as wide.
  expect(factor).toBeGreaterThan(1.5);
  expect(Math.abs(angle - 55)).toBeLessThan(10);
});

/** The real root of c³ + 2c² + 2c + 2, where the orbit of 0 lands on a repelling fixed point. */
function bandMergingPoint() {
  const one = 10n ** 250n;
  let c = (-3n * one) / 2n;
  for (let round = 0; round < 12; round++)
    c -=
      (c ** 3n + 2n * c * c * one + 2n * c * one ** 2n + 2n * one ** 3n) /
      (3n * c * c + 4n * c * one + 2n * one ** 2n);
  return `-1.${String(c).slice(2)}`;
}

test('around 0, a deep Julia set needs twice the digits of its zoom, and gets them', async () => {
  const view = { julia: at(bandMergingPoint(), '0'), center: at('0', '0'), iter: 2000, ...SIZE };
  // Offsets are squared and then grow by 1.678… a step, so counts rise by this much from one zoom to the other.
  const rise = (2 * Math.log(1e60)) / Math.log(1.6785735);
  const [shallow, deep] = [await field({ ...view, zoom: '1e40' }), await field({ ...view, zoom: '1e100' })];
  expect(Math.abs(deep.counts[0] - shallow.counts[0] - rise)).toBeLessThan(10);
});
