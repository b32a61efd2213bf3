// Palettes that are segments with positions: GIMP's .ggr and GMT's .cpt. Both are sampled at even steps.
import convert from 'color-convert';
import { type Rgb, toHex } from '../../scene/colors.js';
import { InputError, refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { realNumber } from '../../scene/values.js';
import { linesOf, type Notes, toTurn } from '../locations/reader.js';
import { x11Color } from './x11-colors.js';

interface Segment {
  left: number;
  right: number;
  colorAt(share: number): number[];
}

const SAMPLES = 256;

const between = (from: number[], to: number[], weight: number): number[] =>
  from.map((value, index) => value + weight * (to[index] - value));

function sampled(segments: Segment[]): string[] {
  if (segments.length === 0) throw new InputError('no colours in it');
  const [start, end] = [segments[0].left, segments[segments.length - 1].right];
  return Array.from({ length: SAMPLES }, (_, index) => {
    const place = start + (index / (SAMPLES - 1)) * (end - start);
    const segment = segments.find(({ right }) => place <= right) ?? segments[segments.length - 1];
    const share = Math.max(0, Math.min(1, (place - segment.left) / (segment.right - segment.left))) || 0;
    return toHex(segment.colorAt(share).map((channel) => Math.max(0, Math.min(255, channel)) || 0));
  });
}

/** A gradient through two or more colours at rising positions. */
export function throughStops(stops: { position: number; channels: number[] }[]): string[] {
  return sampled(
    stops.slice(1).map(({ position, channels }, index) => ({
      left: stops[index].position,
      right: position,
      colorAt: (share) => between(stops[index].channels, channels, share),
    })),
  );
}

function addSegment(segments: Segment[], segment: Segment, line: number): void {
  if (segment.right < segment.left || segment.left < (segments.at(-1)?.left ?? -Infinity))
    throw new InputError(`line ${line}: positions must rise`);
  if (segments.push(segment) > LIMITS.colors)
    throw new InputError(`line ${line}: more than ${LIMITS.colors} segments`);
}

/** The weight of a segment's right colour, by its type of blend. `linear` is ½ at the segment's middle point. */
const BLENDS: ((linear: number, share: number, middle: number) => number)[] = [
  (linear) => linear,
  (_linear, share, middle) => share ** (Math.log(0.5) / Math.log(middle)),
  (linear) => (1 - Math.cos(Math.PI * linear)) / 2,
  (linear) => Math.sqrt(1 - (linear - 1) ** 2),
  (linear) => 1 - Math.sqrt(1 - linear ** 2),
  (linear) => Math.round(linear),
];

/** Model 1 goes up through the hues, and model 2 down. */
function aroundHues(from: number[], to: number[], weight: number, model: number): number[] {
  const [start, end] = [from, to].map((color) => convert.rgb.hsv.raw(color as Rgb));
  const turn = model === 1 ? toTurn(end[0] - start[0]) || 360 : -(toTurn(start[0] - end[0]) || 360);
  const [, saturation, value] = between(start, end, weight);
  return convert.hsv.rgb.raw([toTurn(start[0] + weight * turn), saturation, value]);
}

export function ggrColors(text: string, notes: Notes): string[] {
  const segments: Segment[] = [];
  let promised: number | undefined;
  for (const [line, number] of linesOf(text)) {
    if (/^(GIMP Gradient|Name\s*:)/i.test(line)) continue;
    const fields = line.split(/\s+/, 15).map((field) => realNumber()(field, `line ${number}:`));
    if (promised === undefined && fields.length === 1) {
      [promised] = fields;
      continue;
    }
    const [left, point, right] = fields;
    const [from, to] = [3, 7].map((at) => fields.slice(at, at + 3).map((channel) => 255 * channel));
    const [blend, model] = [BLENDS[fields[11]], fields[12]];
    if (fields.length < 13 || !blend) refuse(`line ${number}:`, line, 'give a segment of 13 numbers');
    if (Math.min(fields[6], fields[10]) < 1) notes.ignored[0] = 'transparency';
    const middle = Math.max(1e-9, Math.min(1 - 1e-9, (point - left) / (right - left) || 0.5));
    function colorAt(share: number): number[] {
      const linear = share <= middle ? share / middle / 2 : 1 - (1 - share) / (1 - middle) / 2;
      const weight = blend(linear, share, middle);
      return model ? aroundHues(from, to, weight, model) : between(from, to, weight);
    }
    addSegment(segments, { left, right, colorAt }, number);
  }
  if (segments.length !== promised)
    throw new InputError(
      `${segments.length} segments, not the ${promised ?? 0} it says; it may be cut short`,
    );
  return sampled(segments);
}

/** One colour of a .cpt: `r/g/b`, `h-s-v`, a grey level, `#rrggbb` or a name. */
function cptColor(word: string, isHsv: boolean, name: string): CptColor {
  const [bare] = word.split('@');
  if (!/^[\d.]/.test(bare)) return { channels: x11Color(bare, name) };
  const parts = bare.split(/[/-]/, 4);
  if (parts.length === 1) return { channels: Array<number>(3).fill(realNumber(0, 255)(bare, name)) };
  if (parts.length !== 3) refuse(name, word, 'give a colour as r/g/b, h-s-v, a grey level or a name');
  if (!isHsv && !bare.includes('-')) return { channels: parts.map((part) => realNumber(0, 255)(part, name)) };
  const [hue, saturation, value] = parts.map((part, index) => realNumber(0, index ? 1 : 360)(part, name));
  const hsv = [hue, 100 * saturation, 100 * value];
  return { hsv, channels: convert.hsv.rgb.raw([hue % 360, hsv[1], hsv[2]]) };
}

interface CptColor {
  channels: number[];
  hsv?: number[];
}

/** The words of a line as a position and a colour, once or twice. A colour may be three words. */
function cptStops(words: string[]): string[][] | undefined {
  const joined = (at: number): string[] => [words[at], words.slice(at + 1, at + 4).join('/')];
  if (words.length === 2) return [words];
  if (words.length === 4) return [words.slice(0, 2), words.slice(2)];
  if (words.length === 8) return [joined(0), joined(4)];
  if (words.length !== 6) return undefined;
  const isNumber = (word: string): boolean => /^[\d.]+$/.test(word);
  if (!isNumber(words[1])) return [words.slice(0, 2), joined(2)];
  return isNumber(words[5]) ? undefined : [joined(0), words.slice(4)];
}

/**
 * Each line is a position and a colour, twice; or once, in a list of separate colours. Lines for B, F and N colour what
 * is out of range.
 */
export function cptColors(text: string): string[] {
  if (/COLOR_MODEL[ \t]*=[ \t]*\+?CMYK/i.test(text))
    throw new InputError('a .cpt in CMYK is not read; convert it to RGB');
  const isHsv = /COLOR_MODEL[ \t]*=[ \t]*\+?HSV/i.test(text);
  const segments: Segment[] = [];
  const separate: string[] = [];
  for (const [line, number] of linesOf(text)) {
    if (/^(#|[BFN]\s)/i.test(line)) continue;
    const name = `line ${number}:`;
    const words = line
      .split(';', 1)[0]
      .trim()
      .split(/\s+/, 10)
      .filter((word) => !/^[LUB]$/.test(word));
    const stops = cptStops(words) ?? refuse(name, line, 'give a position and a colour, twice');
    const [from, to] = stops.map(([, word]) => cptColor(word, isHsv, name));
    if (stops.length === 1) {
      if (separate.push(toHex(from.channels)) > LIMITS.colors)
        throw new InputError(`${name} more than ${LIMITS.colors} colours`);
      continue;
    }
    const [left, right] = stops.map(([position]) => realNumber()(position, name));
    function colorAt(share: number): number[] {
      if (!isHsv) return between(from.channels, to.channels, share);
      const [start, end] = [from, to].map(({ hsv, channels }) => hsv ?? convert.rgb.hsv.raw(channels as Rgb));
      // A grey has no hue of its own, and takes the hue of the segment's other end.
      const hueOf = (own: CptColor, [hue, saturation]: number[], other: number[]): number =>
        own.hsv || saturation > 0 ? hue : other[0];
      const [, saturation, value] = between(start, end, share);
      const [hue] = between([hueOf(from, start, end)], [hueOf(to, end, start)], share);
      return convert.hsv.rgb.raw([hue % 360, saturation, value]);
    }
    addSegment(segments, { left, right, colorAt }, number);
  }
  if (separate.length > 0 && segments.length > 0)
    throw new InputError('some lines have one colour and some two; the file may be cut short');
  return separate.length > 0 ? separate : sampled(segments);
}
