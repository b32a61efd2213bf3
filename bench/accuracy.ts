// Deep counts beside direct iteration in BigInt.
import { directCounts } from '../scripts/direct-iteration.js';
import { type PlaceName, PLACES } from '../src/files/locations/places.js';
import { field } from '../src/index.js';
import * as decimal from '../src/math/decimal.js';
import { framingOf } from '../src/scene/view.js';
import type { Row } from './measure.js';

const SIZE = { width: 16, height: 9 };
const DEEP_PLACES = (Object.keys(PLACES) as PlaceName[]).filter(
  (name) => decimal.log10(framingOf(PLACES[name].scene).zoom) > 10,
);

export async function accuracy(): Promise<Row[]> {
  const rows: Row[] = [['Place', 'Limit', 'Exact', 'Within 0.1%']];
  for (const location of DEEP_PLACES) {
    // Direct iteration knows only upright views.
    const { counts, iter } = await field({ location, ...SIZE, flip: false, rotate: 0 });
    const truth = directCounts({ ...PLACES[location].scene, ...SIZE, iter });
    const share = (tolerance: number): string => {
      const right = truth.filter((count, k) => Math.abs(counts[k] - count) <= tolerance * count);
      return `${((100 * right.length) / truth.length).toFixed(1)}%`;
    };
    rows.push([`\`${location}\``, iter, share(0), share(0.001)]);
  }
  return rows;
}
