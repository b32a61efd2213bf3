// What SVG and HTML have in common: runs of cells that look alike, with the user's glyphs escaped.
import { toHex } from '../../scene/colors.js';
import { unpackColor } from '../coloring/picture.js';
import { type Page, pageColors } from './background.js';
import { type Cells, NO_COLOR, SPACE } from './cells.js';
import type { Mosaic } from './mosaic.js';

export interface PageStyle extends Page {
  cellAspect: number;
  /** Block elements are drawn as shapes under their text, because fonts leave gaps between them or lack them. */
  mosaic?: Mosaic;
}

export interface Run {
  column: number;
  length: number;
  /** Escaped. */
  text: string;
  foreground?: string;
  background?: string;
  /** Which pixels of the mosaic are in the foreground colour. */
  mask?: number;
}

export const FONTS = "'DejaVu Sans Mono',Menlo,Consolas,monospace";

export function cssPageColors(page: Page): { paper: string; ink: string } {
  const { paper, ink } = pageColors(page);
  return { paper: toHex(unpackColor(paper)), ink: toHex(unpackColor(ink)) };
}

const escaped = (glyph: number): string =>
  `&<>"`.includes(String.fromCodePoint(glyph)) ? `&#${glyph};` : String.fromCodePoint(glyph);
const cssColor = (color: number): string | undefined =>
  color === NO_COLOR ? undefined : toHex(unpackColor(color));

export function masksOf({ across, down }: Mosaic): number[] {
  return [...Array(2 ** (across * down)).keys()];
}

/** The pixels of a mask, as column and row. */
export function pixelsOf(mask: number, { across, down }: Mosaic): [x: number, y: number][] {
  return [...Array(across * down).keys()]
    .filter((k) => mask & (1 << k))
    .map((k) => [k % across, Math.floor(k / across)]);
}

/** The runs of each row. A glyph beyond ASCII may come from a font of another width, and so is a run by itself. */
export function* runsOf(
  { columns, rows, glyphs, foreground, background }: Cells,
  mosaic?: Mosaic,
): Generator<Run[]> {
  const maskOf = new Map(mosaic ? masksOf(mosaic).map((mask) => [mosaic.glyphOf(mask), mask]) : []);
  for (let row = 0, cell = 0; row < rows; row++) {
    const runs: Run[] = [];
    let open: Run | undefined;
    for (let column = 0; column < columns; column++, cell++) {
      const [glyph, fore, back] = [glyphs[cell], cssColor(foreground[cell]), cssColor(background[cell])];
      if (
        !open ||
        glyph > 0x7f ||
        open.background !== back ||
        (glyph !== SPACE && open.foreground !== fore)
      ) {
        open = { column, length: 0, text: '', foreground: fore, background: back, mask: maskOf.get(glyph) };
        runs.push(open);
      }
      open.length++;
      open.text += escaped(glyph);
      if (glyph > 0x7f) open = undefined;
    }
    yield runs;
  }
}
