import type { ColorDepth } from '../../scene/colors.js';
import { packColor, unpackColor } from '../coloring/picture.js';

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** xterm's defaults. Themes change these sixteen, which is why 256-colour output avoids them. */
export const BASIC_COLORS = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000,
  0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

const EIGHT_COLORS = BASIC_COLORS.slice(0, 8);

function squaredDistance(a: number, b: number): number {
  return (
    ((a >> 16) - (b >> 16)) ** 2 + (((a >> 8) & 255) - ((b >> 8) & 255)) ** 2 + ((a & 255) - (b & 255)) ** 2
  );
}

export function nearestIndex(colors: readonly number[], color: number): number {
  let nearest = 0;
  let least = Infinity;
  for (let index = 0; index < colors.length; index++) {
    const distance = squaredDistance(colors[index], color);
    if (distance < least) [nearest, least] = [index, distance];
  }
  return nearest;
}

const cubeStep = (channel: number): number =>
  channel < 48 ? 0 : channel < 115 ? 1 : Math.floor((channel - 35) / 40);

/** The nearest of entries 16 to 255: either the nearest corner of the uneven cube or the nearest grey. */
export function nearest256(color: number): number {
  const channels = unpackColor(color);
  const steps = channels.map(cubeStep);
  const mean = (channels[0] + channels[1] + channels[2]) / 3;
  const grey = Math.max(0, Math.min(23, Math.round((mean - 8) / 10)));
  const cubeDistance = squaredDistance(color, packColor(steps.map((step) => CUBE_LEVELS[step])));
  return squaredDistance(color, (8 + 10 * grey) * 0x010101) < cubeDistance
    ? 232 + grey
    : 16 + 36 * steps[0] + 6 * steps[1] + steps[2];
}

/** The colours that we use on a terminal with few. */
export function colorsAt(depth: Exclude<ColorDepth, 24>): number[] {
  if (depth !== 8) return depth === 4 ? BASIC_COLORS : EIGHT_COLORS;
  const cube = CUBE_LEVELS.flatMap((red) =>
    CUBE_LEVELS.flatMap((green) => CUBE_LEVELS.map((blue) => packColor([red, green, blue]))),
  );
  return [...cube, ...Array.from({ length: 24 }, (_, grey) => (8 + 10 * grey) * 0x010101)];
}

/** The number by which a terminal of this depth knows the nearest colour. */
export function colorCode(color: number, depth: ColorDepth): number {
  if (depth === 24 || color < 0) return color;
  return depth === 8 ? nearest256(color) : nearestIndex(colorsAt(depth), color);
}

let indexedColors: number[] | undefined;

/** The colour that a terminal of this depth shows for another, in xterm's default theme. */
export function shownColor(color: number, depth: ColorDepth): number {
  return depth === 24
    ? color
    : (indexedColors ??= [...BASIC_COLORS, ...colorsAt(8)])[colorCode(color, depth)];
}
