import { PLACES } from '../files/locations/places.js';
import { PALETTES, stopsOf } from '../scene/palettes.js';

/** What `location` may name. */
export const places: readonly { readonly name: string; readonly summary: string }[] = Object.freeze(
  Object.entries(PLACES).map(([name, { summary }]) => ({ name, summary })),
);

/** What `palette` may name. The colours are `#rrggbb`, from far outside the set to its edge. */
export const palettes: readonly { readonly name: string; readonly colors: readonly string[] }[] =
  Object.freeze(Object.keys(PALETTES).map((name) => ({ name, colors: stopsOf(name) })));
