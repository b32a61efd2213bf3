// Cuts pasted text into one list of labels and values.
import { InputError, quote } from '../../../scene/errors.js';
import { plainSigns } from '../../../scene/notation.js';
import { meaningOf } from '../labels.js';
import { checkCount, linesOf } from '../reader.js';
import { takeExpressions, trimmed } from './expression.js';
import type { Item } from './item.js';
import { takeJson } from './json-items.js';
import { withSwitches } from './switches.js';

export const JULIA_PARTS = { re: 'juliaRe', im: 'juliaIm' } as const;
const MOST_ITEMS = 30_000;
/** A label is a few words, with any remark in brackets, before a colon or an equals sign. */
const LABEL =
  /(?<![^\s,;|{(])(?![ij] )([a-z]\w{0,24}(?:[ .-][a-z]\w{0,24}){0,2}) ?(?:\(([^()]{0,20})\) ?)?(?::(?!\/\/)|[=≈])/gi;
/** The words of a sentence that may come just before a label, as in "the centre is at zoom: 9". */
const LEAD_IN =
  /^.*\b(?:at|for|with|and|of|is|where|the|set|ship|\w+brot|(?=(?:re|im|real|imag|imaginary|c)$))\b[ .]?/i;
/** The rest of a number that was wrapped. */
const WRAPPED = /^(?:[\d. ]*(?:e[+-]?\d*)?|[+-]\d+) ?[ij]?[\\,;]?$/i;

/** Drops the marks of Markdown, TeX, mail and code. Asterisks between two operands are arithmetic, and stay. */
function unmarked(line: string): string {
  return plainSigns(line.replace(/[`"“”'‘’$]|\\[()[\]]/g, ''))
    .replace(/^(?:[>#•] ?|[-*] (?=[a-z*_]{2})|\/\/ ?){1,8}/i, '')
    .replace(/(?<![^ (])[*_]{1,3}(?=[^ *])|(?<=[^ *])[*_]{1,3}(?![^ ,;:.=)])/g, '');
}

/** The label that some words end in, and the prose before it. */
function labelOf(words: string, remark = ''): [prose: string, Pick<Item, 'label' | 'meaning'>] {
  const label = meaningOf(words) ? words : words.replace(LEAD_IN, '');
  const part = [remark, label].map(meaningOf).find((meaning) => meaning === 're' || meaning === 'im');
  if (part && /julia|seed|constant/i.test(words)) return ['', { label: words, meaning: JULIA_PARTS[part] }];
  // "Zoom (log10)" is no zoom.
  const meaning = /log|pow|exp/i.test(remark) ? 'unclear' : (part ?? meaningOf(label));
  return meaning ? [words.slice(0, -label.length), { label, meaning }] : ['', { label: words }];
}

/** Where JSON says that it gives the formula, the value may be an expression. */
function dataItem({ label, value, line }: Pick<Item, 'label' | 'value' | 'line'>): Item[] {
  const [, { meaning }] = labelOf(label.slice(0, 80).replace(/([a-z])([A-Z])|_/g, '$1 $2'));
  const [expressions, rest] =
    meaning === 'formula' || meaning === 'vague' ? takeExpressions(unmarked(value)) : [[], value];
  return [
    { label, meaning, value: trimmed(rest), line, isData: true },
    ...expressions.map((expression): Item => ({ label, meaning: 'expression', value: expression, line })),
  ];
}

export function itemsOf(text: string): Item[] {
  // Digits are quick to read, and a location may have millions. Any other character is tried against many patterns.
  checkCount(text, /[^\d\s]/g);
  const [pairs, rest] = takeJson(text) ?? [[], text];
  const items = itemsOfLines(rest);
  for (const pair of pairs)
    if (items.push(...dataItem(pair)) > MOST_ITEMS)
      throw new InputError(`line ${pair.line}: too much text for a location`);
  return withSwitches(items);
}

function itemsOfLines(text: string): Item[] {
  const items: Item[] = [];
  let previous = 0;
  for (const [raw, line] of linesOf(text)) {
    // The d of "Multibrot, d = 3" is no label.
    const [expressions, words] = takeExpressions(
      unmarked(raw).replace(/(?<=multi\w{4}(?: set)?),? \(?[dnp] ?= ?/i, ' '),
    );
    const parts = words
      .replace(/^([a-z]{1,13}) (?=[+-]?\.?\d)/i, (all, word: string) => (meaningOf(word) ? `${word}: ` : all))
      .split(LABEL, 3 * MOST_ITEMS + 1);
    const last = items.at(-1);
    if (parts.length === 1 && last?.meaning && (last.value === '' || (words && WRAPPED.test(words)))) {
      const isLong = last.meaning === 're' || last.meaning === 'im' || last.value.length >= 20;
      if (last.value !== '' && (line > previous + 1 || !isLong))
        throw new InputError(
          `line ${line}: ${quote(words)} has no label; join it to the number before it, or label it`,
        );
      last.value += words.replace(/\\$/, '');
    } else items.push({ label: '', value: parts[0], line });
    for (let at = 1; at < parts.length; at += 3) {
      const [prose, label] = labelOf(parts[at], parts[at + 1]);
      if (prose) items.push({ label: '', value: prose, line });
      // A sentence may go on after a number.
      const [value, ...sentence] = parts[at + 2]
        .trim()
        .replace(/\\$/, '')
        .split(/(?<=\d ?i?\)?)[,;] (?=[a-z]+ [a-z])/i, 20);
      items.push({ ...label, value, line }, ...sentence.map((words) => ({ label: '', value: words, line })));
    }
    for (const value of expressions) items.push({ label: '', meaning: 'expression', value, line });
    if (Math.max(line, items.length) > MOST_ITEMS)
      throw new InputError(`line ${line}: too much text for a location`);
    previous = line;
  }
  return items
    .map((item) => ({ ...item, value: trimmed(item.value) }))
    .filter(({ label, value }) => label || value);
}

/** Adds what one item says to what the others have said, unless they disagree. */
export function addValues<Values extends object>(known: Values, added: Values, name: string): void {
  for (const [key, value] of Object.entries(added as Record<string, unknown>).filter(
    ([, value]) => value !== undefined,
  )) {
    if (JSON.stringify(known[key as keyof Values] ?? value) !== JSON.stringify(value))
      throw new InputError(`${name} a second, different ${key}; give only the one to draw`);
    Object.assign(known, { [key]: value });
  }
}
