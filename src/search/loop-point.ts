// Finds the point of a view about which a zoom comes back to its own first picture.
import { BITS_PER_DIGIT, log10 } from '../math/decimal.js';
import { runSliced } from '../pipeline/parallel/run-control.js';
import { gridOf, isNearView } from '../sampling/grid.js';
import { asOption, InputError } from '../scene/errors.js';
import type { Point } from '../scene/values.js';
import { zoomedBy, type View } from '../scene/view.js';
import { firstGuess, refineGuess, type Guess, type Misiurewicz } from './misiurewicz.js';
import { detailOf, OVERVIEW_RASTER, pointOf, type Surveyor, type Overview } from './overview.js';

/** The orbits of this many samples are tried in each view. */
const TRIED_SAMPLES = 12;
/** In steps times their bits. Where orbits are long, the first guesses that will do are not worth bettering. */
const CHOOSING_BUDGET = 2e7;
/** Where the samples give nothing, the search zooms toward the set by `CLOSER`, a limited number of times. */
const CLOSER = 8;
const MOST_VIEWS = 16;
/** log₂ of the largest zoom that one loop should have. A larger zoom is used only if there is no other. */
export const LOG_LARGEST_ZOOM = Math.log2(100);
/** log₂ of how much deeper a loop starts than the zoom at which the orbit becomes linear. The repetition is then exact to the pixel. */
export const LOG_EXTRA_DEPTH = 30;
/** Bits of the point below the loop's deepest view. */
const SPARE_BITS = 64;

/** Prominent features are preferred, and cycles that repeat within a modest zoom. */
function merit({ logLinearRadius, logMultiplier }: Guess): number {
  return logLinearRadius - 2 * Math.max(0, logMultiplier - LOG_LARGEST_ZOOM);
}

/** The centre, and samples of all counts, as the highest may all lie beside one minibrot. */
function startsIn(found: Overview): Point[] {
  const samples = Array.from(
    { length: TRIED_SAMPLES },
    (_, rank) => detailOf(found, (rank / TRIED_SAMPLES) ** 2) ?? [],
  );
  return [found.view.center, ...[...new Set(samples.flat())].map((sample) => pointOf(found.view, sample))];
}

export async function findLoopPoint(surveyor: Surveyor, start: View): Promise<Misiurewicz> {
  const { signal, onProgress } = surveyor.control;
  const startGrid = gridOf(start, OVERVIEW_RASTER);
  for (let view = start, round = 0; round < MOST_VIEWS; round++) {
    const sliced = <T>(work: Generator<void, T>): Promise<T> =>
      runSliced(work, signal, () => onProgress?.({ stage: 'search', done: round / MOST_VIEWS }));
    const surveyed = await surveyor.overviewOf(view);
    const logHeight = 2 - log10(view.zoom) * BITS_PER_DIGIT;
    const guesses: Guess[] = [];
    for (const point of startsIn(surveyed)) {
      const guess = await sliced(firstGuess(point, view, logHeight - 2, surveyed.limit));
      if (guess) guesses.push(guess);
      const modest = guesses.filter(({ logMultiplier }) => logMultiplier <= LOG_LARGEST_ZOOM);
      if (modest.length > 0 && guesses.length * modest[0].preperiod * -logHeight > CHOOSING_BUDGET) break;
    }
    for (const guess of guesses.sort((a, b) => merit(b) - merit(a))) {
      const logDeepest =
        Math.min(logHeight, guess.logLinearRadius) - Math.max(LOG_LARGEST_ZOOM, guess.logMultiplier);
      const found = await sliced(refineGuess(guess, view, LOG_EXTRA_DEPTH + SPARE_BITS - logDeepest));
      if (found && isNearView(startGrid, found.point)) return found;
    }
    const detail = detailOf(surveyed, 1 / 4);
    if (!detail) break;
    view = zoomedBy({ ...view, center: pointOf(view, detail) }, CLOSER);
  }
  throw new InputError(
    `${asOption('loop')} found no detail in this view to zoom into; move toward the edge of the set`,
  );
}
