import { fromUtf8, toUtf8 } from '../math/bytes.js';
import {
  type Chunk,
  type Format,
  type FormatName,
  formatNamed,
  FORMATS,
  type ImageFormat,
  writeStill,
} from '../pipeline/formats.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderRequest } from '../pipeline/render-request.js';
import { concatBytes } from '../platform/node/bytes.js';
import { DISPLAY_OPTIONS, TOO_FEW_TO_FILL } from '../render/display/display-config.js';
import type { Inputs } from '../request/inputs.js';
import { NO_SCREEN, requestFor } from '../request/request.js';
import { parseOptions } from '../scene/option.js';
import { keyOf } from '../scene/values.js';
import { type RenderOptions, withOptions } from './options.js';

/** A Uint8Array that `Response` and `Blob` take, spelt so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array['slice']>;
export type BinaryFormat = ImageFormat;
export type TextFormat = Exclude<FormatName, BinaryFormat>;

export function renderRequestFor(
  options: RenderOptions,
  inputs: Inputs,
  { onWarning }: RunControl,
): { format: Format; request: RenderRequest } {
  const format = formatNamed(
    keyOf(FORMATS)(options.format === undefined ? 'text' : options.format, 'format'),
  );
  const { color, ...choices } = parseOptions(DISPLAY_OPTIONS, options);
  const wish = color === undefined ? undefined : color ? 'always' : 'never';
  const request = requestFor(format, inputs, { ...choices, color: wish }, NO_SCREEN);
  if (choices.fill && (request.config.depth ?? 24) < 8) onWarning?.(`fill: ${TOO_FEW_TO_FILL}`);
  return { format, request };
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
  return withOptions(options, ({ context, inputs, control }) => {
    const { format, request } = renderRequestFor(options, inputs, control);
    return collect(format, writeStill(format, context, request, control));
  });
}
