import { refuse } from './errors.js';
import { LIMITS } from './limits.js';
import type { Parser } from './values.js';

/** Glyphs from least ink to most. */
export const RAMPS: Record<string, string> = {
  classic: ' `_.,-=+:;!1?acbT02E5GB$W#@M',
  /** Each glyph has about the same step more ink than the one before, as measured in DejaVu Sans Mono. */
  even: ' .:;+=o$#@',
  simple: ' .:-=+*#%@',
  fine: " `.',:;~!+<r?*cvzJoSXh6U9KOD8&N@",
  dots: ' .·•oO@',
  shades: ' ░▒▓█',
  digits: '0123456789',
};

/** The glyphs of a ramp given by name or as characters. */
export function glyphsOf(ramp = 'classic'): string[] {
  return [...(Object.hasOwn(RAMPS, ramp) ? RAMPS[ramp] : ramp)];
}

/** Controls, combining marks and the scripts and emoji that terminals draw two cells wide. */
const NOT_ONE_CELL =
  '[\\p{C}\\p{M}\\p{Zl}\\p{Zp}\\p{Emoji_Presentation}\\u1100-\\u11ff\\u2e80-\\ua4cf\\uac00-\\ud7ff' +
  '\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3ffff}]';

export const rampValue: Parser<string> = (value, name) => {
  const length = typeof value === 'string' ? glyphsOf(value).length : 0;
  if (typeof value !== 'string' || length < 1 || length > LIMITS.rampLength) {
    return refuse(name, value, `give a ramp's name or from 1 to ${LIMITS.rampLength} characters`);
  }
  return new RegExp(NOT_ONE_CELL, 'u').test(value)
    ? refuse(name, value, 'use printable characters that are one cell wide')
    : value;
};
rampValue.examples = Object.keys(RAMPS);
