// Cells as the pixels that a terminal would show.
import type { Size } from '../../math/area.js';
import { memoized } from '../../math/cache.js';
import type { ColorDepth } from '../../scene/colors.js';
import { mixShade, newPicture, putShade, type Picture } from '../coloring/picture.js';
import { pageColors, type Page } from './background.js';
import { NO_COLOR, type Cells } from './cells.js';
import { coverageOf } from './font.js';
import { shownColor } from './terminal-colors.js';

/** An edge has this many shades. More would not show, and would make GIFs larger. */
const EDGE_SHADES = 8;
/** Thin strokes would look faint if mixed by their plain coverage, so that is raised to this power. */
const STROKE_GAMMA = 0.8;

const weightOf = (share: number): number =>
  (256 / EDGE_SHADES) * Math.round(EDGE_SHADES * Math.min(1, share) ** STROKE_GAMMA);

export class Typesetter {
  /** For each glyph, the weight of its colour in each pixel, from 0 to 256. */
  private readonly weightsOf = memoized((glyph) => {
    const coverage = coverageOf(glyph, this.cell);
    return coverage && Uint16Array.from(coverage, weightOf);
  });

  constructor(readonly cell: Size) {}

  canSet(glyph: number): boolean {
    return this.weightsOf(glyph) !== undefined;
  }

  /** Sets some rows of cells from row `first` on, as a strip that starts at pixel row `top`. */
  set(
    cells: Cells,
    first: number,
    rows: number,
    top: number,
    { depth = 24, ...page }: Page & { depth?: ColorDepth },
  ): Picture {
    const { width, height } = this.cell;
    const stride = cells.columns * width;
    const picture = newPicture(stride, rows * height, top);
    const { paper: ownBack, ink: ownFore } = pageColors(page);
    for (let row = 0, cell = first * cells.columns; row < rows; row++) {
      for (let column = 0; column < cells.columns; column++, cell++) {
        const weights = this.weightsOf(cells.glyphs[cell]) ?? [];
        const back =
          cells.background[cell] === NO_COLOR ? ownBack : shownColor(cells.background[cell], depth);
        const fore =
          cells.foreground[cell] === NO_COLOR ? ownFore : shownColor(cells.foreground[cell], depth);
        for (let y = 0, at = 0; y < height; y++) {
          const start = (row * height + y) * stride + column * width;
          for (let x = 0; x < width; x++) putShade(picture, start + x, mixShade(back, fore, weights[at++]));
        }
      }
    }
    return picture;
  }
}
