// Fractint's `center-mag` and `corners`. Fractint's picture is 4:3, and may show any parallelogram of the plane.
import * as decimal from '../../../math/decimal.js';
import { refuse } from '../../../scene/errors.js';
import type { Scene } from '../../../scene/scene.js';
import * as values from '../../../scene/values.js';
import { side, type Point } from '../../../scene/values.js';
import { deeperBy, direction, middle, stretchOf, zoomForHeight } from '../../../scene/view.js';
import { toStretch, toTurn } from '../reader.js';

const ASPECT = 4 / 3;
/** Fractint treats a picture that is this close to 4:3 as exactly 4:3. */
const ASPECT_DRIFT = 0.02;
/** In degrees. Less skew than this is the rounding of the corners. */
const LEAST_SKEW = 0.1;

const degreesOf = (radians: number): number => (radians * 180) / Math.PI;
const tidy = (value: number): number => Number(value.toPrecision(10));

/** Half the height is 1/mag. `xmag` squeezes the view from the sides, and mirrors the view when negative. */
function framing(center: Point, zoom: string, xmag: number, rotation: number, skew: number): Scene {
  const squeeze = Math.abs(Math.abs(xmag) - 1) <= ASPECT_DRIFT ? Math.sign(xmag) : xmag;
  const shear = Math.abs(skew) < LEAST_SKEW ? 0 : Math.tan((skew * Math.PI) / 180);
  const flip = squeeze < 0;
  if (Math.abs(squeeze) === 1 && shear === 0)
    return { center, zoom, aspect: ASPECT, rotate: toTurn(flip ? 180 - rotation : rotation), flip };

  // The matrix from the screen to the plane, taken apart into a scale, a turn and a stretch.
  const [cos, sin] = direction(rotation);
  const [a, b, c, d] = [cos / squeeze, shear * cos + sin, -sin / squeeze, cos - shear * sin];
  const { factor, angle } = stretchOf([a, b, c, d]);
  return {
    center,
    zoom: values.zoom(deeperBy(zoom, Math.log10(Math.abs(squeeze)) / 2, 10), 'the magnification'),
    aspect: ASPECT,
    rotate: toTurn(tidy(degreesOf(flip ? Math.atan2(c + b, a - d) : Math.atan2(b - c, a + d)))),
    flip,
    stretch: toStretch(tidy(factor), tidy(angle), 'the skew'),
  };
}

const partsOf = (text: string): string[] => text.replace(/\/$/, '').split('/', 7);

export function viewOfCenterMag(text: string): Scene {
  const parts = partsOf(text);
  if (parts.length < 3 || parts.length > 6) refuse('center-mag', text, 'give x/y/magnification');
  const [xmag, rotation, skew] = [3, 4, 5].map((index) =>
    values.realNumber()(parts[index] || 0, 'center-mag'),
  );
  const magnification = decimal.parse(values.zoom(parts[2], 'center-mag'));
  const zoom = values.zoom(decimal.format(decimal.multiply(magnification, decimal.parse(2))), 'center-mag');
  return framing(values.point(parts.slice(0, 2), 'center-mag'), zoom, xmag || 1, rotation, skew);
}

export function viewOfCorners(text: string): Scene {
  const parts = partsOf(text).map((part) => values.coordinate(part, 'corners'));
  if (parts.length !== 4 && parts.length !== 6) refuse('corners', text, 'give four numbers, or six');
  const [left, right, bottom, top, x = left, y = bottom] = parts;
  const sides = [side(x, right), side(y, bottom), side(x, left), side(y, top)];
  const order = Math.max(
    ...sides.map((length) => (length.digits === 0n ? -Infinity : decimal.orderOf(length))),
  );
  const [rightX, rightY, upX, upY] = sides.map(({ digits, exponent }) =>
    Number(`${digits}e${exponent - order}`),
  );
  const width = Math.hypot(rightX, rightY);
  // The part of the up vector that is perpendicular to the right vector is the height, and the rest is skew.
  const [height, lean] = [(rightX * upY - rightY * upX) / width, (rightX * upX + rightY * upY) / width];
  if (!(Math.abs(height) > 1e-12)) refuse('corners', text, 'they enclose nothing');
  const sign = Math.sign(height);
  const zoom = values.zoom(
    zoomForHeight(decimal.parse(`${Math.abs(height).toFixed(20)}e${order}`)),
    'corners',
  );
  const center = { re: middle(left, right), im: middle(bottom, top) };
  const rotation = tidy(degreesOf(Math.atan2(-sign * rightY, sign * rightX)));
  return framing(center, zoom, (ASPECT * height) / width, rotation, degreesOf(Math.atan(lean / height)));
}
