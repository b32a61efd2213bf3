// Ticks at round numbers along the bottom and the left of a picture.
import * as decimal from '../../math/decimal.js';
import { scale } from '../../math/float-exp.js';
import type { Grid } from '../../sampling/grid.js';
import { shortPoint } from '../../scene/short-point.js';
import type { Canvas, Label, Line, Marks, Position } from './marks.js';

/** A coordinate that takes more characters than this is given as an offset from the centre. */
const LONGEST_LABEL = 10;
/** Offsets below this power of ten are written with an exponent. */
const LEAST_PLAIN_ORDER = -3;
/** The least room from one tick to the next, in characters and in lines, and the most ticks along an edge. */
const COLUMNS_APART = 3;
const ROWS_APART = 2.5;
const MOST_TICKS = 9;
const ROUND_FIGURES = [1, 2, 5];

/** One edge of the picture. */
interface Edge {
  pixels: number;
  /** The pixel that the centre is on. */
  middle: number;
  /** How far one pixel along it goes in the plane, in units of 2^exponent. */
  step: [re: number, im: number];
  /** The least pixels from one tick to the next, for labels of a length. */
  roomFor(length: number): number;
}

interface Tick {
  pixel: number;
  text: string;
}

/** The bottom edge from left to right, and the left edge from top to bottom. */
function edgesOf({ grid, cell }: Canvas): [bottom: Edge, left: Edge] {
  const { cos, sin, up, stepX, stepY, stretch: [xx, xy, yy] = [1, 0, 1] } = grid;
  const inPlane = (u: number, v: number): Edge['step'] => [xx * u + xy * up * v, xy * u + yy * up * v];
  return [
    {
      pixels: grid.width,
      middle: grid.middleColumn + 0.5,
      step: inPlane(stepX * cos, -stepX * sin),
      roomFor: (length) => (length + COLUMNS_APART) * cell.width,
    },
    {
      pixels: grid.height,
      middle: grid.middle + 0.5,
      step: inPlane(-stepY * sin, -stepY * cos),
      roomFor: () => ROWS_APART * cell.height,
    },
  ];
}

const isStraight = ({ step }: Edge): boolean => step.includes(0);

/** Ticks at the multiples of a round number. The value is `origin` at the centre, and grows by `perPixel` × 2^exponent. */
function ticksOf(
  edge: Edge,
  perPixel: number,
  exponent: number,
  origin: number,
  write: (value: decimal.Decimal) => string,
): Tick[] {
  const logPerPixel = Math.log10(Math.abs(perPixel)) + exponent / decimal.BITS_PER_DIGIT;
  const logLeast = logPerPixel + Math.log10(edge.pixels / MOST_TICKS);
  for (let order = Math.floor(logLeast); ; order++) {
    for (const figure of ROUND_FIGURES.filter((round) => Math.log10(round) + order >= logLeast)) {
      const apart = Math.sign(perPixel) * figure * 10 ** (order - logPerPixel);
      const atCenter = origin && origin / (figure * 10 ** order);
      const ticks = Array.from({ length: 2 * MOST_TICKS + 1 }, (_, index) => {
        const multiple = Math.round(atCenter) + Math.sign(apart) * (index - MOST_TICKS);
        // Rounded, so that a tick on the border of two cells always falls into the same one.
        const pixel = Number((edge.middle + (multiple - atCenter) * apart).toFixed(6));
        return { pixel, text: write({ digits: BigInt(multiple * figure), exponent: order }) };
      }).filter(({ pixel }) => pixel >= 0 && pixel < edge.pixels);
      const longest = Math.max(0, ...ticks.map(({ text }) => text.length));
      if (ticks.length < 2 || Math.abs(apart) >= edge.roomFor(longest)) return ticks;
    }
  }
}

function writeOffset(value: decimal.Decimal): string {
  const { digits, exponent } = value;
  if (digits === 0n) return '0';
  const order = decimal.orderOf(value);
  const mantissa = decimal.format({ digits, exponent: exponent - order });
  const text = exponent < LEAST_PLAIN_ORDER ? `${mantissa}e${order}` : decimal.format(value);
  return digits > 0n ? `+${text}` : text;
}

/** Coordinates along an edge that runs along an axis, or offsets from the centre's. */
function straightTicks(edge: Edge, { exponent, nearest }: Grid, isOffset: boolean): Tick[] {
  const part = edge.step[0] === 0 ? 1 : 0;
  const write = (value: decimal.Decimal): string =>
    (isOffset ? writeOffset : decimal.format)(value) + (part === 1 && value.digits !== 0n ? 'i' : '');
  return ticksOf(edge, edge.step[part], exponent, isOffset ? 0 : nearest[part], write);
}

/** Whether the coordinates of neighbouring ticks can be told apart in a short label. */
function hasShortLabels({ step, pixels }: Edge, { exponent, nearest }: Grid): boolean {
  const apart = (scale(Math.hypot(...step), exponent) * pixels) / MOST_TICKS;
  const whole = Math.max(1, ...nearest.map(Math.abs));
  // A label also has a sign, a point, a figure before it, and an i.
  return Math.log10(whole / apart) < LONGEST_LABEL - 4;
}

/** The ticks of both edges, and the words that say what they measure, unless that is the coordinates themselves. */
function layOut(canvas: Canvas): { ticks: Tick[][]; meaning?: string } {
  const { grid } = canvas;
  const edges = edgesOf(canvas);
  if (edges.every(isStraight)) {
    const isOffset = !edges.every((edge) => hasShortLabels(edge, grid));
    const ticks = edges.map((edge) => straightTicks(edge, grid, isOffset));
    return { ticks, meaning: isOffset ? 'offsets from' : undefined };
  }
  // Distances count to the right and upward.
  const ticks = edges.map((edge, index) =>
    ticksOf(edge, (index ? -1 : 1) * Math.hypot(...edge.step), grid.exponent, 0, writeOffset),
  );
  const degrees = Number((((Math.atan2(grid.sin, grid.cos) * 180) / Math.PI + 360) % 360).toFixed(1));
  return { ticks, meaning: `${degrees ? `turned ${degrees} deg` : 'skewed'}; distances from` };
}

function centerNote({ grid, cell }: Canvas, meaning: string): string {
  const places =
    Math.max(0, Math.ceil(-(Math.log2(grid.stepY) + grid.exponent) / decimal.BITS_PER_DIGIT)) + 1;
  const [re, im] = [grid.center.re, grid.center.im].map((part) =>
    decimal.format(decimal.round(decimal.parse(part), places)),
  );
  const words = ` ${meaning} centre `;
  const room = Math.floor((grid.width / cell.width - words.length - 2) / 2);
  return `${words}${shortPoint({ re, im }, Math.max(8, room))} `;
}

export function axes(canvas: Canvas): Marks {
  const { grid, cell, isText } = canvas;
  const { ticks, meaning } = layOut(canvas);
  const floor = grid.height - cell.height;
  const lines: Line[] = [];
  // Text is cleared along the whole bottom row, where glyphs of the picture would read as part of a number.
  const labels: Label[] = isText ? [{ at: [0, floor], text: ' '.repeat(grid.width / cell.width) }] : [];
  const add = (at: Position, text: string, from: Position, to: Position): void => {
    labels.push({ at, text });
    lines.push({ from, to, role: 'label', isTick: true });
  };
  const [tickWidth, tickHeight] = isText ? [cell.width - 1e-3, cell.height - 1e-3] : [cell.width, cell.width];
  const leftTicks = ticks[1].filter(
    ({ pixel }) => pixel < floor - (isText ? 0 : cell.height / 2) && pixel >= (meaning ? 1 : 0) * cell.height,
  );
  for (const { pixel, text } of ticks[0]) {
    const left = pixel - (text.length * cell.width) / 2;
    if (left >= 0 && left + text.length * cell.width <= grid.width)
      add([left, floor], text, [pixel, floor - tickHeight], [pixel, floor - 1e-3]);
  }
  const longest = Math.max(0, ...leftTicks.map(({ text }) => text.length)) + (isText ? 1 : 0);
  for (const { pixel, text } of leftTicks) {
    const top = isText ? pixel - (pixel % cell.height) : pixel - cell.height / 2;
    const right = longest * cell.width;
    const padded = isText ? `${text} `.padStart(longest) : text;
    if (top >= (meaning ? cell.height : 0) && right < grid.width)
      add([right - padded.length * cell.width, top], padded, [right, pixel], [right + tickWidth, pixel]);
  }
  if (meaning) labels.push({ at: [0, 0], text: centerNote(canvas, meaning) });
  return { lines, dots: [], labels };
}
