import { ALL_MEASURES, type Field, UNKNOWN, measuresOf, newField } from '../escape/field.js';
import { MEASURES, type Measure } from '../escape/measures.js';
import type { Grid } from '../sampling/grid.js';
import { positionOn } from '../sampling/sampler.js';

/** The count of a point that is inside, whatever the limit. */
export const INSIDE = 2 ** 31 - 1;
const EXACT = 0;
const WORTHLESS = 255;

interface Samples {
  field: Field;
  /** How many samples wide the guess at each sample is. */
  blur: Uint8Array;
}

function newSamples(size: number): Samples {
  return { field: newField(size, ALL_MEASURES), blur: new Uint8Array(size) };
}

function copySample(
  from: Field,
  source: number,
  to: Field,
  sample: number,
  measures: Measure[],
  spread = 1,
): void {
  to.counts[sample] = from.counts[source];
  for (const name of measures) to[name][sample] = from[name][source] / (MEASURES[name].isLength ? spread : 1);
}

/** The best that is known of each sample on the screen: exact, or a guess from a coarser pass or an older view. */
export class SampleCache {
  private samples = newSamples(0);
  private spare = newSamples(0);
  grid?: Grid;

  get field(): Field {
    return this.samples.field;
  }

  /** Moves and scales what is known onto a new grid. After a `pan`, by whole samples, those are still exact. */
  moveTo(grid: Grid): 'pan' | 'warp' | 'jump' {
    const size = grid.width * grid.height;
    const [old, from] = [this.grid, this.samples];
    const to = this.spare.blur.length === size ? this.spare : newSamples(size);
    [this.grid, this.samples, this.spare] = [grid, to, from];
    const [origin, right, down] = old
      ? positionOn(old, grid, [
          [0, 0],
          [1, 0],
          [0, 1],
        ])
      : [[NaN, NaN], [], []];
    const [acrossX, acrossY, downX, downY] = [
      right[0] - origin[0],
      right[1] - origin[1],
      down[0] - origin[0],
      down[1] - origin[1],
    ];
    const spread = Math.hypot(downX, downY);
    if (!old || !(spread > 1e-6 && spread < 1e6 && Math.hypot(...origin) < 1e9)) {
      this.clear();
      return 'jump';
    }

    const near = (value: number, whole: number): boolean => Math.abs(value - whole) < 1e-7;
    const isPan =
      near(acrossX, 1) &&
      near(acrossY, 0) &&
      near(downX, 0) &&
      near(downY, 1) &&
      origin.every((at) => near(at, Math.round(at)));
    const blurOf = Uint8Array.from({ length: 256 }, (_, blur) =>
      isPan ? blur : Math.min(WORTHLESS, Math.max(1, Math.round(Math.max(1, blur) / spread))),
    );
    for (let row = 0, sample = 0; row < grid.height; row++) {
      for (let column = 0; column < grid.width; column++, sample++) {
        const x = Math.floor(origin[0] + column * acrossX + row * downX + 0.5);
        const y = Math.floor(origin[1] + column * acrossY + row * downY + 0.5);
        const isWithin = x >= 0 && y >= 0 && x < old.width && y < old.height;
        const source =
          Math.max(0, Math.min(old.height - 1, y)) * old.width + Math.max(0, Math.min(old.width - 1, x));
        copySample(from.field, source, to.field, sample, ALL_MEASURES, spread);
        to.blur[sample] = isWithin ? blurOf[from.blur[source]] : WORTHLESS;
      }
    }
    return isPan ? 'pan' : 'warp';
  }

  clear(): void {
    this.field.counts.fill(INSIDE);
    this.samples.blur.fill(WORTHLESS);
  }

  /** Keeps the picture, but as a guess: the parameters that it was counted by have changed. */
  doubt(): void {
    const { blur } = this.samples;
    for (let sample = 0; sample < blur.length; sample++) blur[sample] ||= 1;
  }

  /** How many samples are still guesses. */
  get inexact(): number {
    const { blur } = this.samples;
    let guesses = 0;
    for (let sample = 0; sample < blur.length; sample++) if (blur[sample] !== EXACT) guesses++;
    return guesses;
  }

  /** Marks the exact samples as done in a field of unknown ones. */
  seed({ counts }: Field): void {
    const { blur } = this.samples;
    for (let sample = 0; sample < blur.length; sample++) if (blur[sample] === EXACT) counts[sample] = 0;
  }

  /** Takes what a pass over every `stride`-th sample has found so far. */
  absorb(found: Field, stride: number, limit: number): void {
    const { field, blur } = this.samples;
    const measures = measuresOf(found);
    const { width = 0, height = 0 } = this.grid ?? {};
    for (let row = 0, sample = 0; row < height; row++) {
      const passRow = (row & -stride) * width;
      for (let column = 0; column < width; column++, sample++) {
        if (blur[sample] === EXACT) continue;
        const source = found.counts[sample] === UNKNOWN ? passRow + (column & -stride) : sample;
        if (source === sample && found.counts[sample] !== UNKNOWN) {
          copySample(found, sample, field, sample, measures);
          if (found.counts[sample] >= limit) field.counts[sample] = INSIDE;
          blur[sample] = EXACT;
        } else if (blur[source] === EXACT && stride <= blur[sample]) {
          copySample(field, source, field, sample, measures);
          blur[sample] = stride;
        }
      }
    }
  }
}
