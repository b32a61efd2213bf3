import { rampOf } from '../coloring/colorings.js';
import type { Picture } from '../coloring/picture.js';
import type { ResolvedScene } from '../coloring/shader.js';
import type { Cells } from '../text/cells.js';
import { makeReadable } from '../text/contrast.js';
import type { DisplayConfig } from './display-config.js';
import type { TextDisplay } from './displays.js';
import { fillerFor } from '../text/fill.js';

/** A picture of a scene in the cells of a text display. */
export function toCells(
  display: TextDisplay,
  picture: Picture,
  scene: ResolvedScene,
  { depth, background, isFilled }: Pick<DisplayConfig, 'depth' | 'background' | 'isFilled'>,
): Cells {
  const cells = display.toCells(picture, { hasColor: depth !== undefined, ramp: rampOf(scene) });
  // The classic hues are defined, and are all bright enough for a dark terminal.
  const isDefined = scene.coloring === 'classic' && !scene.palette && background === 'dark';
  if (!depth || display.medium === 'pixels') return cells;
  if (isFilled && (depth === 24 || depth === 8)) fillerFor(background, depth)(cells, picture, display.cell);
  else if (!isDefined) makeReadable(cells, background, depth);
  return cells;
}
