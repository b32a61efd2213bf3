import { sceneToJson, VERSION } from '../files/locations/scene-json.js';
import { OTHER_KEYS, readSavedScene } from '../files/locations/scene-reader.js';
import * as decimal from '../math/decimal.js';
import { refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { plainNumber } from '../scene/notation.js';
import { parseOptions } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import { parseScene, SCENE_OPTIONS } from '../scene/scene.js';
import { type Parser, realNumber, textOf } from '../scene/values.js';
import { framingOf, pointAt, trimPoint } from '../scene/view.js';
import { checkKeys, type SavedScene } from './options.js';

export interface Move {
  /** In heights of the view, along the screen's own directions, before it is zoomed. */
  right?: number;
  up?: number;
  /** A factor: above 1 goes in. The factor may be text, as in `'1e500'`. */
  zoom?: number | string;
}

/** The way from the deepest view to the widest is longer than either is from 1. */
const factor: Parser<string> = (value, name) => {
  const spelling = decimal.spell(plainNumber(textOf(value)));
  const isWithin = spelling?.figures && !spelling.sign && Math.abs(spelling.order) <= 2 * LIMITS.zoomDigits;
  return isWithin
    ? decimal.write(spelling)
    : refuse(name, value, 'give a factor above 0, such as 2 or 1e-500');
};
const MOVE_OPTIONS = { right: { parse: realNumber() }, up: { parse: realNumber() }, zoom: { parse: factor } };
/** Figures of the zoom, and places of the centre beyond it. Without a limit, the numbers would grow with every move. */
const FIGURES = 17;

/** A scene that is panned and then zoomed, at any depth. The scene's limit is dropped, to be chosen for the new view. */
export function move(scene: Partial<SavedScene>, by: Move = {}): SavedScene {
  // `move` has no way to warn of a key that would be lost.
  checkKeys(scene, [...Object.keys(SCENE_OPTIONS), ...OTHER_KEYS]);
  checkKeys(by, Object.keys(MOVE_OPTIONS));
  const { right = 0, up = 0, zoom: times = '1' } = parseOptions(MOVE_OPTIONS, by);
  const before = readSavedScene({ version: VERSION, ...scene });
  const framing = framingOf(before);
  const product = decimal.multiply(decimal.parse(framing.zoom), decimal.parse(times));
  const zoomed = decimal.format(decimal.round(product, FIGURES - 1 - decimal.orderOf(product)));
  // A centre that is not panned keeps every digit, as it may lead to something far deeper.
  const center = right || up ? trimPoint(pointAt(framing, right, up), zoomed, FIGURES) : framing.center;
  const moved = overlay(before, parseScene({ center, zoom: zoomed }));
  return JSON.parse(sceneToJson({ ...moved, aspect: framing.aspect, iter: undefined })) as SavedScene;
}
