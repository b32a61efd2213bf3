// One ring around a self-similar point holds every frame of a loop. It is counted once, as a strip of the exponential
// map, in which samples are as much closer together as they are nearer to the centre.
import type { Field } from '../escape/field.js';
import { directionOfDiamond } from '../escape/measures.js';
import { wholeOf, type Raster } from '../math/area.js';
import type { RingJob, Similarity } from '../pipeline/parallel/jobs.js';
import { cornerRadiusOf } from '../pipeline/parallel/ring-task.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { measuresFor } from '../render/coloring/colorings.js';
import type { Picture } from '../render/coloring/picture.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { gridOf, type Grid } from '../sampling/grid.js';
import { LIMITS } from '../scene/limits.js';
import type { FramePainter } from './path.js';

const [FRAME_BUFFER, RING_BUFFER] = [Symbol(), Symbol()];

/** The ring's samples along the height of a pixel, in a frame's corners, where they are fewest. */
const DENSITY: Record<Medium, number> = { pixels: 2, lines: 2, ramp: 3 };
/** By default, a pixel is the mean of this many points each way. */
const USUAL_SAMPLES = 2;
/** A larger ring would take too much memory, where a frame by itself is drawn in strips. */
const MOST_SAMPLES = 2 ** 25;
/** A narrower ring would show its repeats as a pattern. */
const LEAST_DEPTH = 0.25;

export class LoopRing implements FramePainter {
  private readonly grid: Grid;
  private readonly similarity: Similarity;
  private ring?: RingJob['ring'];

  /** `cycle` is the least change that repeats the first frame, and `whole` is that of the whole loop. */
  constructor(
    private readonly context: RenderContext,
    private readonly first: ResolvedScene,
    private readonly raster: Raster,
    private readonly medium: Medium,
    cycle: Similarity,
    private readonly whole: Similarity,
  ) {
    const times = Math.ceil(LEAST_DEPTH / cycle.depth);
    const depth = times * cycle.depth;
    this.similarity = { depth, angle: times * cycle.angle, period: times * cycle.period };
    const frame = gridOf(first, raster);
    const rim = cornerRadiusOf(frame);
    const width = Math.ceil(
      2 * Math.PI * rim * Math.max(DENSITY[medium], medium === 'ramp' ? 0 : (first.samples ?? 0)),
    );
    const radius = rim * frame.stepY;
    // The steps at the ring's outer and inner edges decide the precision and the orbit's reach.
    const stepX = (2 * Math.PI * radius) / width;
    const height = Math.ceil((width * depth) / (2 * Math.PI));
    this.grid = { ...frame, width, height, stepX, stepY: stepX * Math.exp(-depth), ring: { radius, depth } };
  }

  /** Whether the ring fits, and has fewer samples than `frames` separate frames would. */
  suits(frames: number): boolean {
    const { grid, raster, first } = this;
    const ownSamples = frames * raster.width * raster.height * (first.samples ?? USUAL_SAMPLES) ** 2;
    return grid.width * grid.height < Math.min(MOST_SAMPLES, ownSamples);
  }

  async paint(scene: ResolvedScene, time: number, control: RunControl): Promise<Picture> {
    const { context, raster, medium, whole } = this;
    const ring = (this.ring ??= await this.count(control));
    const area = wholeOf(raster);
    const picture = context.picture(FRAME_BUFFER, area);
    const params = { scene, medium, height: raster.height, pixelSize: 1 };
    const travel = { depth: time * whole.depth, angle: time * whole.angle };
    const [grid, samples] = [gridOf(scene, raster), scene.samples ?? USUAL_SAMPLES];
    await context.pool.run({ kind: 'ring', area, picture, grid, params, samples, ring, travel }, control);
    return picture;
  }

  private async count(control: RunControl): Promise<RingJob['ring']> {
    const { context, first, grid, similarity } = this;
    const measures = measuresFor(first, this.medium);
    const field = context.field(RING_BUFFER, grid.width * grid.height, measures);
    // The limit rises as the picture goes in, so the ring needs the limit that its inner edge gets.
    const iter = Math.min(LIMITS.iter, first.iter + 2 * similarity.period);
    await context.count(await context.plan({ ...first, iter }, grid, measures, control), field, control);
    this.makeScaleFree(field);
    return { ...similarity, width: grid.width, height: grid.height, field };
  }

  private makeScaleFree({ distances, normals }: Field): void {
    const { width, height, stepY, ring = { radius: 1, depth: 0 } } = this.grid;
    for (let sample = 0; sample < distances.length; sample++) {
      const row = Math.floor(sample / width);
      distances[sample] *= (stepY / ring.radius) * Math.exp((ring.depth * (row + 0.5)) / height);
    }
    normals.forEach((normal, sample) => {
      const [x, y] = directionOfDiamond(normal);
      normals[sample] = Math.atan2(y, x);
    });
  }
}
