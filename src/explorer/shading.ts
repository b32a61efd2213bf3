import { averager } from '../coloring/average.js';
import { shaderFor } from '../coloring/colorings.js';
import { PICTURE_BYTES, type Picture, pictureIn, putShade } from '../coloring/picture.js';
import type { ShadeParams } from '../coloring/shader.js';
import type { Field } from '../escape/field.js';
import type { Size } from '../math/area.js';

/** Shades a field that is already counted. Each pixel averages `samples` × `samples` of it, `step` apart. */
export function shadeField(
  field: Field,
  size: Size,
  params: ShadeParams,
  step: number,
  samples: number,
): Picture {
  const [width, height] = [Math.ceil(size.width / step), Math.ceil(size.height / step)];
  const picture = pictureIn(new ArrayBuffer(width * height * PICTURE_BYTES), width, height);
  const shade = shaderFor(params);
  const average = averager();
  const offsets = Int32Array.from(
    { length: samples * samples },
    (_, k) => Math.floor(k / samples) * size.width + (k % samples),
  );
  const shades = new Int32Array(offsets.length);
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      const corner = step * (row * size.width + column);
      for (let k = 0; k < offsets.length; k++) shades[k] = shade(field, corner + offsets[k]);
      putShade(picture, pixel, samples === 1 ? shades[0] : average(shades, shades.length));
    }
  }
  return picture;
}
