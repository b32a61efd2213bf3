import { LARGEST_SEED } from '../math/random.js';
import { refuse } from '../scene/errors.js';
import type { OptionTable } from '../scene/option.js';
import { type Parser, wholeNumber } from '../scene/values.js';

const text: Parser<string> = (value, name) =>
  typeof value === 'string' ? value : refuse(name, value, 'give a name');

export const LOCATION_OPTIONS = {
  entry: { parse: text, group: 'View', help: 'which entry of a file that holds several' },
  seed: {
    parse: wholeNumber(0, LARGEST_SEED),
    group: 'View',
    help: 'makes every random choice repeat',
    brief: 'makes random repeat',
  },
  morph: { parse: wholeNumber(0, 8), group: 'View', help: "doubles the view's pattern this many times" },
} satisfies OptionTable;
