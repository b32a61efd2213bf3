// Marks as pixels. The picture may be a strip of the whole picture that the marks were laid out on.
import type { Size } from '../../math/area.js';
import { mixShade, type Picture, putShade, shadeAt } from '../coloring/picture.js';
import { coverageOf } from '../text/font.js';
import {
  type Dot,
  type Label,
  type Line,
  MARK_COLORS,
  type MarkColors,
  type Marks,
  type Position,
} from './marks.js';

/** As shares of a character's height. */
const LINE_RADIUS = 0.045;
const DOT_RADIUS = 0.16;
const SMALL_DOT_RADIUS = 0.09;
const BACKING_RADIUS = 0.06;
const BACKING_OPACITY = 0.78;

function blend(picture: Picture, x: number, y: number, color: number, opacity: number): void {
  const row = y - picture.top;
  if (opacity <= 0 || x < 0 || x >= picture.width || row < 0 || row >= picture.height) return;
  const pixel = row * picture.width + x;
  putShade(picture, pixel, mixShade(shadeAt(picture, pixel), color, Math.round(256 * Math.min(1, opacity))));
}

/** Fills all that is within a radius of a line, with a soft edge. */
export function stroke(
  picture: Picture,
  { from, to }: Line,
  color: number,
  radius: number,
  opacity = 1,
): void {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const within = (share: number): number => Math.max(0, Math.min(1, share || 0));
  const reach = radius + 1;
  const top = Math.max(picture.top, Math.floor(Math.min(from[1], to[1]) - reach));
  const bottom = Math.min(picture.top + picture.height, Math.max(from[1], to[1]) + reach);
  for (let y = top; y < bottom; y++) {
    const shares =
      dy === 0 ? [0, 1] : [y - reach, y + 1 + reach].map((edge) => within((edge - from[1]) / dy));
    const ends = shares.map((share) => from[0] + share * dx);
    for (let x = Math.floor(Math.min(...ends) - reach), right = Math.max(...ends) + reach; x < right; x++) {
      const [u, v] = [x + 0.5 - from[0], y + 0.5 - from[1]];
      const along = within((u * dx + v * dy) / (dx * dx + dy * dy));
      const distance = Math.hypot(u - along * dx, v - along * dy);
      blend(picture, x, y, color, opacity * Math.min(1, radius + 0.5 - distance));
    }
  }
}

function write(
  picture: Picture,
  { at, text, isBare, cell: own }: Label,
  usual: Size,
  colors: MarkColors,
): void {
  const cell = own ?? usual;
  const [left, top] = at.map(Math.round);
  if (top >= picture.top + picture.height || top + cell.height <= picture.top) return;
  [...text].forEach((glyph, index) => {
    coverageOf(glyph.charCodeAt(0), cell)?.forEach((coverage, pixel) => {
      const [x, y] = [left + index * cell.width + (pixel % cell.width), top + Math.floor(pixel / cell.width)];
      if (!isBare) blend(picture, x, y, colors.backing, BACKING_OPACITY);
      blend(picture, x, y, (isBare ? MARK_COLORS.light : colors).label, coverage);
    });
  });
}

const isNumbered = ({ number }: Dot): boolean => number !== undefined;

/** Each dot's number, at the first of its four corners that is free. Of the dots in one place, the top one has its number. */
function numbersOf(dots: Dot[], cell: Size, width: number): Label[] {
  const [labels, numbered]: [Label[], Position[]] = [[], []];
  for (const { at, number } of dots.toReversed().filter(isNumbered)) {
    if (numbered.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < DOT_RADIUS * cell.height)) continue;
    numbered.push(at);
    const text = String(number);
    const length = text.length * cell.width;
    const corners = [-1.1 * cell.height, 0.1 * cell.height].flatMap((down) =>
      [cell.width / 2, -cell.width / 2 - length].map((across): Position => [
        Math.max(0, Math.min(at[0] + across, width - length)),
        Math.max(0, at[1] + down),
      ]),
    );
    const isFree = ([x, y]: Position): boolean =>
      labels.every(
        (other) =>
          Math.abs(other.at[0] - x) >= length + cell.width || Math.abs(other.at[1] - y) >= cell.height,
      );
    const corner = corners.find(isFree);
    if (corner) labels.push({ at: corner, text });
  }
  return labels;
}

export function markPixels(
  picture: Picture,
  { lines, dots, labels }: Marks,
  cell: Size,
  colors: MarkColors,
): void {
  function outlined(shapes: Line[], radius: number): void {
    const outer = radius + Math.max(1, BACKING_RADIUS * cell.height);
    for (const shape of shapes) stroke(picture, shape, colors.backing, outer, BACKING_OPACITY);
    for (const shape of shapes) stroke(picture, shape, colors[shape.role], radius);
  }
  outlined(lines, Math.max(0.6, LINE_RADIUS * cell.height));
  const asLine = ({ at, role }: Dot): Line => ({ from: at, to: at, role });
  outlined(dots.filter((dot) => !isNumbered(dot)).map(asLine), SMALL_DOT_RADIUS * cell.height);
  outlined(dots.filter(isNumbered).map(asLine), DOT_RADIUS * cell.height);
  for (const label of [...numbersOf(dots, cell, picture.width), ...labels])
    write(picture, label, cell, colors);
}
