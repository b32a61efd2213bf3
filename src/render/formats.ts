import { toLines } from '../encode/ansi.js';
import { displayNamed, isText } from '../encode/displays.js';
import { inReservedRows, joinSequences } from '../encode/graphics.js';
import { sceneToJson } from '../locations/scene-json.js';
import { type Raster, gridOf } from '../scene/grid.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { CLASSIC_FRAME, hasView, isClassicFrame } from '../scene/view.js';
import { COLORING_TABLE } from '../shade/colorings.js';
import type { Medium, SettledScene } from '../shade/look.js';
import { settle } from './settle.js';
import { type Shot, countStrips, paintStrips, paintWhole, prepareFor } from './strips.js';
import type { Studio } from './studio.js';
import {
  type Screen,
  type Size,
  type SizeRequest,
  fitCells,
  imageSize,
  rasterOf,
  textSize,
} from './target.js';
import type { Watch } from './watch.js';

/** One picture to make. `size` is in cells for text, and in pixels otherwise. */
export interface Order {
  scene: Scene;
  size: Size;
  screen: Screen;
  /** Whether the size was asked for, and so belongs in a saved scene. */
  isSized?: boolean;
}

/** A piece of output, valid until the next is asked for. */
export type Chunk = string | Uint8Array;

export interface Format {
  extensions: string[];
  isBinary: boolean;
  /** The most pixels that it takes; nothing for text, which counts cells. */
  mostPixels?: number;
  write(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk>;
}

/** ASCII text and counts show the classic frame itself, stretched; all else keeps circles round. */
function onClassicFrame(scene: Scene): Scene {
  return !hasView(scene) && isClassicFrame(scene) ? { ...scene, bounds: CLASSIC_FRAME } : scene;
}

export async function shoot(
  studio: Studio,
  scene: Scene,
  raster: Raster,
  medium: Medium,
  watch: Watch,
): Promise<Shot> {
  const grid = gridOf(scene, raster);
  prepareFor(studio, grid);
  return { scene: await settle(studio, scene, grid, medium, watch), grid, medium };
}

function shootImage(studio: Studio, { scene, size }: Order, watch: Watch): Promise<Shot> {
  return shoot(studio, scene, { ...size, aspect: 1 }, 'pixels', watch);
}

/** The counts of an order, and the limit that they were counted to. */
export async function shootCounts(
  studio: Studio,
  { scene: open, size }: Omit<Order, 'screen'>,
  watch: Watch,
): Promise<{ limit: number; strips: AsyncGenerator<Int32Array> }> {
  const view = onClassicFrame(open);
  const grid = gridOf(view, { ...size, aspect: 1 });
  prepareFor(studio, grid);
  const scene = await settle(studio, view, grid, 'counts', watch);
  return { limit: scene.iter, strips: countStrips(studio, scene, grid, watch) };
}

/** What to save so that the same picture comes back: the limit, and what a survey could not find again. */
export function sceneToSave(open: Scene, settled: SettledScene, size?: Size): Scene {
  const levels = COLORING_TABLE[settled.coloring].fitsTo === 'border' ? settled.levels : open.levels;
  return { ...open, iter: settled.iter, levels, ...size };
}

async function* text(studio: Studio, { scene, size, screen }: Order, watch: Watch): AsyncGenerator<Chunk> {
  const display = displayNamed(screen.display);
  const view = screen.display === 'ascii' ? onClassicFrame(scene) : scene;
  const shot = await shoot(studio, view, rasterOf(screen, size), display.medium, watch);
  if (isText(display)) {
    const style = { hasColor: screen.depth !== undefined, ramp: scene.ramp };
    for await (const strip of paintStrips(studio, shot, watch, display.cell.down)) {
      yield toLines(display.toCells(strip, style), screen.depth);
    }
    return;
  }
  const protocol = await display.load();
  const placement = { columns: size.width, rows: size.height, registers: screen.sixelRegisters };
  const picture = joinSequences(protocol(await paintWhole(studio, shot, watch), placement), screen.inTmux);
  yield size.height < (screen.rows ?? 0) ? inReservedRows(picture, size.height) : `${picture}\n`;
}

async function* png(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  const shot = await shootImage(studio, order, watch);
  const { encodePng } = await import('../encode/png.js');
  const scene = sceneToJson(sceneToSave(order.scene, shot.scene, order.size));
  yield* encodePng(paintStrips(studio, shot, watch), order.size.width, order.size.height, scene);
}

async function* jpeg(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  const shot = await shootImage(studio, order, watch);
  const { encodeJpeg } = await import('../encode/jpeg.js');
  const scene = sceneToJson(sceneToSave(order.scene, shot.scene, order.size));
  yield encodeJpeg(await paintWhole(studio, shot, watch), scene);
}

async function* ppm(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  for await (const strip of paintStrips(studio, await shootImage(studio, order, watch), watch)) {
    if (strip.top === 0) yield `P6\n${order.size.width} ${order.size.height}\n255\n`;
    yield strip.rgb;
  }
}

async function* csv(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  const { width } = order.size;
  for await (const counts of (await shootCounts(studio, order, watch)).strips) {
    const line = (_: unknown, row: number): string =>
      `${counts.subarray(row * width, (row + 1) * width).join(',')}\n`;
    yield Array.from({ length: counts.length / width }, line).join('');
  }
}

async function* json(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  const { scene, size, isSized } = order;
  // With a limit and the picture's own size there is nothing to find out, however deep the view.
  const needsSurvey = scene.iter === undefined || (isSized && scene.coloring === 'blocks');
  const saved = needsSurvey ? sceneToSave(scene, (await shootImage(studio, order, watch)).scene) : scene;
  yield `${sceneToJson({ ...saved, ...(isSized && size) })}\n`;
}

async function* kfr(studio: Studio, order: Order, watch: Watch): AsyncGenerator<Chunk> {
  const { checkKfr, sceneToKfr } = await import('../locations/kfr-writer.js');
  checkKfr(order.scene);
  const { iter, levels } = (await shootImage(studio, order, watch)).scene;
  yield sceneToKfr({ ...order.scene, iter, levels });
}

const { imagePixels, heldPixels } = LIMITS;

export const FORMATS = {
  text: { extensions: ['txt', 'text', 'ans', 'asc', 'six', 'sixel'], isBinary: false, write: text },
  png: { extensions: ['png'], isBinary: true, mostPixels: imagePixels, write: png },
  jpeg: { extensions: ['jpg', 'jpeg'], isBinary: true, mostPixels: heldPixels, write: jpeg },
  ppm: { extensions: ['ppm'], isBinary: true, mostPixels: imagePixels, write: ppm },
  csv: { extensions: ['csv'], isBinary: false, mostPixels: imagePixels, write: csv },
  json: { extensions: ['json'], isBinary: false, mostPixels: imagePixels, write: json },
  kfr: { extensions: ['kfr'], isBinary: false, mostPixels: imagePixels, write: kfr },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export function formatNamed(name: FormatName): Format {
  return FORMATS[name];
}

/** `cells` is the size of text where the request gives none. */
export function orderFor(
  { mostPixels }: Pick<Format, 'mostPixels'>,
  scene: Scene,
  request: SizeRequest,
  screen: Screen,
  cells: Size,
): Order {
  const size = mostPixels
    ? imageSize(request, scene, mostPixels)
    : textSize(request, fitCells(screen, cells));
  return { scene, size, screen, isSized: (request.width ?? request.height ?? request.scale) !== undefined };
}
