// `glyphs`: an image of a text display.
import { newCache } from '../math/cache.js';
import { rampOf } from '../render/coloring/colorings.js';
import type { Picture } from '../render/coloring/picture.js';
import { glyphCellOf } from '../render/display/display-config.js';
import type { TextDisplay } from '../render/display/displays.js';
import type { Cells } from '../render/text/cells.js';
import { Typesetter } from '../render/text/typesetter.js';
import { isGlyph } from '../scene/colors.js';
import { asOption, refuse } from '../scene/errors.js';
import { glyphsOf } from '../scene/ramps.js';
import type { Painting, RenderRequest } from './render-request.js';
import { STRIP_PIXELS } from './strips.js';

/** The frames of a film share one, and so the glyphs that it has drawn. */
const typesetters = newCache<string, Typesetter>();

/** Turns the painting of a text display into a painting of its cells. */
export function typeset(
  { scene, ...painting }: Painting,
  { config, size }: RenderRequest,
  display: TextDisplay,
  toCells: (strip: Picture) => Cells,
): Painting {
  const cell = glyphCellOf(config);
  const typesetter = typesetters(JSON.stringify(cell), () => new Typesetter(cell));
  const ramp = config.display === 'ascii' ? glyphsOf(rampOf(scene)) : [];
  const { interior = '' } = scene;
  for (const [flag, value, glyphs] of [
    [asOption('ramp'), scene.ramp, ramp],
    [asOption('interior'), interior, isGlyph(interior) ? [interior] : []],
  ] as const) {
    const missing = glyphs.find((glyph) => !typesetter.canSet(glyph.codePointAt(0) ?? 0));
    const hint = `the font of ${asOption('glyphs')} has no ${missing}; leave it out, or write an SVG`;
    if (missing) refuse(flag, value, hint);
  }
  return {
    scene,
    saved: painting.saved,
    whole: async () => typesetter.set(toCells(await painting.whole()), 0, size.height, 0, config),
    async *strips(multiple = 1): AsyncGenerator<Picture> {
      const most = multiple * Math.ceil(STRIP_PIXELS / (multiple * size.width * cell.width * cell.height));
      let done = 0;
      for await (const strip of painting.strips(multiple * display.cell.down)) {
        const cells = toCells(strip);
        for (let row = 0; row < cells.rows; row += most) {
          const rows = Math.min(most, cells.rows - row);
          yield typesetter.set(cells, row, rows, (done + row) * cell.height, config);
        }
        done += cells.rows;
      }
    },
  };
}
