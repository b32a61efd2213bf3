import type { DisplayName } from '../encode/displays.js';
import { openLocation, readSettings } from '../locations/open.js';
import type { Threading } from '../render/crew.js';
import type { FormatName } from '../render/formats.js';
import { Studio } from '../render/studio.js';
import { type SizeRequest, TARGET_SETTINGS } from '../render/target.js';
import type { Watch } from '../render/watch.js';
import { refuse } from '../scene/errors.js';
import type { ColoringName, Fractal, Scene } from '../scene/scene.js';
import { SETTINGS, overlay } from '../scene/settings.js';
import { type Parser, isRecord } from '../scene/values.js';

/** Give text to keep more digits than a double holds. */
type Real = number | string;
export type PointOption = { re: Real; im: Real } | readonly [re: Real, im: Real] | string;

/** The options have the names and meanings of the command's flags. */
export interface Options extends SizeRequest, Threading, Watch {
  /** A built-in place or a file. The other options override it. */
  location?: string;
  center?: PointOption;
  zoom?: Real;
  bounds?: readonly [x0: Real, x1: Real, y0: Real, y1: Real] | string;
  rotate?: number;
  flip?: boolean;
  iter?: number | 'auto';
  threshold?: number;
  fractal?: Fractal;
  power?: number;
  julia?: PointOption;
}

export interface RenderOptions extends Options {
  format?: FormatName;
  display?: DisplayName;
  color?: boolean;
  colorDepth?: 24 | 8 | 4;
  cellAspect?: number;
  coloring?: ColoringName;
  /** A built-in name, colours, or a palette file. */
  palette?: string | readonly string[];
  ramp?: string;
  bands?: number;
  blocks?: number;
  inverse?: boolean;
  samples?: number | 'auto';
}

const OTHER_KEYS = ['location', 'format', 'display', 'color', 'signal', 'onProgress', 'onWarning'];

/** A misspelt option would otherwise be ignored without a word. */
export function checkKeys(options: unknown, known: string[]): asserts options is Record<string, unknown> {
  if (!isRecord(options)) refuse('options', options, 'give an object');
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) refuse('option', unknown, 'there is no such option');
}

export function optional<T>(options: object, key: string, parse: Parser<T>): T | undefined {
  const value = (options as Record<string, unknown>)[key];
  return value === undefined ? undefined : parse(value, key);
}

/** Checks the options and lends a studio for the length of one call. */
export async function withRequest<T>(
  options: Options,
  work: (studio: Studio, scene: Scene, size: SizeRequest) => Promise<T>,
): Promise<T> {
  checkKeys(options, [...Object.keys(SETTINGS), ...Object.keys(TARGET_SETTINGS), ...OTHER_KEYS]);
  const { signal, location, onWarning } = options as Options;
  signal?.throwIfAborted();
  const { width, height, ...settings } = await readSettings(options, '');
  const size = { width, height, scale: optional(options, 'scale', TARGET_SETTINGS.scale) };
  if (location !== undefined && typeof location !== 'string')
    refuse('location', location, 'give a place or a file name');
  const base = location === undefined ? {} : await openLocation(location, onWarning);
  const studio = new Studio({
    mode: optional(options, 'mode', TARGET_SETTINGS.mode),
    workers: optional(options, 'workers', TARGET_SETTINGS.workers),
  });
  try {
    return await work(studio, overlay(base, settings), size);
  } finally {
    studio.close();
  }
}
