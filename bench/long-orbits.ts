// Views whose reference orbit is nearly all of the work.
import { medianTimes, ms, ours, peakMegabytes, type Row } from './measure.js';

/** The orbit of −0.75 + εi takes about π/ε steps to escape. Its derivative stays small, so no bits can be shed. */
const CENTER = '-0.75,1e-8';
const VIEWS: [zoom: string, steps: number][] = [
  ['1e30', 10_000_000],
  ['1e300', 1_000_000],
  ['1e3000', 50_000],
  ['1e30000', 4000],
  ['1e100000', 1000],
];

export function longOrbits(): Row[] {
  const rows = VIEWS.map(([zoom, steps]) => {
    const own = ours(`--center ${CENTER} --zoom ${zoom} --iter ${steps} --size 8x4 --format csv`);
    const [time] = medianTimes([own], 3);
    const perStep = `${Number(((1000 * time) / steps).toPrecision(2))} µs`;
    return [zoom, steps, ms(time), perStep, `${peakMegabytes(own)} MB`];
  });
  return [['Zoom', 'Steps', 'Time', 'A step', 'Memory'], ...rows];
}
