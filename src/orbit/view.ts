import { type Complex, lengthOf } from '../math/complex.js';
import { homeScene } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';

const MARGIN = 1.08;
/** A step that is farther out than this would leave the set too small to see. The line to such a step runs off the picture. */
const FARTHEST = 24;

/** The scene's fractal, in a view that holds the circle |z| = 2 and the last step of an orbit. */
export function viewAround(scene: Scene, last: Complex = [0, 0]): Scene {
  const [across, down] = (lengthOf(last) < FARTHEST ? last : [0, 0]).map((part) => {
    const [least, most] = [Math.min(-2, part), Math.max(2, part)];
    return { middle: String(Number(((least + most) / 2).toFixed(2))), length: MARGIN * (most - least) };
  });
  return {
    ...homeScene(scene),
    rotate: undefined,
    center: { re: across.middle, im: down.middle },
    zoom: (4 / down.length).toFixed(3),
    aspect: Number((across.length / down.length).toFixed(3)),
  };
}
