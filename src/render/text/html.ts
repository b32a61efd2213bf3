import type { Size } from '../../math/area.js';
import type { Cells } from './cells.js';
import { cssPageColors, FONTS, masksOf, type PageStyle, pixelsOf, type Run, runsOf } from './markup.js';
import type { Mosaic } from './mosaic.js';

/** A class for each mask, which paints its pixels in the text's colour. */
function maskRules(mosaic: Mosaic): string {
  const { across, down } = mosaic;
  const place = (index: number, count: number): string => `${count > 1 ? (100 * index) / (count - 1) : 0}%`;
  const rules = masksOf(mosaic)
    .slice(1)
    .map((mask) => {
      const pixels = pixelsOf(mask, mosaic);
      const images = pixels.map(() => 'var(--fill)').join();
      return `.m${mask}{-webkit-text-fill-color:transparent;background-image:${images};background-position:${pixels.map(([x, y]) => `${place(x, across)} ${place(y, down)}`).join()}}`;
    });
  const tile = `background-repeat:no-repeat;background-size:${100 / across}% ${100 / down}%`;
  return `span{--fill:linear-gradient(currentColor,currentColor);${tile}}${rules.join('')}`;
}

function span({ length, text, foreground, background, mask }: Run): string {
  const rules = [
    length > 1 && `width:${length}ch`,
    foreground && `color:${foreground}`,
    background && `background-color:${background}`,
  ];
  const style = rules.filter(Boolean).join(';');
  return `<span${mask ? ` class="m${mask}"` : ''}${style && ` style="${style}"`}>${text}</span>`;
}

/** A page with one `<pre>`. Each run is a box of whole cells, so the grid is exact in any font. */
export async function* encodeHtml(
  strips: AsyncIterable<Cells>,
  _size: Size,
  style: PageStyle,
): AsyncGenerator<string> {
  const { paper, ink } = cssPageColors(style);
  let head =
    '<!doctype html>\n<meta charset="utf-8">\n<title>mandel-ascii</title>\n<style>' +
    `body{background:${paper};color:${ink}}pre{font:16.6px ${FONTS};font-variant-ligatures:none}` +
    `pre{line-height:${1 / style.cellAspect}ch}span{display:inline-block;width:1ch;vertical-align:top}` +
    `${style.mosaic ? maskRules(style.mosaic) : ''}</style>\n<pre>`;
  for await (const cells of strips) {
    for (const runs of runsOf(cells, style.mosaic)) {
      yield `${head}${runs.map(span).join('')}\n`;
      head = '';
    }
  }
  yield '</pre>\n';
}
