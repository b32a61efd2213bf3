// Reads what `sceneToJson` writes, and JSON that people have made by hand.
import { asKey, InputError, quote } from '../../scene/errors.js';
import { parseScene, type Scene, SCENE_OPTIONS } from '../../scene/scene.js';
import { isRecord, wholeNumber } from '../../scene/values.js';
import { framingOf, hasView } from '../../scene/view.js';
import { parseObject } from './json.js';
import { checkNoStrayPosition, meaningOf, namesPosition } from './labels.js';
import { checkNoOtherFormula } from './pasted/formula.js';
import { readPasted } from './pasted/pasted.js';
import { switchOf } from './pasted/switches.js';
import { type Notes, type Reader, readLimit, type Source, warnOfNotes } from './reader.js';
import { VERSION } from './scene-json.js';

/** What a saved scene may hold that is no part of the scene. */
export const OTHER_KEYS = ['version', 'home', 'period', 'glyphs'];

function unknownKeysOf(saved: object): string[] {
  return Object.keys(saved).filter((key) => !Object.hasOwn(SCENE_OPTIONS, key) && !OTHER_KEYS.includes(key));
}

/** Whether no key that we do not know could say what our own keys leave open: where the view is, or how large. */
function isShapedLikeOurs(saved: Record<string, unknown>): boolean {
  const { center, bounds, zoom } = saved;
  const unknown = unknownKeysOf(saved);
  const hasNumber = (key: string): boolean => /(^|[[:,])"?[-+.]*\d/.test(JSON.stringify(saved[key]) ?? '');
  // Another program's switch, or its name for the formula, may turn off a constant that it keeps under our key.
  const turnsOff = (label: string): boolean =>
    switchOf({ label, value: String(saved[label]) }) !== undefined ||
    (saved.julia !== undefined && label !== 'fractal' && /formula|vague/.test(meaningOf(label) ?? ''));
  const hasSwitch =
    Object.keys(saved).some(turnsOff) || (isRecord(saved.julia) && Object.keys(saved.julia).length > 2);
  if (hasSwitch) return false;
  if (center === undefined && bounds === undefined) return !unknown.some(hasNumber);
  if (isRecord(center) && !('re' in center || 'im' in center)) return false;
  return (zoom ?? bounds) !== undefined || !unknown.some(namesPosition);
}

function sceneOfObject({ iter, ...saved }: Record<string, unknown>, notes: Notes): Scene {
  const version = wholeNumber(1, Number.MAX_SAFE_INTEGER)(saved.version ?? VERSION, 'version');
  if (version > VERSION) {
    throw new InputError(
      `version ${version} is newer than the ${VERSION} that this release reads; update mandel-ascii`,
    );
  }
  const scene = parseScene(saved, undefined, asKey);
  if (!hasView(scene) && saved.version === undefined)
    throw new InputError('no "center", "zoom" or "bounds" key');
  if (iter !== undefined && iter !== 'auto') scene.iter = readLimit(iter, 'iter', notes);
  const unknown = unknownKeysOf(saved);
  if (!scene.center && !scene.bounds) checkNoStrayPosition(unknown, ['center', 'zoom'], 'our scenes');
  notes.ignored.push(...unknown.slice(0, 5).map(quote));

  // `bounds` and `home` say more exactly what the centre and zoom say, until someone edits the centre or the zoom.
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

/** Our own JSON from memory, as text or parsed. */
export function readSavedScene(
  saved: string | Record<string, unknown>,
  onWarning?: (message: string) => void,
): Scene {
  const notes: Notes = { ignored: [], adjusted: [] };
  try {
    const scene = sceneOfObject(typeof saved === 'string' ? parseObject(saved) : saved, notes);
    warnOfNotes('scene', notes, onWarning);
    return scene;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`scene: ${error.template}`) : error;
  }
}

/** An object that is copied from a list or from code brings a mark along. */
const objectIn = (text: string): Record<string, unknown> =>
  parseObject(text.trimEnd().replace(/(?<=\})[,;.]$/, ''));

/** Whether some JSON is what we saved, and not only shaped like it. */
export function isSavedScene(text: string): boolean {
  const saved = objectIn(text);
  return saved.version !== undefined && isShapedLikeOurs(saved) && unknownKeysOf(saved).length === 0;
}

export const sceneJson = {
  extensions: ['json'],
  recognises: (text: string): boolean => /^\s*\{\s*["}]/.test(text),
  read(text: string, notes: Notes, source?: Source): Scene {
    const saved = objectIn(text);
    if (!isShapedLikeOurs(saved)) return readPasted(text, notes, source);
    const scene = sceneOfObject(saved, notes);
    const stray = Object.entries(saved).filter(
      ([key, value]) =>
        /formula|vague/.test(meaningOf(key) ?? '') && key !== 'fractal' && typeof value === 'string',
    );
    checkNoOtherFormula(stray.map((entry) => entry.join(': ')).join('\n'), scene, notes);
    return scene;
  },
} satisfies Reader;
