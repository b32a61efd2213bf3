// What is drawn over a picture, as plain data, so that axes and orbits are laid out once for text and for pixels.
import type { Area, Size } from '../../math/area.js';
import type { Grid } from '../../sampling/grid.js';
import type { Background } from '../text/background.js';
import { NO_COLOR } from '../text/cells.js';

/** In pixels of the picture from its top left corner, so the middle of the first pixel is at 0.5, 0.5. */
export type Position = [x: number, y: number];

/** What a mark shows. The role and the picture under the mark decide its colour. */
export type Role = 'label' | 'path' | 'circle' | 'step' | 'start' | 'escape';

export interface Line {
  from: Position;
  to: Position;
  role: Role;
  /** A tick is one glyph in any text display. */
  isTick?: boolean;
}

export interface Dot {
  at: Position;
  role: Role;
  /** The number of its step, if that is shown. */
  number?: number;
}

export interface Label {
  /** The label's top left corner. */
  at: Position;
  text: string;
  /** Whether the label is written straight onto a light colour, with no box behind it. */
  isBare?: boolean;
  /** In pixels, a label may have smaller characters than the usual. */
  cell?: Size;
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

/** The `backing` goes behind labels and around lines, so that they show on any part of a picture. */
export type MarkColors = Record<Role | 'backing', number>;

export const MARK_COLORS: Record<Background, MarkColors> = {
  unknown: {
    label: NO_COLOR,
    path: NO_COLOR,
    circle: 0x4c8ce8,
    step: 0xd88c00,
    start: 0x14a85a,
    escape: 0xf04838,
    backing: NO_COLOR,
  },
  dark: {
    label: 0xf0f0f0,
    path: 0xffffff,
    circle: 0x8fb4e8,
    step: 0xffd84a,
    start: 0x5cf0a0,
    escape: 0xff7a6b,
    backing: 0x101018,
  },
  light: {
    label: 0x101010,
    path: 0x1c3f9c,
    circle: 0x56606e,
    step: 0x1c3f9c,
    start: 0x00703c,
    escape: 0xb81414,
    backing: 0xffffff,
  },
};

export function joinMarks(all: Marks[]): Marks {
  return {
    lines: all.flatMap(({ lines }) => lines),
    dots: all.flatMap(({ dots }) => dots),
    labels: all.flatMap(({ labels }) => labels),
    dimmed: all.find(({ dimmed }) => dimmed)?.dimmed,
  };
}

export function isWithin([x, y]: Position, { left, top, width, height }: Area): boolean {
  return x >= left && x < left + width && y >= top && y < top + height;
}

/** Without the lines and dots that reach into an area. */
export function outsideOf(marks: Marks, area: Area): Marks {
  return {
    ...marks,
    lines: marks.lines.filter(({ from, to }) => !isWithin(from, area) && !isWithin(to, area)),
    dots: marks.dots.filter(({ at }) => !isWithin(at, area)),
  };
}
