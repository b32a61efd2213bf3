import { expect, test } from '@jest/globals';
import { shaderFor } from '../../src/coloring/colorings.js';
import { ShadeTable } from '../../src/coloring/shade-table.js';
import { PLACES } from '../../src/locations/places.js';
import { prepareView } from '../../src/pipeline/render-request.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { farthest, pixels } from '../support/pictures.js';

// In the last view the counts span less than one, so every error in a fraction shows.
const VIEWS = { ...PLACES, 'the far outside': { scene: { center: { re: '0.6', im: '0.6' }, zoom: '100' } } };

test.each(['home', 'seahorse', 'urchin', 'dragon', 'whirlpool', 'the far outside'])(
  'a large picture of %s, shaded by table, is within three levels of its shader',
  async (place) => {
    const context = new RenderContext({ mode: 'seq' });
    const size = { width: 60, height: 200 };
    const { scene, grid } = await prepareView(
      context,
      { scene: { ...VIEWS[place].scene, samples: 1 }, size, unit: 'pixels' },
      {},
    );
    const params = { scene, medium: 'pixels', height: size.height, pixelSize: 1 };
    expect(ShadeTable.of(params)).toBeDefined();
    const field = context.field(Symbol(), 60 * 200, ['fractions']);
    await context.count(await context.plan(scene, grid, ['fractions'], {}), field, {});
    const shade = shaderFor(params);
    const shown = await pixels({ ...VIEWS[place].scene, samples: 1, ...size });
    expect(
      Math.max(...shown.map((color, k) => farthest(color, shade(field, k) & 0xffffff))),
    ).toBeLessThanOrEqual(3);
  },
);
