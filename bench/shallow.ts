// Start-up, and 4K pictures in doubles.
import { simdKernel } from '../src/escape/wasm.js';
import { medianTimes, millisecondsOf, ms, ours, times, type Row } from './measure.js';

const [WIDTH, HEIGHT] = [3840, 2160];
/** The plain loop would take minutes, so it does one row in so many, and its time is multiplied. */
const PLAIN_STRIDE = 8;

interface View {
  bounds: number[];
  iter: number;
}

export const VIEWS: Record<string, View> = {
  'whole set': { bounds: [-2.5, 1, -1, 1], iter: 1000 },
  'seahorse valley': { bounds: [-0.76, -0.73, 0.09, 0.11], iter: 2000 },
  spiral: { bounds: [-0.7437, -0.74358, 0.13179, 0.13186], iter: 5000 },
};

export function flagsOf({ bounds, iter }: View): string {
  return `--bounds ${bounds.join()} --iter ${iter} --width ${WIDTH} --height ${HEIGHT} --coloring classic --samples 1 --format ppm`;
}

function plainCount(re: number, im: number, limit: number): number {
  let count = 0;
  for (let x = 0, y = 0; x * x + y * y <= 4 && count < limit; count++) {
    const nextX = x * x - y * y + re;
    y = 2 * x * y + im;
    x = nextX;
  }
  return count;
}

function plainLoop({ bounds: [x0, x1, y0, y1], iter }: View): void {
  const counts = new Int32Array(WIDTH);
  for (let j = PLAIN_STRIDE / 2; j < HEIGHT; j += PLAIN_STRIDE) {
    for (let i = 0; i < WIDTH; i++)
      counts[i] = plainCount(x0 + (i / WIDTH) * (x1 - x0), y1 - (j / HEIGHT) * (y1 - y0), iter);
  }
}

export function startUp(): Row[] {
  const jobs = ['--version', '--width 80 --height 24', '--color --width 200 --height 50'];
  const [bare, ...own] = medianTimes([[process.execPath, '-e', '0'], ...jobs.map((job) => ours(job))], 31);
  return [
    ['Command', 'Time', 'Bare node', 'Ratio'],
    ...jobs.map((job, index) => [`\`${job}\``, ms(own[index]), ms(bare), times(own[index], bare)]),
  ];
}

export function pictures(mandelSimd: string | undefined): Row[] {
  const rows = Object.entries(VIEWS).map(([name, view]) => {
    const [x0, x1, y0, y1] = view.bounds;
    const args = `-x ${x0}:${x1} -y ${y0}:${y1} -k ${view.iter} -w ${WIDTH} -h ${HEIGHT}`.split(' ');
    const smooth = ours(`${flagsOf(view)} --coloring smooth`);
    const [own, shaded, peer] = medianTimes(
      [ours(flagsOf(view)), smooth, ...(mandelSimd ? [[mandelSimd, ...args]] : [])],
      7,
    );
    const plain = PLAIN_STRIDE * millisecondsOf(() => plainLoop(view));
    return [name, ms(own), ms(plain), times(own, plain), ms(peer), times(own, peer), ms(shaded)];
  });
  return [['View', 'Time', 'Plain loop', 'Ratio', 'mandel-simd', 'Ratio', 'Ours, `smooth`'], ...rows];
}

/** On a point that neither escapes nor repeats within the limit, so that every step is really taken. */
export function stepRates(): Row[] {
  const [re, im, limit, points] = [-0.75, 1e-7, 1_000_000, 256];
  const formula = { fractal: 'mandelbrot', power: 2 } as const;
  const kernel = simdKernel()?.({ formula, limit, threshold: 4 });
  if (!kernel) throw new Error('this Node.js has no WebAssembly SIMD');
  const rate = (steps: number, work: () => void): number =>
    steps / 1e6 / Math.min(...Array.from({ length: 5 }, () => millisecondsOf(work)));
  const simd = rate(points * limit, () => {
    kernel.re.fill(re);
    kernel.im.fill(im);
    kernel.start(points);
    while (!kernel.run(500_000));
  });
  const plain = rate(20 * limit, () => plainCount(re, im, 20 * limit));
  return [
    ['Loop, one thread', 'G steps/s', 'Ratio'],
    ['plain JavaScript', plain.toFixed(2), times(plain, plain)],
    ['SIMD kernel', simd.toFixed(2), times(simd, plain)],
  ];
}
