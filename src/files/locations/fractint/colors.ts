// Fractint's palettes: 256 colours, written inline or in a .map.
import { toHex, toRgb } from '../../../scene/colors.js';
import { InputError } from '../../../scene/errors.js';
import { linesOf, type Notes } from '../reader.js';

const SIZE = 256;
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz';
/** The six-bit level that Fractint gives each channel of a colour that a file leaves out. */
const FILLER = [40, 40, 40];

const toByte = (sixBits: number): number => 4 * sixBits + (sixBits >> 4);

export function padded(colors: string[]): string[] {
  return Array.from({ length: SIZE }, (_, index) => colors[index] ?? toHex(FILLER.map(toByte)));
}

/** Three characters or `#rrggbb` for a colour, and `<n>` for n colours between two. Undefined if the text is damaged. */
export function inlineColors(text: string): string[] | undefined {
  const tokens = text.slice(0, 16 * SIZE).match(/<\d{1,3}>|#[\da-fA-F]{6}|[\w`]{3}/g) ?? [];
  if (tokens.length === 0 || tokens.join('') !== text) return undefined;
  // Colours between two others are rounded to six bits, unless the file has more.
  const hasBytes = text.includes('#');
  function channelsOf(token = '<'): number[] | undefined {
    if (token.startsWith('#')) return toRgb(token);
    const sixBits = token.startsWith('<') ? undefined : [...token].map((digit) => DIGITS.indexOf(digit));
    return hasBytes ? sixBits?.map(toByte) : sixBits;
  }
  const colors: number[][] = [];
  for (const [index, token] of tokens.entries()) {
    const [own, from, to] = [token, tokens[index - 1], tokens[index + 1]].map(channelsOf);
    if (own) colors.push(own);
    else if (!from || !to) return undefined;
    else {
      const parts = Number(token.slice(1, -1)) + 1;
      for (let k = 1; k < parts; k++)
        colors.push(
          from.map((channel, c) => Math.floor((k * to[c] + (parts - k) * channel + (parts >> 1)) / parts)),
        );
    }
  }
  return padded(colors.map((color) => toHex(hasBytes ? color : color.map(toByte))));
}

/** As Fractint reads a .map: three numbers on each of the first 256 lines, modulo 256. */
export function mapColors(text: string, notes: Notes): string[] {
  const colors: string[] = [];
  for (const [line, number] of linesOf(text)) {
    if (/^[#;]/.test(line)) continue;
    const channels = /^(-?\d{1,9})[\s,;]+(-?\d{1,9})[\s,;]+(-?\d{1,9})(?![\d.]\d)/
      .exec(line)
      ?.slice(1)
      .map(Number);
    if (!channels && colors.length === 0)
      throw new InputError(`line ${number}: give red, green and blue, each from 0 to 255`);
    if (!channels || colors.length === SIZE) {
      if (channels || colors.length < SIZE) notes.ignored.push(`from line ${number} on`);
      break;
    }
    if (
      channels.some((channel) => channel < 0 || channel > 255) &&
      !notes.adjusted.some((note) => note.includes('modulo'))
    )
      notes.adjusted.push(`line ${number}: values are taken modulo 256`);
    colors.push(toHex(channels.map((channel) => channel & 255)));
  }
  if (colors.length === 0) throw new InputError('no colours in it');
  return colors;
}
