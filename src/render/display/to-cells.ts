// A picture in the cells of a text display, in colours that the terminal has and that show on its background.

import { isGlyph, toRgb } from '../../scene/colors.js';
import { paletteOf, stopsOf } from '../../scene/palettes.js';
import type { Scene } from '../../scene/scene.js';
import { interiorOf, rampOf } from '../coloring/colorings.js';
import { packColor, type Picture } from '../coloring/picture.js';
import type { ResolvedScene } from '../coloring/shader.js';
import { backgroundOf, type Page } from '../text/background.js';
import { colorBlocksByHue } from '../text/by-hue.js';
import { type Cells, mapCells, SPACE } from '../text/cells.js';
import { makeReadable } from '../text/contrast.js';
import { fillerFor } from '../text/fill.js';
import type { DisplayConfig } from './display-config.js';
import type { TextDisplay } from './displays.js';

const firstColorOf = (scene: Scene): string => stopsOf(paletteOf(scene))[0];

/** Gives the cells that are all inside the set the scene's glyph, or its colour. */
function showInterior(
  cells: Cells,
  picture: Picture,
  { cell: shape, medium }: TextDisplay,
  scene: ResolvedScene,
  config: DisplayConfig,
): void {
  const { interior } = scene;
  if (interior === undefined) return;
  const glyph = isGlyph(interior) && config.display !== 'braille' ? interior.codePointAt(0) : undefined;
  const color = interiorOf({ scene, medium });
  // Files give black as a matter of course, and on glyphs alone that would be a slab.
  const hasColor =
    config.depth && !isGlyph(interior) && color !== config.paper && (config.isFilled || color !== 0);
  mapCells(picture, shape, (_, cell, pixels) => {
    if (pixels.some((pixel) => picture.ink[pixel] > 0) || cells.glyphs[cell] !== SPACE) return;
    if (glyph) cells.glyphs[cell] = glyph;
    if (hasColor) cells.background[cell] = color;
  });
}

/** What glyphs lie on. Where the terminal's background is unknown, a saved theme tells it, or a fill paints a black one. */
export function pageUnder({ background, paper, isFilled }: DisplayConfig, scene: Scene): Page {
  if (background !== 'unknown') return { background, paper };
  // A theme's palette starts at its background, which is the colour of its inside too.
  if (scene.interior === firstColorOf(scene)) return backgroundOf(scene.interior);
  return isFilled ? backgroundOf('#000000') : { background };
}

export function toCells(
  display: TextDisplay,
  picture: Picture,
  scene: ResolvedScene,
  config: DisplayConfig,
): Cells {
  const { depth, isFilled } = config;
  const { background, paper } = pageUnder(config, scene);
  const cells = display.toCells(picture, { hasColor: depth !== undefined, ramp: rampOf(scene) });
  // The classic hues are defined, and change only for a background that is known to be light.
  const isClassic = scene.coloring === 'classic' && !scene.palette;
  if (display.medium === 'pixels') {
    if (depth && depth <= 4 && !isClassic) colorBlocksByHue(cells, depth === 4);
    return cells;
  }
  if (isFilled && background !== 'unknown' && (depth === 24 || depth === 8)) {
    const first = packColor(toRgb(firstColorOf(scene)));
    const fill = fillerFor({ background, paper }, config.background === 'unknown', depth, first);
    fill(cells, picture, display.cell);
  } else if (depth && (!isClassic || background === 'light')) makeReadable(cells, background, depth);
  showInterior(cells, picture, display, scene, { ...config, paper });
  return cells;
}
