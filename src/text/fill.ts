// `fill`: each cell's background takes the cell's own colour, dimmed on a dark terminal and paled on a light one, and
// its glyph is kept well apart from that in lightness.
import { fromOklab, type Oklab, toOklab } from '../coloring/oklab.js';
import { type Picture, unpackColor } from '../coloring/picture.js';
import { type Cells, type CellShape, inkColor, mapCells, NO_COLOR, SPACE } from './cells.js';
import type { Background } from './contrast.js';
import { colorsAt } from './terminal-colors.js';
import { smoothStep } from '../math/smooth-step.js';

/** Lightness, chroma, and hue in degrees. */
type Oklch = [lightness: number, chroma: number, hue: number];

/** The lightness of the backgrounds of black and of white, and the least by which a glyph differs from its own. */
const SCALES: Record<Background, { black: number; white: number; gap: number }> = {
  dark: { black: 4, white: 55, gap: 33 },
  light: { black: 74, white: 95, gap: -36 },
};
/** On dark, a glyph below this cannot be read, however dark it is behind. */
const LEAST_GLYPH_LIGHTNESS = 48;
/** Dimming would turn pale tints grey. From the least pale lightness up, even a faint one gains this much chroma. */
const MOST_TINT = 4.5;
const FAINT_CHROMA = 3;
const LEAST_PALE = 58;
const PALE_RANGE = 25;
/** Paling takes colour out of everything, so on light all chroma has this gain. */
const TINT_GAIN = 1.7;
const MOST_CHROMA: Record<Background, number> = { dark: 14, light: 8.5 };
/** Stronger ones among 256 colours would outshine their glyphs. */
const MOST_INDEXED_CHROMA = 17;
/** A dark yellow is olive. Hues within the width of yellow's are turned toward orange, by up to so many degrees. */
const YELLOW = { hue: 100, width: 45, turn: 38 };
/** Colours that agree in these bits share a result. Dimming hides the difference. */
const KEPT_BITS = 0xfcfcfc;
/** Of the fifteen cells around one, itself included, so many must share its background for it to stay. */
const LEAST_ALIKE = 5;
const MOST_REMEMBERED = 2 ** 16;

function toOklch(color: number): Oklch {
  const [lightness, a, b] = toOklab(unpackColor(color));
  return [lightness, Math.hypot(a, b), (Math.atan2(b, a) * 180) / Math.PI];
}

function labOf([lightness, chroma, hue]: Oklch): Oklab {
  const angle = (hue * Math.PI) / 180;
  return [lightness, chroma * Math.cos(angle), chroma * Math.sin(angle)];
}

/** The hue that still looks like this one when it is dark. */
function darkHue(hue: number): number {
  return hue - YELLOW.turn * Math.max(0, 1 - ((hue - YELLOW.hue) / YELLOW.width) ** 2) ** 2;
}

function backgroundOf([lightness, chroma, hue]: Oklch, background: Background): Oklch {
  const { black, white } = SCALES[background];
  const scaled = black + ((white - black) * lightness) / 100;
  if (background === 'light')
    return [scaled, MOST_CHROMA.light * Math.tanh((TINT_GAIN * chroma) / MOST_CHROMA.light), hue];
  const tint =
    MOST_TINT * Math.tanh(chroma / FAINT_CHROMA) * smoothStep((lightness - LEAST_PALE) / PALE_RANGE);
  return [scaled, Math.min(MOST_CHROMA.dark, (white / 100) * chroma + tint), darkHue(hue)];
}

function glyphOf([lightness, chroma, hue]: Oklch, behind: number, background: Background): Oklch {
  const bound = behind + SCALES[background].gap;
  if (background === 'dark')
    return [Math.min(97, Math.max(lightness + 4, bound, LEAST_GLYPH_LIGHTNESS)), chroma, hue];
  return [Math.min(lightness, bound), Math.min(TINT_GAIN * chroma, 13), darkHue(hue)];
}

let indexed: [color: number, Oklch][] | undefined;

/**
 * The best of 256 colours. They have few dark or pale ones, and the nearest would jump between greys and tints of other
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

/** Frames and strips ask for the same colours again and again. */
function remembered(compute: (key: number) => number): (key: number) => number {
  const known = new Map<number, number>();
  return (key) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

export type Filler = (cells: Cells, picture: Picture, shape: CellShape) => void;

function newFiller(background: Background, depth: 24 | 8): Filler {
  const { black, white, gap } = SCALES[background];
  const backOf = remembered((color) => {
    const wanted = backgroundOf(toOklch(color), background);
    return depth === 24
      ? fromOklab(labOf(wanted))
      : indexedColor(
          wanted,
          (lightness, chroma) =>
            lightness < white + 3 && lightness > black - 3 && chroma < MOST_INDEXED_CHROMA,
        );
  });
  // The key holds the glyph's colour, and above it the lightness behind the glyph.
  const glyphOn = remembered((key) => {
    const behind = Math.floor(key / 2 ** 24);
    const wanted = glyphOf(toOklch(key % 2 ** 24), behind, background);
    return depth === 24
      ? fromOklab(labOf(wanted))
      : indexedColor(wanted, (lightness) => (lightness - behind) / gap > 0.85);
  });
  const lightnessOf = remembered((color) => Math.round(toOklch(color)[0]));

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
  };
}

const fillers: Record<string, Filler | undefined> = {};

/** What colours the cells that were made from a picture. */
export function fillerFor(background: Background, depth: 24 | 8): Filler {
  return (fillers[`${background} ${depth}`] ??= newFiller(background, depth));
}
