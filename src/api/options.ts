import { DISPLAY_OPTIONS } from '../display/display-config.js';
import { LOCATION_OPTIONS } from '../locations/open.js';
import type { RunControl } from '../parallel/run-control.js';
import { THREAD_OPTIONS, type Threading } from '../parallel/threading.js';
import type { FormatName } from '../pipeline/formats.js';
import { openLocation, sceneFrom } from '../search/open-location.js';
import { readSettings } from '../pipeline/read-settings.js';
import { SIZE_OPTIONS, type SizeRequest } from '../pipeline/output-size.js';
import { RenderContext } from '../pipeline/render-context.js';
import { InputError, refuse } from '../scene/errors.js';
import { asKey, type InputsOf, type OptionTable, parseOptions } from '../scene/option.js';
import { type Scene, SCENE_OPTIONS } from '../scene/scene.js';
import { expandShorthands, SHORTHAND_OPTIONS } from '../scene/shorthands.js';
import { isRecord, type Point } from '../scene/values.js';

type SceneInputs = InputsOf<typeof SCENE_OPTIONS>;

/** A scene as `format: 'json'` prints it. */
export interface SavedScene extends Scene {
  version: number;
  center: Point;
  zoom: string;
  rotate: number;
  flip: boolean;
}

/** The options have the names and meanings of the command's flags. */
export interface Options
  extends
    SceneInputs,
    InputsOf<typeof SIZE_OPTIONS>,
    InputsOf<typeof SHORTHAND_OPTIONS>,
    InputsOf<typeof LOCATION_OPTIONS>,
    Threading,
    RunControl {
  /** A built-in place or a file. The other options override it. */
  location?: string;
  /** In place of `location`: what `format: 'json'` or `find` gave, as an object or as text. */
  scene?: Partial<SavedScene> | string;
}

export interface RenderOptions extends Options, InputsOf<typeof DISPLAY_OPTIONS> {
  format?: FormatName;
}

const TABLES = [
  SCENE_OPTIONS,
  SIZE_OPTIONS,
  SHORTHAND_OPTIONS,
  LOCATION_OPTIONS,
  DISPLAY_OPTIONS,
  THREAD_OPTIONS,
];
const OTHER_KEYS = ['location', 'scene', 'format', 'signal', 'onProgress', 'onWarning'];

/** A misspelt option would otherwise be ignored without a word. */
export function checkKeys(options: unknown, known: string[]): asserts options is Record<string, unknown> {
  if (!isRecord(options)) refuse('options', options, 'give an object');
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) refuse('option', unknown, 'there is no such option');
}

/** Any falsy value is none, as in `onWarning: verbose && log`. */
export function readControl({ signal, onProgress, onWarning }: Record<string, unknown>): RunControl {
  // Not `instanceof`, which fails for a signal from another realm.
  if (signal && !(isRecord(signal) && typeof signal.throwIfAborted === 'function'))
    refuse('signal', signal, 'give an AbortSignal');
  for (const [key, value] of Object.entries({ onProgress, onWarning }))
    if (value && typeof value !== 'function') refuse(key, value, 'give a function');
  return {
    signal: signal || undefined,
    onProgress: onProgress || undefined,
    onWarning: onWarning || undefined,
  } as RunControl;
}

/** What the other options override. */
async function readBase(options: Options, given: Scene, { onWarning }: RunControl): Promise<Scene> {
  const { location, scene } = options;
  if (location !== undefined && scene !== undefined)
    throw new InputError('location and scene each say what to draw; give one');
  if (scene !== undefined) {
    if (!isRecord(scene) && typeof scene !== 'string')
      refuse('scene', scene, 'give the object that format "json" prints');
    return (await import('../locations/files.js')).readSavedScene(scene, onWarning);
  }
  if (location === undefined) return {};
  if (typeof location !== 'string') refuse('location', location, 'give a place or a file name');
  return openLocation(location, { onWarning, given, ...parseOptions(LOCATION_OPTIONS, options) });
}

interface Inputs {
  /** To be closed by the caller. */
  context: RenderContext;
  scene: Scene;
  size: SizeRequest;
  control: RunControl;
}

/** Checks the options, among which may be those of one more table. */
export async function readOptions(options: Options, more: OptionTable = {}): Promise<Inputs> {
  checkKeys(options, [...[...TABLES, more].flatMap((table) => Object.keys(table)), ...OTHER_KEYS]);
  const control = readControl(options);
  control.signal?.throwIfAborted();
  const expanded = expandShorthands(options, asKey);
  const settings = await readSettings(expanded, asKey, control.onWarning);
  const size = parseOptions(SIZE_OPTIONS, expanded);
  const scene = await sceneFrom(
    await readBase(options, settings, control),
    settings,
    parseOptions(LOCATION_OPTIONS, options),
    control,
  );
  return { context: new RenderContext(parseOptions(THREAD_OPTIONS, options)), scene, size, control };
}

export async function withOptions<T>(options: Options, work: (inputs: Inputs) => Promise<T>): Promise<T> {
  const inputs = await readOptions(options);
  try {
    const result = await work(inputs);
    inputs.context.recycle();
    return result;
  } finally {
    inputs.context.close();
  }
}
