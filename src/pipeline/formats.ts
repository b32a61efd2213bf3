import { rasterOf } from '../display/display-config.js';
import { displayNamed, isText, type TextDisplay } from '../display/displays.js';
import { toCells } from '../display/to-cells.js';
import { sceneToJson } from '../locations/scene-json.js';
import type { Size } from '../math/area.js';
import { nextTurn, type RunControl } from '../parallel/run-control.js';
import { InputError, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { toLines } from '../text/ansi.js';
import type { Cells } from '../text/cells.js';
import type { PageStyle } from '../text/markup.js';
import { onClassicFrame, type Painting, prepareFrame, type RenderRequest, sceneToSave } from './frame.js';
import { warnIfUndecided } from './limit-warning.js';
import type { RenderContext } from './render-context.js';
import { paintingOf, prepareCounts } from './strips.js';

/** A piece of output, valid until the next is asked for. */
export type Chunk = string | Uint8Array;

export interface Format {
  extensions: string[];
  isBinary: boolean;
  /** The most pixels that it takes; nothing for text, which counts cells. */
  mostPixels?: number;
  write(context: RenderContext, request: RenderRequest, control: RunControl): AsyncGenerator<Chunk>;
}

async function prepareImage(
  context: RenderContext,
  { scene, size, painting }: RenderRequest,
  control: RunControl,
): Promise<Painting> {
  return (
    painting ??
    paintingOf(
      context,
      await prepareFrame(context, scene, { ...size, aspect: 1 }, 'pixels', control),
      control,
    )
  );
}

async function prepareText(
  context: RenderContext,
  { scene, size, config, painting }: RenderRequest,
  control: RunControl,
): Promise<Painting> {
  const view = config.display === 'ascii' ? onClassicFrame(scene) : scene;
  const { medium } = displayNamed(config.display);
  return (
    painting ??
    paintingOf(context, await prepareFrame(context, view, rasterOf(config, size), medium, control), control)
  );
}

async function* cellStrips(
  context: RenderContext,
  request: RenderRequest,
  display: TextDisplay,
  control: RunControl,
): AsyncGenerator<Cells> {
  const painting = await prepareText(context, request, control);
  for await (const strip of painting.strips(display.cell.down))
    yield toCells(display, strip, painting.scene, request.config);
}

/** A format that holds the cells of a text display. */
function page(
  load: () => Promise<(strips: AsyncIterable<Cells>, size: Size, style: PageStyle) => AsyncGenerator<Chunk>>,
): Format['write'] {
  return async function* (context, request, control) {
    const { size, config } = request;
    const display = displayNamed(config.display);
    if (!isText(display))
      refuse(
        '--display',
        config.display,
        'SVG and HTML hold text; choose a display such as half, or write a PNG',
      );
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
  const painting = await prepareText(context, request, control);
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
  const scene = sceneToJson(sceneToSave(request.scene, painting.scene, request.size));
  yield* encodePng(painting.strips(), request.size, scene);
}

async function* jpeg(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  const { width, height } = request.size;
  if (Math.max(width, height) > LIMITS.jpegSide)
    throw new InputError(
      `--width ${width} --height ${height}: give at most ${LIMITS.jpegSide} pixels a side for JPEG, or write a PNG`,
    );
  const painting = await prepareImage(context, request, control);
  const { BLOCK, encodeJpeg } = await import('../image/jpeg.js');
  const scene = sceneToJson(sceneToSave(request.scene, painting.scene, request.size));
  yield* encodeJpeg(painting.strips(BLOCK), request.size, scene, () => nextTurn(control.signal));
}

async function* ppm(
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  for await (const strip of (await prepareImage(context, request, control)).strips()) {
    if (strip.top === 0) yield `P6\n${request.size.width} ${request.size.height}\n255\n`;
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
  const needsFit = scene.iter === undefined || (isSized && scene.coloring === 'blocks');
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
  text: { extensions: ['txt', 'text', 'ans', 'asc', 'six', 'sixel'], isBinary: false, write: text },
  svg: {
    extensions: ['svg'],
    isBinary: false,
    write: page(async () => (await import('../text/svg.js')).encodeSvg),
  },
  html: {
    extensions: ['html', 'htm'],
    isBinary: false,
    write: page(async () => (await import('../text/html.js')).encodeHtml),
  },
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
