// From a painting of the fractal to what an output shows: with its marks, in cells, or set in a font.
// The plain command needs none of marks and fonts, so they are loaded when they are used.
import type { Picture } from '../coloring/picture.js';
import type { ResolvedScene } from '../coloring/shader.js';
import { rasterOf } from '../display/display-config.js';
import { type TextDisplay, textDisplayNamed } from '../display/displays.js';
import { toCells } from '../display/to-cells.js';
import type { Cells } from '../text/cells.js';
import type { Painting, RenderRequest } from './render-request.js';

const hasMarks = ({ marker, config }: RenderRequest): boolean =>
  marker !== undefined || config.hasAxes === true;

/** What turns each strip of a painting into cells. */
export async function cellMakerFor(
  display: TextDisplay,
  scene: ResolvedScene,
  request: RenderRequest,
): Promise<(strip: Picture) => Cells> {
  const { config, size, marker } = request;
  if (!hasMarks(request)) return (strip) => toCells(display, strip, scene, config);
  const { markedCells } = await import('../display/marked.js');
  return (strip) => markedCells(display, strip, { scene, raster: rasterOf(config, size), config, marker });
}

/** The painting that an image, or a terminal's own pixels, shows. */
export async function finishPixels(painting: Painting, request: RenderRequest): Promise<Painting> {
  const { scene } = painting;
  const { unit, size, config, marker } = request;
  if (unit === 'glyphs') {
    const display = textDisplayNamed(config.display, '--glyphs sets text');
    const { typeset } = await import('./typeset.js');
    return typeset(painting, request, display, await cellMakerFor(display, scene, request));
  }
  if (!hasMarks(request)) return painting;
  const { markedPixels } = await import('../display/marked.js');
  const [raster, rows] = unit === 'pixels' ? [{ ...size, aspect: 1 }] : [rasterOf(config, size), size.height];
  const mark = (picture: Picture): Picture => markedPixels(picture, { scene, raster, config, marker }, rows);
  return {
    scene,
    whole: async () => mark(await painting.whole()),
    async *strips(multiple): AsyncGenerator<Picture> {
      for await (const strip of painting.strips(multiple)) yield mark(strip);
    },
  };
}
