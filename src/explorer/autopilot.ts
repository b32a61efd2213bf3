import { detailOf, type Surveyor } from '../search/overview.js';
import { panned, STEPS_PER_DOUBLING, zoomed, type Viewpoint } from './input/state.js';

/** The share of the way to its target that each step goes. */
const STEERING = 0.5;
/** In view heights. Detail near the middle is preferred, so that the course is steady. */
const REACHES = [0.08, 0.2, 0.5, Infinity];
/** High counts promise the richest detail. Where the inside shows, the very highest counts lie on its border, and lead into the dark. */
const RANK = 0.1;
const RANK_BESIDE_INSIDE = 0.6;

/** The next view of a dive toward detail. Where there is none, it backs out. */
export async function autopilotStep(surveyor: Surveyor, from: Viewpoint, limit: number): Promise<Viewpoint> {
  const found = await surveyor.overviewOf(from.scene, limit);
  const rank = found.insideShare > 0.02 ? RANK_BESIDE_INSIDE : RANK;
  const target = REACHES.map((reach) => detailOf(found, rank, reach)).find(Boolean);
  if (!target) return zoomed(from, -2 * STEPS_PER_DOUBLING);
  return zoomed(panned(from, { right: STEERING * target.right, up: STEERING * target.up }), 1);
}
