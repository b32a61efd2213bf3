// The shapes of glyphs in a cell of pixels. Letters come from the outlines of DejaVu Sans Mono. Blocks and braille
// are drawn by geometry, as good terminals do, so that they meet without gaps.
import type { Size } from '../../math/area.js';
import { FONT } from '../../platform/generated/font.js';
import { BLANK_PATTERN, BRAILLE_CELL, DOT_BITS } from './braille.js';
import { masksOf, pixelsOf } from './markup.js';
import { QUADRANT, SEXTANT } from './mosaic.js';

type Corner = [x: number, y: number];
/** A closed outline, in pixels from the cell's top left. */
type Polygon = Corner[];

/** In the font's units. */
const ADVANCE = 1233;
const ASCENT = 1901;
const DESCENT = 483;
/** The heights at which many glyphs have a horizontal edge: the descender, the baseline, x and the capitals. */
const EDGE_HEIGHTS = [-426, 0, 1120, 1493];
const CURVE_PIECES = 8;
/** Each row of pixels is cut by this many lines. */
const SCANLINES = 8;
const BOX_DRAWING = [0x2500, 0x257f];
const LIGHT_SHADE = 0x2591;
const LOWER_EIGHTH = 0x2581;
const FULL_BLOCK = 0x2588;
/** A braille dot's radius, as a share of the room that it has. */
const DOT_RADIUS = 0.36;

let outlines: Record<string, string | undefined> | undefined;

/** Maps a height in the font to a row. The heights with edges go to whole rows, which keeps those edges sharp. */
function rowFinder({ height }: Size, scale: number): (y: number) => number {
  const baseline = Math.round(height / 2 + (scale * (ASCENT - DESCENT)) / 2);
  const rows = EDGE_HEIGHTS.map((y) => baseline - Math.round(scale * y));
  return (y) => {
    const above = EDGE_HEIGHTS.findIndex((edge) => edge > y);
    if (above <= 0) return (rows.at(above) ?? 0) - scale * (y - (EDGE_HEIGHTS.at(above) ?? 0));
    const share = (y - EDGE_HEIGHTS[above - 1]) / (EDGE_HEIGHTS[above] - EDGE_HEIGHTS[above - 1]);
    return rows[above - 1] + share * (rows[above] - rows[above - 1]);
  };
}

/** `path` is SVG path data with M, L and Q, in the font's units. */
function letter(path: string, cell: Size, fillsCell: boolean): Polygon[] {
  const scale = Math.min(cell.width / ADVANCE, (1.03 * cell.height) / (ASCENT + DESCENT));
  const rowOf = rowFinder(cell, scale);
  const place = (x: number, y: number): Corner =>
    fillsCell
      ? [(x * cell.width) / ADVANCE, ((ASCENT - y) * cell.height) / (ASCENT + DESCENT)]
      : [cell.width / 2 + scale * (x - ADVANCE / 2), rowOf(y)];
  const polygons: Polygon[] = [];
  for (const [, command, list] of path.matchAll(/([MLQ])([^MLQ]*)/g)) {
    const [x1, y1, x2, y2] = list.split(' ').map(Number);
    if (command === 'M') polygons.push([]);
    const corners = polygons[polygons.length - 1];
    if (command !== 'Q') {
      corners.push(place(x1, y1));
      continue;
    }
    const [from, control, to] = [corners[corners.length - 1], place(x1, y1), place(x2, y2)];
    for (let piece = 1; piece <= CURVE_PIECES; piece++) {
      const t = piece / CURVE_PIECES;
      const along = (axis: number): number =>
        (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * control[axis] + t * t * to[axis];
      corners.push([along(0), along(1)]);
    }
  }
  return polygons;
}

/** From shares of the cell to whole pixels. */
function rectangle(
  { width, height }: Size,
  left: number,
  top: number,
  right: number,
  bottom: number,
): Polygon {
  const [x0, y0, x1, y1] = [left * width, top * height, right * width, bottom * height].map(Math.round);
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

function dots(pattern: number, { width, height }: Size): Polygon[] {
  const [across, down] = [width / BRAILLE_CELL.across, height / BRAILLE_CELL.down];
  const radius = DOT_RADIUS * Math.min(across, down);
  return DOT_BITS.flatMap((bit, dot) => {
    const [x, y] = [((dot % 2) + 0.5) * across, ((dot >> 1) + 0.5) * down];
    const corner = (_: unknown, step: number): Corner => [
      x + radius * Math.cos((step * Math.PI) / 8),
      y + radius * Math.sin((step * Math.PI) / 8),
    ];
    return pattern & bit ? [Array.from({ length: 16 }, corner)] : [];
  });
}

function shapeOf(glyph: number, cell: Size): Polygon[] | undefined {
  for (const mosaic of [QUADRANT, SEXTANT]) {
    const mask = masksOf(mosaic).find((candidate) => mosaic.glyphOf(candidate) === glyph);
    const { across, down } = mosaic;
    if (mask !== undefined)
      return pixelsOf(mask, mosaic).map(([x, y]) =>
        rectangle(cell, x / across, y / down, (x + 1) / across, (y + 1) / down),
      );
  }
  if (glyph >= LOWER_EIGHTH && glyph < FULL_BLOCK)
    return [rectangle(cell, 0, (FULL_BLOCK - glyph) / 8, 1, 1)];
  if (glyph > FULL_BLOCK && glyph < FULL_BLOCK + 8)
    return [rectangle(cell, 0, 0, 1 - (glyph - FULL_BLOCK) / 8, 1)];
  if (glyph >= BLANK_PATTERN && glyph < BLANK_PATTERN + 256) return dots(glyph - BLANK_PATTERN, cell);
  const path = (outlines ??= JSON.parse(FONT.outlines) as Record<string, string>)[glyph];
  return path === undefined
    ? undefined
    : letter(path, cell, glyph >= BOX_DRAWING[0] && glyph <= BOX_DRAWING[1]);
}

/** Fills polygons by the non-zero winding rule. */
function fill(polygons: Polygon[], { width, height }: Size): Float32Array {
  const coverage = new Float32Array(width * height);
  for (let line = 0; line < height * SCANLINES; line++) {
    const y = (line + 0.5) / SCANLINES;
    const crossings = polygons
      .flatMap((corners) =>
        corners.flatMap(([x0, y0], index) => {
          const [x1, y1] = corners[(index + 1) % corners.length];
          return y0 <= y === y1 <= y
            ? []
            : [{ x: x0 + ((y - y0) / (y1 - y0)) * (x1 - x0), turn: Math.sign(y1 - y0) }];
        }),
      )
      .sort((a, b) => a.x - b.x);
    for (let index = 0, winding = 0; index + 1 < crossings.length; index++) {
      if ((winding += crossings[index].turn) === 0) continue;
      const [from, to] = [Math.max(0, crossings[index].x), Math.min(width, crossings[index + 1].x)];
      for (let x = Math.floor(from); x < to; x++)
        coverage[Math.floor(y) * width + x] += (Math.min(to, x + 1) - Math.max(from, x)) / SCANLINES;
    }
  }
  return coverage;
}

/** The share of each pixel of a cell that a glyph covers, row by row. Undefined if there is no such glyph. */
export function coverageOf(glyph: number, cell: Size): Float32Array | undefined {
  if (glyph >= LIGHT_SHADE && glyph < LIGHT_SHADE + 3)
    return new Float32Array(cell.width * cell.height).fill((glyph - LIGHT_SHADE + 1) / 4);
  const shape = shapeOf(glyph, cell);
  return shape && fill(shape, cell);
}
