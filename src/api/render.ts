import { DISPLAYS, wantsColor } from '../encode/displays.js';
import { FORMATS, formatNamed, orderFor } from '../render/formats.js';
import { DEFAULT_CELLS, PLAIN_SCREEN, type Screen, TARGET_SETTINGS } from '../render/target.js';
import { keyOf, truth } from '../scene/values.js';
import { type RenderOptions, optional, withRequest } from './options.js';

function screenOf(options: RenderOptions): Screen {
  const display = optional(options, 'display', keyOf(DISPLAYS)) ?? 'ascii';
  const depth = optional(options, 'colorDepth', TARGET_SETTINGS.colorDepth);
  const hasColor = optional(options, 'color', truth) ?? (depth !== undefined || wantsColor(display));
  const cellAspect = optional(options, 'cellAspect', TARGET_SETTINGS.cellAspect) ?? PLAIN_SCREEN.cellAspect;
  return { ...PLAIN_SCREEN, display, cellAspect, depth: hasColor ? (depth ?? 24) : undefined };
}

/** Draws a view: the same output as the command's, as bytes for images and as a string otherwise. */
export function render(options: RenderOptions & { format: 'png' | 'jpeg' | 'ppm' }): Promise<Uint8Array>;
export function render(
  options?: RenderOptions & { format?: 'text' | 'csv' | 'json' | 'kfr' },
): Promise<string>;
export function render(options?: RenderOptions): Promise<string | Uint8Array>;
export function render(options: RenderOptions = {}): Promise<string | Uint8Array> {
  return withRequest(options, async (studio, scene, size) => {
    const format = formatNamed(optional(options, 'format', keyOf(FORMATS)) ?? 'text');
    const order = orderFor(format, scene, size, screenOf(options), DEFAULT_CELLS);
    const chunks: Buffer[] = [];
    for await (const chunk of format.write(studio, order, options)) chunks.push(Buffer.from(chunk));
    const bytes = Buffer.concat(chunks);
    return format.isBinary ? bytes : bytes.toString();
  });
}
