// A zoom whose last frame leads into its first. Magnifying by a cycle's multiplier, and turning by its argument, gives
// the same picture with every count higher by the cycle's period. So the levels and the limit rise along with them.
import { COLORING_TABLE } from '../coloring/colorings.js';
import type { Medium, ResolvedScene } from '../coloring/shader.js';
import { FOLDS } from '../escape/folds.js';
import type { Misiurewicz } from '../escape/misiurewicz.js';
import type { Raster } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import type { RunControl } from '../parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { resolveScene, withDefaults } from '../pipeline/resolve-scene.js';
import { gridOf } from '../sampling/grid.js';
import { InputError, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { fitted, trimPoint } from '../scene/view.js';
import { findLoopPoint, LOG_EXTRA_DEPTH, LOG_LARGEST_ZOOM } from './find-loop.js';

const LOG_LEAST_ZOOM = 2;
/** The pace of a loop unless told: it is watched many times, so it is slower than a dive. */
const DOUBLINGS_PER_SECOND = 1.25;
const DEGREES_PER_SECOND = 40;
/** A cell of ASCII takes this many samples each way, or its glyph would flicker. */
const GLYPH_SAMPLES = 5;

/** How one loop changes the view. */
interface Repetition {
  doublings: number;
  degrees: number;
  counts: number;
}

function checkCanLoop({
  fractal = 'mandelbrot',
  coloring = 'smooth',
  indexing,
  cycle,
  stretch,
}: Scene): void {
  if (FOLDS[fractal]) refuse('--fractal', fractal, 'its folds keep it from repeating, so it cannot --loop');
  if (!COLORING_TABLE[coloring].loops)
    refuse('--coloring', coloring, 'its colours go by the count itself, so they cannot --loop; try smooth');
  if (indexing ?? (cycle && cycle.curve !== 'linear'))
    throw new InputError(
      "this file's colours go by the count itself, so they cannot --loop; give a --palette",
    );
  if (stretch && stretch.factor !== 1)
    refuse('--stretch', [stretch.factor, stretch.angle], 'a stretched view cannot --loop; give --stretch 1');
}

/** The number of times round the cycle that turns the picture least for its zoom. */
function bestRepetition({ logMultiplier, angle, period }: Misiurewicz): Repetition {
  const after = (times: number): Repetition => {
    const turns = (times * angle) / (2 * Math.PI);
    return {
      doublings: times * logMultiplier,
      degrees: 360 * (turns - Math.round(turns)),
      counts: times * period,
    };
  };
  const spin = ({ degrees, doublings }: Repetition): number => Math.abs(degrees) / doublings;
  const fewest = Math.ceil(LOG_LEAST_ZOOM / logMultiplier);
  let best = after(fewest);
  for (let times = fewest; times * logMultiplier <= LOG_LARGEST_ZOOM; times++)
    if (spin(after(times)) < spin(best) - 1) best = after(times);
  return best;
}

export class LoopPath {
  private constructor(
    private readonly first: ResolvedScene & { zoom: string; rotate: number },
    private readonly repetition: Repetition,
    /** What to tell the user of where it has gone. */
    readonly description: string,
  ) {}

  /** The loop about a self-similar point in a scene's view. */
  static async find(
    context: RenderContext,
    scene: Scene,
    raster: Raster,
    medium: Medium,
    control: RunControl,
  ): Promise<LoopPath> {
    checkCanLoop(scene);
    const view = {
      ...fitted(scene, raster),
      levels: undefined,
      orbitZoom: undefined,
      width: undefined,
      height: undefined,
    };
    const found = await findLoopPoint(context, view, control);
    const repetition = bestRepetition(found);
    if (view.flip) repetition.degrees *= -1;
    const depth = Math.max(
      decimal.log10(view.zoom),
      (LOG_EXTRA_DEPTH - found.logLinearRadius) / decimal.BITS_PER_DIGIT,
    );
    const deepest = depth + repetition.doublings / decimal.BITS_PER_DIGIT + 1;
    if (deepest > LIMITS.zoomDigits)
      refuse('--zoom', view.zoom, 'a loop must go deeper still; give a lower one');
    const [zoom, orbitZoom] = [decimal.fromLog10(depth, 2), decimal.fromLog10(deepest, 2)];
    const samples = view.samples ?? (medium === 'glyphs' ? GLYPH_SAMPLES : undefined);
    const center = trimPoint(found.point, orbitZoom, 10);
    // The limit that was given is for the view that was given. Counts are higher down here.
    const open = withDefaults({ ...view, center, zoom, orbitZoom, samples, iter: undefined }, medium);
    const first = await resolveScene(context, open, gridOf(open, raster), medium, control);
    const factor = decimal.fromLog10(repetition.doublings / decimal.BITS_PER_DIGIT, 3);
    return new LoopPath(
      { ...first, iter: Math.max(first.iter, scene.iter ?? 0), zoom, rotate: view.rotate },
      repetition,
      `the loop starts at zoom ${zoom}, on a self-similar point in the view, and repeats after ` +
        `a zoom of ${factor} and a turn of ${Math.round(repetition.degrees)} degrees`,
    );
  }

  /** How long it plays unless told. */
  get seconds(): number {
    const { doublings, degrees } = this.repetition;
    return Math.max(doublings / DOUBLINGS_PER_SECOND, Math.abs(degrees) / DEGREES_PER_SECOND);
  }

  /** Time runs from 0 to 1, where the picture is the first again. */
  sceneAt(time: number, _control?: RunControl): ResolvedScene {
    const { first, repetition } = this;
    const { cycle, density = 1 } = first;
    const risen = time * repetition.counts;
    return {
      ...first,
      zoom: decimal.fromLog10(
        decimal.log10(first.zoom) + (time * repetition.doublings) / decimal.BITS_PER_DIGIT,
        10,
      ),
      rotate: first.rotate + time * repetition.degrees,
      iter: Math.min(LIMITS.iter, first.iter + Math.round(risen)),
      levels: first.levels?.map((level) => level + risen),
      cycle: cycle && { ...cycle, offset: cycle.offset - (density * risen) / cycle.period },
    };
  }
}
