import { PNG } from 'pngjs';
import { render } from '../../src/index.js';

export const pack = (bytes, stride) =>
  Array.from(
    { length: bytes.length / stride },
    (_, k) => (bytes[stride * k] << 16) | (bytes[stride * k + 1] << 8) | bytes[stride * k + 2],
  );

export const channels = (color) => [color >> 16, (color >> 8) & 255, color & 255];

/** The colours of a render, as 0xrrggbb. */
export async function pixels(options) {
  const ppm = Buffer.from(await render({ ...options, format: 'ppm' }));
  return pack(ppm.subarray(/^P6\n\d+ \d+\n255\n/.exec(ppm.toString('latin1', 0, 30))[0].length), 3);
}

export const decodePng = (bytes) => pack(PNG.sync.read(Buffer.from(bytes)).data, 4);

export const farthest = (a, b) =>
  Math.max(...channels(a).map((value, k) => Math.abs(value - channels(b)[k])));

export function pictureOf(width, height, colors, ink = colors.map(() => 1)) {
  return { width, height, top: 0, rgb: Uint8Array.from(colors.flatMap(channels)), ink: Uint8Array.from(ink) };
}
