import { lightTables } from './srgb.js';

/** Averages `size` shades, from number `first` on. */
export type Averager = (shades: Int32Array, first: number, size: number) => number;

/**
 * Colours mix in linear light. Ink goes by majority, inside or out, which keeps the set's edge crisp in text. With
 * `keepsChannels`, the first shade is from the pixel's middle, and a pixel whose middle is outside has ink.
 */
export function averager(keepsChannels = false): Averager {
  const { lightOf, byteOf } = lightTables();
  return (shades, first, size) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let ink = 0;
    let outside = 0;
    for (let index = first; index < first + size; index++) {
      const shade = shades[index];
      red += lightOf[(shade >> 16) & 255];
      green += lightOf[(shade >> 8) & 255];
      blue += lightOf[shade & 255];
      ink += shade >>> 24;
      if (shade >>> 24 !== 0) outside++;
    }
    const isOutside = 2 * outside >= size || (keepsChannels && shades[first] >>> 24 !== 0);
    return (
      ((isOutside ? Math.round(ink / outside) : 0) << 24) |
      (byteOf[(red / size + 0.5) | 0] << 16) |
      (byteOf[(green / size + 0.5) | 0] << 8) |
      byteOf[(blue / size + 0.5) | 0]
    );
  };
}
