// What is drawn over a picture, as plain data, so that axes and orbits are laid out once for text and for pixels.
import type { Area, Size } from '../math/area.js';
import type { Grid } from '../sampling/grid.js';

/** In pixels of the picture from its top left corner, so the middle of the first pixel is at 0.5, 0.5. */
export type Position = [x: number, y: number];

export interface Line {
  from: Position;
  to: Position;
  color: number;
  /** A tick is one glyph in any text display. */
  isTick?: boolean;
}

export interface Dot {
  at: Position;
  color: number;
  /** What stands for it in text. A digit is written beside it in an image. */
  glyph: string;
}

export interface Label {
  /** Its top left corner. */
  at: Position;
  text: string;
}

/** Later marks cover earlier ones. Labels cover dots, and dots cover lines. */
export interface Marks {
  lines: Line[];
  dots: Dot[];
  labels: Label[];
  /** A part of the picture that is made faint, for the marks to stand out. */
  dimmed?: Area;
}

/** What marks are laid out on. */
export interface Canvas {
  grid: Grid;
  /** The pixels of one character. */
  cell: Size;
  /** Whether characters must keep to whole cells. */
  isText: boolean;
}

export type Marker = (canvas: Canvas) => Marks;

export const LABEL_COLOR = 0xf0f0f0;
/** Behind labels and around lines, so that they show on any picture. */
export const BACKING_COLOR = 0x101018;

export function joinMarks(all: Marks[]): Marks {
  return {
    lines: all.flatMap(({ lines }) => lines),
    dots: all.flatMap(({ dots }) => dots),
    labels: all.flatMap(({ labels }) => labels),
    dimmed: all.find(({ dimmed }) => dimmed)?.dimmed,
  };
}
