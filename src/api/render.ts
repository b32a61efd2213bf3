import { DEFAULT_CONFIG, DISPLAY_OPTIONS, type DisplayConfig } from '../display/display-config.js';
import { wantsColor } from '../display/displays.js';
import { fromUtf8, toUtf8 } from '../math/bytes.js';
import { FORMATS, formatNamed } from '../pipeline/formats.js';
import { requestFor } from '../pipeline/frame.js';
import { DEFAULT_CELLS } from '../pipeline/output-size.js';
import { concatBytes } from '../platform/node/bytes.js';
import { parseOptions } from '../scene/option.js';
import { keyOf } from '../scene/values.js';
import { type RenderOptions, withRequest } from './options.js';

function configOf(options: RenderOptions): DisplayConfig {
  const {
    display = 'ascii',
    colorDepth: depth,
    color: hasColor = depth !== undefined || wantsColor(display),
    cellAspect = DEFAULT_CONFIG.cellAspect,
    background,
  } = parseOptions(DISPLAY_OPTIONS, options);
  return {
    ...DEFAULT_CONFIG,
    display,
    cellAspect,
    background: background === 'light' ? 'light' : 'dark',
    depth: hasColor ? (depth ?? 24) : undefined,
  };
}

/** Draws a view: the same output as the command's, as bytes for images and as a string otherwise. */
export function render(options: RenderOptions & { format: 'png' | 'jpeg' | 'ppm' }): Promise<Uint8Array>;
export function render(
  options?: RenderOptions & { format?: 'text' | 'svg' | 'html' | 'csv' | 'json' | 'kfr' },
): Promise<string>;
export function render(options?: RenderOptions): Promise<string | Uint8Array>;
export function render(options: RenderOptions = {}): Promise<string | Uint8Array> {
  return withRequest(options, async (context, scene, size) => {
    const format = formatNamed(
      keyOf(FORMATS)(options.format === undefined ? 'text' : options.format, 'format'),
    );
    const request = requestFor(format, scene, size, configOf(options), DEFAULT_CELLS);
    const chunks: Uint8Array[] = [];
    for await (const chunk of format.write(context, request, options))
      chunks.push(typeof chunk === 'string' ? toUtf8(chunk) : new Uint8Array(chunk));
    const bytes = concatBytes(chunks);
    return format.isBinary ? bytes : fromUtf8(bytes);
  });
}
