// Pictures and counts are made in strips, so that memory does not grow with their height.
import { TILE_SIDE } from '../engine/kernel.js';
import type { Grid } from '../scene/grid.js';
import { COLORING_TABLE } from '../shade/colorings.js';
import type { Medium, SettledScene } from '../shade/look.js';
import { PICTURE_BYTES, type Picture, pictureIn, rowsOf } from '../shade/picture.js';
import type { Area } from './area.js';
import { ruleFor } from './settle.js';
import { type Studio, needsPerturbation } from './studio.js';
import { type Watch, nextTurn, partOf } from './watch.js';

export const STRIP_PIXELS = 2 ** 20;
/** From this size a second thread pays for itself whatever the view, and from a smaller one at depth. */
const WORTH_THREADS = 2 ** 18;
const WORTH_THREADS_AT_DEPTH = 2 ** 14;
const EDGE_SAMPLES = 3;
/** Of a strip's progress, what the draft is taken to be. */
const DRAFT_SHARE = 0.3;

const ALL_INSIDE = 'every point in view is inside the set; zoom out, move the centre or raise --iter';

/** A settled scene on a grid. */
export interface Shot {
  scene: SettledScene;
  grid: Grid;
  medium: Medium;
}

/** Threads start while the view is still being surveyed. */
export function prepareFor(studio: Studio, grid: Grid): void {
  const least = needsPerturbation(grid) ? WORTH_THREADS_AT_DEPTH : WORTH_THREADS;
  if (grid.width * grid.height >= least) void studio.crew.hire();
}

async function* stripsOf(
  { width, height }: Grid,
  multiple: number,
  watch: Watch,
): AsyncGenerator<[Area, Watch]> {
  const unit = multiple * TILE_SIDE;
  const rows = unit * Math.ceil(STRIP_PIXELS / width / unit);
  for (let top = 0; top < height; top += rows) {
    if (top > 0) await nextTurn(watch.signal);
    const bottom = Math.min(height, top + rows);
    yield [
      { left: 0, top, width, height: bottom - top },
      partOf(watch, 'draw', top / height, bottom / height),
    ];
  }
}

/** The strips of a picture, each a multiple of `multiple` rows high and valid until the next is asked for. */
export async function* paintStrips(
  studio: Studio,
  shot: Shot,
  watch: Watch,
  multiple = 1,
): AsyncGenerator<Picture> {
  const { scene, grid, medium } = shot;
  const plan = await studio.plan(scene, grid, ruleFor(scene, medium), watch);
  const look = { scene, medium, height: grid.height, pixelSize: 1 };
  const refinesEdges =
    !scene.samples && medium !== 'lines' && COLORING_TABLE[scene.coloring].reads !== undefined;

  async function paint(
    name: string,
    area: Area,
    samples: number,
    part: Watch,
    draft?: Picture,
  ): Promise<Picture> {
    const { width, height, top } = area;
    const picture = pictureIn(studio.buffer(name, width * height * PICTURE_BYTES), width, height, top);
    await studio.crew.run({ kind: 'paint', plan, area, picture, look, samples, draft }, part);
    return picture;
  }

  async function paintRefined(area: Area, part: Watch): Promise<Picture> {
    // A row more on each side shows the edges that run between strips.
    const top = Math.max(0, area.top - 1);
    const height = Math.min(grid.height, area.top + area.height + 1) - top;
    const draft = await paint('draft', { ...area, top, height }, 1, partOf(part, 'draw', 0, DRAFT_SHARE));
    return paint('strip', area, EDGE_SAMPLES, partOf(part, 'draw', DRAFT_SHARE, 1), draft);
  }

  let isAllInside = true;
  for await (const [area, part] of stripsOf(grid, multiple, watch)) {
    const strip = await (refinesEdges
      ? paintRefined(area, part)
      : paint('strip', area, scene.samples ?? 1, part));
    isAllInside &&= !strip.ink.some(Boolean);
    yield strip;
  }
  if (isAllInside) watch.onWarning?.(ALL_INSIDE);
}

/** A picture in one piece, valid until the next is painted. */
export async function paintWhole(studio: Studio, shot: Shot, watch: Watch): Promise<Picture> {
  const { width, height } = shot.grid;
  const whole = pictureIn(studio.buffer('whole', width * height * PICTURE_BYTES), width, height);
  for await (const strip of paintStrips(studio, shot, watch)) {
    const rows = rowsOf(whole, strip.top, strip.height);
    rows.rgb.set(strip.rgb);
    rows.ink.set(strip.ink);
  }
  return whole;
}

/** The counts of whole rows, each lot valid until the next is asked for. */
export async function* countStrips(
  studio: Studio,
  scene: SettledScene,
  grid: Grid,
  watch: Watch,
): AsyncGenerator<Int32Array> {
  const plan = await studio.plan(scene, grid, ruleFor(scene, 'counts'), watch);
  let isAllInside = true;
  for await (const [area, part] of stripsOf(grid, 1, watch)) {
    const field = studio.field('strip', area.width * area.height);
    await studio.count(plan, field, part, area);
    isAllInside &&= field.counts.every((count) => count === scene.iter);
    yield field.counts;
  }
  if (isAllInside) watch.onWarning?.(ALL_INSIDE);
}
