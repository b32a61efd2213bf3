// Flattens JSON into labels and values.

import { plainSigns } from '../../scene/notation.js';
import { isRecord } from '../../scene/values.js';
import { checkStructure } from '../json.js';
import { lineAt } from '../reader.js';
import type { Item } from './item.js';

/** A string, with the colon that makes it a key; a number; or a line's end. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"([ \t]*:)?|-?\d[\d.e+-]*|\n/gi;

/** Numbers become text, to keep their digits. Each key gets its line and its place before it, so that none hides another. */
function marked(json: string, firstLine: number): string {
  let line = firstLine;
  return json.replace(TOKEN, (token, colon: string | undefined, place: number) => {
    if (token === '\n') line++;
    else if (colon) return `"${line} ${place} ${token.slice(1)}`;
    return /^[-\d]/.test(token) ? `"${token}"` : token;
  });
}

function* flattened(value: unknown): Generator<Pick<Item, 'label' | 'value' | 'line'>> {
  if (Array.isArray(value)) for (const entry of value) yield* flattened(entry);
  if (!isRecord(value)) return;
  for (const [key, entry] of Object.entries(value)) {
    const [, line = '1', label = key] = /^(\d+) \d+ (.*)$/s.exec(key) ?? [];
    const parts = [entry].flat(Infinity);
    const text = parts.some(isRecord) ? '' : plainSigns(parts.map(String).join(', '));
    yield { label, value: text, line: Number(line) };
    yield* flattened(parts);
  }
}

/** The labels and values of the JSON object in a text, and the text without it. Nothing if it holds none. */
export function takeJson(
  text: string,
): [Iterable<Pick<Item, 'label' | 'value' | 'line'>>, rest: string] | undefined {
  const start = /(?:\[\s{0,80})?\{\s{0,80}"/.exec(text)?.index;
  if (start === undefined) return undefined;
  const end = text.lastIndexOf(text[start] === '[' ? ']' : '}') + 1;
  const json = text.slice(start, end);
  checkStructure(json);
  try {
    JSON.parse(json);
  } catch {
    return undefined;
  }
  const rest = text.slice(0, start) + json.replace(/[^\n]+/g, '') + text.slice(end);
  return [flattened(JSON.parse(marked(json, lineAt(text, start)))), rest];
}
