import { copyRows, UNKNOWN, type Field } from '../../escape/field.js';
import type { Lattice } from '../../pipeline/parallel/jobs.js';
import { levelsOf } from '../../render/coloring/levels.js';
import type { Picture } from '../../render/coloring/picture.js';
import type { Grid } from '../../sampling/grid.js';
import { placementOn } from '../../sampling/sampler.js';
import type { Target } from './target.js';

/** The samples of one view, as far as they are counted. */
export class SampleCache {
  /** The finest lattice that is counted all over. */
  lattice?: Lattice;
  /** Whether the view has had more than the quick pass of a moving frame, and whether it took samples from the last view. */
  isSharpened = false;
  hasKeptSamples = false;
  private knownLevels?: number[];

  /** `key` says how the samples are iterated. */
  constructor(
    readonly grid: Grid,
    readonly field: Field,
    readonly limit: number,
    readonly key: string,
  ) {}

  /** The quantiles of the view's counts. All the counts must be known. */
  get levels(): number[] | undefined {
    return (this.knownLevels ??= levelsOf(this.field, this.limit));
  }

  /** Copies what is still exact after a pan by whole samples. */
  takeOver(old: SampleCache): void {
    const shift = old.key === this.key && old.limit === this.limit && panBetween(old.grid, this.grid);
    if (!shift) return;
    const { width, height } = this.grid;
    const [across, down] = shift;
    this.hasKeptSamples = true;
    const [left, top] = [Math.max(0, -across), Math.max(0, -down)];
    const size = { width: width - Math.abs(across), height: height - Math.abs(down) };
    const first = top * width + left;
    copyRows(old.field, first + down * width + across, width, this.field, first, width, size);
  }

  /** How many samples of a lattice are still to be counted. */
  unknownOn({ stride, first }: Lattice): number {
    const { width, height } = this.grid;
    let unknown = 0;
    for (let row = first; row < height; row += stride) {
      for (let column = first; column < width; column += stride)
        if (this.field.counts[row * width + column] === UNKNOWN) unknown++;
    }
    return unknown;
  }
}

/** A view whose samples can be shown. */
export interface Drawn {
  target: Target;
  cache: SampleCache;
  /** The view's picture, the `shadingKey` that the picture was made with, and how many rows from the top have refined edges. */
  shaded?: { key: string; picture: Picture; refinedRows: number };
}

/** The lattice whose samples are in the middle of their blocks. */
export function centredLattice(stride: number): Lattice {
  return { stride, first: (stride - 1) >> 1 };
}

/** The columns and rows by which a view has moved, if they are whole, overlap the old one, and nothing else changed. */
export function panBetween(old: Grid, grid: Grid): number[] | undefined {
  if (old.width !== grid.width || old.height !== grid.height) return undefined;
  const { origin, across, down } = placementOn(old, grid);
  const shift = origin.map(Math.round);
  const errors = [origin[0] - shift[0], origin[1] - shift[1], across[0] - 1, across[1], down[0], down[1] - 1];
  const isPan = errors.every((error) => Math.abs(error) < 1e-7);
  return isPan && Math.abs(shift[0]) < grid.width && Math.abs(shift[1]) < grid.height ? shift : undefined;
}
