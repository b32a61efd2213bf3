// An orbit in words and numbers.
import { type Complex, normOf } from '../math/complex.js';
import { formulaOf } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { shortPoint } from '../scene/short-point.js';
import type { Point } from '../scene/values.js';
import { describeFate, type PointOrbit } from './fate.js';

export const TABLE_WIDTH = 39;
const NUMBER_WIDTH = 9;
const CSV_ROWS_AT_ONCE = 4096;

/** At most `NUMBER_WIDTH` characters. */
function short(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e6))
    return value.toExponential(size < 1e-99 || size > 1e99 ? 1 : 2);
  return String(Number(value.toFixed(size < 10 ? 6 : 6 - Math.floor(Math.log10(size)))));
}

function row(step: string, re: string, im: string, norm: string): string {
  return `${step.padStart(7)} ${re.padStart(NUMBER_WIDTH)} ${im.padEnd(NUMBER_WIDTH + 3)} ${norm}`;
}

function stepRow([re, im]: Complex, step: number): string {
  return row(
    String(step),
    short(re),
    `${im < 0 ? '-' : '+'} ${short(Math.abs(im))}i`,
    short(normOf([re, im])),
  );
}

/** At most so many lines. A long orbit loses its middle. */
export function tableLines({ points }: PointOrbit, lines: number): string[] {
  const head = row('n', 'z', '', '|z|^2');
  if (points.length < lines) return [head, ...points.map(stepRow)];
  const [first, last] = [Math.ceil((lines - 2) / 2), Math.floor((lines - 2) / 2)];
  return [
    head,
    ...points.slice(0, first).map(stepRow),
    row('...', '', '', '').trimEnd(),
    ...points.slice(-last).map((point, index) => stepRow(point, points.length - last + index)),
  ];
}

const FOLDED = { mandelbrot: 'z', 'burning-ship': '(|Re z| + i|Im z|)', tricorn: 'conj(z)' };

export function heading(point: Point, scene: Scene, columns: number): string {
  const { fractal, power } = formulaOf(scene);
  const step = `z -> ${FOLDED[fractal]}^${power} + c`;
  const room = Math.max(8, Math.floor((columns - step.length - 26) / (scene.julia ? 4 : 2)));
  const [start, c] = scene.julia ? [shortPoint(point, room), scene.julia] : ['0', point];
  return `${step}, from z = ${start}, with c = ${shortPoint(c, room)}`;
}

export function verdict(orbit: PointOrbit, { threshold = 4 }: Scene): string {
  const ends = {
    escapes: `, where |z|^2 is over ${threshold}: the point is outside the set.`,
    cycles: ': the point is inside the set.',
    undecided: '; a higher --iter may tell.',
  };
  return `It ${describeFate(orbit)}${ends[orbit.fate]}`;
}

export function* csvOf({ points }: PointOrbit): Generator<string> {
  yield 'n,re,im,norm\n';
  for (let first = 0; first < points.length; first += CSV_ROWS_AT_ONCE) {
    const rows = points.slice(first, first + CSV_ROWS_AT_ONCE);
    yield rows.map((z, index) => `${first + index},${z.join()},${normOf(z)}\n`).join('');
  }
}
