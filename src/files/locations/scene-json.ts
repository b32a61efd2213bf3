// The project's own location file. docs/files.md describes it.
import { type Scene, SCENE_OPTIONS } from '../../scene/scene.js';
import { framingOf, hasView } from '../../scene/view.js';

export const VERSION = 1;

/** One line of ASCII, with the keys in a fixed order, so that equal scenes give equal bytes. */
export function sceneToJson(scene: Scene, extra: { period?: number; glyphs?: true } = {}): string {
  const { center, zoom, rotate, flip } = framingOf(scene);
  const first = { version: VERSION, center, zoom, rotate, flip, iter: scene.iter };
  const rest = (Object.keys(SCENE_OPTIONS) as (keyof Scene)[]).filter((key) => !(key in first));
  const home = hasView(scene) ? undefined : true;
  const json = JSON.stringify({
    ...first,
    home,
    ...Object.fromEntries(rest.map((key) => [key, scene[key]])),
    ...extra,
  });
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
