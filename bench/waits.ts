// Commands that search before they draw, each beside the same picture with nothing to search for.
import { join } from 'node:path';
import { execute, medianTimes, ms, ours, type Row, scratch, times } from './measure.js';

const SEARCHES = [
  '--center -0.75,0 --zoom 1e30',
  '--center -1.4011551890920506,0 --zoom 1e7',
  '--fractal burning-ship --center -0.5,-0.6 --zoom 20',
  'random --seed 1 --fill',
  'random --seed 1 --morph 3',
];
const LOOP = 'animate seahorse --loop --color --display ascii --size 160x44 --format cast --frames 120';

export function waits(): Row[] {
  const saved = join(scratch, 'found.json');
  const rows = SEARCHES.map((flags) => {
    // The limit depends on the size, so the scene is saved at the size that is timed.
    execute(ours(`${flags} --size 80x24 --out`, saved));
    const [searching, given] = medianTimes([ours(`${flags} --size 80x24`), ours('--size 80x24', saved)], 5);
    return [`\`${flags}\``, ms(searching), times(searching, given)];
  });
  const [loop, still] = medianTimes([ours(LOOP), ours('seahorse --color --size 160x44')], 3);
  return [
    ['Command', 'Time', 'Over one picture'],
    ...rows,
    ['`animate seahorse --loop`, 120 frames', ms(loop), times(loop, still)],
  ];
}
