import { DISPLAY_OPTIONS } from '../display/display-config.js';
import { LOCATION_OPTIONS, openLocation, readSettings } from '../locations/open.js';
import type { RunControl } from '../parallel/run-control.js';
import { THREAD_OPTIONS, type Threading } from '../parallel/threading.js';
import type { FormatName } from '../pipeline/formats.js';
import { SIZE_OPTIONS, type SizeRequest } from '../pipeline/output-size.js';
import { RenderContext } from '../pipeline/render-context.js';
import { refuse } from '../scene/errors.js';
import { type InputsOf, asKey, parseOptions } from '../scene/option.js';
import { overlay } from '../scene/overlay.js';
import { SCENE_OPTIONS, type Scene } from '../scene/scene.js';
import { SHORTHAND_OPTIONS, expandShorthands } from '../scene/shorthands.js';
import { isRecord } from '../scene/values.js';

type SceneInputs = InputsOf<typeof SCENE_OPTIONS>;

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
const OTHER_KEYS = ['location', 'format', 'signal', 'onProgress', 'onWarning'];

/** A misspelt option would otherwise be ignored without a word. */
export function checkKeys(options: unknown, known: string[]): asserts options is Record<string, unknown> {
  if (!isRecord(options)) refuse('options', options, 'give an object');
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) refuse('option', unknown, 'there is no such option');
}

/** Checks the options and lends a context for the length of one call. */
export async function withRequest<T>(
  options: Options,
  work: (context: RenderContext, scene: Scene, size: SizeRequest) => Promise<T>,
): Promise<T> {
  checkKeys(options, [...TABLES.flatMap((table) => Object.keys(table)), ...OTHER_KEYS]);
  const { signal, location, onWarning } = options as Options;
  signal?.throwIfAborted();
  const expanded = expandShorthands(options, asKey);
  const settings = await readSettings(expanded, asKey, onWarning);
  const size = parseOptions(SIZE_OPTIONS, expanded);
  if (location !== undefined && typeof location !== 'string')
    refuse('location', location, 'give a place or a file name');
  const base =
    location === undefined
      ? {}
      : await openLocation(location, { onWarning, ...parseOptions(LOCATION_OPTIONS, options) });
  const context = new RenderContext(parseOptions(THREAD_OPTIONS, options));
  try {
    return await work(context, overlay(base, settings), size);
  } finally {
    context.close();
  }
}
