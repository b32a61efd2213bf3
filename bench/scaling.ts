// How time and memory grow with the job, and what a second thread gains.
import { join } from 'node:path';
import { medianTimes, ms, ours, peakMegabytes, type Row, scratch, times } from './measure.js';
import { flagsOf, VIEWS } from './shallow.js';

/** Each job, and the flag that makes it ten times as large. */
const JOBS: Record<string, [job: string, larger: string]> = {
  pixels: ['spiral --width 2000 --height 1000 --format png', '--scale 3.1623'],
  // Every point of this view takes every step up to the limit.
  limit: [
    '--center -0.75,0 --zoom 1e9 --iter 100000 --width 200 --height 100 --format csv',
    '--iter 1000000',
  ],
  frames: ['animate spiral --frames 500 --width 80 --height 45 --format ppm', '--frames 5000'],
};

export function growth(): Row[] {
  const rows = Object.entries(JOBS).map(([name, [job, larger]]) => {
    const commands = [ours(job), ours(`${job} ${larger}`)];
    const [small, large] = medianTimes(commands, 1);
    return [
      name,
      ms(small),
      ms(large),
      times(large, small),
      ...commands.map((command) => `${peakMegabytes(command)} MB`),
    ];
  });
  return [['Ten times the', 'Time', 'Then', 'Ratio', 'Memory', 'Then'], ...rows];
}

export function poster(): Row[] {
  const command = ours(
    '--width 16384 --height 9362 --iter 100 --samples 1 --out',
    join(scratch, 'poster.png'),
  );
  return [
    ['Picture', 'Peak memory'],
    ['16384 × 9362 PNG', `${peakMegabytes(command)} MB`],
    [
      '`animate spiral` at 1920 × 1080',
      `${peakMegabytes(ours('animate spiral --size 1920x1080 --format ppm'))} MB`,
    ],
  ];
}

export function threads(): Row[] {
  const jobs = {
    'seahorse valley, 4K': flagsOf(VIEWS['seahorse valley']),
    '`spiral`, 4K, edges refined': 'spiral --width 3840 --height 2160 --format ppm',
    '`orchard`, 1400 × 800': 'orchard --format ppm',
  };
  const rows = Object.entries(jobs).map(([name, job]) => {
    const [one, two] = medianTimes([ours(`${job} --workers 1`), ours(`${job} --workers 2`)], 3);
    return [name, ms(one), ms(two), times(one, two)];
  });
  return [['Picture', 'One thread', 'Two', 'Gain'], ...rows];
}
