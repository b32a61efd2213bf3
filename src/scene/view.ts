import type { Raster } from '../math/area.js';
import * as decimal from '../math/decimal.js';
import { formulaOf, isMandelbrot } from './formula.js';
import type { Scene } from './scene.js';
import { side, type Bounds, type Point, type Stretch } from './values.js';

export const CLASSIC_BOUNDS: Bounds = ['-2.5', '1', '-1', '1'];

/** Where a scene looks, whichever way it said so. */
export interface Framing {
  center: Point;
  zoom: string;
  aspect?: number;
  rotate: number;
  flip: boolean;
  stretch?: Stretch;
}

/** A scene whose view is spelt out as a centre and a zoom. */
export type View = Scene & Framing;

type Home = Required<Pick<Framing, 'center' | 'zoom' | 'aspect'>>;

/** The view that shows the whole of a scene's fractal. */
function homeOf(scene: Scene): Home {
  const { fractal, power, julia } = formulaOf(scene);
  const at = (re: string, im: string, zoom: string, aspect: number): Home => ({
    center: { re, im },
    zoom,
    aspect,
  });
  if (julia) return at('0', '0', '1.5', 1.35);
  if (power > 2) return at('0', '0', '1.35', 1);
  if (fractal === 'burning-ship') return at('-0.45', '-0.55', '1.5', 1.35);
  if (fractal === 'tricorn') return at('-0.35', '0', '1.05', 1);
  return at('-0.75', '0', '2', 1.75);
}

export function hasView({ center, zoom, bounds }: Scene): boolean {
  return center !== undefined || zoom !== undefined || bounds !== undefined;
}

export function isClassicBounds(scene: Scene): boolean {
  return (
    isMandelbrot(scene) &&
    (!hasView(scene) || scene.bounds?.every((edge, index) => edge === CLASSIC_BOUNDS[index]) === true)
  );
}

export function middle(from: string, to: string): string {
  return decimal.format(
    decimal.multiply(decimal.add(decimal.parse(from), decimal.parse(to)), decimal.parse(0.5)),
  );
}

/** The zoom at which the view is this high. */
export function zoomForHeight(height: decimal.Decimal): string {
  return decimal.format(decimal.divide(decimal.parse(4), height));
}

export function framingOf(scene: Scene): Framing {
  // The Burning Ship is upright only with +Im pointing down.
  const turn = {
    rotate: scene.rotate ?? 0,
    flip: scene.flip ?? scene.fractal === 'burning-ship',
    ...(scene.stretch && { stretch: scene.stretch }),
  };
  if (scene.bounds) {
    const [x0, x1, y0, y1] = scene.bounds;
    const [width, height] = [side(x0, x1), side(y0, y1)];
    const aspect = Number(decimal.format(decimal.divide(width, height)));
    const center = { re: middle(x0, x1), im: middle(y0, y1) };
    return { center, zoom: zoomForHeight(height), aspect, ...turn };
  }
  const home = homeOf(scene);
  if (!hasView(scene)) return { ...home, ...turn };
  const { center = home.center, zoom = home.zoom, aspect } = scene;
  return { center, zoom, aspect, ...turn };
}

/** The centre and the two radii of an ellipse that holds all of a fractal. */
function extentOf(scene: Scene): [re: string, im: string, across: number, down: number] {
  const { fractal, power, julia } = formulaOf(scene);
  const circle = (radius: number): [string, string, number, number] => ['0', '0', radius, radius];
  // Beyond these radii every step takes z farther out.
  if (julia) return circle(0.5 + Math.sqrt(0.25 + Math.hypot(julia.re, julia.im)));
  if (power > 2 || fractal === 'tricorn') return circle(1.03 * 2 ** (1 / (power - 1)));
  return fractal === 'burning-ship' ? ['-0.45', '-0.65', 2, 1.6] : ['-0.75', '0', 1.5, 1.25];
}

/** The view that holds all of a scene's fractal, however it is turned and stretched. */
export function wholeView(scene: Scene): Home {
  const [re, im, across, down] = extentOf(scene);
  const { rotate, flip, stretch } = framingOf(scene);
  const inverse = stretch && { ...stretch, factor: 1 / stretch.factor };
  const unit = { center: { re: '0', im: '0' }, zoom: '4', rotate, flip, stretch: inverse };
  const [width, height] = [pointAt(unit, 1, 0), pointAt(unit, 0, 1)].map(
    (axis) => 2 * Math.hypot(across * Number(axis.re), down * Number(axis.im)),
  );
  return { center: { re, im }, zoom: decimal.fromLog10(Math.log10(4 / height), 4), aspect: width / height };
}

/** The view on a picture of this shape as nothing but a centre and a zoom, so that it can be moved. */
export function fitted(scene: Scene, picture: Raster): View {
  const { aspect = 0, ...framing } = framingOf(scene);
  const widening = (aspect * picture.height) / (picture.width * picture.aspect);
  const zoom = widening > 1 + 1e-9 ? deeperBy(framing.zoom, -Math.log10(widening), 6) : framing.zoom;
  return { ...scene, ...framing, zoom, bounds: undefined, aspect: undefined, anchor: undefined };
}

/** As `fitted`, but `bounds` keep their shape, by a stretch. */
export function fittedExactly(scene: Scene, picture: Raster): View {
  const { aspect = 1, zoom, rotate, flip } = framingOf(scene);
  const factor = Math.sqrt((aspect * picture.height) / (picture.width * picture.aspect));
  if (!scene.bounds || scene.stretch || Math.abs(factor - 1) < 1e-9) return fitted(scene, picture);
  return {
    ...fitted(scene, picture),
    zoom: deeperBy(zoom, -Math.log10(factor), 10),
    stretch: { factor, angle: flip ? rotate : -rotate },
  };
}

/** Cosine and sine of an angle in degrees, exact at right angles. */
export function direction(degrees: number): [cos: number, sin: number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? [Math.round(cos), Math.round(sin)] : [cos, sin];
}

/** A symmetric matrix of determinant 1. */
export type StretchMatrix = [xx: number, xy: number, yy: number];

export function matrixOf({ factor, angle }: Stretch): StretchMatrix {
  const [cos, sin] = direction(angle);
  const across = 1 / factor;
  return [
    factor * cos * cos + across * sin * sin,
    (factor - across) * cos * sin,
    factor * sin * sin + across * cos * cos,
  ];
}

/** The stretch of a matrix M, without its rotation, reflection and scale. The stretch is found from the square root of M·Mᵀ. */
export function stretchOf([a, b, c, d]: number[]): Stretch {
  const [conformal, opposite] = [Math.hypot(a + d, c - b), Math.hypot(a - d, c + b)];
  const greatest = (conformal + opposite) / 2;
  const angle = ((Math.atan2(c - b, a + d) + Math.atan2(c + b, a - d)) * 90) / Math.PI;
  return { factor: greatest / Math.sqrt(Math.abs(a * d - b * c)), angle: (angle + 360) % 180 };
}

/** A place on the screen, in view heights from its middle. */
export interface Offset {
  right: number;
  up: number;
}

/** The point that is `right` and `up` of the centre on the screen, in view heights. */
export function pointAt({ center, zoom, rotate, flip, stretch }: Framing, right: number, up: number): Point {
  const [cos, sin] = direction(rotate);
  const [x, y] = [right * cos + up * sin, (up * cos - right * sin) * (flip ? -1 : 1)];
  const [xx, xy, yy] = stretch ? matrixOf(stretch) : [1, 0, 1];
  const height = decimal.divide(decimal.parse(4), decimal.parse(zoom));
  const move = (from: string, by: number): string =>
    decimal.format(decimal.add(decimal.parse(from), decimal.multiply(height, decimal.parse(by))));
  return {
    re: move(center.re, xx * x + xy * y),
    im: move(center.im, xy * x + yy * y),
  };
}

/** Drops the digits that lie more than `spare` places below the view's height. */
export function trimPoint({ re, im }: Point, zoom: string, spare: number): Point {
  const places = Math.max(0, Math.ceil(decimal.log10(zoom))) + spare;
  const trim = (text: string): string => decimal.format(decimal.round(decimal.parse(text), places));
  return { re: trim(re), im: trim(im) };
}

/** A zoom that is some powers of ten deeper, rounded to some figures. */
export function deeperBy(zoom: string, powers: number, figures: number): string {
  return decimal.fromLog10(decimal.log10(zoom) + powers, figures);
}

export function zoomedBy<Zoomed extends Pick<Framing, 'zoom'>>(view: Zoomed, factor: number): Zoomed {
  return { ...view, zoom: deeperBy(view.zoom, Math.log10(factor), 4) };
}
