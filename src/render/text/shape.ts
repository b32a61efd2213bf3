// Each cell gets the printable ASCII character whose ink lies most nearly where the picture's does.
import { GLYPH_TABLE } from '../../platform/generated/glyph-table.js';
import type { Picture } from '../coloring/picture.js';
import { type Cells, type CellShape, type CellStyle, inkColor, mapCells, SPACE } from './cells.js';
import { outlined } from './outline.js';

export const SHAPE_CELL: CellShape = GLYPH_TABLE.cell;
const SIZE = SHAPE_CELL.across * SHAPE_CELL.down;

/** How much of a glyph's coverage full ink stands for. */
const GAIN = 0.65;
/** In pixels. */
const BLUR = 0.75;
/** Letters and digits are read as well as seen, so they must fit this much better than punctuation. */
const LETTER_HANDICAP = 0.25;
/** A cell with less ink than this is blank. */
const FAINTEST = 0.2;

/** A Gaussian blur within a cell, as a matrix. The blur lets a stroke match a line that it only runs close to. */
function blurMatrix(): Float32Array[] {
  const { across } = SHAPE_CELL;
  return Array.from({ length: SIZE }, (_, to) => {
    const weights = Float32Array.from({ length: SIZE }, (_, from) => {
      const gap = Math.hypot(
        (to % across) - (from % across),
        Math.floor(to / across) - Math.floor(from / across),
      );
      return Math.exp(-(gap * gap) / (2 * BLUR * BLUR));
    });
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  });
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let k = 0; k < SIZE; k++) sum += a[k] * b[k];
  return sum;
}

/** The error of glyph g for ink t is |B·g − B·t|², which but for a constant is `energy − 2·pull·t`. */
interface Template {
  pull: Float32Array;
  energy: number;
}

let templates: Template[] | undefined;

function makeTemplates(): Template[] {
  const blur = blurMatrix();
  return GLYPH_TABLE.coverage.map((digits, index) => {
    const coverage = Float32Array.from(digits, (digit) => parseInt(digit, 16) / 15);
    const blurred = Float32Array.from(blur, (row) => dot(row, coverage));
    const pull = coverage.map((_, from) => blur.reduce((sum, row, to) => sum + row[from] * blurred[to], 0));
    const isLetter = /[a-z\d?]/i.test(String.fromCharCode(SPACE + index));
    return { pull, energy: dot(blurred, blurred) + (isLetter ? LETTER_HANDICAP : 0) };
  });
}

export function shapeCells(shaded: Picture, { hasColor }: CellStyle): Cells {
  const glyphs = (templates ??= makeTemplates());
  const picture = outlined(shaded);
  const target = new Float32Array(SIZE);
  return mapCells(picture, SHAPE_CELL, (cells, cell, pixels) => {
    let total = 0;
    for (let k = 0; k < SIZE; k++) total += target[k] = (GAIN * picture.ink[pixels[k]]) / 255;
    if (total < FAINTEST) return;
    let best = 0;
    let least = 0;
    for (let glyph = 1; glyph < glyphs.length; glyph++) {
      const error = glyphs[glyph].energy - 2 * dot(glyphs[glyph].pull, target);
      if (error < least) [best, least] = [glyph, error];
    }
    cells.glyphs[cell] = SPACE + best;
    if (hasColor && best > 0) cells.foreground[cell] = inkColor(picture, pixels);
  });
}
