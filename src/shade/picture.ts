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

/** So many rows from row `top` of the whole picture, without copying. */
export function rowsOf({ width, top: origin, rgb, ink }: Picture, top: number, height: number): Picture {
  const [from, to] = [(top - origin) * width, (top - origin + height) * width];
  return { width, height, top, rgb: rgb.subarray(3 * from, 3 * to), ink: ink.subarray(from, to) };
}

/** A shade is one pixel in a number: ink, red, green and blue, a byte each from the top. */
export function putShade({ rgb, ink }: Picture, pixel: number, shade: number): void {
  ink[pixel] = shade >>> 24;
  rgb[3 * pixel] = shade >>> 16;
  rgb[3 * pixel + 1] = shade >>> 8;
  rgb[3 * pixel + 2] = shade;
}

export function colorAt({ rgb }: Picture, pixel: number): number {
  return (rgb[3 * pixel] << 16) | (rgb[3 * pixel + 1] << 8) | rgb[3 * pixel + 2];
}

export function packColor([red, green, blue]: readonly number[]): number {
  return (red << 16) | (green << 8) | blue;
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
