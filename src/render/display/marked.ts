// A picture as it is shown: in a display's cells or as pixels, with its axes and other marks.
import type { Area, Raster, Size } from '../../math/area.js';
import { gridOf } from '../../sampling/grid.js';
import { coloringOf } from '../../scene/colorings.js';
import { isLight } from '../coloring/lightness.js';
import { copyOfPicture, type Picture } from '../coloring/picture.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import { axes } from '../marks/axes.js';
import {
  type Canvas,
  joinMarks,
  type Line,
  MARK_COLORS,
  type MarkColors,
  type Marker,
  type Marks,
} from '../marks/marks.js';
import { markCells } from '../marks/on-cells.js';
import { markPixels, stroke } from '../marks/on-pixels.js';
import { periodNumbers } from '../marks/period-numbers.js';
import type { Cells } from '../text/cells.js';
import type { DisplayConfig } from './display-config.js';
import type { TextDisplay } from './displays.js';
import { pageUnder, toCells } from './to-cells.js';

/** What is left of the colours of a dimmed picture, and of the ink of its ramp. */
const DIMMED_COLOR = 0.6;
const DIMMED_INK = 0.3;
const BLOCK_LINE_RADIUS = 0.25;
/** An image has room for at least this many columns and lines of labels, in characters of a least height. */
const IMAGE_CELLS = { width: 100, height: 36 };
const LEAST_CELL_HEIGHT = 12;

/** The whole picture that marks go on, of which only a strip may be in hand. */
export interface MarkedView {
  scene: ResolvedScene;
  raster: Raster;
  config: DisplayConfig;
  marker?: Marker;
  /** Whether the picture is one of many, which cannot wait for marks that take iterating. */
  isLive?: boolean;
}

/** `ascii` shows periods by its glyphs. */
const hasPeriodNumbers = ({ scene, isLive }: MarkedView, medium: Medium): boolean =>
  coloringOf(scene).showsPeriods === true && medium !== 'ramp' && !isLive;

function marksOf(view: MarkedView, cell: Size, medium: Medium, isText: boolean): Marks | undefined {
  const { scene, raster, marker } = view;
  const numbers = hasPeriodNumbers(view, medium) && ((canvas: Canvas): Marks => periodNumbers(canvas, scene));
  const markers = [numbers, marker, scene.axes && axes].flatMap((mark) => mark || []);
  if (markers.length === 0) return undefined;
  const canvas: Canvas = { grid: gridOf(scene, raster), cell, isText };
  return joinMarks(markers.map((mark) => mark(canvas)));
}

const colorsOn = ({ scene, raster }: MarkedView): MarkColors =>
  MARK_COLORS[isLight(scene, raster.height) ? 'light' : 'dark'];

/** Takes the values of an area toward 0, or toward 255. */
function dim(
  picture: Picture,
  layer: 'rgb' | 'ink',
  area: Area | undefined,
  share: number,
  toward = 0,
): void {
  if (!area) return;
  const [values, perPixel] = [picture[layer], layer === 'rgb' ? 3 : 1];
  const bottom = Math.min(picture.height, area.top + area.height - picture.top);
  for (let row = Math.max(0, area.top - picture.top); row < bottom; row++) {
    const first = perPixel * (row * picture.width + area.left);
    for (let index = first; index < first + perPixel * area.width; index++)
      values[index] = toward + Math.ceil(share * (values[index] - toward));
  }
}

function dimmedCopy(picture: Picture, { dimmed }: Marks, colors: MarkColors | undefined): Picture {
  const copy = copyOfPicture(picture);
  if (colors) dim(copy, 'rgb', dimmed, DIMMED_COLOR, colors === MARK_COLORS.light ? 255 : 0);
  return copy;
}

export function markedCells(display: TextDisplay, picture: Picture, view: MarkedView): Cells {
  const { config, scene } = view;
  const cell = { width: display.cell.across, height: display.cell.down };
  const marks = marksOf(view, cell, display.medium, true);
  if (!marks) return toCells(display, picture, scene, config);
  const hasPixels = display.mosaic !== undefined && config.depth !== undefined;
  const colors =
    config.depth && (hasPixels ? colorsOn(view) : MARK_COLORS[pageUnder(config, scene).background]);
  const copy = dimmedCopy(picture, marks, colors);
  if (display.medium === 'ramp' && !coloringOf(scene).digits) dim(copy, 'ink', marks.dimmed, DIMMED_INK);
  // Blocks draw a long line better than letters do.
  const isInBlocks = ({ isTick }: Line): boolean => hasPixels && !isTick;
  if (colors)
    for (const line of marks.lines.filter(isInBlocks))
      stroke(copy, line, colors[line.role], BLOCK_LINE_RADIUS);
  const cells = toCells(display, copy, scene, config);
  const rest = { ...marks, lines: marks.lines.filter((line) => !isInBlocks(line)) };
  const isPainted = config.isFilled && config.background === 'unknown';
  const ground = hasPixels ? 'blocks' : isPainted ? 'paint' : 'terminal';
  markCells(cells, picture.top / cell.height, rest, cell, colors, ground);
  return cells;
}

/** In a terminal, give the rows that the picture fills, so that labels are as high as its text. */
export function markedPixels(picture: Picture, view: MarkedView, rows?: number): Picture {
  const { width, height } = view.raster;
  const fitted = Math.min((2 * width) / IMAGE_CELLS.width, height / IMAGE_CELLS.height);
  const cellHeight = Math.round(rows ? Math.max(6, height / rows) : Math.max(LEAST_CELL_HEIGHT, fitted));
  const cell = { width: Math.ceil(cellHeight / 2), height: cellHeight };
  const marks = marksOf(view, cell, 'pixels', false);
  if (!marks) return picture;
  const colors = colorsOn(view);
  const copy = dimmedCopy(picture, marks, colors);
  markPixels(copy, marks, cell, colors);
  return copy;
}
