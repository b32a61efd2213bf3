/** The sRGB transfer function of IEC 61966-2-1, from 0 to 1, and its inverse. */
export const toLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
export const fromLinear = (light: number): number =>
  light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;

/** Of red, green and blue in linear light. */
export function luminanceOf(light: number[]): number {
  return 0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2];
}

/** Fine enough that every byte survives the trip to light and back. */
const LIGHT_LEVELS = 8191;

export interface LightTables {
  /** A byte's light, on a scale whose whole numbers index `byteOf`. */
  lightOf: Float32Array;
  byteOf: Uint8Array;
}

/** A byte stands for all the levels from half a byte below it on, so there is one power to compute for each byte. */
function bytesOfLevels(): Uint8Array {
  const byteOf = new Uint8Array(LIGHT_LEVELS + 1);
  for (let byte = 1; byte < 256; byte++)
    byteOf.fill(byte, Math.ceil(toLinear((byte - 0.5) / 255) * LIGHT_LEVELS));
  return byteOf;
}

let tables: LightTables | undefined;

export function lightTables(): LightTables {
  return (tables ??= {
    lightOf: Float32Array.from({ length: 256 }, (_, byte) => toLinear(byte / 255) * LIGHT_LEVELS),
    byteOf: bytesOfLevels(),
  });
}
