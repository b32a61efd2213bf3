import { sceneToJson } from '../files/locations/scene-json.js';
import type { Size } from '../math/area.js';
import { displayNamed, isText, textDisplayNamed } from '../render/display/displays.js';
import { toLines } from '../render/text/ansi.js';
import type { Cells } from '../render/text/cells.js';
import type { PageStyle } from '../render/text/markup.js';
import { needsKnots } from '../scene/coloring-values.js';
import { LIMITS } from '../scene/limits.js';
import { cellStrips, finishPixels } from './finish.js';
import { warnIfUndecided } from './limit-warning.js';
import { nextTurn, type RunControl } from './parallel/run-control.js';
import type { RenderContext } from './render-context.js';
import { type Painting, pixelSizeOf, prepareView, type RenderRequest } from './render-request.js';
import { paintingOf, prepareCounts } from './strips.js';

/** A piece of output, valid until the next is asked for. */
export type Chunk = string | Uint8Array;

type Encoder = (painting: Painting, request: RenderRequest, signal?: AbortSignal) => AsyncGenerator<Chunk>;
type Writer = (context: RenderContext, request: RenderRequest, control: RunControl) => AsyncGenerator<Chunk>;

export type Format = {
  extensions: readonly string[];
  /** How a complete file ends, for an image that holds its scene. Such images cannot follow one another in a file. */
  ending?: string;
  /** The most pixels that it takes, in all and along a side; nothing for text, which counts cells. */
  mostPixels?: number;
  longestSide?: number;
} &
  /** A display's text, that text in a document, or pixels. */
  (
    | { holds: 'text' | 'page' | 'image'; encode: Encoder }
    /** These formats paint nothing. */
    | { holds: 'counts' | 'scene'; write: Writer }
  );

/** A still, in a format. */
export async function* writeStill(
  format: Format,
  context: RenderContext,
  request: RenderRequest,
  control: RunControl,
): AsyncGenerator<Chunk> {
  if ('write' in format) yield* format.write(context, request, control);
  else {
    const painting = paintingOf(context, await prepareView(context, request, control), control);
    yield* format.encode(painting, request, control.signal);
  }
}

/** The scene that an image holds. An image of text is marked, so that it is never taken for the scene's own picture. */
export function embeddedScene({ saved }: Painting, request: RenderRequest): string {
  return sceneToJson(
    { ...saved, ...pixelSizeOf(request) },
    request.unit === 'glyphs' ? { glyphs: true } : {},
  );
}

/** A format that holds the cells of a text display. */
function page(
  load: () => Promise<(strips: AsyncIterable<Cells>, size: Size, style: PageStyle) => AsyncGenerator<Chunk>>,
): Encoder {
  return async function* (painting, request) {
    const { size, config } = request;
    const display = textDisplayNamed(config.display, 'SVG and HTML hold text');
    yield* (await load())(cellStrips(painting, request, display), size, {
      ...config,
      mosaic: display.mosaic,
    });
  };
}

const text: Encoder = async function* (painting, request) {
  const { size, config } = request;
  const display = displayNamed(config.display);
  if (isText(display)) {
    for await (const cells of cellStrips(painting, request, display)) yield toLines(cells, config.depth);
    return;
  }
  const { stillPicture } = await import('../render/display/still-picture.js');
  const picture = await (await finishPixels(painting, request)).whole();
  yield stillPicture(await display.load(), picture, size, config);
};

const png: Encoder = async function* (painting, request) {
  const { encodePng } = await import('../render/image/png.js');
  const strips = (await finishPixels(painting, request)).strips();
  yield* encodePng(strips, pixelSizeOf(request), embeddedScene(painting, request));
};

const jpeg: Encoder = async function* (painting, request, signal) {
  const { BLOCK, encodeJpeg } = await import('../render/image/jpeg.js');
  const strips = (await finishPixels(painting, request)).strips(BLOCK);
  yield* encodeJpeg(strips, pixelSizeOf(request), embeddedScene(painting, request), () => nextTurn(signal));
};

const ppm: Encoder = async function* (painting, request) {
  const { width, height } = pixelSizeOf(request);
  for await (const strip of (await finishPixels(painting, request)).strips()) {
    if (strip.top === 0) yield `P6\n${width} ${height}\n255\n`;
    yield strip.rgb;
  }
};

const csv: Writer = async function* (context, { scene, size }, control) {
  const { width } = size;
  for await (const counts of (await prepareCounts(context, scene, size, control)).strips) {
    const line = (_: unknown, row: number): string =>
      `${counts.subarray(row * width, (row + 1) * width).join(',')}\n`;
    yield Array.from({ length: counts.length / width }, line).join('');
  }
};

const json: Writer = async function* (context, request, control) {
  const { scene, size, isSized, period } = request;
  // With a limit and the picture's own size there is nothing to find out, however deep the view.
  const needsFit = scene.iter === undefined || needsKnots(scene) || (isSized && scene.coloring === 'blocks');
  const view = needsFit ? await prepareView(context, request, control) : undefined;
  if (view) warnIfUndecided(view.scene, control);
  yield `${sceneToJson({ ...(view?.saved ?? scene), ...(isSized && size) }, { period })}\n`;
};

const kfr: Writer = async function* (context, request, control) {
  const { checkKfr, lostInKfr, sceneToKfr } = await import('../files/locations/kfr-writer.js');
  checkKfr(request.scene);
  const lost = lostInKfr(request.scene);
  if (lost.length > 0)
    control.onWarning?.(`a .kfr cannot hold ${lost.join(' or ')}; a .json holds the whole scene`);
  const { iter, levels } = (await prepareView(context, request, control)).scene;
  yield sceneToKfr({ ...request.scene, iter, levels });
};

const { imagePixels, heldPixels, jpegSide } = LIMITS;

export const FORMATS = {
  text: { extensions: ['txt', 'text', 'ans', 'asc', 'six', 'sixel'], holds: 'text', encode: text },
  svg: {
    extensions: ['svg'],
    holds: 'page',
    encode: page(async () => (await import('../render/text/svg.js')).encodeSvg),
  },
  html: {
    extensions: ['html', 'htm'],
    holds: 'page',
    encode: page(async () => (await import('../render/text/html.js')).encodeHtml),
  },
  png: {
    extensions: ['png'],
    holds: 'image',
    ending: 'IEND\xae\x42\x60\x82',
    mostPixels: imagePixels,
    encode: png,
  },
  jpeg: {
    extensions: ['jpg', 'jpeg'],
    holds: 'image',
    ending: '\xff\xd9',
    mostPixels: heldPixels,
    longestSide: jpegSide,
    encode: jpeg,
  },
  ppm: { extensions: ['ppm'], holds: 'image', mostPixels: imagePixels, encode: ppm },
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
