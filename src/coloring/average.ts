/** The sRGB transfer function of IEC 61966-2-1, and its inverse. */
const decode = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
const encode = (light: number): number =>
  light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;

/** Fine enough that every byte survives the trip to light and back. */
const LIGHT_LEVELS = 8191;

/** Averages the first `size` shades. */
export type Averager = (shades: Int32Array, size: number) => number;

let shared: Averager | undefined;

/** Colours mix in linear light. Ink goes by majority, inside or out, which keeps the set's edge crisp in text. */
export function averager(): Averager {
  if (shared) return shared;
  const lightOf = Float32Array.from({ length: 256 }, (_, byte) => decode(byte / 255) * LIGHT_LEVELS);
  const byteOf = Uint8Array.from(
    { length: LIGHT_LEVELS + 1 },
    (_, level) => 255 * encode(level / LIGHT_LEVELS) + 0.5,
  );
  return (shared = (shades, size) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let ink = 0;
    let outside = 0;
    for (let index = 0; index < size; index++) {
      const shade = shades[index];
      red += lightOf[(shade >> 16) & 255];
      green += lightOf[(shade >> 8) & 255];
      blue += lightOf[shade & 255];
      ink += shade >>> 24;
      if (shade >>> 24 !== 0) outside++;
    }
    return (
      ((2 * outside >= size ? Math.round(ink / outside) : 0) << 24) |
      (byteOf[(red / size + 0.5) | 0] << 16) |
      (byteOf[(green / size + 0.5) | 0] << 8) |
      byteOf[(blue / size + 0.5) | 0]
    );
  });
}
