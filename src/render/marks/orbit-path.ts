// An orbit as dots, joined in order, and the circle |z| = 2, beyond which it escapes.
import { type Area, wholeOf } from '../../math/area.js';
import type { Complex } from '../../math/complex.js';
import { scale } from '../../math/float-exp.js';
import { positionAt } from '../../sampling/grid.js';
import { type Canvas, type Dot, isWithin, type Line, type Marks, type Position, type Role } from './marks.js';

/** More lines than these would hide the picture. Dots alone still show where the orbit goes. */
const MOST_LINES = { coarse: 12, fine: 80 };
/** Pixels count as fine when the picture is at least this many lines of text high. */
const FINE_ROWS = 16;
const MOST_DOTS = 2000;
const NUMBERED = 10;
const CIRCLE_PIECES = 240;

/** The part of a line that lies within an area. */
function clipped(from: Position, to: Position, { left, top, width, height }: Area): Position[] | undefined {
  let [first, last] = [0, 1];
  for (const [axis, least, most] of [
    [0, left, left + width - 1e-3],
    [1, top, top + height - 1e-3],
  ]) {
    const change = to[axis] - from[axis] || 1e-9;
    const shares = [least, most].map((edge) => (edge - from[axis]) / change);
    [first, last] = [Math.max(first, Math.min(...shares)), Math.min(last, Math.max(...shares))];
  }
  const at = (share: number): Position => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ];
  return first < last ? [at(first), at(last)] : undefined;
}

/** The grid fills `area` of the picture. */
export function orbitPath(
  { points, fate, count }: { points: Complex[]; fate: string; count: number },
  { grid, cell, isText }: Canvas,
  area = wholeOf(grid),
): Marks {
  function positionOf(point: Complex): Position {
    const offset = point.map((part, axis) => scale(part - grid.nearest[axis], -grid.exponent));
    const [column, row] = positionAt(grid, offset);
    return [area.left + column + 0.5, area.top + row + 0.5];
  }
  const joined = (path: Complex[], role: Role): Line[] =>
    path.slice(1).flatMap((to, step) => {
      const ends = clipped(positionOf(path[step]), positionOf(to), area);
      return ends ? [{ from: ends[0], to: ends[1], role }] : [];
    });
  const circle = Array.from({ length: CIRCLE_PIECES + 1 }, (_, piece): Complex => {
    const angle = (2 * Math.PI * piece) / CIRCLE_PIECES;
    return [2 * Math.cos(angle), 2 * Math.sin(angle)];
  });
  const mostLines = MOST_LINES[isText || area.height < FINE_ROWS * cell.height ? 'coarse' : 'fine'];
  const hasEscaped = fate === 'escapes';
  const lines = [
    ...joined(circle, 'circle'),
    ...joined(points.slice(0, 1 + mostLines), 'path'),
    ...joined(hasEscaped ? points.slice(-2) : [], 'escape'),
  ];
  const shown =
    points.length > MOST_DOTS ? [...points.slice(0, MOST_DOTS / 2), ...points.slice(-MOST_DOTS / 2)] : points;
  const dots = shown.map((point, step): Dot => ({
    at: positionOf(point),
    role: step === 0 ? 'start' : 'step',
    number: step < NUMBERED ? step : undefined,
  }));
  if (hasEscaped) dots.unshift({ at: dots.splice(-1)[0].at, role: 'escape', number: count });
  // The step that escapes goes on top, and then the earliest.
  return { lines, dots: dots.filter(({ at }) => isWithin(at, area)).reverse(), labels: [], dimmed: area };
}
