import type { Caption } from '../../display/live-view.js';
import { PLACES } from '../../locations/places.js';
import type { Input } from '../../terminal/decoder.js';
import type { TerminalSize } from '../../terminal/size.js';
import { arriveAt, type State, type UpdateContext } from './state.js';

/** The letters that pick a place at once. `q` still quits. */
export const PLACE_KEYS = 'abcdefghijklmnoprstuvwxyz';
const ENTRIES = Object.entries(PLACES);
const NAME_WIDTH = Math.max(...ENTRIES.map(([name]) => name.length));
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
function visibleRange(
  selected: number,
  { rows }: TerminalSize,
): { first: number; count: number; top: number } {
  const count = Math.max(1, Math.min(ENTRIES.length, rows - 3));
  const first = Math.max(0, Math.min(ENTRIES.length - count, selected - (count >> 1)));
  return { first, count, top: Math.max(0, (rows - count - 3) >> 1) + 1 };
}

export function menuCaptions(selected: number, size: TerminalSize): Caption[] {
  const { first, count, top } = visibleRange(selected, size);
  const lines = ENTRIES.map(
    ([name, { summary }], index) =>
      ` ${index === selected ? '>' : ' '} ${PLACE_KEYS[index]}  ${name.padEnd(NAME_WIDTH)}  ${summary} `,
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

/** The state after an input while the menu is open. Nothing if the input is not the menu's. */
export function onMenuInput(state: State, input: Input, { size, aspect }: UpdateContext): State | undefined {
  const open = (selected: number): State =>
    arriveAt({ ...state, selected, panel: undefined }, ENTRIES[selected][1].scene, aspect);
  const word = input.type === 'key' ? input.key : input.type === 'mouse' ? input.action : '';
  const move = MOVES[word];
  if (move !== undefined)
    return { ...state, selected: Math.max(0, Math.min(ENTRIES.length - 1, state.selected + move)) };
  if (word === 'enter') return open(state.selected);
  if (input.type === 'mouse' && word === 'press') {
    const { first, count, top } = visibleRange(state.selected, size);
    return input.row >= top && input.row < top + count ? open(first + input.row - top) : undefined;
  }
  const lettered = word.length === 1 ? PLACE_KEYS.indexOf(word) : -1;
  return lettered >= 0 && lettered < ENTRIES.length ? open(lettered) : undefined;
}
