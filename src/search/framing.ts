// Turns and zooms a view so that its subject fills a wide screen.
import { zoomedBy, type View } from '../scene/view.js';
import { OVERVIEW_RASTER, type Surveyor, type Sample } from './overview.js';

/** A square overview sees a subject whole, whichever way it lies. */
const SQUARE_RASTER = { width: 36, height: 36, aspect: 1 };
/** The share of the subject's samples that must fit. The rest are stray, and the margin holds most of them. */
const FITTED_SHARE = 0.97;
const MARGIN = 1.12;
/** Fewer samples than this say nothing of a shape. */
const LEAST_SAMPLES = 12;

/**
 * The subject is all that has a count of `level` or more. The view stays centred, as these subjects are symmetric about its
 * middle. Undefined if the subject is too small to see.
 */
export async function framed(surveyor: Surveyor, view: View, level: number): Promise<View | undefined> {
  const { samples } = await surveyor.overviewOf(view, level, SQUARE_RASTER);
  const subject = samples.filter(({ count }) => count >= level);
  if (subject.length < LEAST_SAMPLES) return undefined;
  const moment = (of: (sample: Sample) => number): number =>
    subject.reduce((sum, sample) => sum + of(sample), 0);
  // The principal axis, along which the subject is longest.
  const angle =
    Math.atan2(
      2 * moment(({ right, up }) => right * up),
      moment(({ right, up }) => right * right - up * up),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const shape = OVERVIEW_RASTER.width / OVERVIEW_RASTER.height;
  const heights = Float64Array.from(subject, ({ right, up }) =>
    Math.max(Math.abs(right * cos + up * sin) / shape, Math.abs(up * cos - right * sin)),
  ).sort();
  const height = 2 * MARGIN * heights[Math.floor(FITTED_SHARE * heights.length)];
  return {
    ...zoomedBy(view, 1 / height),
    rotate: Math.round(view.rotate - (angle * 180) / Math.PI + 360) % 360,
  };
}
