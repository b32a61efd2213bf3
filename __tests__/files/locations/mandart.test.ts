import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { newFolder } from '../../support/command.js';
import { overGrid } from '../../support/oracles.js';
import { farthest, pixels } from '../../support/pictures.js';
import { SAMPLES } from './samples.js';

/** MandArt's picture, straight from its formulas. */
function paint(art) {
  const { imageWidth: W, imageHeight: H, iterationsMax: N, rSqLimit: L } = art;
  const t = (3.14159 * -art.theta) / 180;
  const LL = (value) => Math.log(Math.log(value));
  const f = overGrid(W, H, (i, j) => {
    const [dx, dy] = [(i - (W >> 1)) / art.scale, (H - 1 - j - (H >> 1)) / art.scale];
    const [re, im] = [
      art.xCenter + dx * Math.cos(t) - dy * Math.sin(t),
      art.yCenter + dx * Math.sin(t) + dy * Math.cos(t),
    ];
    let [x, y, n] = [re, im, 0];
    for (; x * x + y * y < L && n < N; n++) [x, y] = [x * x - y * y + re, 2 * x * y + im];
    return n === N ? N : n - (LL(x * x + y * y) - LL(L)) / (LL(1.01 * (L + 2) ** 2) - LL(L));
  });
  const fMin =
    Math.min(...f.filter((_, k) => k < W || k >= W * (H - 1) || k % W === 0 || k % W === W - 1)) -
    art.dFIterMin;
  const B = (k) =>
    art.spacingColorFar * k +
    (N - fMin - art.nBlocks * art.spacingColorFar) * (k / art.nBlocks) ** art.spacingColorNear;
  return f.map((value) => {
    if (value === N) return 0x010203;
    if (value < fMin) return 0xffffff;
    let k = 0;
    while (B(k + 1) <= value - fMin) k++;
    const w = Math.max(0, ((value - fMin - B(k)) / (B(k + 1) - B(k)) - art.yY) / (1 - art.yY));
    const [a, b] = [k, k + 1].map((block) => art.hues[block % art.hues.length]);
    return ['r', 'g', 'b'].reduce((color, part) => (color << 8) | (a[part] + w * (b[part] - a[part])), 0);
  });
}

function saved(changes) {
  const art = { ...JSON.parse(SAMPLES['a.mandart']), ...changes };
  const location = `${newFolder()}/a.mandart`;
  fs.writeFileSync(location, JSON.stringify(art));
  return { art, location: pathToFileURL(location) };
}

const ROUNDED = {
  xCenter: -0.7436438870371587,
  yCenter: 0.131825904205312,
  scale: 8e14,
  iterationsMax: 9000,
};

test.each([{}, { imageWidth: 44, imageHeight: 31, theta: -725 }, { dFIterMin: -6, yY: 0 }, ROUNDED])(
  'the picture is its own with %j',
  async (changes) => {
    const { art, location } = saved(changes);
    const [got, want] = [await pixels({ location }), paint(art)];
    expect(got).toHaveLength(want.length);
    expect(want.filter((color, k) => farthest(color, got[k]) <= 1).length / want.length).toBeGreaterThan(
      0.99,
    );
  },
);

test('a smaller picture keeps the colours of the full one', async () => {
  const { art, location } = saved({ imageWidth: 90, imageHeight: 60 });
  const [small, full] = [await pixels({ location, width: 9 }), paint(art)];
  const matches = overGrid(9, 6, (i, j) => farthest(small[j * 9 + i], full[10 * j * 90 + 10 * i]) <= 1);
  expect(matches.filter(Boolean).length).toBeGreaterThanOrEqual(53);
});
