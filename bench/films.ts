// Films from keyframes, beside the same films with every frame counted by itself.

import { medianTimes, ours, type Row, times } from './measure.js';

const FILMS = [
  { flags: 'spiral --size 1280x720 --format ppm', frames: 220 },
  { flags: 'spiral --cycle --size 1280x720 --format ppm', frames: 220 },
  { flags: 'spiral --cycle --lighting --size 1280x720 --format ppm', frames: 220 },
  { flags: 'spiral --cycle --size 1920x1080 --format ppm', frames: 220 },
  { flags: 'spiral --cycle --lighting --size 1920x1080 --format ppm', frames: 220 },
  { flags: 'orchard --zoom 1e16 --size 240x136 --format ppm', frames: 780 },
  { flags: 'orchard --display half --size 160x48 --format cast', frames: 2470 },
];
/** Counting every frame is slow, so only one in so many is, and the time is multiplied. */
const SPARSE = 10;

export function films(): Row[] {
  const rows = FILMS.map(({ flags, frames }) => {
    // A film with so few frames gets no keyframes.
    const [own, sparse] = medianTimes(
      [frames, frames / SPARSE].map((count) => ours(`animate ${flags} --frames ${count}`)),
      1,
    );
    return [`\`${flags}\``, frames, ((1000 * frames) / own).toFixed(0), times(own, SPARSE * sparse)];
  });
  return [['Film', 'Frames', 'Frames/s', 'Time over that without keyframes'], ...rows];
}
