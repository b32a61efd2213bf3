import type { Size } from '../../math/area.js';
import type { Cells } from './cells.js';
import { cssPageColors, FONTS, type PageStyle, pixelsOf, type Run, runsOf } from './markup.js';

const CELL_WIDTH = 10;
/** Monospaced glyphs are about 0.6 em wide. */
const FONT_SIZE = 16.6;

const short = (value: number): number => Number(value.toFixed(2));

/** Each glyph is placed in its cell, so the grid is exact in any font. */
export async function* encodeSvg(
  strips: AsyncIterable<Cells>,
  size: Size,
  style: PageStyle,
): AsyncGenerator<string> {
  const { mosaic } = style;
  const { paper, ink } = cssPageColors(style);
  const cellHeight = CELL_WIDTH / style.cellAspect;
  const box = (column: number, row: number, columns: number, rows: number, fill: string): string => {
    const [x, width] = [column * CELL_WIDTH, columns * CELL_WIDTH].map(short);
    const [y, height] = [row * cellHeight, rows * cellHeight].map(short);
    return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
  };
  function shapes({ column, length, foreground = ink, background, mask }: Run, row: number): string[] {
    const behind = background ? [box(column, row, length, 1, background)] : [];
    if (!mosaic || !mask) return behind;
    const [across, down] = [1 / mosaic.across, 1 / mosaic.down];
    const pixels = pixelsOf(mask, mosaic);
    return behind.concat(
      pixels.map(([x, y]) => box(column + x * across, row + y * down, across, down, foreground)),
    );
  }
  function span({ column, length, text, foreground, mask }: Run): string {
    // Blocks are drawn as shapes, so their text is transparent. Labels among the blocks keep their colour.
    const color = mosaic ? !mask && text.trim() && (foreground ?? ink) : foreground;
    const fill = color ? ` fill="${color}"` : '';
    const places = Array.from({ length }, (_, index) => (column + index) * CELL_WIDTH);
    return `<tspan x="${places.join(' ')}"${fill}>${text}</tspan>`;
  }

  const [width, height] = [size.width * CELL_WIDTH, short(size.height * cellHeight)];
  let head =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    `font-family="${FONTS}" font-size="${FONT_SIZE}" fill="${mosaic ? 'transparent' : ink}" ` +
    `shape-rendering="crispEdges" style="font-variant-ligatures:none">\n${box(0, 0, size.width, size.height, paper)}\n`;
  let row = 0;
  for await (const cells of strips) {
    for (const runs of runsOf(cells, mosaic)) {
      const baseline = short((row + 0.5) * cellHeight + 0.35 * FONT_SIZE);
      const text = `<text y="${baseline}" xml:space="preserve">${runs.map(span).join('')}</text>`;
      yield `${head}${runs.flatMap((run) => shapes(run, row)).join('')}${text}\n`;
      head = '';
      row++;
    }
  }
  yield '</svg>\n';
}
