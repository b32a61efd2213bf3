import {
  canFill,
  cellHeightOf,
  DEFAULT_CONFIG,
  DISPLAY_OPTIONS,
  type DisplayConfig,
  TOO_FEW_TO_FILL,
} from '../display/display-config.js';
import { wantsColor } from '../display/displays.js';
import { fromUtf8, toUtf8 } from '../math/bytes.js';
import {
  type Chunk,
  type Format,
  type FormatName,
  formatNamed,
  FORMATS,
  type ImageFormat,
} from '../pipeline/formats.js';
import { type RenderRequest, requestFor } from '../pipeline/render-request.js';
import { DEFAULT_CELLS, type SizeRequest } from '../pipeline/output-size.js';
import { concatBytes } from '../platform/node/bytes.js';
import { parseOptions } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import { keyOf } from '../scene/values.js';
import { type RenderOptions, withOptions } from './options.js';

/** A Uint8Array that `Response` and `Blob` take, spelt so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array['slice']>;
export type BinaryFormat = ImageFormat;
export type TextFormat = Exclude<FormatName, BinaryFormat>;

function configOf(options: RenderOptions): DisplayConfig {
  const {
    display = 'ascii',
    colorDepth: depth,
    fill,
    axes,
    color: hasColor = depth !== undefined || fill === true || wantsColor(display),
    cellAspect = DEFAULT_CONFIG.cellAspect,
    background,
    ...font
  } = parseOptions(DISPLAY_OPTIONS, options);
  if (fill && hasColor && (depth ?? 24) < 8) (options.onWarning || undefined)?.(`fill: ${TOO_FEW_TO_FILL}`);
  return {
    ...DEFAULT_CONFIG,
    isFilled: fill && hasColor && canFill(display, depth ?? 24),
    hasAxes: axes,
    display,
    cellAspect,
    cellHeight: cellHeightOf(font),
    background: background === 'light' ? 'light' : 'dark',
    depth: hasColor ? (depth ?? 24) : undefined,
  };
}

export function renderRequestFor(
  options: RenderOptions,
  scene: Scene,
  size: SizeRequest,
): { format: Format; request: RenderRequest } {
  const format = formatNamed(
    keyOf(FORMATS)(options.format === undefined ? 'text' : options.format, 'format'),
  );
  return { format, request: requestFor(format, scene, size, configOf(options), DEFAULT_CELLS) };
}

export async function collect({ holds }: Format, output: AsyncIterable<Chunk>): Promise<string | Bytes> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of output)
    chunks.push(typeof chunk === 'string' ? toUtf8(chunk) : new Uint8Array(chunk));
  const bytes = concatBytes(chunks);
  return holds === 'image' ? bytes : fromUtf8(bytes);
}

/** Draws a view: the same output as the command's, as bytes for images and as a string otherwise. */
export function render(options: RenderOptions & { format: BinaryFormat }): Promise<Bytes>;
export function render(options?: RenderOptions & { format?: TextFormat }): Promise<string>;
export function render(options?: RenderOptions): Promise<string | Bytes>;
export function render(options: RenderOptions = {}): Promise<string | Bytes> {
  return withOptions(options, ({ context, scene, size, control }) => {
    const { format, request } = renderRequestFor(options, scene, size);
    return collect(format, format.write(context, request, control));
  });
}
