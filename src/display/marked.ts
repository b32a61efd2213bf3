// A picture as it is shown: in a display's cells or as pixels, with its axes and other marks.
import { copyOfPicture, type Picture } from '../coloring/picture.js';
import type { ResolvedScene } from '../coloring/shader.js';
import { axes } from '../marks/axes.js';
import { type Canvas, joinMarks, type Line, type Marker, type Marks } from '../marks/marks.js';
import { markCells } from '../marks/on-cells.js';
import { markPixels, stroke } from '../marks/on-pixels.js';
import type { Area, Raster, Size } from '../math/area.js';
import { gridOf } from '../sampling/grid.js';
import type { Cells } from '../text/cells.js';
import type { DisplayConfig } from './display-config.js';
import type { TextDisplay } from './displays.js';
import { toCells } from './to-cells.js';

/** What is left of the colours of a dimmed picture, and of the ink of its ramp. */
const DIMMED_COLOR = 0.6;
const DIMMED_INK = 0.3;
const BLOCK_LINE_RADIUS = 0.25;
/** An image has room for at least so many columns and lines of labels, in characters that are at least so high. */
const IMAGE_CELLS = { width: 100, height: 36 };
const LEAST_CELL_HEIGHT = 12;

/** The picture that marks go on. What is marked may be a strip of it. */
export interface MarkedView {
  scene: ResolvedScene;
  raster: Raster;
  config: DisplayConfig;
  marker?: Marker;
}

function marksOf({ scene, raster, marker }: MarkedView, cell: Size, isText: boolean): Marks {
  const canvas: Canvas = { grid: gridOf(scene, raster), cell, isText };
  return joinMarks([marker, scene.axes && axes].flatMap((mark) => (mark ? [mark(canvas)] : [])));
}

function dim(picture: Picture, layer: 'rgb' | 'ink', area: Area | undefined, share: number): void {
  if (!area) return;
  const [values, perPixel] = [picture[layer], layer === 'rgb' ? 3 : 1];
  const bottom = Math.min(picture.height, area.top + area.height - picture.top);
  for (let row = Math.max(0, area.top - picture.top); row < bottom; row++) {
    const first = perPixel * (row * picture.width + area.left);
    for (let index = first; index < first + perPixel * area.width; index++)
      values[index] = Math.ceil(share * values[index]);
  }
}

const hasMarks = ({ scene, marker }: MarkedView): boolean => marker !== undefined || scene.axes === true;

export function markedCells(display: TextDisplay, picture: Picture, view: MarkedView): Cells {
  if (!hasMarks(view)) return toCells(display, picture, view.scene, view.config);
  const { config } = view;
  const cell = { width: display.cell.across, height: display.cell.down };
  const marks = marksOf(view, cell, true);
  const copy = copyOfPicture(picture);
  const hasPixels = display.mosaic !== undefined && config.depth !== undefined;
  if (config.depth) dim(copy, 'rgb', marks.dimmed, DIMMED_COLOR);
  if (display.medium === 'ramp') dim(copy, 'ink', marks.dimmed, DIMMED_INK);
  // Blocks draw a long line better than letters do.
  const isInBlocks = ({ isTick }: Line): boolean => hasPixels && !isTick;
  for (const line of marks.lines.filter(isInBlocks)) stroke(copy, line, BLOCK_LINE_RADIUS);
  const cells = toCells(display, copy, view.scene, config);
  const rest = { ...marks, lines: marks.lines.filter((line) => !isInBlocks(line)) };
  markCells(
    cells,
    picture.top / cell.height,
    rest,
    cell,
    hasPixels ? 'own' : config.depth && config.background,
  );
  return cells;
}

/** In a terminal, give the rows that the picture fills, so that labels are as high as its text. */
export function markedPixels(picture: Picture, view: MarkedView, rows?: number): Picture {
  if (!hasMarks(view)) return picture;
  const { width, height } = view.raster;
  const fitted = Math.min((2 * width) / IMAGE_CELLS.width, height / IMAGE_CELLS.height);
  const cellHeight = Math.round(rows ? Math.max(6, height / rows) : Math.max(LEAST_CELL_HEIGHT, fitted));
  const cell = { width: Math.ceil(cellHeight / 2), height: cellHeight };
  const marks = marksOf(view, cell, false);
  const copy = copyOfPicture(picture);
  dim(copy, 'rgb', marks.dimmed, DIMMED_COLOR);
  markPixels(copy, marks, cell);
  return copy;
}
