// The period of each bulb that has room for it.

import { CycleFinder } from '../../escape/cycle.js';
import type { Size } from '../../math/area.js';
import { newCache } from '../../math/cache.js';
import { planeSampler } from '../../sampling/sampler.js';
import type { Canvas, Label, Marks, Position } from './marks.js';

/** The view is probed at this many points for each character's height. */
const PROBES_PER_LINE = 2.5;

/** In a large picture, a small bulb gets digits of half the size, if the digits are still this many pixels high. */
const LEAST_HEIGHT = 14;

/** A picture is marked strip by strip. */
const labelCache = newCache<string, Label[]>();

/** The groups of neighbouring probes that have the same period. Probes with no period are left out. */
function* bulbsOf(periods: Int32Array, columns: number): Generator<{ period: number; probes: number[] }> {
  for (const [first, period] of periods.entries()) {
    if (period === 0) continue;
    const probes = [first];
    periods[first] = 0;
    for (const probe of probes) {
      const column = probe % columns;
      for (const next of [
        probe - columns,
        probe + columns,
        column > 0 ? probe - 1 : -1,
        column < columns - 1 ? probe + 1 : -1,
      ]) {
        if (periods[next] !== period) continue;
        periods[next] = 0;
        probes.push(next);
      }
    }
    yield { period, probes };
  }
}

function labelsOf({ grid, cell, isText }: Canvas, limit: number, power: number): Label[] {
  const [re, im] = [new Float64Array(1), new Float64Array(1)];
  const [place, finder] = [planeSampler(grid, re, im), new CycleFinder(power)];
  function periodAt([x, y]: Position): number {
    if (x < 0 || y < 0 || x > grid.width || y > grid.height) return 0;
    place(0, x - 0.5, y - 0.5, 1);
    return finder.periodAt(re[0], im[0], limit);
  }
  const small = { width: Math.ceil(cell.width / 2), height: Math.ceil(cell.height / 2) };
  const hasSmallPrint = !isText && small.height >= LEAST_HEIGHT;
  const apart = (hasSmallPrint ? small : cell).height / (isText ? 1 : PROBES_PER_LINE);
  const [columns, rows] = [grid.width, grid.height].map((side) => Math.ceil(side / apart));
  // The probes are symmetric about the middle, so that mirrored bulbs get mirrored numbers.
  const positionOf = (probe: number): Position => [
    grid.middleColumn + 0.5 + ((probe % columns) - (columns - 1) / 2) * apart,
    grid.middle + 0.5 + (Math.floor(probe / columns) - (rows - 1) / 2) * apart,
  ];
  const periods = new Int32Array(columns * rows).map((_, probe) => periodAt(positionOf(probe)));
  return [...bulbsOf(periods, columns)].flatMap(({ period, probes }): Label[] => {
    const [x, y] = [0, 1].map(
      (axis) => probes.reduce((sum, probe) => sum + positionOf(probe)[axis], 0) / probes.length,
    );
    const text = String(period);
    function labelIn(size: Size): Label | undefined {
      // Digits fill little more than half of a line's height.
      const [across, down] = [(text.length * size.width) / 2, size.height / (isText ? 2 : 3.6)];
      const hasRoom = [-1, 1].every((right) =>
        [-1, 1].every((up) => periodAt([x + right * across, y + up * down]) === period),
      );
      const at: Position = [x - across, y - (isText ? 0 : size.height / 2)];
      return hasRoom ? { at, text, isBare: true, cell: size } : undefined;
    }
    const label = labelIn(cell) ?? (hasSmallPrint ? labelIn(small) : undefined);
    return label ? [label] : [];
  });
}

export function periodNumbers(canvas: Canvas, { iter, power = 2 }: { iter: number; power?: number }): Marks {
  const key = JSON.stringify([canvas, iter, power]);
  return { lines: [], dots: [], labels: labelCache(key, () => labelsOf(canvas, iter, power)) };
}
