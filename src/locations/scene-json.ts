// The project's own location file. docs/files.md describes it.
import { InputError, quote } from '../scene/errors.js';
import { SCENE_OPTIONS, type Scene, parseScene } from '../scene/scene.js';
import { wholeNumber } from '../scene/values.js';
import { framingOf, hasView } from '../scene/view.js';
import { parseObject } from './json.js';
import { checkNoStrayPosition } from './labels.js';
import { type Notes, type Reader, readLimit } from './reader.js';

const VERSION = 1;
const OTHER_KEYS = ['version', 'home', 'period'];

/** One line of ASCII, with the keys in a fixed order, so that equal scenes give equal bytes. */
export function sceneToJson(scene: Scene, extra: { period?: number } = {}): string {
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

export function sceneOfObject({ iter, ...saved }: Record<string, unknown>, notes: Notes): Scene {
  const version = wholeNumber(1, Number.MAX_SAFE_INTEGER)(saved.version ?? VERSION, 'version');
  if (version > VERSION) {
    throw new InputError(
      `version ${version} is newer than the ${VERSION} that this release reads; update mandel-ascii`,
    );
  }
  const scene = parseScene(saved);
  if (!hasView(scene) && saved.version === undefined)
    throw new InputError('no "center", "zoom" or "bounds" key');
  if (iter !== undefined && iter !== 'auto') scene.iter = readLimit(iter, 'iter', notes);
  const unknown = Object.keys(saved).filter(
    (key) => !Object.hasOwn(SCENE_OPTIONS, key) && !OTHER_KEYS.includes(key),
  );
  if (!scene.center && !scene.bounds) checkNoStrayPosition(unknown, ['center', 'zoom'], 'our scenes');
  notes.ignored.push(...unknown.slice(0, 5).map(quote));

  // `bounds` and `home` say more exactly what the centre and zoom say, until someone edits those.
  const { center, zoom, ...exact } = scene;
  if (!scene.bounds && saved.home !== true) return scene;
  const implied = framingOf(exact);
  const isEdited =
    (zoom !== undefined && zoom !== implied.zoom) ||
    (center !== undefined && (center.re !== implied.center.re || center.im !== implied.center.im));
  return isEdited
    ? { ...exact, bounds: undefined, center: center ?? implied.center, zoom: zoom ?? implied.zoom }
    : exact;
}

export const sceneJson = {
  extensions: ['json'],
  recognises: (text: string): boolean => /^\s*\{/.test(text),
  read: (text: string, notes: Notes): Scene => sceneOfObject(parseObject(text), notes),
} satisfies Reader;
