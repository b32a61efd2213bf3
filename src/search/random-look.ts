import { pick, type Random } from '../math/random.js';
import { FITTED_CYCLE } from '../scene/coloring-values.js';
import { COLORING_TABLE } from '../scene/colorings.js';
import { CYCLE_PALETTES, RISING_PALETTES } from '../scene/palettes.js';
import type { Scene } from '../scene/scene.js';

const RISING_LOOKS: Scene[] = [{}, { lighting: true }];
const CYCLED_LOOKS: Scene[] = [{ cycle: FITTED_CYCLE }, { cycle: FITTED_CYCLE, lighting: true }];
const CYCLED_SHARE = 0.45;
/** The palettes of a cycle are darkest at its start and halfway round, where a subject stands out best. */
const CYCLE_OFFSETS = [0, 0.1, 0.4, 0.5, 0.6, 0.9];
/** A morph has many layers, and so also suits some rising palettes, run there and back. */
const MORPH_PALETTES = [...CYCLE_PALETTES, ...CYCLE_PALETTES, 'aurora', 'fire', 'ocean', 'neon', 'magma'];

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
  const suitable = isCycled ? (isForMorph ? MORPH_PALETTES : CYCLE_PALETTES) : RISING_PALETTES;
  const palette = pick(
    random,
    suitable.filter((name) => name !== last),
  );
  const look = isCycled
    ? { ...pick(random, CYCLED_LOOKS), offset: pick(random, CYCLE_OFFSETS) || undefined }
    : pick(random, RISING_LOOKS);
  if (!given.coloring) return { palette, ...look };
  return COLORING_TABLE[given.coloring].fitsTo === 'view' || given.coloring === 'distance' ? { palette } : {};
}
