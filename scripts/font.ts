// Draws the glyphs of DejaVu Sans Mono, for `--glyphs`, for the table behind `--display shape` and for its benchmark.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import opentype from 'opentype.js';

type Point = [x: number, y: number];

const file = readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'));
const font = opentype.parse(new Uint8Array(file).buffer);
const CURVE_PIECES = 8;
const OVERSAMPLING = 8;

/** A glyph's outline as straight edges, in a cell that runs from 0 to 1 each way. */
function edgesOf(character: string): [Point, Point][] {
  const glyph = font.charToGlyph(character);
  const place = (x: number, y: number): Point => [
    x / (glyph.advanceWidth ?? 1),
    (font.ascender - y) / (font.ascender - font.descender),
  ];
  const edges: [Point, Point][] = [];
  let [start, at]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  const lineTo = (to: Point): void => void edges.push([at, (at = to)]);
  for (const command of glyph.path.commands) {
    if (command.type === 'M' || command.type === 'Z') lineTo(start);
    if (command.type === 'M') start = at = place(command.x, command.y);
    if (command.type === 'L') lineTo(place(command.x, command.y));
    if (command.type !== 'Q') continue;
    const [from, control, to] = [at, place(command.x1, command.y1), place(command.x, command.y)];
    for (let piece = 1; piece <= CURVE_PIECES; piece++) {
      const t = piece / CURVE_PIECES;
      lineTo(
        [0, 1].map(
          (axis) => (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * control[axis] + t * t * to[axis],
        ) as Point,
      );
    }
  }
  lineTo(start);
  return edges;
}

function isInked(edges: [Point, Point][], x: number, y: number): boolean {
  let winding = 0;
  for (const [[x0, y0], [x1, y1]] of edges) {
    if (y0 <= y !== y1 <= y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) winding += y1 > y0 ? 1 : -1;
  }
  return winding !== 0;
}

/** The share of each pixel that a character covers, row by row, in a cell of so many pixels. */
export function coverageOf(character: string, across: number, down: number): Float32Array {
  const edges = edgesOf(character);
  const coverage = new Float32Array(across * down);
  for (let y = 0.5 / OVERSAMPLING; y < down; y += 1 / OVERSAMPLING) {
    for (let x = 0.5 / OVERSAMPLING; x < across; x += 1 / OVERSAMPLING) {
      if (isInked(edges, x / across, y / down))
        coverage[Math.floor(y) * across + Math.floor(x)] += 1 / OVERSAMPLING ** 2;
    }
  }
  return coverage;
}

export const PRINTABLE_ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** The code points that `--glyphs` can set: Latin, Greek, punctuation, arrows, lines, shapes and a few symbols. */
const SET_RANGES = [
  [0x20, 0xff],
  [0x391, 0x3c9],
  [0x2010, 0x2026],
  [0x2190, 0x2195],
  [0x2206, 0x221e],
  [0x2248, 0x2248],
  [0x2260, 0x2261],
  [0x2500, 0x257f],
  [0x25a0, 0x25ef],
  [0x2605, 0x2606],
  [0x2660, 0x2667],
];

/** Their outlines as SVG path data, in the font's units. */
export function fontOutlines(): Record<number, string> {
  const codes = SET_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
  const pathOf = (code: number): string =>
    font
      .charToGlyph(String.fromCodePoint(code))
      .path.commands.map((command) => {
        if (command.type === 'Q')
          return `Q${[command.x1, command.y1, command.x, command.y].map(Math.round).join(' ')}`;
        return command.type === 'Z' ? '' : `${command.type}${Math.round(command.x)} ${Math.round(command.y)}`;
      })
      .join('');
  const present = codes.filter((code) => font.charToGlyphIndex(String.fromCodePoint(code)) > 0);
  return Object.fromEntries(present.map((code) => [code, pathOf(code)]));
}

/** For `shape`: how much of each pixel of a small cell each printable ASCII character covers, row by row, from 0 to f. */
export function glyphTable(): { cell: { across: number; down: number }; coverage: string[] } {
  const cell = { across: 4, down: 8 };
  const digitsOf = (character: string): string[] =>
    Array.from(coverageOf(character, cell.across, cell.down), (share) => Math.round(15 * share).toString(16));
  return { cell, coverage: PRINTABLE_ASCII.map((character) => digitsOf(character).join('')) };
}
