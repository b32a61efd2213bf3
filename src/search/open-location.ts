import type { ReadOptions } from '../locations/files.js';
import { type LOCATION_OPTIONS, openPlaceOrFile } from '../locations/open.js';
import { isRandomPlace } from '../locations/places.js';
import type { Scene } from '../scene/scene.js';
import { seededRandom } from '../math/random.js';
import type { RunControl } from '../parallel/run-control.js';
import { RenderContext } from '../pipeline/render-context.js';
import type { ValuesOf } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';

export interface OpenOptions extends ReadOptions {
  /** For `random`: what makes it repeat, and what other options say of the scene. */
  seed?: number;
  given?: Scene;
  morph?: number;
}

/** Any location that has a name: `random`, another built-in place, or a file. */
export async function openLocation(location: string, options: OpenOptions = {}): Promise<Scene> {
  if (!isRandomPlace(location)) return openPlaceOrFile(location, options);
  return (await import('./random-place.js')).randomPlace(
    options.given ?? {},
    options.seed,
    Boolean(options.morph),
  );
}

/** The location under the other options, and then morphed if they ask for that. A given limit is for the view that is found. */
export async function sceneFrom(
  base: Scene,
  given: Scene,
  { morph: times, seed }: ValuesOf<typeof LOCATION_OPTIONS>,
  control: RunControl,
): Promise<Scene> {
  const scene = overlay(base, given);
  if (!times) return scene;
  const { morph } = await import('./morph.js');
  const context = new RenderContext({ mode: 'seq' });
  const found = await morph(
    context,
    { ...scene, iter: base.iter },
    { times, random: seededRandom(seed) },
    control,
  );
  context.recycle();
  return { ...found, iter: given.iter };
}
