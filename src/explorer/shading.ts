import type { Field } from '../engine/field.js';
import type { Size } from '../render/target.js';
import { averager } from '../shade/average.js';
import { shaderFor } from '../shade/colorings.js';
import type { Look } from '../shade/look.js';
import { PICTURE_BYTES, type Picture, pictureIn, putShade } from '../shade/picture.js';

/** Shades a field that is already counted. Each pixel averages `samples` × `samples` of it, `step` apart. */
export function shadeField(field: Field, size: Size, look: Look, step: number, samples: number): Picture {
  const { counts, fractions, distances } = field;
  const [width, height] = [Math.ceil(size.width / step), Math.ceil(size.height / step)];
  const picture = pictureIn(new ArrayBuffer(width * height * PICTURE_BYTES), width, height);
  const shade = shaderFor(look);
  const average = averager();
  const offsets = Int32Array.from(
    { length: samples * samples },
    (_, k) => Math.floor(k / samples) * size.width + (k % samples),
  );
  const shades = new Int32Array(offsets.length);
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      const corner = step * (row * size.width + column);
      for (let k = 0; k < offsets.length; k++) {
        const sample = corner + offsets[k];
        shades[k] = shade(counts[sample], fractions[sample], distances[sample]);
      }
      putShade(picture, pixel, samples === 1 ? shades[0] : average(shades, shades.length));
    }
  }
  return picture;
}
