// `random --morph`. Each morph makes a view more crowded, so the place is one that stays open enough to show a subject.

import { InputError } from '../scene/errors.js';
import { relocated } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { fitted } from '../scene/view.js';
import { FAMILIES } from './families.js';
import { morph, type MorphOptions } from './morph.js';
import { distanceOf, OVERVIEW_RASTER, Surveyor, type Overview, type Sample } from './overview.js';
import { PlaceFinder } from './random-place.js';

/** With more than this share of a view's rim near the set, the subject does not stand clear of its surroundings. */
const MOST_CROWDED_RIM = 0.42;
/** In view heights from the middle. */
const RIM = 0.55;
/** This many places are tried, while the counts are low enough for a try to be quick. */
const MOST_PLACES = 4;
const MOST_COUNTS = 12_000;

function crowdingOf({ samples, edge }: Overview): number {
  const onRim = (all: Sample[]): number => all.filter((sample) => distanceOf(sample) > RIM).length;
  return onRim(edge) / onRim(samples);
}

/** The most open of a few morphs. `first` is the place that the seed gave. */
export async function randomMorph(surveyor: Surveyor, first: Scene, options: MorphOptions): Promise<Scene> {
  const { context, control, quiet } = surveyor;
  const finder = new PlaceFinder(quiet, options.random);
  const results: { scene: Scene; crowding: number; warning?: string }[] = [];
  for (let [scene, places, counts] = [first, 1, 0]; ; places++) {
    let warning: string | undefined;
    const keepingWarning = new Surveyor(context, { ...control, onWarning: (message) => (warning = message) });
    const found = await morph(keepingWarning, scene, options).catch((error: unknown) => {
      if ((places === MOST_PLACES && results.length === 0) || !(error instanceof InputError)) throw error;
    });
    if (found) {
      const overview = await quiet.overviewOf(fitted(found, OVERVIEW_RASTER));
      // A morph that stopped short is the last choice.
      results.push({ scene: found, crowding: crowdingOf(overview) + (warning ? 1 : 0), warning });
      counts += overview.meanCount;
    }
    const best = results.sort((a, b) => a.crowding - b.crowding).at(0);
    if (best && (best.crowding <= MOST_CROWDED_RIM || places === MOST_PLACES || counts > MOST_COUNTS)) {
      if (best.warning) control.onWarning?.(best.warning);
      return best.scene;
    }
    const { center, zoom, rotate } = (await finder.inFamily(() => FAMILIES.julia)).found.view;
    scene = relocated(first, { center, zoom, rotate });
  }
}
