// npm run bench -- [section ...] [--mandel-simd PATH] [--fraktaler PATH]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { accuracy } from './accuracy.js';
import { deepPictures } from './deep.js';
import { explorer } from './explorer.js';
import { films } from './films.js';
import { legibility } from './legibility.js';
import { longOrbits } from './long-orbits.js';
import { looks } from './looks.js';
import { printTable, type Row } from './measure.js';
import { motion } from './motion.js';
import { growth, poster, threads } from './scaling.js';
import { screensaver } from './screensaver.js';
import { pictures, startUp, stepRates } from './shallow.js';
import { waits } from './waits.js';

const { values: peers, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'mandel-simd': { type: 'string', default: process.env.MANDEL_SIMD ?? '' },
    fraktaler: { type: 'string', default: process.env.FRAKTALER ?? '' },
  },
});

const SECTIONS = new Map<string, () => Row[] | Promise<Row[]>>([
  ['start-up', startUp],
  ['4k', () => pictures(peers['mandel-simd'])],
  ['kernel', stepRates],
  ['deep', () => deepPictures(peers.fraktaler)],
  ['orbits', longOrbits],
  ['accuracy', accuracy],
  ['threads', threads],
  ['growth', growth],
  ['memory', poster],
  ['explorer', explorer],
  ['motion', motion],
  ['looks', looks],
  ['film', films],
  ['waits', waits],
  ['screensaver', screensaver],
  ['legibility', legibility],
]);

const unknown = positionals.find((name) => !SECTIONS.has(name));
if (unknown !== undefined) {
  console.error(`no section "${unknown}"; give some of ${[...SECTIONS.keys()].join(', ')}`);
  process.exit(2);
}
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node.js ${process.version}\n`);
for (const [name, measure] of SECTIONS) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  console.log(`## ${name}\n`);
  printTable(await measure());
}
