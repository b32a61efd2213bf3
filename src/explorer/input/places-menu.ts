import { type PlaceName, PLACES } from '../../files/locations/places.js';
import type { Caption } from '../../render/display/live-view.js';
import type { Input } from '../../terminal/decoder.js';
import type { TerminalSize } from '../../terminal/size.js';
import { arriveAt, type Outcome, type SavedFile, type State, type UpdateContext } from './state.js';

/** The letters that pick a place at once. `q` still quits. */
export const PLACE_KEYS = 'abcdefghijklmnoprstuvwxyz';
const LONGEST_NAME = 28;

/** The saved files, and then the built-in places, each with the key that picks it. */
const entriesOf = ({ saved }: State): (SavedFile & { key?: string })[] => [
  ...saved,
  ...Object.entries(PLACES).map(([name, { summary }], index) => ({ name, summary, key: PLACE_KEYS[index] })),
];
const MOVES: Record<string, number | undefined> = {
  up: -1,
  down: 1,
  tab: 1,
  left: 0,
  right: 0,
  'page-up': -8,
  'page-down': 8,
  home: -Infinity,
  end: Infinity,
  'wheel-up': -1,
  'wheel-down': 1,
};

/** The entries that fit on the screen around the chosen one, and the row of the first. */
function visibleRange(state: State, { rows }: TerminalSize): { first: number; count: number; top: number } {
  const { length } = entriesOf(state);
  const count = Math.max(1, Math.min(length, rows - 3));
  const first = Math.max(0, Math.min(length - count, state.selected - (count >> 1)));
  return { first, count, top: Math.max(0, (rows - count - 3) >> 1) + 1 };
}

export function menuCaptions(state: State, size: TerminalSize): Caption[] {
  const [{ first, count, top }, entries, { selected }] = [visibleRange(state, size), entriesOf(state), state];
  const nameWidth = Math.min(LONGEST_NAME, Math.max(...entries.map(({ name }) => name.length)));
  const lines = entries.map(
    ({ name, summary, key = ' ' }, index) =>
      ` ${index === selected ? '>' : ' '} ${key}  ${name.padEnd(nameWidth)}  ${summary} `,
  );
  const width = Math.min(size.columns, Math.max(...lines.map(({ length }) => length)));
  const more = (isMore: boolean): string => (isMore ? '      ...' : '');
  return [more(first > 0), ...lines.slice(first, first + count), more(first + count < lines.length)].map(
    (text, line) => ({
      column: (size.columns - width) >> 1,
      row: top + line - 1,
      text: text.slice(0, width).padEnd(width),
      isHighlighted: first + line - 1 === selected,
    }),
  );
}

/** The state after an input while the menu is open. Undefined if the input is not the menu's. */
export function onMenuInput(
  state: State,
  input: Input,
  { size, aspect }: UpdateContext,
): Outcome | undefined {
  const entries = entriesOf(state);
  function open(selected: number): Outcome {
    const [{ name, key }, closed] = [entries[selected], { ...state, selected, panel: undefined }];
    return key
      ? arriveAt(closed, PLACES[name as PlaceName].scene, aspect)
      : { ...closed, typed: `./${name}`, effect: 'open' };
  }
  const word = input.type === 'key' ? input.key : input.type === 'mouse' ? input.action : '';
  const move = MOVES[word];
  if (move !== undefined)
    return { ...state, selected: Math.max(0, Math.min(entries.length - 1, state.selected + move)) };
  if (word === 'enter') return open(state.selected);
  if (input.type === 'mouse' && word === 'press') {
    const { first, count, top } = visibleRange(state, size);
    return input.row >= top && input.row < top + count ? open(first + input.row - top) : undefined;
  }
  const lettered = entries.findIndex(({ key }) => key === word);
  return lettered >= 0 ? open(lettered) : undefined;
}
