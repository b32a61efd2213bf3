// Flattens JSON into labels and values.

import { refuse } from '../../../scene/errors.js';
import { plainSigns } from '../../../scene/notation.js';
import { isRecord } from '../../../scene/values.js';
import { DamagedJson, parseJson } from '../json.js';
import { lineAt } from '../reader.js';
import type { Item } from './item.js';

type Pair = Pick<Item, 'label' | 'value' | 'line'>;

function* flattened(value: unknown, lineOf: (key: string) => number): Generator<Pair> {
  if (Array.isArray(value)) for (const entry of value) yield* flattened(entry, lineOf);
  for (const [label, entry] of isRecord(value) ? Object.entries(value) : []) {
    const parts = [entry].flat(Infinity);
    const text = parts.some(isRecord) ? '' : plainSigns(parts.map(String).join(', '));
    yield { label, value: text, line: lineOf(label) };
    yield* flattened(parts, lineOf);
  }
}

/** The labels and values of the JSON object in a text, and the rest of the text. Undefined if there is no object. */
export function takeJson(text: string): [Iterable<Pair>, rest: string] | undefined {
  const start = /(?:\[\s{0,80})?\{\s{0,80}"/.exec(text)?.index;
  if (start === undefined) return undefined;
  const end = text.lastIndexOf(text[start] === '[' ? ']' : '}') + 1;
  const json = text.slice(start, end);
  let [at, line] = [start, lineAt(text, start)];
  function lineOf(key: string): number {
    const next = Math.max(at, text.indexOf(JSON.stringify(key), at));
    [line, at] = [line + lineAt(text.slice(at, next), Infinity) - 1, next];
    return line;
  }
  try {
    const value = parseJson(json, ({ key }) =>
      refuse('the key', key, 'it has a second, different value; give only one'),
    );
    return [flattened(value, lineOf), text.slice(0, start) + json.replace(/[^\n]+/g, '') + text.slice(end)];
  } catch (error) {
    if (error instanceof DamagedJson) return undefined;
    throw error;
  }
}
