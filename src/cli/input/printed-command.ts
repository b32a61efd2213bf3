// Writes a scene and a display as the command that draws them.
import { sceneToJson } from '../../files/locations/scene-json.js';
import { withDefaults } from '../../pipeline/resolve-scene.js';
import { KNOTS_PER_VIEW } from '../../render/coloring/fitted-cycle.js';
import { levelAt } from '../../render/coloring/levels.js';
import type { Medium } from '../../render/coloring/shader.js';
import type { DisplayConfig } from '../../render/display/display-config.js';
import { displayNamed, isPixelDisplay, wantsColor } from '../../render/display/displays.js';
import type { Inputs } from '../../request/inputs.js';
import { LOCATION_OPTIONS } from '../../request/location-options.js';
import { needsKnots } from '../../scene/coloring-values.js';
import { coloringOf } from '../../scene/colorings.js';
import { asFlag, printable } from '../../scene/errors.js';
import { type Scene, SCENE_OPTIONS } from '../../scene/scene.js';
import { isRecord } from '../../scene/values.js';
import { framingOf, trimPoint } from '../../scene/view.js';
import { type Arguments, flagsOf } from './arguments.js';
import { DISPLAY_FLAGS, type DisplayFlags, FLAGS } from './options.js';
import { shellLine } from './shell.js';

/** The flags for these keys are written from the framing, which is the same whichever of the keys a scene has. */
const VIEW_KEYS = ['center', 'zoom', 'bounds', 'rotate', 'flip'];
const FLAG_KEYS = FLAGS.flatMap(({ key, only }) =>
  key in SCENE_OPTIONS && !only && !VIEW_KEYS.includes(key) ? (key as keyof Scene) : [],
);
/** Digits of the centre beyond the view's height: far finer than any pixel. */
const SPARE_DIGITS = 12;

/** Where a scene came from. */
export interface Origin {
  /** The location as it was typed, with its entry, and its scene. */
  location?: string;
  entry?: string;
  base: Scene;
  /** Whether the centre was worked out to as many digits as it needs, and no more. */
  isCenterExact?: boolean;
}

export function originOf(args: Arguments, { base }: Inputs): Origin {
  return { location: args.location, base, entry: flagsOf(args, LOCATION_OPTIONS).entry };
}

/** The flags that show a scene as a live screen had it. A display that not every terminal has is left to `auto`. */
export function flagsShowing(
  { display, depth, isFilled }: DisplayConfig,
  given: DisplayFlags,
  isChosenByAuto: boolean,
): DisplayFlags {
  const isPortable = !isPixelDisplay(display) && !(display === 'sextant' && isChosenByAuto);
  const hasColor = depth !== undefined;
  const isUsual = given.color === undefined && hasColor === (isFilled === true || wantsColor(display));
  return {
    ...given,
    display: isPortable ? display : 'auto',
    fill: isFilled || undefined,
    color: isUsual ? undefined : hasColor ? 'always' : 'never',
  };
}

/** The words that give an option this value. Lists and points have commas between their parts. */
function flagWords(key: string, value: unknown): string[] {
  const flag = asFlag(key);
  if (typeof value === 'boolean') return [value ? flag : flag.replace('--', '--no-')];
  const parts = [isRecord(value) ? Object.values(value) : (value ?? 'auto')].flat() as (string | number)[];
  const text = parts.join(',');
  return key === 'color' || text.startsWith('--') ? [`${flag}=${text}`] : [flag, text];
}

/** `--cycle` asks for a cycle that is still to be fitted. No flag gives any other. */
function hasOwnCycle(scene: Scene): boolean {
  const { cycle } = scene;
  return cycle !== undefined && !(needsKnots(scene) && cycle.period === 1 && cycle.blend === 'oklab');
}

const needsFile = (scene: Scene): boolean => hasOwnCycle(scene) || Boolean(scene.indexing ?? scene.spacing);
const isSwitch = (key: keyof Scene): boolean => SCENE_OPTIONS[key].parse.isSwitch === true;

/** Whether flags can turn the scene of a file into `scene`. */
function canStartFrom(file: Scene, scene: Scene): boolean {
  if (scene.indexing !== file.indexing || scene.spacing !== file.spacing) return false;
  // `--palette` would drop the file's own cycle and its indexing.
  if (scene.cycle !== file.cycle || scene.palette !== file.palette) return false;
  // Only a switch, the limit and the levels can be taken back.
  const isLost = (key: keyof Scene): boolean => scene[key] === undefined && file[key] !== undefined;
  return !FLAG_KEYS.some((key) => isLost(key) && !isSwitch(key) && key !== 'iter' && key !== 'levels');
}

/** As few figures as keep the colours that some levels give. */
function shortLevels(levels: number[]): number[] {
  const length = Math.min(levels.length, KNOTS_PER_VIEW);
  const places = Math.max(0, Math.min(4, Math.ceil(2.5 - Math.log10(levelAt(levels, 0.5) - levels[0]))));
  return Array.from({ length }, (_, knot) => Number(levelAt(levels, knot / (length - 1)).toFixed(places)));
}

/** The scene as flags give it: with short levels, one offset, and no colouring or threshold that is the default. */
function inFlagTerms(shown: Scene, file: Scene, medium: Medium): Scene {
  const { cycle, offset = 0, levels } = shown;
  // `--levels` would have a file's own cycle fitted again.
  const scene = { ...shown, levels: levels && !cycle?.knots ? shortLevels(levels) : undefined };
  if (cycle?.offset && !hasOwnCycle(shown) && coloringOf(shown).fitsTo === 'view')
    scene.offset = Number(((((offset + cycle.offset) % 1) + 1) % 1).toFixed(3));
  for (const key of ['threshold', 'coloring'] as const) {
    const usual = withDefaults({ ...scene, [key]: undefined }, medium)[key];
    if (scene[key] === usual && file[key] === undefined) scene[key] = undefined;
  }
  return scene;
}

/** The flags that turn `file`, which may be empty, into `scene`. */
function sceneWords(scene: Scene, file: Scene, isCenterExact = false): string[] {
  const { center, zoom, rotate, flip } = framingOf(scene);
  const implied = framingOf({ ...file, fractal: scene.fractal });
  const words = [
    ...flagWords('center', isCenterExact ? center : trimPoint(center, zoom, SPARE_DIGITS)),
    ...flagWords('zoom', zoom),
  ];
  if (rotate !== implied.rotate) words.push(...flagWords('rotate', rotate));
  if (flip !== implied.flip) words.push(...flagWords('flip', flip));
  for (const key of FLAG_KEYS) {
    // `--center` drops the file's levels.
    const [value, given] = [scene, { ...file, levels: undefined }].map((source: Scene) =>
      isSwitch(key) ? Boolean(source[key]) : source[key],
    );
    if (value !== given) words.push(...flagWords(key, value));
  }
  return words;
}

function locationWords(
  shown: Scene,
  medium: Medium,
  { location = '-', entry, base, isCenterExact }: Origin,
): string[] {
  if (!needsFile(shown)) return sceneWords(inFlagTerms(shown, {}, medium), {}, isCenterExact);
  const canBeNamed = location !== '-' && printable(location) === location;
  // The scene's own JSON is a location too, and says all that a file does.
  if (!canBeNamed || !canStartFrom(base, shown)) return [sceneToJson(shown)];
  return [
    location.startsWith('-') ? `./${location}` : location,
    ...(entry === undefined ? [] : flagWords('entry', entry)),
    ...sceneWords(inFlagTerms(shown, base, medium), base, isCenterExact),
  ];
}

export function commandFor(shown: Scene, flags: DisplayFlags, origin: Origin, platform?: string): string {
  const { display = 'ascii' } = flags;
  const displayWords = Object.entries(flags).flatMap(([key, value]) =>
    key in DISPLAY_FLAGS && value !== undefined && value !== 'ascii' ? flagWords(key, value) : [],
  );
  const medium = display === 'auto' ? 'pixels' : displayNamed(display).medium;
  return shellLine(['mandel-ascii', ...locationWords(shown, medium, origin), ...displayWords], platform);
}
