// An orbit in words and numbers.
import { type Complex, normOf } from '../math/complex.js';
import { asOption } from '../scene/errors.js';
import { formulaOf } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { shortPoint } from '../scene/short-point.js';
import type { Point } from '../scene/values.js';
import type { Region } from './exact.js';
import { describeFate, type ExplainedOrbit, type PointOrbit } from './fate.js';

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
  const imaginary = `${im < 0 ? '-' : '+'} ${short(Math.abs(im))}i`;
  return row(String(step), short(re), imaginary, short(normOf([re, im])));
}

/** The table of an orbit, in at most `lines` lines. A long orbit loses its middle. */
export function tableLines({ points, count }: PointOrbit, lines: number): string[] {
  const head = row('n', 'z', '', '|z|^2');
  if (points.length < lines) return [head, ...points.map(stepRow)];
  const [first, last] = [Math.ceil((lines - 2) / 2), Math.floor((lines - 2) / 2)];
  return [
    head,
    ...points.slice(0, first).map(stepRow),
    row('...', '', '', '').trimEnd(),
    ...points.slice(-last).map((point, index) => stepRow(point, count + 1 - last + index)),
  ];
}

const FOLDED = { mandelbrot: 'z', 'burning-ship': '(|Re z| + i|Im z|)', tricorn: 'conj(z)' };

/** As `a + bi`, since `0,1` would read as a decimal. Each part has at most `room` characters. */
function asSum(point: Point, room: number): string {
  const [re, im] = shortPoint(point, room).split(',');
  if (im === '0') return re;
  const [sign, size] = im.startsWith('-') ? ['-', im.slice(1)] : ['+', im];
  const term = `${size === '1' ? '' : size.includes('/') ? `(${size})` : size}i`;
  return re === '0' ? sign.replace('+', '') + term : `${re} ${sign} ${term}`;
}

/** Where an orbit starts, and its c, in at most `columns` columns. */
export function givens(point: Point, { julia }: Scene, columns: number): string {
  const room = Math.max(8, Math.floor((columns - (julia ? 32 : 29)) / (julia ? 4 : 2)));
  return `from z = ${julia ? asSum(point, room) : '0'}, with c = ${asSum(julia ?? point, room)}`;
}

export function heading(point: Point, scene: Scene, columns: number): string {
  const { fractal, power } = formulaOf(scene);
  const step = `z -> ${FOLDED[fractal]}^${power} + c`;
  return `${step}, ${givens(point, scene, columns - step.length)}`;
}

const REASONS: Record<Region, string> = {
  interval: 'for a real c from -2 to 1/4, z stays in an interval that each step maps into itself',
  cardioid: 'c is within the main cardioid or on its edge',
  disc: 'c is within the disc of period 2 or on its edge',
};

export function verdict(orbit: ExplainedOrbit, { threshold = 4 }: Scene): string {
  const { fate, count, inside, region, hasRunOut } = orbit;
  const side = inside === null ? '' : `: the point is ${inside ? 'inside' : 'outside'} the set`;
  const advice = hasRunOut ? '' : `; a higher ${asOption('iter')} may tell`;
  const undecided = region ? `, because ${REASONS[region]}` : advice;
  const ending = { escapes: `, where |z|^2 is over ${threshold}`, cycles: '', undecided };
  const loss = hasRunOut ? ` The precision ran out after step ${count}.` : '';
  return `It ${describeFate(orbit)}${ending[fate]}${side}.${loss}`;
}

export function* csvOf({ points }: PointOrbit): Generator<string> {
  yield 'n,re,im,norm\n';
  for (let first = 0; first < points.length; first += CSV_ROWS_AT_ONCE) {
    const rows = points.slice(first, first + CSV_ROWS_AT_ONCE);
    yield rows.map((z, index) => `${first + index},${z.join()},${normOf(z)}\n`).join('');
  }
}
