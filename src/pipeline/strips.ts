// Pictures and counts are made in strips, so that memory does not grow with their height.
import { TILE_SIDE } from '../escape/kernel-constants.js';
import { wholeOf, type Area, type Size } from '../math/area.js';
import { hasPeriodDigits, interiorOf, measuresFor, SHADINGS } from '../render/coloring/colorings.js';
import { colorAt, copyPixels, type Picture } from '../render/coloring/picture.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { gridOf, type Grid } from '../sampling/grid.js';
import type { Scene } from '../scene/scene.js';
import { warnOfLimit } from './limit-warning.js';
import { nextTurn, partOf, type RunControl } from './parallel/run-control.js';
import type { RenderContext } from './render-context.js';
import { onClassicBounds, type Painting, type PreparedView } from './render-request.js';
import { resolveScene } from './resolve-scene.js';

const [WHOLE_BUFFER, DRAFT_BUFFER, ...STRIP_BUFFERS] = Array.from({ length: 4 }, () => Symbol());

export const STRIP_PIXELS = 2 ** 19;
export const EDGE_SAMPLES = 3;
/** About the number of samples in the largest screen of text. */
const MOST_TEXT_PIXELS = 2 ** 16;
/** The share of a strip's progress that its draft (one sample a pixel) stands for. */
const DRAFT_SHARE = 0.3;

function stripsOf({ width, height }: Grid, multiple: number, control: RunControl): [Area, RunControl][] {
  let unit = multiple;
  while (unit % TILE_SIDE !== 0) unit += multiple;
  const rows = unit * Math.ceil(STRIP_PIXELS / width / unit);
  return Array.from({ length: Math.ceil(height / rows) }, (_, index) => {
    const [top, bottom] = [index * rows, Math.min(height, (index + 1) * rows)];
    return [
      { left: 0, top, width, height: bottom - top },
      partOf(control, 'draw', top / height, bottom / height),
    ];
  });
}

/** Whether pixels on edges get more samples. Colourings that go by whole counts are defined with one. */
export function refinesEdges(
  { samples, indexing, coloring }: Scene & Pick<ResolvedScene, 'coloring'>,
  medium: Medium,
): boolean {
  const goesByWholeCounts = SHADINGS[coloring].reads.length === 0 || (indexing && medium === 'pixels');
  return !samples && !goesByWholeCounts && medium !== 'lines' && !hasPeriodDigits({ coloring }, medium);
}

async function* paintStrips(
  context: RenderContext,
  view: PreparedView,
  control: RunControl,
  multiple = 1,
): AsyncGenerator<Picture> {
  const { scene, grid, medium } = view;
  const measures = measuresFor(scene, medium);
  const plan = await context.plan(scene, grid, measures, control);
  const params = { scene, medium, height: grid.height, pixelSize: 1 };

  const isCostlyText = scene.isCostly && grid.width * grid.height <= MOST_TEXT_PIXELS;

  async function paint(
    buffer: symbol,
    area: Area,
    samples: number,
    part: RunControl,
    draft?: Picture,
  ): Promise<Picture> {
    const picture = context.picture(buffer, area);
    await context.pool.run({ kind: 'paint', plan, measures, area, picture, params, samples, draft }, part);
    return picture;
  }

  async function paintStrip(buffer: symbol, area: Area, part: RunControl): Promise<Picture> {
    if (!refinesEdges(scene, medium) || isCostlyText) return paint(buffer, area, scene.samples ?? 1, part);
    // An extra row above and below lets edges on the border between two strips be found.
    const top = Math.max(0, area.top - 1);
    const height = Math.min(grid.height, area.top + area.height + 1) - top;
    const taller = { ...area, top, height };
    const draft = await paint(DRAFT_BUFFER, taller, 1, partOf(part, 'draw', 0, DRAFT_SHARE));
    return paint(buffer, area, EDGE_SAMPLES, partOf(part, 'draw', DRAFT_SHARE, 1), draft);
  }

  const interior = interiorOf({ scene, medium });
  let isBlank = true;
  const strips = stripsOf(grid, multiple, control);
  // Threads paint the next strip while one is encoded, unless it is so quick that a second buffer would cost more.
  const paintsAhead = measures.length > 0;
  let ahead: Promise<Picture> | undefined;
  for (const [index, [area, part]] of strips.entries()) {
    const strip = await (ahead ?? paintStrip(STRIP_BUFFERS[0], area, part));
    if (strips.length > 1) await nextTurn(control.signal);
    if (paintsAhead && index + 1 < strips.length) {
      ahead = paintStrip(STRIP_BUFFERS[(index + 1) % 2], ...strips[index + 1]);
      // A failure is thrown by the next `await`. Until then it must not be reported as an unhandled rejection.
      ahead.catch(() => undefined);
    }
    // A pixel that is mostly inside has no ink, but its colour tells that some of its samples escaped.
    isBlank &&= strip.ink.every((ink, pixel) => ink === 0 && colorAt(strip, pixel) === interior);
    yield strip;
  }
  await warnOfLimit(context, scene, grid, isBlank, control);
}

async function paintWhole(context: RenderContext, view: PreparedView, control: RunControl): Promise<Picture> {
  const whole = context.picture(WHOLE_BUFFER, wholeOf(view.grid));
  for await (const strip of paintStrips(context, view, control))
    copyPixels(strip, 0, whole, strip.top * strip.width, strip.ink.length);
  return whole;
}

export function paintingOf(context: RenderContext, view: PreparedView, control: RunControl): Painting {
  return {
    scene: view.scene,
    saved: view.saved,
    strips: (multiple) => paintStrips(context, view, control, multiple),
    whole: () => paintWhole(context, view, control),
  };
}

/** The counts of whole rows, each strip valid until the next is asked for. */
async function* countStrips(
  context: RenderContext,
  scene: ResolvedScene,
  grid: Grid,
  control: RunControl,
): AsyncGenerator<Int32Array> {
  const plan = await context.plan(scene, grid, [], control);
  let isBlank = true;
  for (const [area, part] of stripsOf(grid, 1, control)) {
    if (area.top > 0) await nextTurn(control.signal);
    const field = context.field(STRIP_BUFFERS[0], area.width * area.height, []);
    await context.count(plan, field, part, area);
    isBlank &&= field.counts.every((count) => count === scene.iter);
    yield field.counts;
  }
  await warnOfLimit(context, scene, grid, isBlank, control);
}

/** The counts of a view, and the limit that they were counted to. */
export async function prepareCounts(
  context: RenderContext,
  open: Scene,
  size: Size,
  control: RunControl,
): Promise<{ limit: number; strips: AsyncGenerator<Int32Array> }> {
  const view = onClassicBounds(open);
  const grid = gridOf(view, { ...size, aspect: 1 });
  await context.startWorkersFor(grid);
  const scene = await resolveScene(context, view, grid, 'counts', control);
  return { limit: scene.iter, strips: countStrips(context, scene, grid, control) };
}
