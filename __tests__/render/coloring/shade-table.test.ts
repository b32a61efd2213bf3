import { expect, test } from '@jest/globals';
import { PLACES } from '../../../src/files/locations/places.js';
import { RenderContext } from '../../../src/pipeline/render-context.js';
import { prepareView } from '../../../src/pipeline/render-request.js';
import { measuresFor, shaderFor } from '../../../src/render/coloring/colorings.js';
import { ShadeTable } from '../../../src/render/coloring/shade-table.js';
import { FITTED_CYCLE } from '../../../src/scene/coloring-values.js';
import { farthest, pixels } from '../../support/pictures.js';

// In the last view the counts span less than one, so every error in a fraction shows.
const VIEWS = { ...PLACES, 'the far outside': { scene: { center: { re: '0.6', im: '0.6' }, zoom: '100' } } };

test.each([
  ...['home', 'seahorse', 'urchin', 'dragon', 'whirlpool', 'the far outside'].map((place) => [place, {}]),
  ['seahorse', { cycle: FITTED_CYCLE }],
  ['urchin', { cycle: FITTED_CYCLE, lighting: true, lightAngle: 20 }],
  ['seahorse', { coloring: 'stripes', lighting: true }],
  ['dragon', { coloring: 'stripes', cycle: FITTED_CYCLE }],
  ['home', { coloring: 'distance', inverse: true, interior: '#008080' }],
  ['seahorse', { coloring: 'histogram', density: 2, offset: 0.3 }],
])(
  'a large picture of %s with %j, shaded by table, is within a few levels of its shader',
  async (place, look) => {
    const context = new RenderContext({ mode: 'seq' });
    const size = { width: 60, height: 200 };
    const { scene, grid } = await prepareView(
      context,
      { scene: { ...VIEWS[place].scene, ...look, samples: 1 }, size, unit: 'pixels' },
      {},
    );
    const params = { scene, medium: 'pixels', height: size.height, pixelSize: 1 };
    expect(ShadeTable.of(params)).toBeDefined();
    const measures = measuresFor(scene, 'pixels');
    const field = context.field(Symbol(), 60 * 200, measures);
    await context.count(await context.plan(scene, grid, measures, {}), field, {});
    const shade = shaderFor(params);
    const shown = await pixels({ ...VIEWS[place].scene, ...look, samples: 1, ...size });
    expect(
      Math.max(...shown.map((color, k) => farthest(color, shade(field, k) & 0xffffff))),
    ).toBeLessThanOrEqual(Object.keys(look).length > 0 ? 6 : 3);
  },
);
