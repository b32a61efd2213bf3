// The ways by which the view on the screen travels to a new one.

import * as decimal from '../../math/decimal.js';
import { smoothStep } from '../../math/smooth-step.js';
import { gridOf, offsetFrom, positionAt } from '../../sampling/grid.js';
import { isSameFormula } from '../../scene/formula.js';
import { viewBetween, type Position } from '../../scene/view-path.js';
import { deeperBy, pointAt, type View } from '../../scene/view.js';

const GLIDE_MS = 130;
/** A change of zoom by more than this power of ten is a jump. */
const LONGEST_GLIDE = 1.6;
const FLIGHT_MS = { least: 1000, perPowerOfTen: 250, most: 8000 };

/** Where the view is at a time. Undefined once the view has arrived. */
export type Motion = (time: number) => Position | undefined;

/** A short zoom about the point that two views have in the same place. Undefined unless the views differ by a zoom, and overlap. */
export function glideBetween(from: View, to: View, startedAt: number): Motion | undefined {
  const depth = decimal.log10(to.zoom) - decimal.log10(from.zoom);
  const isAlike =
    isSameFormula(from, to) &&
    from.rotate === to.rotate &&
    from.flip === to.flip &&
    from.stretch === to.stretch;
  if (!isAlike || Math.abs(depth) < 1e-3 || Math.abs(depth) > LONGEST_GLIDE) return undefined;
  // The first view's centre and height, in heights of the last view.
  const grid = gridOf(to, { width: 1, height: 1, aspect: 1 });
  const [column, row] = positionAt(grid, offsetFrom(grid, from.center));
  const [right, up, firstHeight] = [column - 0.5, 0.5 - row, 10 ** depth];
  if (!(Math.hypot(right, up) < 2 * Math.max(1, firstHeight))) return undefined;

  return (time) => {
    const left = 1 - (time - startedAt) / GLIDE_MS;
    if (left < 0.1) return undefined;
    const height = firstHeight ** (left ** 1.5);
    const share = (height - 1) / (firstHeight - 1);
    return {
      center: pointAt(to, share * right, share * up),
      zoom: deeperBy(to.zoom, -Math.log10(height), 8),
    };
  };
}

/** A long zoom into a point of the view, which shows the way there. */
export function flightBetween(from: Position, to: Position, startedAt: number): Motion {
  const depth = Math.abs(decimal.log10(to.zoom) - decimal.log10(from.zoom));
  const ms = Math.min(FLIGHT_MS.most, FLIGHT_MS.least + FLIGHT_MS.perPowerOfTen * depth);
  return (time) =>
    time < startedAt + ms ? viewBetween(from, to, smoothStep((time - startedAt) / ms)) : undefined;
}
