import { BATCH } from '../../escape/kernel-constants.js';
import type { Size } from '../../math/area.js';

/** Shaded pixels: a whole picture, or a strip of its rows. */
export interface Picture {
  width: number;
  height: number;
  /** The row of the whole picture at which this strip starts. */
  top: number;
  rgb: Uint8Array;
  /** How heavy a glyph each pixel deserves, from 1 to 255; 0 is inside the set. */
  ink: Uint8Array;
}

export const PICTURE_BYTES = 4;

export function pictureIn(buffer: ArrayBufferLike, width: number, height: number, top = 0): Picture {
  const size = width * height;
  return {
    width,
    height,
    top,
    rgb: new Uint8Array(buffer, 0, 3 * size),
    ink: new Uint8Array(buffer, 3 * size, size),
  };
}

export function newPicture(width: number, height: number, top = 0): Picture {
  return pictureIn(new ArrayBuffer(width * height * PICTURE_BYTES), width, height, top);
}

/** Some rows from row `top` of the whole picture, without copying. */
export function rowsOf({ width, top: origin, rgb, ink }: Picture, top: number, height: number): Picture {
  const [from, to] = [(top - origin) * width, (top - origin + height) * width];
  return { width, height, top, rgb: rgb.subarray(3 * from, 3 * to), ink: ink.subarray(from, to) };
}

export function copyPixels(source: Picture, from: number, target: Picture, to: number, size: number): void {
  target.rgb.set(source.rgb.subarray(3 * from, 3 * (from + size)), 3 * to);
  target.ink.set(source.ink.subarray(from, from + size), to);
}

/** A shade is one pixel in a number: ink, red, green and blue, a byte each from the top. */
export function putShade({ rgb, ink }: Picture, pixel: number, shade: number): void {
  ink[pixel] = shade >>> 24;
  rgb[3 * pixel] = shade >>> 16;
  rgb[3 * pixel + 1] = shade >>> 8;
  rgb[3 * pixel + 2] = shade;
}

let inOrder: Int32Array | undefined;

/** Puts a block whose top left is `first`. `keys` select its shades, row by row. */
export function putBlock(
  picture: Picture,
  first: number,
  { width: columns, height: rows }: Size,
  shades: Int32Array,
  keys = (inOrder ??= new Int32Array(BATCH).map((_, index) => index)),
): void {
  const rgb = new DataView(picture.rgb.buffer, picture.rgb.byteOffset);
  const ink = new DataView(picture.ink.buffer, picture.ink.byteOffset);
  const quick = columns - (columns % 4);
  for (let row = 0; row < rows; row++) {
    const pixel = first + row * picture.width;
    const key = row * columns;
    putFours(rgb, ink, pixel, shades, keys, key, key + quick);
    for (let column = quick; column < columns; column++)
      putShade(picture, pixel + column, shades[keys[key + column]]);
  }
}

/** `putShade` for four pixels at a time, in four stores instead of sixteen. */
function putFours(
  rgb: DataView,
  ink: DataView,
  pixel: number,
  shades: Int32Array,
  keys: Int32Array,
  key: number,
  end: number,
): void {
  for (; key < end; pixel += 4, key += 4) {
    const a = shades[keys[key]];
    const b = shades[keys[key + 1]];
    const c = shades[keys[key + 2]];
    const d = shades[keys[key + 3]];
    ink.setInt32(pixel, (a & 0xff000000) | ((b >>> 8) & 0xff0000) | ((c >>> 16) & 0xff00) | (d >>> 24));
    rgb.setInt32(3 * pixel, (a << 8) | ((b >> 16) & 0xff));
    rgb.setInt32(3 * pixel + 4, (b << 16) | ((c >> 8) & 0xffff));
    rgb.setInt32(3 * pixel + 8, (c << 24) | (d & 0xffffff));
  }
}

export function colorAt({ rgb }: Picture, pixel: number): number {
  return (rgb[3 * pixel] << 16) | (rgb[3 * pixel + 1] << 8) | rgb[3 * pixel + 2];
}

export function shadeAt(picture: Picture, pixel: number): number {
  return (picture.ink[pixel] << 24) | colorAt(picture, pixel);
}

export function packColor(rgb: readonly number[]): number {
  return (rgb[0] << 16) | (rgb[1] << 8) | rgb[2];
}

export function unpackColor(color: number): [red: number, green: number, blue: number] {
  return [(color >> 16) & 255, (color >> 8) & 255, color & 255];
}

/** The ink that selects exactly this glyph of a ramp. */
export function inkOfGlyph(index: number, rampLength: number): number {
  return 1 + Math.ceil((index * 255) / rampLength);
}

export function glyphOfInk(ink: number, rampLength: number): number {
  return Math.floor(((ink - 1) * rampLength) / 255);
}

export function toRgba({ rgb, ink }: Picture): Uint8Array {
  const rgba = new Uint8Array(4 * ink.length).fill(255);
  for (let pixel = 0; pixel < ink.length; pixel++) {
    for (let channel = 0; channel < 3; channel++) rgba[4 * pixel + channel] = rgb[3 * pixel + channel];
  }
  return rgba;
}

/** Takes a shade's colour toward another, by a weight from 0 to 256. The ink stays. */
export function mixShade(shade: number, color: number, weight: number): number {
  const kept = 256 - weight;
  const redBlue = (Math.imul(shade & 0xff00ff, kept) + Math.imul(color & 0xff00ff, weight)) >>> 8;
  const green = ((shade & 0xff00) * kept + (color & 0xff00) * weight) >>> 8;
  return (shade & 0xff000000) | (redBlue & 0xff00ff) | (green & 0xff00);
}

export function copyOfPicture(picture: Picture): Picture {
  const { width, height, top } = picture;
  const copy = newPicture(width, height, top);
  copyPixels(picture, 0, copy, 0, width * height);
  return copy;
}

/** Takes a picture's colours and ink toward those of another, in place, by a weight from 0 to 1. */
export function mixPictures(picture: Picture, other: Picture, weight: number): Picture {
  for (const layer of ['rgb', 'ink'] as const) {
    const [own, theirs] = [picture[layer], other[layer]];
    for (let index = 0; index < own.length; index++)
      own[index] += Math.round(weight * (theirs[index] - own[index]));
  }
  return picture;
}
