// Views whose reference orbit is nearly all of the work, beside another build of this program.
import { type Command, medianTimes, ms, ours, peakMegabytes, type Row, times } from './measure.js';

/** The orbit of −0.75 + εi takes about π/ε steps to escape. Its derivative stays small, so no bits can be shed. */
const CENTER = '-0.75,1e-8';
const VIEWS: [zoom: string, steps: number][] = [
  ['1e30', 10_000_000],
  ['1e300', 1_000_000],
  ['1e3000', 50_000],
  ['1e30000', 4000],
  ['1e100000', 1000],
];

/** `earlier` is the path of the other build's command. */
export function longOrbits(earlier: string): Row[] {
  const rows = VIEWS.map(([zoom, steps]) => {
    const own = ours(`--center ${CENTER} --zoom ${zoom} --iter ${steps} --size 8x4 --format csv`);
    const commands: Command[] = earlier ? [own, own.with(1, earlier)] : [own];
    const [time, other] = medianTimes(commands, 3);
    const perStep = `${Number(((1000 * time) / steps).toPrecision(2))} µs`;
    const memory = commands.map((command) => `${peakMegabytes(command)} MB`).join(', ');
    return [zoom, steps, ms(time), perStep, ms(other), times(time, other), memory];
  });
  return [['Zoom', 'Steps', 'Time', 'A step', 'Earlier', 'Ratio', 'Memory of each'], ...rows];
}
