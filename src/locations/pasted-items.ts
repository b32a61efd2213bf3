// Cuts pasted text into labels and their values.
import { InputError, quote } from '../scene/errors.js';
import { plainSigns } from '../scene/notation.js';
import { type Meaning, meaningOf } from './labels.js';
import { linesOf } from './reader.js';

export interface Item {
  label: string;
  meaning?: Meaning;
  value: string;
  line: number;
}

export const MOST_LINES = 30_000;
/** A label is a few words, with any remark in brackets, before a colon or an equals sign. */
const LABEL =
  /(?<=^|[\s,;|{(])(?![ij] )([a-z][a-z\d_]{0,24}(?:[ .-][a-z][a-z\d_]{0,24}){0,2}) ?(?:\(([^()]{0,20})\) ?)?(?::(?!\/\/)|[=≈])/gi;
/** The rest of a number that was wrapped. */
const WRAPPED = /^(?:[\d. ]*(?:e[+-]?\d*)?|[+-]\d+) ?[ij]?[\\,;]?$/i;

/** Drops the marks of Markdown, mail and code. */
const unmarked = (line: string): string =>
  plainSigns(line.replace(/(?<!\d)\*\*|\*\*(?![\d+-]+$)|[`"“”']/g, '')).replace(
    /^(?:[>#•*] ?|- (?=[a-z]{2})|\/\/ ?){1,8}/i,
    '',
  );

/** A label may follow other words, as in "the centre is at Re:". */
function labelled(words: string, remark = ''): Pick<Item, 'label' | 'meaning'> {
  const last = words.replace(/.*[ .]/, '');
  const isPart = /^(re|im|real|imag|imaginary)$/i;
  const part = [remark, last].find((word) => isPart.test(word));
  if (part && /julia|seed|constant/i.test(words))
    return { label: words, meaning: meaningOf(part) === 're' ? 'juliaRe' : 'juliaIm' };
  const meaning = isPart.test(remark)
    ? meaningOf(remark)
    : (meaningOf(words) ?? (isPart.test(last) ? meaningOf(last) : undefined));
  // "Zoom (log10)" is no zoom.
  return { label: words, meaning: /log|pow|exp/i.test(remark) ? 'unclear' : meaning };
}

export function itemsOf(text: string): Item[] {
  const items: Item[] = [];
  let previous = 0;
  let isContinued = false;
  for (const [raw, line] of linesOf(text)) {
    if (line > MOST_LINES || items.length > MOST_LINES)
      throw new InputError(`line ${line}: too many lines for a location`);
    const words = unmarked(raw).replace(/^([a-z]{1,13}) (?=[+-]?\.?\d)/i, (all, word: string) =>
      meaningOf(word) ? `${word}: ` : all,
    );
    const parts = words.split(LABEL, 3 * MOST_LINES);
    const last = items.at(-1);
    if (parts.length === 1 && last?.meaning && (last.value === '' || WRAPPED.test(words))) {
      if (
        last.value !== '' &&
        (line > previous + 1 || (last.meaning !== 're' && last.meaning !== 'im' && last.value.length < 20))
      )
        throw new InputError(
          `line ${line}: ${quote(words)} has no label; join it to the number before it, or label it`,
        );
      // Looking at the joined value for each line would take quadratic time.
      last.value = (isContinued ? last.value.slice(0, -1) : last.value) + words.replace(/\\$/, '');
    } else if (parts[0] !== '') items.push({ label: '', value: parts[0].trim(), line });
    for (let at = 1; at < parts.length; at += 3)
      items.push({ ...labelled(parts[at], parts[at + 1]), value: parts[at + 2].trim(), line });
    previous = line;
    isContinued = parts.length > 1 && words.endsWith('\\');
  }
  return items;
}

/** One number of the size of a coordinate. Digits with no sign and no point would be the rest of a wrapped number. */
const BARE_COORDINATE = /^(?:[+-] ?\d|[+-]? ?\d?\.\d+)(?:e[+-]?\d+)? ?[ij]?[,;]?$/i;

/** Takes two bare numbers, each on a line of its own, for the parts of a point. */
export function withBareParts(items: Item[]): Item[] {
  const bare = items.filter(({ label, value }) => label === '' && /^[-+\d.][-+\d.e ij,;]*$/i.test(value));
  if (bare.length !== 2 || !bare.every(({ value }) => BARE_COORDINATE.test(value))) return items;
  return items.map((item) =>
    bare.includes(item) ? { ...item, meaning: item === bare[0] ? 're' : 'im' } : item,
  );
}
