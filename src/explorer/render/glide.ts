import * as decimal from '../../math/decimal.js';
import { gridOf, offsetFrom, positionAt } from '../../sampling/grid.js';
import { isSameFormula } from '../../scene/formula.js';
import type { Scene } from '../../scene/scene.js';
import { type Framing, type Offset, pointAt } from '../../scene/view.js';

const GLIDE_MS = 130;
/** A change of zoom by more than this power of ten is a jump. */
const LONGEST_GLIDE = 1.6;

type View = Scene & Framing;

/** The way from the view on the screen to a new zoom, about the point that both have in the same place. */
export class Glide {
  private constructor(
    private readonly to: View,
    /** The first view's centre within the last view, and the first view's height in heights of the last. */
    private readonly offset: Offset,
    private readonly height: number,
    private readonly startedAt: number,
  ) {}

  /** Undefined unless the views differ by a zoom, and overlap. */
  static between(from: View, to: View, time: number): Glide | undefined {
    const depth = decimal.log10(to.zoom) - decimal.log10(from.zoom);
    const isAlike =
      isSameFormula(from, to) &&
      from.rotate === to.rotate &&
      from.flip === to.flip &&
      from.stretch === to.stretch;
    if (!isAlike || Math.abs(depth) < 1e-3 || Math.abs(depth) > LONGEST_GLIDE) return undefined;
    const grid = gridOf(to, { width: 1, height: 1, aspect: 1 });
    const [column, row] = positionAt(grid, offsetFrom(grid, from.center));
    const offset = { right: column - 0.5, up: 0.5 - row };
    const height = 10 ** depth;
    return Math.hypot(offset.right, offset.up) < 2 * Math.max(1, height)
      ? new Glide(to, offset, height, time)
      : undefined;
  }

  /** Where the view is at a time. Undefined once it has arrived. */
  at(time: number): Pick<View, 'center' | 'zoom'> | undefined {
    const left = 1 - (time - this.startedAt) / GLIDE_MS;
    if (left < 0.1) return undefined;
    const height = this.height ** (left ** 1.5);
    const share = (height - 1) / (this.height - 1);
    return {
      center: pointAt(this.to, share * this.offset.right, share * this.offset.up),
      zoom: decimal.fromLog10(decimal.log10(this.to.zoom) - Math.log10(height), 8),
    };
  }
}
