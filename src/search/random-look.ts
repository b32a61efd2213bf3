import { COLORING_TABLE } from '../coloring/colorings.js';
import { pick, type Random } from '../math/random.js';
import { FITTED_CYCLE } from '../scene/coloring-values.js';
import { CYCLE_PALETTES, RISING_PALETTES } from '../scene/palettes.js';
import type { Scene } from '../scene/scene.js';

const RISING_LOOKS: Scene[] = [
  {},
  { lighting: true },
  { lighting: true },
  { lighting: true, coloring: 'stripes' },
];
const CYCLED_LOOKS: Scene[] = [{ cycle: FITTED_CYCLE }, { cycle: FITTED_CYCLE, lighting: true }];
const CYCLED_SHARE = 0.45;

export interface LookOptions {
  /** A palette not to choose. */
  last?: Scene['palette'];
  /** Only colours that cycle tell the layers of a morph apart. */
  isForMorph?: boolean;
}

/** A palette, and a way to use it. A colouring that is given is left as plain as it was asked for. */
export function randomLook(random: Random, given: Scene, { last, isForMorph }: LookOptions = {}): Scene {
  const suitsCycle = (random() < CYCLED_SHARE || isForMorph) && !given.coloring;
  const isCycled = 'cycle' in given ? given.cycle !== undefined : suitsCycle;
  const palette = pick(
    random,
    (isCycled ? CYCLE_PALETTES : RISING_PALETTES).filter((name) => name !== last),
  );
  const look = pick(random, isCycled ? CYCLED_LOOKS : RISING_LOOKS);
  if (!given.coloring) return { palette, ...look };
  return COLORING_TABLE[given.coloring].fitsTo === 'view' || given.coloring === 'distance' ? { palette } : {};
}
