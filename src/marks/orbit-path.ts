// An orbit as dots, joined in order.
import { type Area, wholeOf } from '../math/area.js';
import type { Complex } from '../math/complex.js';
import { scale } from '../math/float-exp.js';
import { positionAt } from '../sampling/grid.js';
import type { Canvas, Dot, Line, Marks, Position } from './marks.js';

/** More lines than these would hide the picture. Dots alone still show where the orbit goes. */
const MOST_LINES = { coarse: 12, fine: 80 };
/** Pixels count as fine when the picture is at least so many lines of text high. */
const FINE_ROWS = 16;
export const MOST_DOTS = 2000;
const NUMBERED = 10;
const [LINE_COLOR, DOT_COLOR, START_COLOR] = [0xffffff, 0xffd84a, 0x5cf0a0];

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
export function orbitPath(points: Complex[], { grid, cell, isText }: Canvas, area = wholeOf(grid)): Marks {
  const positions = points.slice(0, MOST_DOTS).map((point): Position => {
    const offset = point.map((part, axis) => scale(part - grid.nearest[axis], -grid.exponent));
    const [column, row] = positionAt(grid, offset);
    return [area.left + column + 0.5, area.top + row + 0.5];
  });
  const lines = positions
    .slice(1, 1 + MOST_LINES[isText || area.height < FINE_ROWS * cell.height ? 'coarse' : 'fine'])
    .map((to, step) => clipped(positions[step], to, area))
    .flatMap((ends): Line[] => (ends ? [{ from: ends[0], to: ends[1], color: LINE_COLOR }] : []));
  const dots = positions
    .map((at, step): Dot => ({
      at,
      color: step === 0 ? START_COLOR : DOT_COLOR,
      glyph: step < NUMBERED ? String(step) : 'o',
    }))
    .filter(
      ({ at: [x, y] }) =>
        x >= area.left && x < area.left + area.width && y >= area.top && y < area.top + area.height,
    );
  // The earliest steps go on top.
  return { lines, dots: dots.reverse(), labels: [], dimmed: area };
}
