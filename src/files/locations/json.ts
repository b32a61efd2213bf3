import { isSafeNumber, parse, type ParseOptions } from 'lossless-json';
import { InputError, messageOf } from '../../scene/errors.js';
import { isRecord } from '../../scene/values.js';
import { checkCount, lineAt } from './reader.js';

const DEEPEST = 32;

function depthOf(value: unknown): number {
  const parts: unknown[] = typeof value === 'object' && value ? Object.values(value) : [];
  return 1 + parts.reduce<number>((most, part) => Math.max(most, depthOf(part)), 0);
}

/** A number that a double would round stays text. Of a key that is given twice, the last value counts unless told otherwise. */
export function parseJson(
  text: string,
  onDuplicateKey: ParseOptions['onDuplicateKey'] = ({ newValue }) => newValue,
): unknown {
  checkCount(text, /[,[{]/g);
  const parseNumber = (number: string): number | string => (isSafeNumber(number) ? Number(number) : number);
  try {
    const value = parse(text, null, { parseNumber, onDuplicateKey });
    if (depthOf(value) <= DEEPEST) return value;
  } catch (error) {
    const position = /at position (\d+)$/.exec(messageOf(error))?.[1];
    if (error instanceof InputError) throw error;
    // Any other error is that of a full stack.
    if (position)
      throw new DamagedJson(
        `line ${lineAt(text, Math.min(Number(position), text.trimEnd().length))}: the JSON is damaged or cut short`,
      );
  }
  throw new InputError(`line 1: nested more than ${DEEPEST} deep`);
}

export class DamagedJson extends InputError {}

export function parseObject(text: string): Record<string, unknown> {
  const value = parseJson(text);
  if (!isRecord(value)) throw new InputError('line 1: expected a JSON object');
  return value;
}
