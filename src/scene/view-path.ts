// The views on the way from one view into another.
import * as decimal from '../math/decimal.js';
import { smoothStep } from '../math/smooth-step.js';
import { side } from './values.js';
import { deeperBy, trimPoint, type Framing } from './view.js';

/** The target drifts from where it lies in the first view to the middle over this many powers of ten. */
export const DRIFT_DEPTH = 1.5;

export type Position = Pick<Framing, 'center' | 'zoom'>;

/** Time runs from 0 to 1, and the zoom rises at a steady rate. */
export function viewBetween(start: Position, end: Position, time: number): Position {
  if (time === 0 || time === 1)
    return { center: (time ? end : start).center, zoom: (time ? end : start).zoom };
  const reached = time * (decimal.log10(end.zoom) - decimal.log10(start.zoom));
  const zoom = deeperBy(start.zoom, reached, 10);
  const drifted = Math.max(time, reached / DRIFT_DEPTH);
  if (drifted >= 1) return { center: end.center, zoom };
  const left = decimal.parse((1 - smoothStep(drifted)) * 10 ** -Math.max(0, reached));
  const [re, im] = (['re', 'im'] as const).map((part) => {
    const offset = decimal.multiply(side(end.center[part], start.center[part]), left);
    return decimal.format(decimal.add(decimal.parse(end.center[part]), offset));
  });
  return { center: trimPoint({ re, im }, zoom, 10), zoom };
}
