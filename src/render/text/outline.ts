import { colorAt, type Picture, putShade } from '../coloring/picture.js';

/** A neighbour of a pixel that is outside the set, or −1. */
function outsideNeighbour({ width, ink }: Picture, pixel: number): number {
  const column = pixel % width;
  if (column > 0 && ink[pixel - 1] > 0) return pixel - 1;
  if (column < width - 1 && ink[pixel + 1] > 0) return pixel + 1;
  if (pixel >= width && ink[pixel - width] > 0) return pixel - width;
  return pixel + width < ink.length && ink[pixel + width] > 0 ? pixel + width : -1;
}

/** A copy in which inside pixels that touch the outside have the outside's colour and full ink. That closes the outline. */
export function outlined(picture: Picture): Picture {
  const copy = { ...picture, rgb: picture.rgb.slice(), ink: picture.ink.slice() };
  for (let pixel = 0; pixel < picture.ink.length; pixel++) {
    const neighbour = picture.ink[pixel] === 0 ? outsideNeighbour(picture, pixel) : -1;
    if (neighbour >= 0) putShade(copy, pixel, (255 << 24) | colorAt(picture, neighbour));
  }
  return copy;
}
