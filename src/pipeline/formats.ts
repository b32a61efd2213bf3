import { rasterOf } from '../display/display-config.js';
import { displayNamed, isText, textDisplayNamed, type TextDisplay } from '../display/displays.js';
import { sceneToJson } from '../locations/scene-json.js';
import type { Size } from '../math/area.js';
import { nextTurn, type RunControl } from '../parallel/run-control.js';
import { InputError } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { toLines } from '../text/ansi.js';
import type { Cells } from '../text/cells.js';
import type { PageStyle } from '../text/markup.js';
import {
  onClassicBounds,
  type Painting,
  pixelSizeOf,
  prepareView,
  type RenderRequest,
  sceneToSave,
} from './render-request.js';
import { cellMakerFor, finishPixels } from './finish.js';
import { warnIfUndecided } from './limit-warning.js';
import type { RenderContext } from './render-context.js';
import { paintingOf, prepareCounts } from './strips.js';
import { needsKnots } from '../scene/coloring-values.js';

/** A piece of output, valid until the next is asked for. */
export type Chunk = string | Uint8Array;

export interface Format {
  extensions: readonly string[];
  /** What it holds: a display's text, that text in a document, pixels, counts, or the scene alone. */
  holds: 'text' | 'page' | 'image' | 'counts' | 'scene';
  /** How a complete file ends, for an image that holds its scene. Such images cannot follow one another in a file. */
  ending?: string;
  /** The most pixels that it takes; nothing for text, which counts cells. */
  mostPixels?: number;
  write(context: RenderContext, request: RenderRequest, control: RunControl): AsyncGenerator<Chunk>;
}

async function prepareImage(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): Promise<Painting> {
  const { scene, size, painting, unit } = request;
  if (unit === 'glyphs') return finishPixels(await prepareText(context, request, control), request);
  const plain =
    painting ??
    paintingOf(
      context,
      await prepareView(context, scene, { ...size, aspect: 1 }, 'pixels', control),
      control,
    );
  return finishPixels(plain, request);
}

async function prepareText(
  context: RenderContext,
  { scene, size, config, painting }: RenderRequest,
  control: RunControl,
): Promise<Painting> {
  const view = config.display === 'ascii' ? onClassicBounds(scene) : scene;
  const { medium } = displayNamed(config.display);
  return (
    painting ??
    paintingOf(context, await prepareView(context, view, rasterOf(config, size), medium, control), control)
  );
}

async function* cellStrips(
  context: RenderContext,
  request: RenderRequest,
  display: TextDisplay,
  control: RunControl,
): AsyncGenerator<Cells> {
  const painting = await prepareText(context, request, control);
  const toCells = await cellMakerFor(display, painting.scene, request);
  for await (const strip of painting.strips(display.cell.down)) yield toCells(strip);
}

/** A format that holds the cells of a text display. */
function page(
  load: () => Promise<(strips: AsyncIterable<Cells>, size: Size, style: PageStyle) => AsyncGenerator<Chunk>>,
): Format['write'] {
  return async function* (context, request, control) {
    const { size, config } = request;
    const display = textDisplayNamed(config.display, 'SVG and HTML hold text');
    yield* (await load())(cellStrips(context, request, display, control), size, {
      ...config,
      mosaic: display.mosaic,
    });
  };
}

async function* text(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { size, config } = request;
  const display = displayNamed(config.display);
  if (isText(display)) {
    for await (const cells of cellStrips(context, request, display, control))
      yield toLines(cells, config.depth);
    return;
  }
  const painting = await finishPixels(await prepareText(context, request, control), request);
  const { stillPicture } = await import('../display/still-picture.js');
  yield stillPicture(await display.load(), await painting.whole(), size, config);
}

async function* png(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const painting = await prepareImage(context, request, control);
  const { encodePng } = await import('../image/png.js');
  const scene = sceneToJson(sceneToSave(request.scene, painting.scene, pixelSizeOf(request)));
  yield* encodePng(painting.strips(), pixelSizeOf(request), scene);
}

async function* jpeg(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { width, height } = pixelSizeOf(request);
  if (Math.max(width, height) > LIMITS.jpegSide)
    throw new InputError(
      `--width ${width} --height ${height}: give at most ${LIMITS.jpegSide} pixels a side for JPEG, or write a PNG`,
    );
  const painting = await prepareImage(context, request, control);
  const { BLOCK, encodeJpeg } = await import('../image/jpeg.js');
  const scene = sceneToJson(sceneToSave(request.scene, painting.scene, pixelSizeOf(request)));
  yield* encodeJpeg(painting.strips(BLOCK), pixelSizeOf(request), scene, () => nextTurn(control.signal));
}

async function* ppm(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { width, height } = pixelSizeOf(request);
  for await (const strip of (await prepareImage(context, request, control)).strips()) {
    if (strip.top === 0) yield `P6\n${width} ${height}\n255\n`;
    yield strip.rgb;
  }
}

async function* csv(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { width } = request.size;
  for await (const counts of (await prepareCounts(context, request.scene, request.size, control)).strips) {
    const line = (_: unknown, row: number): string =>
      `${counts.subarray(row * width, (row + 1) * width).join(',')}\n`;
    yield Array.from({ length: counts.length / width }, line).join('');
  }
}

async function* json(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { scene, size, isSized } = request;
  // With a limit and the picture's own size there is nothing to find out, however deep the view.
  const needsFit = scene.iter === undefined || needsKnots(scene) || (isSized && scene.coloring === 'blocks');
  const resolved = needsFit ? (await prepareImage(context, request, control)).scene : undefined;
  if (resolved) warnIfUndecided(resolved, control);
  const saved = resolved ? sceneToSave(scene, resolved) : scene;
  yield `${sceneToJson({ ...saved, ...(isSized && size) })}\n`;
}

async function* kfr(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { checkKfr, sceneToKfr } = await import('../locations/kfr-writer.js');
  checkKfr(request.scene);
  const { iter, levels } = (await prepareImage(context, request, control)).scene;
  yield sceneToKfr({ ...request.scene, iter, levels });
}

const { imagePixels, heldPixels } = LIMITS;

export const FORMATS = {
  text: { extensions: ['txt', 'text', 'ans', 'asc', 'six', 'sixel'], holds: 'text', write: text },
  svg: {
    extensions: ['svg'],
    holds: 'page',
    write: page(async () => (await import('../text/svg.js')).encodeSvg),
  },
  html: {
    extensions: ['html', 'htm'],
    holds: 'page',
    write: page(async () => (await import('../text/html.js')).encodeHtml),
  },
  png: {
    extensions: ['png'],
    holds: 'image',
    ending: 'IEND\xae\x42\x60\x82',
    mostPixels: imagePixels,
    write: png,
  },
  jpeg: {
    extensions: ['jpg', 'jpeg'],
    holds: 'image',
    ending: '\xff\xd9',
    mostPixels: heldPixels,
    write: jpeg,
  },
  ppm: { extensions: ['ppm'], holds: 'image', mostPixels: imagePixels, write: ppm },
  csv: { extensions: ['csv'], holds: 'counts', mostPixels: imagePixels, write: csv },
  json: { extensions: ['json'], holds: 'scene', mostPixels: imagePixels, write: json },
  kfr: { extensions: ['kfr'], holds: 'scene', mostPixels: imagePixels, write: kfr },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

/** The formats whose output is bytes, and not text. */
export type ImageFormat = {
  [Name in FormatName]: (typeof FORMATS)[Name]['holds'] extends 'image' ? Name : never;
}[FormatName];

export function formatNamed(name: FormatName): Format {
  return FORMATS[name];
}
