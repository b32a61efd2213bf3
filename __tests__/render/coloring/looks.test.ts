import { expect, test } from '@jest/globals';
import { render } from '../../../src/api/render.js';
import { directionOfDiamond } from '../../../src/escape/measures.js';
import { PLACES } from '../../../src/files/locations/places.js';
import { RenderContext } from '../../../src/pipeline/render-context.js';
import { gridOf } from '../../../src/sampling/grid.js';
import { fitted, pointAt } from '../../../src/scene/view.js';
import { golden } from '../../support/golden.js';
import { overGrid } from '../../support/oracles.js';
import { decodePng, pixels } from '../../support/pictures.js';

const SIDE = 24;
const VIEWS = ['star', 'armada', 'dragon', 'abyss', 'thorn', 'rigging', 'whirlpool'];

async function measure(scene, measures, offset = [0, 0]) {
  const context = new RenderContext({ mode: 'seq' });
  const open = fitted({ iter: 9000, threshold: 65_536, ...scene }, { width: 1, height: 1, aspect: 1 });
  const view = { ...open, center: pointAt(open, ...offset) };
  const field = context.field(Symbol(), SIDE * SIDE, measures);
  await context.count(
    await context.plan(view, gridOf(view, { width: SIDE, height: SIDE, aspect: 1 }), measures, {}),
    field,
    {},
  );
  return field;
}

const share = (flags) => flags.filter(Boolean).length / flags.length;

test.each(VIEWS)(
  'at %s, normals point down the slope of the continuous count, in a turned and stretched view',
  async (place) => {
    const scene = { ...PLACES[place].scene, rotate: 35, stretch: { factor: 1.3, angle: 20 } };
    const step = 2e-5;
    const [here, right, above] = await Promise.all(
      [
        [0, 0],
        [step, 0],
        [0, step],
      ].map((offset) => measure(scene, ['fractions', 'distances', 'normals'], offset)),
    );
    const rise = (other, k) => other.counts[k] - other.fractions[k] - (here.counts[k] - here.fractions[k]);
    const clear = [...here.counts.keys()].filter((k) => here.distances[k] > 0.02);
    const agrees = clear.map((k) => {
      const [x, y] = directionOfDiamond(here.normals[k]);
      return -(x * rise(right, k) + y * rise(above, k)) / Math.hypot(rise(right, k), rise(above, k)) > 0.98;
    });
    expect(clear.length).toBeGreaterThan(30);
    expect(share(agrees)).toBeGreaterThan(0.95);
  },
);

/** The decaying mean of cos 4θ, with and without the escaped z, mixed by the fraction. */
function stripeAt(re, im) {
  let [x, y, mean, before] = [0, 0, 0, 0];
  while (x * x + y * y <= 65_536) {
    [x, y] = [x * x - y * y + re, 2 * x * y + im];
    [before, mean] = [mean, 0.85 * mean + 0.15 * Math.cos(4 * Math.atan2(y, x))];
  }
  return mean + Math.log2(Math.log(x * x + y * y) / Math.log(65_536)) * (before - mean);
}

test.each([
  ['in doubles', 1e4],
  ['by perturbation', 2e10],
])('stripes %s are those of direct iteration', async (_name, zoom) => {
  const { stripes } = await measure({ center: { re: '0', im: '1' }, zoom: String(zoom) }, ['stripes']);
  const step = 4 / zoom / SIDE;
  const errors = overGrid(SIDE, SIDE, (i, j) =>
    i === 12 && j === 12
      ? 0
      : Math.abs(stripes[j * SIDE + i] - stripeAt((i - 12) * step, 1 + (12 - j) * step)),
  );
  expect(share(errors.map((error) => error < 0.03))).toBeGreaterThan(0.98);
});

test('the light stays put when the view turns', async () => {
  const view = {
    center: '0,0',
    zoom: 0.2,
    width: 40,
    height: 40,
    samples: 1,
    palette: 'gray,gray',
    lighting: true,
    lightAngle: 180,
  };
  for (const rotate of [0, 90, 200]) {
    const row = (await pixels({ ...view, rotate })).slice(20 * 40, 21 * 40).map((color) => color & 255);
    expect([row[10] > 150, row[30] < 110]).toEqual([true, true]);
  }
});

test('an offset of half a turn swaps the two colours of bands, and a whole turn changes nothing', async () => {
  const view = { width: 30, height: 20, coloring: 'bands', bands: 2, palette: 'red,blue' };
  const plain = await pixels(view);
  expect(await pixels({ ...view, offset: 0.5 })).toEqual(plain.map((color) => color && color ^ 0xff00ff));
  expect(await pixels({ ...view, offset: 1 })).toEqual(plain);
});

test('a density of k shows the brightest colour k times on the way in', async () => {
  const peaks = async (density) => {
    const row = await pixels({
      bounds: '0.26,1.5,-0.001,0.001',
      width: 3000,
      height: 2,
      samples: 1,
      palette: 'black,white,black',
      density,
    });
    return row.slice(3000).filter((color, k, all) => (color & 255) > 200 && (all[k - 1] & 255) <= 200).length;
  };
  expect([await peaks(1), await peaks(4)]).toEqual([1, 4]);
});

test('lighting, stripes and density look as approved', async () => {
  const png = await render({
    location: 'star',
    coloring: 'stripes',
    lighting: true,
    density: 2,
    width: 105,
    height: 60,
    format: 'png',
  });
  expect(decodePng(png)).toEqual(decodePng(golden('looks.png', png)));
});
