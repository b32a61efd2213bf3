import { sceneToJson } from '../locations/scene-json.js';
import * as decimal from '../math/decimal.js';
import { refuse } from '../scene/errors.js';
import { parseOptions } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import { parseScene, SCENE_OPTIONS } from '../scene/scene.js';
import { realNumber, zoom } from '../scene/values.js';
import { framingOf, pointAt, trimPoint } from '../scene/view.js';
import { checkKeys, type SavedScene } from './options.js';

export interface Move {
  /** In heights of the view, along the screen's own directions, before it is zoomed. */
  right?: number;
  up?: number;
  /** A factor: above 1 goes in. It may be text, as in `'1e500'`. */
  zoom?: number | string;
}

const MOVE_OPTIONS = { right: { parse: realNumber() }, up: { parse: realNumber() }, zoom: { parse: zoom } };
/** Figures of the zoom, and places of the centre beyond it. Without a limit they would grow with every move. */
const FIGURES = 17;

/** A scene that is panned and then zoomed, at any depth. Its limit is dropped, to be chosen for the new view. */
export function move(scene: Partial<SavedScene>, by: Move = {}): SavedScene {
  checkKeys(scene, [...Object.keys(SCENE_OPTIONS), 'version', 'home', 'period']);
  if ((scene.version ?? 1) !== 1) refuse('scene.version', scene.version, 'it needs a newer mandel-ascii');
  checkKeys(by, Object.keys(MOVE_OPTIONS));
  const { right = 0, up = 0, zoom: factor = '1' } = parseOptions(MOVE_OPTIONS, by);
  const before = parseScene(scene);
  const framing = framingOf(before);
  const product = decimal.multiply(decimal.parse(framing.zoom), decimal.parse(factor));
  const zoomed = decimal.format(decimal.round(product, FIGURES - 1 - decimal.orderOf(product)));
  // A centre that is not panned keeps every digit, as it may lead to something far deeper.
  const center = right || up ? trimPoint(pointAt(framing, right, up), zoomed, FIGURES) : framing.center;
  const moved = overlay(before, parseScene({ center, zoom: zoomed }));
  return JSON.parse(sceneToJson({ ...moved, aspect: framing.aspect, iter: undefined })) as SavedScene;
}
