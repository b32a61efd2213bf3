// `fill`: each cell's background takes the cell's own colour, faded toward the terminal's, and its glyph is kept well
// apart from that in lightness.

import { memoized, newCache } from '../../math/cache.js';
import { smoothStep } from '../../math/smooth-step.js';
import { fromOklch, labOf, type Oklch, polarOf, toOklch } from '../coloring/oklab.js';
import type { Picture } from '../coloring/picture.js';
import { type KnownBackground, type KnownPage, pageColors } from './background.js';
import { type Cells, type CellShape, inkColor, mapCells, NO_COLOR, SPACE } from './cells.js';
import { colorsAt } from './terminal-colors.js';

/** The lightness that the strongest fill has, and the least by which a glyph differs from its fill. */
const SCALES: Record<KnownBackground, { strongest: number; gap: number }> = {
  dark: { strongest: 73, gap: 27 },
  light: { strongest: 66, gap: -36 },
};
/** On a background of middling lightness, the strongest fill still differs from the background by this much. */
const LEAST_RANGE = 20;
/** On a dark background that is lighter than this, the fill starts from the palette's first colour instead. */
const MIDDLING = 36;
/** On dark, a glyph below this cannot be read, however dark it is behind. */
const LEAST_GLYPH_LIGHTNESS = 52;
/** How much of a colour's chroma a fill keeps, and the most that it has. */
const KEPT_CHROMA = 0.9;
const MOST_CHROMA: Record<KnownBackground, number> = { dark: 17, light: 11 };
/** A colour fades out over this last share of the way to the terminal's. */
const FADE = 0.22;
/** Dimming would turn pale tints grey, so the strongest fills gain up to this much chroma. */
const MOST_TINT = 3;
/** Stronger ones among 256 colours would outshine their glyphs. */
const MOST_INDEXED_CHROMA = 17;
/** A dark yellow is olive. Hues within `width` of yellow are turned toward orange, by up to `turn` degrees. */
const YELLOW = { hue: 105, width: 40, turn: 24 };
/** Colours that agree in these bits share a result. Fading hides the difference. */
const KEPT_BITS = 0xfcfcfc;
/** A cell keeps its background if this many of the fifteen cells around it, itself included, have that background. */
const LEAST_ALIKE = 5;

/** The hue that still looks like `hue` when it is dark. */
function darkHue(hue: number): number {
  return hue - YELLOW.turn * Math.max(0, 1 - ((hue - YELLOW.hue) / YELLOW.width) ** 2) ** 2;
}

/** How strong a colour's fill is, from 0 to 1. On light, a palette that starts dark is turned over, so that its start still fades. */
function strengthOf(lightness: number, page: KnownPage, paper: number, first: number): number {
  const isRising = page.background === 'dark' || first < 60;
  const onDark = Math.min(paper, Math.max(first, MIDDLING));
  const start = page.background === 'dark' ? onDark : isRising ? first : paper;
  return Math.max(
    0,
    Math.min(1, isRising ? (lightness - start) / (100 - start) : (start - lightness) / (start - 30)),
  );
}

function strongestOn({ background }: KnownPage, paper: number): number {
  const { strongest } = SCALES[background];
  return background === 'dark'
    ? Math.max(strongest, paper + LEAST_RANGE)
    : Math.min(strongest, paper - LEAST_RANGE);
}

function fillOf([lightness, chroma, hue]: Oklch, page: KnownPage, paper: Oklch, first: number): Oklch {
  const strength = strengthOf(lightness, page, paper[0], first);
  const most = MOST_CHROMA[page.background];
  const tint = MOST_TINT * Math.tanh(chroma / 3) * strength ** 2;
  const [, a, b] = labOf([0, most * Math.tanh((KEPT_CHROMA * chroma + tint) / most), darkHue(hue)]);
  const [, paperA, paperB] = labOf(paper);
  const kept = smoothStep(strength / FADE);
  return polarOf([
    paper[0] + strength * (strongestOn(page, paper[0]) - paper[0]),
    paperA + kept * (a - paperA),
    paperB + kept * (b - paperB),
  ]);
}

function glyphOf([lightness, chroma, hue]: Oklch, behind: number, background: KnownBackground): Oklch {
  const bound = behind + SCALES[background].gap;
  if (background === 'dark')
    return [Math.min(99, Math.max(lightness + 4, bound, LEAST_GLYPH_LIGHTNESS)), chroma, hue];
  return [Math.min(lightness, bound), Math.min(1.7 * chroma, 13), darkHue(hue)];
}

let indexed: [color: number, Oklch][] | undefined;

/**
 * The best of 256 colours. Few of the 256 are dark or pale, and the nearest would jump between greys and tints of other
 * hues. So the hue counts most, and the chroma least.
 */
function indexedColor(
  [lightness, chroma, hue]: Oklch,
  isAllowed: (lightness: number, chroma: number) => boolean,
): number {
  let [best, least] = [0, Infinity];
  for (const [color, [l, c, h]] of (indexed ??= colorsAt(8).map((color) => [color, toOklch(color)]))) {
    const hueError =
      c < 1 ? 2.5 * chroma : Math.sqrt(Math.max(chroma, 4) * c) * Math.sin(((h - hue) * Math.PI) / 360) * 2;
    const error = (l - lightness) ** 2 + 0.3 * (c - chroma) ** 2 + 4 * hueError ** 2;
    if (error < least && isAllowed(l, c)) [best, least] = [color, error];
  }
  return best;
}

/** The mean colour of each cell's outside. A cell that is mostly inside the set has none. */
function ownColors(picture: Picture, shape: CellShape): Int32Array {
  const outside = { ...picture, ink: picture.ink.map((ink) => (ink > 0 ? 1 : 0)) };
  return mapCells(picture, shape, ({ foreground }, cell, pixels) => {
    const isOutside = 2 * pixels.reduce((sum, pixel) => sum + outside.ink[pixel], 0) >= pixels.length;
    if (isOutside) foreground[cell] = inkColor(outside, pixels);
  }).foreground;
}

/**
 * Gives each cell the commonest background around it, so that no lone cell stands out in another of 256 colours.
 * The inside keeps its outline.
 */
function withoutSpecks(colors: Int32Array, columns: number): Int32Array {
  return colors.map((own, cell) => {
    if (own === NO_COLOR) return own;
    const column = cell % columns;
    const across = [-2, -1, 0, 1, 2].filter((step) => column + step >= 0 && column + step < columns);
    const around = [-columns, 0, columns].flatMap((down) =>
      across.map((step) => colors[cell + down + step] ?? NO_COLOR),
    );
    const votes = (color: number): number => around.reduce((sum, other) => sum + Number(other === color), 0);
    if (votes(own) >= LEAST_ALIKE) return own;
    return around
      .filter((color) => color !== NO_COLOR)
      .reduce((best, color) => (votes(color) > votes(best) ? color : best), own);
  });
}

export type Filler = (cells: Cells, picture: Picture, shape: CellShape) => void;

function newFiller(page: KnownPage, paintsAll: boolean, depth: 24 | 8, firstColor: number): Filler {
  const { background } = page;
  const { gap } = SCALES[background];
  const [paper, [first]] = [pageColors(page).paper, firstColor].map(toOklch);
  const backOf = memoized((color) => {
    const wanted = fillOf(toOklch(color), page, paper, first);
    // A terminal's own background may be see-through, and 256 colours do not have it.
    if (page.paper !== undefined && !paintsAll && Math.abs(wanted[0] - paper[0]) < (depth === 24 ? 0.7 : 3))
      return NO_COLOR;
    if (depth === 24) return fromOklch(wanted);
    return indexedColor(
      wanted,
      (lightness, chroma) =>
        (strongestOn(page, paper[0]) - lightness) * Math.sign(gap) > 0 && chroma < MOST_INDEXED_CHROMA,
    );
  });
  // The key holds the glyph's colour, and above it the lightness behind the glyph.
  const glyphOn = memoized((key) => {
    const behind = Math.floor(key / 2 ** 24);
    const wanted = glyphOf(toOklch(key % 2 ** 24), behind, background);
    return depth === 24
      ? fromOklch(wanted)
      : indexedColor(wanted, (lightness) => (lightness - behind) / gap > 0.9);
  });
  const lightnessOf = memoized((color) => Math.round((color === NO_COLOR ? paper : toOklch(color))[0]));

  return ({ glyphs, foreground, background: behind, columns }, picture, shape) => {
    const own = ownColors(picture, shape);
    const backs = own.map((color) => (color === NO_COLOR ? color : backOf(color & KEPT_BITS)));
    behind.set(depth === 8 ? withoutSpecks(backs, columns) : backs);
    glyphs.forEach((glyph, cell) => {
      if (glyph === SPACE) return;
      const color = (own[cell] === NO_COLOR ? foreground[cell] : own[cell]) & KEPT_BITS;
      const back = behind[cell] === NO_COLOR ? backOf(color) : behind[cell];
      foreground[cell] = glyphOn(lightnessOf(back) * 2 ** 24 + color);
    });
    if (paintsAll) behind.set(behind.map((color) => (color === NO_COLOR ? pageColors(page).paper : color)));
  };
}

/** Frames and strips ask for the same colours again and again. */
const fillers = newCache<string, Filler>();

/** What colours the cells that were made from a picture, whose palette starts with `firstColor`. */
export function fillerFor(page: KnownPage, paintsAll: boolean, depth: 24 | 8, firstColor: number): Filler {
  const { background, paper } = page;
  const key = [background, paper, paintsAll, depth, firstColor].join();
  return fillers(key, () => newFiller(page, paintsAll, depth, firstColor));
}
