// How large a picture is.
import type { Size } from '../math/area.js';
import { asOption, InputError } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { type OptionTable, type ValuesOf, WRITERS } from '../scene/option.js';
import { type Scene, SCENE_OPTIONS } from '../scene/scene.js';
import { realNumber } from '../scene/values.js';

export const SIZE_OPTIONS = {
  width: SCENE_OPTIONS.width,
  height: SCENE_OPTIONS.height,
  scale: {
    parse: realNumber(0.001, 10_000),
    group: 'Output',
    help: 'multiplies both, showing the same region',
    only: WRITERS,
  },
} satisfies OptionTable;

/** The sizes that a user gave. */
export type SizeRequest = ValuesOf<typeof SIZE_OPTIONS>;

export const DEFAULT_CELLS: Size = { width: 80, height: 24 };
const DEFAULT_IMAGE: Size = { width: 1400, height: 800 };

function checked(
  size: Size,
  { scale = 1 }: SizeRequest,
  longest: number,
  unit: string,
  mostPixels = Infinity,
): Size {
  const width = Math.max(1, Math.round(size.width * scale));
  const height = Math.max(1, Math.round(size.height * scale));
  const asked = `${asOption('width')} ${width} ${asOption('height')} ${height}${scale === 1 ? '' : ` (after ${asOption('scale')} ${scale})`}`;
  if (Math.max(width, height) > longest)
    throw new InputError(`${asked}: give at most ${longest} ${unit} a side`);
  if (width * height > mostPixels) throw new InputError(`${asked}: give at most ${mostPixels} pixels in all`);
  return { width, height };
}

export function textSize(request: SizeRequest, available: Size): Size {
  const { width = available.width, height = available.height } = request;
  return checked({ width, height }, request, LIMITS.textSide, 'cells');
}

/** The classic bounds are this many times as wide as high, and a terminal may stretch that shape by up to `MOST_STRETCH`. */
const CLASSIC_SHAPE = 1.75;
const MOST_STRETCH = 1.3;

/** As much of a terminal's room as keeps the classic bounds in shape, beside any side that is given. */
export function roomForClassicBounds(given: SizeRequest, room: Size, cellAspect: number): Size {
  const { width = room.width, height = room.height } = given;
  const columnsPerRow = CLASSIC_SHAPE / cellAspect;
  // An even number of rows puts one on the real axis.
  const mostRows = Math.max(2, ((MOST_STRETCH * width) / columnsPerRow) & ~1);
  return {
    width: Math.min(room.width, Math.max(1, Math.floor(MOST_STRETCH * height * columnsPerRow))),
    height: Math.min(room.height, mostRows),
  };
}

/** With one side given, an image keeps its shape. */
export function imageSize(request: SizeRequest, scene: Scene, mostPixels: number): Size {
  const own = scene.width && scene.height ? { width: scene.width, height: scene.height } : DEFAULT_IMAGE;
  const shape = own.width / own.height;
  const width = request.width ?? (request.height ? request.height * shape : own.width);
  const height = request.height ?? width / shape;
  return checked({ width, height }, request, LIMITS.imageSide, 'pixels', mostPixels);
}

export function checkTypesetSize({ width, height }: Size, mostPixels: number): void {
  if (Math.max(width, height) <= LIMITS.imageSide && width * height <= mostPixels) return;
  throw new InputError(
    `${asOption('glyphs')}: ${width} x ${height} pixels are over ${LIMITS.imageSide} a side or ${mostPixels} in all; lower ${asOption('cellHeight')} or ${asOption('size')}, which counts cells`,
  );
}
