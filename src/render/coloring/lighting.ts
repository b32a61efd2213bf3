// Relief: the set stands on a hill, whose slopes face the light or turn away from it.

import { directionOfDiamond } from '../../escape/measures.js';
import { DEFAULT_LIGHT_ANGLE } from '../../scene/coloring-values.js';
import { direction } from '../../scene/view.js';
import { mixShade } from './picture.js';
import type { ShadeParams, Shader } from './shader.js';
import { FINEST_RELIEF, LIGHT_DIRECTIONS } from './shading-constants.js';

/** How far a slope goes toward its brightest where it faces the light, and toward black where it faces away. */
const HIGHLIGHT = 0.45;
const SHADOW = 0.7;
/** A narrow gleam on top of the highlight. */
const GLEAM = 0.4;
const GLEAM_SHARPNESS = 14;
/** In heights of the picture: the ground is half as steep this far from the set. */
export const RELIEF_REACH = 0.25;

/** The light, from −1 to 1, on a full slope of each direction. */
export function lightByDirection(lightAngle = DEFAULT_LIGHT_ANGLE): Float32Array {
  const [cos, sin] = direction(lightAngle);
  return Float32Array.from({ length: LIGHT_DIRECTIONS + 1 }, (_, index) => {
    const [x, y] = directionOfDiamond((4 * index) / LIGHT_DIRECTIONS);
    const facing = x * cos + y * sin;
    // The two sides have one slope where they meet, so that no crease shows.
    const diffuse = (facing * (HIGHLIGHT + SHADOW) + facing * facing * (HIGHLIGHT - SHADOW)) / 2;
    return diffuse + GLEAM * Math.max(0, facing) ** GLEAM_SHARPNESS;
  });
}

/** A colour in full light. Mixing in white would turn dark colours grey. */
function brightest(shade: number): number {
  const red = Math.min(255, 24 + 2 * ((shade >> 16) & 255));
  const green = Math.min(255, 24 + 2 * ((shade >> 8) & 255));
  return (red << 16) | (green << 8) | Math.min(255, 24 + 2 * (shade & 255));
}

export function withLighting(shader: Shader, { scene, height, pixelSize }: ShadeParams): Shader {
  const lights = lightByDirection(scene.lightAngle);
  const perReach = 1 / (RELIEF_REACH * height);
  const perPixel = 1 / pixelSize;
  return (field, sample) => {
    const shade = shader(field, sample);
    const distance = field.distances[sample] * perPixel;
    const steepness = distance / ((distance + FINEST_RELIEF) * (1 + distance * perReach));
    const light = (256 * steepness * lights[(field.normals[sample] * (LIGHT_DIRECTIONS / 4) + 0.5) | 0]) | 0;
    return mixShade(shade, light > 0 ? brightest(shade) : 0, Math.abs(light));
  };
}
