// Settings that turn a formula on or off, such as `"isJulia": false` and `Tricorn: off`.

import type { Item } from './item.js';
import { mentionsIn } from './names.js';

const ON = /^(true|yes|on|enabled?|1)$/i;
const OFF = /^(false|no|off|disabled?|null|none|0)$/i;
const AROUND_NAME = /\b(is|use|draw|show|render|enabled?|active|on|mode|flag|formula)\b/gi;

/** The formula that a switch turns on or off. A switch that only says `enabled` is about its `parent`. */
export function switchOf(
  { label, value }: Pick<Item, 'label' | 'value'>,
  parent = '',
): { name: string; isOn: boolean } | undefined {
  if (!label || !(ON.test(value) || OFF.test(value))) return undefined;
  const bare = (words: string): string =>
    words
      .replace(/([a-z])([A-Z])|_/g, '$1 $2')
      .replace(/^(is|use)(?=[a-z]{5})|(?<=[a-z]{5})mode$/i, '')
      .replace(AROUND_NAME, '')
      .trim();
  const name = bare(label) || bare(parent);
  const { mentions, isOnlyNames } = mentionsIn(name);
  const isName = mentions.length === 1 && (isOnlyNames || mentions[0].words === name) && !/\d/.test(name);
  // "Julia: 1" is the Julia set of 1, and "Order: 1" no switch.
  return isName && !(/^julia$/i.test(label) && value === '1') ? { name, isOn: ON.test(value) } : undefined;
}

/** The items, with the meaning `on` or `off` for each switch, whose value is then the name of its formula. */
export function withSwitches(items: Item[]): Item[] {
  let parent = '';
  return items.map((item) => {
    if (item.value === '') parent = item.label;
    const found = switchOf(item, parent);
    return found ? { ...item, meaning: found.isOn ? 'on' : 'off', value: found.name } : item;
  });
}
