import cssColors from 'color-name';
import { refuse } from './errors.js';
import { LIMITS } from './limits.js';
import { PALETTES } from './palettes.js';
import { rampValue } from './ramps.js';
import { suggestOr } from './suggest.js';
import { isThemeName, THEME_HINT } from './theme-names.js';
import { listParts, type Parser } from './values.js';

export type Rgb = [red: number, green: number, blue: number];

/** Bits of colour: 16 million, 256, 16 or 8 colours. */
export type ColorDepth = 24 | 8 | 4 | 3;

/** What options say about colour. */
export interface ColorWish {
  color?: 'always' | 'never' | 'auto';
  depth?: ColorDepth;
  /** Whether the display is in colour unless told otherwise. */
  isUsual: boolean;
}

export function toHex(channels: readonly number[]): string {
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}

export function toRgb(hex: string): Rgb {
  const packed = parseInt(hex.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
}

export function readColor(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const text = value.trim().toLowerCase();
  if (/^#?[\da-f]{6}$/.test(text)) return `#${text.slice(-6)}`;
  const channels = /^rgb\( *(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3}) *\)$/.exec(text)?.slice(1).map(Number);
  if (channels) return Math.max(...channels) <= 255 ? toHex(channels) : undefined;
  if (/^#[\da-f]{3}$/.test(text)) return text.replace(/\w/g, '$&$&');
  return Object.hasOwn(cssColors, text) ? toHex(cssColors[text as keyof typeof cssColors]) : undefined;
}

export const color: Parser<string> = (value, name) =>
  readColor(value) ??
  refuse(name, value, 'give a CSS colour name, #rrggbb, or rgb(r,g,b) with each from 0 to 255');

/** The built-in palette of that name, if there is one. */
export function paletteNamed(text: string): string | undefined {
  const name = text.trim().toLowerCase().replace('gray', 'grey');
  return Object.hasOwn(PALETTES, name) ? name : undefined;
}

export function isColorList(text: string): boolean {
  return listParts(text).every(readColor);
}

export const palette: Parser<string | string[], string | readonly string[]> = (value, name) => {
  const builtIn = typeof value === 'string' && paletteNamed(value);
  if (builtIn) return builtIn;
  const colors: unknown = typeof value === 'string' ? listParts(value) : value;
  if (!Array.isArray(colors) || colors.length === 0 || colors.length > LIMITS.colors) {
    return refuse(name, value, `give from 1 to ${LIMITS.colors} colours`);
  }
  if (colors.length > 1) return colors.map((entry) => color(entry, name));
  const only = readColor(colors[0]);
  if (only) return [only];
  if (isThemeName(String(value))) refuse(name, value, THEME_HINT);
  const names = Object.keys(PALETTES);
  const hint = `give colours, a palette file or one of ${names.join(', ')}`;
  return refuse(name, value, suggestOr(value, [...names, 'terminal'], hint));
};
palette.examples = [...Object.keys(PALETTES), 'random', 'terminal'];

/** A colour, or one character. */
export const interiorValue: Parser<string> = (value, name) =>
  typeof value === 'string' && [...value].length === 1
    ? rampValue(value, name)
    : (readColor(value) ??
      refuse(name, value, "give a colour such as ivory or #102030, or one character such as '*'"));

export const isGlyph = (interior: string): boolean => [...interior].length === 1;
