import { InputError, messageOf } from '../scene/errors.js';
import { isRecord } from '../scene/values.js';
import { lineAt } from './reader.js';

const DEEPEST = 32;
const MOST_VALUES = 200_000;

/** A small file of brackets or commas would otherwise become a huge tree. */
export function checkStructure(text: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString && character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',') values++;
    if (depth > DEEPEST) throw new InputError(`line ${lineAt(text, at)}: nested more than ${DEEPEST} deep`);
    if (values > MOST_VALUES)
      throw new InputError(`line ${lineAt(text, at)}: too many values for a location`);
  }
}

function complaintAbout(text: string): string {
  try {
    JSON.parse(text);
    return '';
  } catch (error) {
    return messageOf(error);
  }
}

/** Node gives no position for an unexpected character, so we look for the longest start that is free of one. */
function faultIn(text: string, complaint: string): number {
  const position = /at position (\d+)( \(line.*\))?$/.exec(complaint)?.[1];
  if (position) return Number(position);
  let [sound, faulty] = [0, text.trimEnd().length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (complaintAbout(text.slice(0, middle)).startsWith('Unexpected token')) faulty = middle;
    else sound = middle;
  }
  return sound;
}

export function parseObject(text: string): Record<string, unknown> {
  checkStructure(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const line = lineAt(text, faultIn(text, messageOf(error)));
    throw new InputError(`line ${line}: the JSON is damaged or cut short`);
  }
  if (!isRecord(value)) throw new InputError('line 1: expected a JSON object');
  return value;
}
