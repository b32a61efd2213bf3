// A pattern of height h is doubled with halves that differ by about √h of their size, which shows in a shallow view.
// But around a point where Z(n) = −c the orbit starts over without passing 0, so there the same pattern repeats, unbent
// and far smaller. Doubling that copy gives equal halves.
import { inverse, lengthOf, minus, plus, times, type Complex } from '../math/complex.js';
import * as decimal from '../math/decimal.js';
import { formulaOf } from '../scene/formula.js';
import type { Point } from '../scene/values.js';
import { zoomedBy, type View } from '../scene/view.js';
import { closestStep, escapingOrbit, landmarkNear } from './landmarks.js';
import { distanceOf, pointOf, type Overview } from './overview.js';

const MANDELBROT = formulaOf({});
/** A view below this height needs no copy. */
const MOST_HEIGHT = 3e-7;
/** The smallest copy that doubles can place. */
const LEAST_HEIGHT = 1e-13;
/** The copy is truest when its point is near the middle of the view. In view heights. */
const REACH = 0.45;

const toComplex = ({ re, im }: Point): Complex => [Number(re), Number(im)];

/** The smallest copy that is found. Undefined if the view is deep enough itself, or no copy is found. */
export function deeperCopy({ view, edge, limit }: Overview): View | undefined {
  const height = 4 / Number(view.zoom);
  if (height < MOST_HEIGHT) return undefined;
  const center = toComplex(view.center);
  const copies = edge
    .filter((sample) => distanceOf(sample) < REACH)
    .flatMap((sample) => {
      const start = toComplex(pointOf(view, sample));
      const orbit = escapingOrbit(start, MANDELBROT, limit);
      const step = orbit && closestStep(orbit, 3, () => minus([0, 0], start));
      return (step && landmarkNear(start, 2, step - 1, MANDELBROT)) || [];
    })
    .filter(({ point }) => lengthOf(minus(point, center)) < REACH * height)
    .map((found) => ({ ...found, shrink: lengthOf(found.multiplier) }))
    .filter(({ shrink }) => height / shrink < MOST_HEIGHT && height / shrink > LEAST_HEIGHT);
  const copy = copies.sort((a, b) => b.shrink - a.shrink).at(0);
  if (!copy) return undefined;
  const { point, multiplier, shrink } = copy;
  const [re, im] = plus(point, times(minus(center, point), inverse(multiplier))).map((part) =>
    decimal.format(decimal.parse(part)),
  );
  const turn = (Math.atan2(multiplier[1], multiplier[0]) * 180) / Math.PI;
  return {
    ...zoomedBy(view, shrink),
    center: { re, im },
    rotate: Math.round(view.rotate + (view.flip ? -turn : turn)),
  };
}
