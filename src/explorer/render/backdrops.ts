// Earlier views that were counted finely. While the view moves, each part of a frame comes from a backdrop, shifted,
// scaled or turned, for as long as the backdrop is finer than the new samples.
import type { Field } from '../../escape/field.js';
import type { Measure } from '../../escape/measures.js';
import type { RenderContext } from '../../pipeline/render-context.js';
import { averager } from '../../render/coloring/average.js';
import { measuresFor } from '../../render/coloring/colorings.js';
import { putShade, shadeAt, type Picture } from '../../render/coloring/picture.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import type { Grid } from '../../sampling/grid.js';
import { placementOn, positionOn, type GridPlacement } from '../../sampling/sampler.js';
import { DEFAULT_LIGHT_ANGLE } from '../../scene/coloring-values.js';
import type { Drawn } from './sample-cache.js';
import { shadingKey, shadingOf, wholePictureOf } from './shading.js';
import { canServe } from './target.js';

/** Two are enough: the finest, and a coarser one that covers more of the view. */
const MOST_BACKDROPS = 2;
const VIEW_BUFFERS = Array.from({ length: MOST_BACKDROPS + 2 }, () => Symbol());
/** Rounding must not decide between two that are equally fine. */
const TIE = 1.01;
/** Where one pixel of the frame spans at least this many of a backdrop's pixels, four are averaged. */
const AVERAGED_FROM = 1.4;
/** A backdrop's coverage of a view is estimated from this many points each way. */
const COVERAGE_POINTS = 8;

/** Where the samples of a view lie on a backdrop's. */
interface Placed extends GridPlacement {
  backdrop: Drawn;
  /** The distance between the backdrop's counted samples, in the view's. */
  spacing: number;
  /** The share of the view that it covers. */
  coverage: number;
}

function place(backdrop: Drawn, grid: Grid): Placed {
  const { grid: own, lattice } = backdrop.cache;
  const placement = placementOn(own, grid);
  const { across, down } = placement;
  let covered = 0;
  for (let point = 0; point < COVERAGE_POINTS ** 2; point++) {
    const column = (((point % COVERAGE_POINTS) + 0.5) * grid.width) / COVERAGE_POINTS;
    const row = ((Math.floor(point / COVERAGE_POINTS) + 0.5) * grid.height) / COVERAGE_POINTS;
    const [x, y] = positionOn(placement, column, row);
    if (x >= 0 && x < own.width && y >= 0 && y < own.height) covered++;
  }
  const scale = Math.sqrt(Math.abs(across[0] * down[1] - across[1] * down[0]));
  const spacing = (lattice?.stride ?? Infinity) / scale;
  return { ...placement, backdrop, spacing, coverage: covered / COVERAGE_POINTS ** 2 };
}

/** Draws a backdrop's picture over the pixels of a frame that it covers, unless they are drawn already. */
function warp(
  { backdrop, origin, across, down }: Placed,
  source: Picture,
  grid: Grid,
  frame: Picture,
  isDrawn: Uint8Array,
): void {
  const average = averager();
  const { width, height } = source;
  const [perColumn, perRow] = [width / backdrop.cache.grid.width, height / backdrop.cache.grid.height];
  const [stepX, stepY] = [grid.width / frame.width, grid.height / frame.height];
  // In the source's pixels: the steps to the frame's next column and row, and the middle of its first pixel.
  const [xx, yx] = [across[0] * stepX * perColumn, across[1] * stepX * perRow];
  const [xy, yy] = [down[0] * stepY * perColumn, down[1] * stepY * perRow];
  const startX = (origin[0] + 0.5 - (across[0] + down[0]) / 2) * perColumn + (xx + xy) / 2;
  const startY = (origin[1] + 0.5 - (across[1] + down[1]) / 2) * perRow + (yx + yy) / 2;
  const footprint = Math.hypot(xx, yx);
  const reach = footprint < AVERAGED_FROM ? 0 : footprint / 4;
  const shades = new Int32Array(4);
  for (let row = 0, pixel = 0; row < frame.height; row++) {
    let x = startX + row * xy;
    let y = startY + row * yy;
    for (let column = 0; column < frame.width; column++, pixel++, x += xx, y += yx) {
      if (isDrawn[pixel] || x < reach || y < reach || x + reach >= width || y + reach >= height) continue;
      isDrawn[pixel] = 1;
      const [left, upper] = [(x - reach) | 0, ((y - reach) | 0) * width];
      shades[0] = shadeAt(source, upper + left);
      if (reach > 0) {
        const [right, lower] = [(x + reach) | 0, ((y + reach) | 0) * width];
        shades[1] = shadeAt(source, upper + right);
        shades[2] = shadeAt(source, lower + left);
        shades[3] = shadeAt(source, lower + right);
      }
      putShade(frame, pixel, reach > 0 ? average(shades, 0, 4) : shades[0]);
    }
  }
}

export class Backdrops {
  private placements: Placed[] = [];

  get held(): Drawn[] {
    return this.placements.map(({ backdrop }) => backdrop);
  }

  /** A new view takes the screen. Keeps the backdrops that show the most of the new view. */
  follow(current: Drawn, outgoing: Drawn | undefined): void {
    const worth = ({ coverage, spacing }: Placed): number => coverage / Math.max(1, spacing) ** 2;
    this.placements = [...(outgoing?.cache.isSharpened ? [outgoing] : []), ...this.held]
      .filter(({ target }) => canServe(target, current.target))
      .map((backdrop) => place(backdrop, current.cache.grid))
      .filter((placement) => worth(placement) > 0)
      .sort((a, b) => worth(b) - worth(a))
      .slice(0, MOST_BACKDROPS);
  }

  /** Whether any backdrop is finer than the samples of the view that `follow` was last given. */
  improve(current: Drawn, scene: ResolvedScene): boolean {
    return this.finerThan(current, scene).length > 0;
  }

  /** Draws the backdrops in the colours of a scene, and marks the pixels that they cover. */
  draw(current: Drawn, scene: ResolvedScene, frame: Picture, isDrawn: Uint8Array): void {
    for (const placement of this.finerThan(current, scene)) {
      const { backdrop, spacing } = placement;
      const { medium, scene: own } = backdrop.target;
      // Lines and slopes are measured in pixels, and slopes by their direction on the screen.
      const readsDistances = measuresFor(scene, medium).includes('distances');
      const enlarged = spacing / (backdrop.cache.lattice?.stride ?? 1);
      const turn = scene.lighting ? own.rotate - (scene.rotate ?? 0) : 0;
      const lit = turn ? { ...scene, lightAngle: (scene.lightAngle ?? DEFAULT_LIGHT_ANGLE) + turn } : scene;
      const enlargement = readsDistances ? 2 ** (Math.round(2 * Math.log2(enlarged)) / 2) : 1;
      warp(placement, wholePictureOf(backdrop, lit, enlargement), current.cache.grid, frame, isDrawn);
    }
  }

  /** Finest first. Once a view has a sample for every pixel, only a backdrop with refined edges is still better. */
  private finerThan({ cache, target }: Drawn, scene: ResolvedScene): Placed[] {
    const isRefined = (backdrop: Drawn): boolean =>
      Boolean(backdrop.shaded?.refinedRows) &&
      backdrop.shaded?.key === shadingKey(shadingOf(backdrop, scene));
    const stride = cache.lattice?.stride ?? Infinity;
    return this.placements
      .filter(
        ({ backdrop, spacing }) =>
          spacing <= TIE * stride && (stride > target.samples || isRefined(backdrop)),
      )
      .sort((a, b) => a.spacing - b.spacing);
  }

  /** A field in a buffer that neither the view on the screen nor a backdrop uses. */
  freeField(context: RenderContext, shown: Drawn | undefined, size: number, measures: Measure[]): Field {
    const used = [shown, ...this.held].map((drawn) => drawn?.cache.field.counts.buffer);
    const free = VIEW_BUFFERS.find((key) => !used.includes(context.buffer(key, 0))) ?? VIEW_BUFFERS[0];
    return context.field(free, size, measures);
  }
}
