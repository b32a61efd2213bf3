import { DISPLAY_OPTIONS } from '../display/display-config.js';
import { LOCATION_OPTIONS } from '../locations/open.js';
import { readSavedScene } from '../locations/scene-reader.js';
import type { RunControl } from '../parallel/run-control.js';
import { THREAD_OPTIONS, type Threading } from '../parallel/threading.js';
import type { FormatName } from '../pipeline/formats.js';
import { SIZE_OPTIONS } from '../pipeline/output-size.js';
import { RenderContext } from '../pipeline/render-context.js';
import { type Host, type Inputs, readInputs } from '../request/inputs.js';
import { InputError, refuse } from '../scene/errors.js';
import { asKey, type InputsOf, type OptionTable } from '../scene/option.js';
import { type Scene, SCENE_OPTIONS } from '../scene/scene.js';
import { SHORTHAND_OPTIONS } from '../scene/shorthands.js';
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

function hostFor({ location, scene }: Options, control: RunControl): Host {
  if (location !== undefined && scene !== undefined)
    throw new InputError('location and scene each say what to draw; give one');
  if (location !== undefined && typeof location !== 'string')
    refuse('location', location, 'give a place or a file name');
  if (scene === undefined) return { nameOf: asKey, control };
  if (!isRecord(scene) && typeof scene !== 'string')
    refuse('scene', scene, 'give the object that format "json" prints');
  return {
    nameOf: asKey,
    control,
    readOwn: ({ onWarning }) => Promise.resolve(readSavedScene(scene, onWarning)),
  };
}

interface Call {
  inputs: Inputs;
  control: RunControl;
  /** To be closed by the caller. */
  context: RenderContext;
}

/** Checks the options, among which may be those of one more table. */
export async function readOptions(options: Options, more: OptionTable = {}): Promise<Call> {
  checkKeys(options, [...[...TABLES, more].flatMap((table) => Object.keys(table)), ...OTHER_KEYS]);
  const control = readControl(options);
  control.signal?.throwIfAborted();
  const inputs = await readInputs((options as Options).location, options, hostFor(options, control));
  return { inputs, control, context: new RenderContext(inputs.threading) };
}

export async function withOptions<T>(options: Options, work: (call: Call) => Promise<T>): Promise<T> {
  const call = await readOptions(options);
  try {
    const result = await work(call);
    call.context.recycle();
    return result;
  } finally {
    call.context.close();
  }
}
