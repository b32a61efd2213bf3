// From a painting of the fractal to what an output shows: with its marks, in cells, or set in a font.

import type { Picture } from '../render/coloring/picture.js';
import { type TextDisplay, textDisplayNamed } from '../render/display/displays.js';
import { markedCells, markedPixels, type MarkedView } from '../render/display/marked.js';
import type { Cells } from '../render/text/cells.js';
import { asOption } from '../scene/errors.js';
import { type Painting, type RenderRequest, samplingOf } from './render-request.js';

const markedViewOf = ({ scene }: Painting, request: RenderRequest): MarkedView => ({
  scene,
  raster: samplingOf(request)[0],
  config: request.config,
  marker: request.marker,
});

export async function* cellStrips(
  painting: Painting,
  request: RenderRequest,
  display: TextDisplay,
): AsyncGenerator<Cells> {
  for await (const strip of painting.strips(display.cell.down))
    yield markedCells(display, strip, markedViewOf(painting, request));
}

/** The painting that an image, or a terminal's own pixels, shows. */
export async function finishPixels(painting: Painting, request: RenderRequest): Promise<Painting> {
  const view = markedViewOf(painting, request);
  if (request.unit === 'glyphs') {
    const display = textDisplayNamed(request.config.display, `${asOption('glyphs')} sets text`);
    // Only this needs the font.
    const { typeset } = await import('./typeset.js');
    return typeset(painting, request, display, (strip) => markedCells(display, strip, view));
  }
  const mark = (picture: Picture): Picture =>
    markedPixels(picture, view, request.unit === 'cells' ? request.size.height : undefined);
  return {
    ...painting,
    whole: async () => mark(await painting.whole()),
    async *strips(multiple): AsyncGenerator<Picture> {
      for await (const strip of painting.strips(multiple)) yield mark(strip);
    },
  };
}
