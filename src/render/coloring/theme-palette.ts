// Makes a palette of a terminal's colours. The palette starts at the background, and goes through neighbouring hues that
// stand ever farther from the background in lightness.

import { pick, seededRandom } from '../../math/random.js';
import { toHex, toRgb } from '../../scene/colors.js';
import type { Scene } from '../../scene/scene.js';
import { fromOklch, labOf, type Oklab, type Oklch, polarOf, toOklch } from './oklab.js';
import { packColor, unpackColor } from './picture.js';

/** As `#rrggbb`. The accents are the colours of the codes for red to cyan, and their bright variants. */
export interface Theme {
  background: string;
  foreground?: string;
  accents: string[];
}

/** The palettes where a terminal tells nothing. In sixteen colours each stop becomes its hue's code, which the theme colours. */
export const UNKNOWN_THEME = {
  rising: ['#0000c0', '#00c0c0', '#00e000', '#ffff00'],
  closed: ['#0000c0', '#00c0c0', '#00e000', '#ffff00', '#ff0000', '#c000c0', '#0000c0'],
};

const HUES_IN_A_RUN = 4;
/** A seed picks among this many leading hues. The hue that is left out is usually yellow, which is muddy when dark. */
const LEADING_HUES = 5;
/** Accents nearer than this in hue count as one, and accents with less chroma as grey. */
const LEAST_HUE_GAP = 14;
const LEAST_CHROMA = 3;
/** The lightness that a palette ends on, on a dark background and on a light one. */
const [LIGHTEST, DARKEST] = [95, 28];
/** How far an accent's own lightness gives way to an even rise. */
const EVENNESS = 0.6;
/** How many stops a theme's palette has, if it rises and if it is closed. */
const LENGTHS = [HUES_IN_A_RUN + 3, 2 * HUES_IN_A_RUN + 5];

const hueGap = (a: Oklch, b: Oklch): number => Math.abs(((a[2] - b[2] + 540) % 360) - 180);

/** The strongest accent of each hue, in the order of the hues. A theme of greys keeps only one. */
function huesOf(accents: Oklch[]): Oklch[] {
  const hues: Oklch[] = [];
  for (const accent of accents.toSorted((a, b) => b[1] - a[1]))
    if (
      hues.length === 0 ||
      (accent[1] >= LEAST_CHROMA && hues.every((known) => hueGap(known, accent) >= LEAST_HUE_GAP))
    )
      hues.push(accent);
  return hues.sort((a, b) => a[2] - b[2]);
}

/** Every run of neighbours round the circle of hues, either way, best first. `sign` is 1 where lightness should rise. */
function runsOf(hues: Oklch[], sign: number): { run: Oklch[]; rating: number }[] {
  const length = Math.min(HUES_IN_A_RUN, hues.length);
  const runs = [hues, hues.toReversed()].flatMap((circle) =>
    circle.map((_, first) => Array.from({ length }, (_, index) => circle[(first + index) % circle.length])),
  );
  // Yellow is muddy when dark and blue is grey when light, so each belongs at its own end.
  const yellowness = ([, , hue]: Oklch): number => Math.cos(((hue - 100) * Math.PI) / 180);
  const rate = (run: Oklch[]): number => {
    const [first, last] = [run[0], run[length - 1]];
    const widestGap = Math.max(0, ...run.slice(1).map((hue, index) => hueGap(hue, run[index])));
    return sign * ((yellowness(last) - yellowness(first)) / 2 + (last[0] - first[0]) / 60) - widestGap / 400;
  };
  return runs.map((run) => ({ run, rating: rate(run) })).sort((a, b) => b.rating - a.rating);
}

/** The stops between the background and the far end, without either. */
function stopsThrough(run: Oklch[], paper: Oklch, farthest: number): string[] {
  const stops = Array.from({ length: HUES_IN_A_RUN }, (_, index): Oklch => {
    const [own, chroma, hue] = run[Math.floor((index * run.length) / HUES_IN_A_RUN)];
    const even = paper[0] + ((farthest - paper[0]) * (index + 2)) / (HUES_IN_A_RUN + 2);
    return [own + (run.length < HUES_IN_A_RUN ? 1 : EVENNESS) * (even - own), chroma, hue];
  });
  // Half of a view is far from the set, and needs a quiet colour between the background and the first accent.
  const [from, to] = [paper, stops[0]].map(labOf);
  const quiet = polarOf(from.map((part, axis) => part + (axis ? 0.6 : 0.45) * (to[axis] - part)) as Oklab);
  return [quiet, ...stops].map((stop) => toHex(unpackColor(fromOklch(stop))));
}

/** The theme that a saved scene's colours were made of, if they were. */
export function themeOfScene({ palette, interior }: Scene): Theme | undefined {
  if (!Array.isArray(palette) || palette[0] !== interior || !LENGTHS.includes(palette.length))
    return undefined;
  const [background, , ...stops] = palette;
  const accents = [...stops.slice(0, HUES_IN_A_RUN), ...stops.slice(HUES_IN_A_RUN + 1, -2)];
  return { background, accents, foreground: stops[HUES_IN_A_RUN] };
}

/** A seed picks the hue that leads. A closed palette comes back by other hues than it went. */
export function themePalette(
  { background, foreground, accents }: Theme,
  isClosed: boolean,
  seed?: number,
): string[] {
  const polar = (hex: string): Oklch => toOklch(packColor(toRgb(hex)));
  const paper = polar(background);
  const sign = paper[0] < 60 ? 1 : -1;
  const farthest = sign > 0 ? LIGHTEST : DARKEST;
  const runs = runsOf(huesOf(accents.map(polar)), sign);
  const shared = (a: Oklch[], b: Oklch[]): number => a.filter((hue) => b.includes(hue)).length;
  const bestLed = runs.filter(
    ({ run }, index) => runs.findIndex((other) => other.run[0] === run[0]) === index,
  );
  const { run } = seed === undefined ? runs[0] : pick(seededRandom(seed + 1), bestLed.slice(0, LEADING_HUES));
  const [, chroma, hue] = foreground ? polar(foreground) : run[run.length - 1];
  const end = toHex(unpackColor(fromOklch([farthest, Math.min(chroma, 5), hue])));
  const rising = [background, ...stopsThrough(run, paper, farthest), end];
  if (!isClosed) return rising;
  const [back] = runs.toSorted(
    (a, b) => b.rating - 0.3 * shared(b.run, run) - (a.rating - 0.3 * shared(a.run, run)),
  );
  return [...rising, ...stopsThrough(back.run, paper, farthest).reverse(), background];
}
