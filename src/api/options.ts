import type { PlaceName } from '../files/locations/places.js';
import { readSavedScene } from '../files/locations/scene-reader.js';
import type { FormatName } from '../pipeline/formats.js';
import { SIZE_OPTIONS } from '../pipeline/output-size.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import { THREAD_OPTIONS, type Threading } from '../pipeline/parallel/threading.js';
import { RenderContext } from '../pipeline/render-context.js';
import { pathOfUrl } from '../platform/node/files.js';
import { DISPLAY_OPTIONS } from '../render/display/display-config.js';
import { type Inputs, readInputs } from '../request/inputs.js';
import { LOCATION_OPTIONS } from '../request/location-options.js';
import { isPaletteWord, type Opener } from '../request/read-settings.js';
import { asKey, InputError, refuse, spellOptions } from '../scene/errors.js';
import type { InputsOf, OptionTable } from '../scene/option.js';
import type { PALETTES } from '../scene/palettes.js';
import { type Scene, SCENE_OPTIONS } from '../scene/scene.js';
import { SHORTHAND_OPTIONS } from '../scene/shorthands.js';
import { isRecord, type Point } from '../scene/values.js';

type SceneInputs = Omit<InputsOf<typeof SCENE_OPTIONS>, 'palette'>;

/** A `file:` URL, or a file's bytes. A string is never a file. */
type FileInput = URL | Uint8Array | ArrayBuffer;
/** Any string, spelt so that an editor still offers the names beside it. */
type OtherText = string & Record<never, never>;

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
  location?: PlaceName | 'random' | OtherText | FileInput;
  /** A built-in palette, colours or a file. */
  palette?: keyof typeof PALETTES | 'random' | OtherText | readonly string[] | FileInput;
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
    onWarning: onWarning
      ? (template) => (onWarning as (text: string) => void)(spellOptions(template, asKey))
      : undefined,
  } as RunControl;
}

/** The name and the bytes that the readers take, if an option's value is a file. */
function fileOf(key: string, value: unknown): [name: string, bytes?: Uint8Array[]] | undefined {
  if (value instanceof URL)
    return value.protocol === 'file:'
      ? [pathOfUrl(value)]
      : refuse(key, value.href, 'nothing is downloaded; give a file: URL, or the bytes');
  if (ArrayBuffer.isView(value))
    return [`the ${key}'s bytes`, [new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]];
  return value instanceof ArrayBuffer ? fileOf(key, new Uint8Array(value)) : undefined;
}

function locationOf({ location, scene }: Options): string | Opener | undefined {
  if (location !== undefined && scene !== undefined)
    throw new InputError('location and scene each say what to draw; give one');
  if (scene !== undefined) {
    if (!isRecord(scene) && typeof scene !== 'string')
      refuse('scene', scene, 'give the object that format "json" prints');
    return ({ onWarning }) => Promise.resolve(readSavedScene(scene, onWarning));
  }
  if (location === undefined || typeof location === 'string') return location;
  const [name, bytes] =
    fileOf('location', location) ??
    refuse('location', location, "give a place, a file: URL or a file's bytes");
  return async (options) => {
    const { readLocation } = await import('../files/locations/files.js');
    return readLocation(name, { ...options, readsBeside: !bytes }, bytes);
  };
}

function paletteOpenerOf({ palette }: Options): Opener | undefined {
  if (isPaletteWord('terminal', palette))
    refuse(
      'palette',
      palette,
      'the library asks no terminal; give colours, or a scene that the command saved with them',
    );
  const file = fileOf('palette', palette);
  if (!file) return undefined;
  return async ({ onWarning }) =>
    (await import('../files/palettes/read-palette.js')).readPaletteFile(file[0], onWarning, file[1]);
}

interface Call {
  inputs: Inputs;
  control: RunControl;
  /** To be closed by the caller. */
  context: RenderContext;
}

/** Checks the options, which may include the options of the table `more`. */
export async function readOptions(options: Options, more: OptionTable = {}): Promise<Call> {
  checkKeys(options, [...[...TABLES, more].flatMap((table) => Object.keys(table)), ...OTHER_KEYS]);
  const control = readControl(options);
  control.signal?.throwIfAborted();
  const inputs = await readInputs(locationOf(options), options, {
    control,
    openPalette: paletteOpenerOf(options),
  });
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
