import { toHex } from '../scene/colors.js';
import { InputError } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { wholeNumber } from '../scene/values.js';
import { kfr, kfrPalette } from './kfr.js';
import { linesOf } from './reader.js';

const NOT_A_COLOR = /^(GIMP Palette|Name\s*:|Columns\s*:|Channels\s*:|#|;)/i;

/** Fractint's .map and GIMP's .gpl both have red, green and blue on each line, and then any remark. */
function colorLines(text: string): string[] {
  const colors: string[] = [];
  for (const [line, number] of linesOf(text)) {
    if (NOT_A_COLOR.test(line)) continue;
    const channels = line.split(/[\s,;]+/, 3);
    if (channels.length < 3)
      throw new InputError(`line ${number}: give red, green and blue, each from 0 to 255`);
    colors.push(toHex(channels.map((channel) => wholeNumber(0, 255)(channel, `line ${number}:`))));
    if (colors.length > LIMITS.colors)
      throw new InputError(`line ${number}: more than ${LIMITS.colors} colours`);
  }
  if (colors.length === 0) throw new InputError('no colours in it');
  return colors;
}

export function readPalette(text: string): Scene {
  return kfr.recognises(text) ? kfrPalette(text) : { palette: colorLines(text) };
}
