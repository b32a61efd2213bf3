import type { Complex } from '../math/complex.js';
import * as decimal from '../math/decimal.js';
import { formulaOf, isMandelbrot } from '../scene/formula.js';
import { homeScene } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { framingOf } from '../scene/view.js';

/** Steps that are farther out than this are left to run off the picture. */
const FARTHEST = 2.6;
const MARGIN = 1.08;
/** The usual view of z² + c cuts it off above and below, and has room to spare on the sides. */
const MANDELBROT_SIDES = [2.7, 2.3];

/** The whole of a scene's fractal, and as much more as holds these steps of an orbit. */
export function viewAround(scene: Scene, points: Complex[]): Scene {
  const whole = { ...homeScene(scene), rotate: undefined };
  const { center, zoom, aspect = 1 } = framingOf(whole);
  const height = 4 / Number(zoom);
  const sides = isMandelbrot(formulaOf(scene)) ? MANDELBROT_SIDES : [aspect * height, height];
  const near = points.filter((point) => Math.hypot(...point) < FARTHEST);
  const [across, down] = [center.re, center.im].map((middle, axis) => {
    let [least, most] = [Number(middle) - sides[axis] / 2, Number(middle) + sides[axis] / 2];
    for (const point of near) [least, most] = [Math.min(least, point[axis]), Math.max(most, point[axis])];
    return {
      middle: decimal.format(decimal.parse(((least + most) / 2).toFixed(2))),
      length: MARGIN * (most - least),
    };
  });
  return {
    ...whole,
    center: { re: across.middle, im: down.middle },
    zoom: (4 / down.length).toFixed(3),
    aspect: Number((across.length / down.length).toFixed(3)),
  };
}
