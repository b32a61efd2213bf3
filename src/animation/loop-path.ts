// A zoom whose last frame leads into its first. Magnifying by a cycle's multiplier, and turning by its argument, gives
// the same picture with every count higher by the cycle's period. So the levels and the limit rise along with them.
import { FOLDS } from '../escape/folds.js';
import type { Raster } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import type { Similarity } from '../pipeline/parallel/jobs.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { samplingOf, type RenderRequest } from '../pipeline/render-request.js';
import { resolveScene, withDefaults } from '../pipeline/resolve-scene.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { gridOf } from '../sampling/grid.js';
import type { Cycle } from '../scene/coloring-values.js';
import { COLORING_TABLE } from '../scene/colorings.js';
import { asOption, InputError, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { relocated } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import { deeperBy, fitted, trimPoint } from '../scene/view.js';
import { findLoopPoint, LOG_EXTRA_DEPTH, LOG_LARGEST_ZOOM } from '../search/loop-point.js';
import { Surveyor } from '../search/overview.js';
import { LoopRing } from './loop-ring.js';
import type { FramePainter, Path } from './path.js';

const LOG_LEAST_ZOOM = 2;
/** The default pace of a loop. A loop is watched many times, so it is slower than a dive. */
const DOUBLINGS_PER_SECOND = 1.25;
const DEGREES_PER_SECOND = 40;
/** A cell of ASCII takes this many samples each way, or its glyph would flicker. */
const RAMP_SAMPLES = 5;

function checkCanLoop(scene: Scene): void {
  const { fractal = 'mandelbrot', coloring = 'smooth', indexing, cycle, stretch } = scene;
  const cannotLoop = `cannot ${asOption('loop')}`;
  if (FOLDS[fractal])
    refuse(asOption('fractal'), fractal, `its folds keep it from repeating, so it ${cannotLoop}`);
  if (!COLORING_TABLE[coloring].loops)
    refuse(
      asOption('coloring'),
      coloring,
      `its colours go by the count itself, so they ${cannotLoop}; try smooth`,
    );
  if (indexing ?? (cycle && cycle.curve !== 'linear' && cycle.curve !== 'fitted'))
    throw new InputError(
      `this file's colours go by the count itself, so they ${cannotLoop}; give a ${asOption('palette')}`,
    );
  if (stretch && stretch.factor !== 1)
    refuse(
      asOption('stretch'),
      [stretch.factor, stretch.angle],
      `a stretched view ${cannotLoop}; give ${asOption('stretch')} 1`,
    );
}

/** The change after `times` times round the cycle, without its whole turns. */
function repeated({ depth, angle, period }: Similarity, times: number): Similarity {
  const turns = (times * angle) / (2 * Math.PI);
  return { depth: times * depth, angle: 2 * Math.PI * (turns - Math.round(turns)), period: times * period };
}

const degreesOf = ({ angle }: Similarity): number => (angle * 180) / Math.PI;
const doublingsOf = ({ depth }: Similarity): number => depth / Math.LN2;

/** The number of times round the cycle that turns the picture least for its zoom. */
function bestRepetition(cycle: Similarity): Similarity {
  const spin = (loop: Similarity): number => Math.abs(degreesOf(loop)) / doublingsOf(loop);
  const fewest = Math.ceil(LOG_LEAST_ZOOM / doublingsOf(cycle));
  let best = repeated(cycle, fewest);
  for (let times = fewest; times * doublingsOf(cycle) <= LOG_LARGEST_ZOOM; times++)
    if (spin(repeated(cycle, times)) < spin(best) - 1) best = repeated(cycle, times);
  return best;
}

/** The cycle that gives the same colours to counts that are so much higher. */
function raisedCycle(cycle: Cycle, risen: number, density: number): Cycle {
  if (cycle.curve !== 'fitted') return { ...cycle, offset: cycle.offset - (density * risen) / cycle.period };
  return { ...cycle, knots: cycle.knots?.map(([count, turns]) => [count + risen, turns]) };
}

export class LoopPath implements Path {
  private constructor(
    private readonly context: RenderContext,
    private readonly medium: Medium,
    private readonly first: ResolvedScene & { zoom: string; rotate: number },
    /** How the view changes once round the cycle, and in the whole loop. */
    private readonly cycle: Similarity,
    private readonly whole: Similarity,
  ) {}

  /** The loop about a self-similar point in a scene's view. A warning says which point was chosen. */
  static async open(context: RenderContext, request: RenderRequest, control: RunControl): Promise<LoopPath> {
    const { scene } = request;
    const [raster, medium] = samplingOf(request);
    checkCanLoop(scene);
    const framing = fitted(scene, raster);
    const view = {
      ...framing,
      ...relocated(framing, { center: framing.center, width: undefined, height: undefined }),
      iter: scene.iter,
    };
    const found = await findLoopPoint(new Surveyor(context, control), view);
    const cycle = {
      depth: found.logMultiplier * Math.LN2,
      angle: view.flip ? -found.angle : found.angle,
      period: found.period,
    };
    const whole = bestRepetition(cycle);
    const depth = Math.max(
      decimal.log10(view.zoom),
      (LOG_EXTRA_DEPTH - found.logLinearRadius) / decimal.BITS_PER_DIGIT,
    );
    const deepest = depth + whole.depth / Math.LN10 + 1;
    if (deepest > LIMITS.zoomDigits)
      refuse(asOption('zoom'), view.zoom, 'a loop must go deeper still; give a lower one');
    const [zoom, orbitZoom] = [decimal.fromLog10(depth, 2), decimal.fromLog10(deepest, 2)];
    const samples = view.samples ?? (medium === 'ramp' ? RAMP_SAMPLES : undefined);
    const center = trimPoint(found.point, orbitZoom, 10);
    // The limit that was given is for the view that was given. Counts are higher down here.
    const open = withDefaults({ ...view, center, zoom, orbitZoom, samples, iter: undefined }, medium);
    const first = await resolveScene(context, open, gridOf(open, raster), medium, control);
    control.onWarning?.(
      `the loop starts at zoom ${zoom}, on a self-similar point in the view, and repeats after ` +
        `a zoom of ${decimal.fromLog10(whole.depth / Math.LN10, 3)} and a turn of ${Math.round(degreesOf(whole))} degrees`,
    );
    const iter = Math.max(first.iter, scene.iter ?? 0);
    return new LoopPath(context, medium, { ...first, iter, zoom, rotate: view.rotate }, cycle, whole);
  }

  get seconds(): number {
    return Math.max(
      doublingsOf(this.whole) / DOUBLINGS_PER_SECOND,
      Math.abs(degreesOf(this.whole)) / DEGREES_PER_SECOND,
    );
  }

  /** At time 1 the picture is the first again. */
  sceneAt(time: number): ResolvedScene {
    const { first, whole } = this;
    const { cycle, density = 1 } = first;
    const risen = time * whole.period;
    return {
      ...first,
      zoom: deeperBy(first.zoom, (time * whole.depth) / Math.LN10, 10),
      rotate: first.rotate + time * degreesOf(whole),
      iter: Math.min(LIMITS.iter, first.iter + Math.round(risen)),
      levels: first.levels?.map((level) => level + risen),
      cycle: cycle && raisedCycle(cycle, risen, density),
    };
  }

  painterFor(raster: Raster, frames: number): FramePainter | undefined {
    const ring = new LoopRing(this.context, this.first, raster, this.medium, this.cycle, this.whole);
    return ring.suits(frames) ? ring : undefined;
  }
}
