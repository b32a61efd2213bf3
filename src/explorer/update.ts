import { PLACES } from '../locations/places.js';
import type { Input } from '../terminal/decoder.js';
import { actionFor } from './keys.js';
import {
  type Effect,
  type Outcome,
  type State,
  type UpdateContext,
  arriveAt,
  goTo,
  offsetOfCells,
  panned,
  zoomed,
} from './state.js';

const DOUBLE_CLICK_MS = 400;
const LONGEST_TYPED = 2 ** 21;
/** The letters that pick a place from the list. `q` still quits. */
export const PLACE_KEYS = 'abcdefghijklmnoprstuvwxyz';

const CONTROLS: Record<string, Effect | undefined> = {
  'ctrl-c': 'interrupt',
  'ctrl-z': 'suspend',
  'ctrl-l': 'redraw',
};

function type(state: State, text: string): State {
  return {
    ...state,
    panel: 'prompt',
    typed: ((state.panel === 'prompt' ? state.typed : '') + text).slice(0, LONGEST_TYPED),
  };
}

function onPromptKey(state: State, key: string): Outcome {
  if (key === 'escape') return { ...state, panel: undefined };
  if (key === 'enter') return { ...state, panel: undefined, effect: state.typed.trim() ? 'open' : undefined };
  if (key === 'backspace') return { ...state, typed: state.typed.replace(/.$/su, '') };
  if (key === 'ctrl-u') return { ...state, typed: '' };
  return [...key].length === 1 ? type(state, key) : state;
}

function onKey(state: State, key: string, context: UpdateContext): Outcome {
  if (state.panel === 'prompt') return onPromptKey(state, key);
  const closed = { ...state, panel: undefined };
  const place =
    state.panel === 'places' && key.length === 1 && Object.values(PLACES)[PLACE_KEYS.indexOf(key)];
  if (place) return arriveAt(closed, place.scene, context.aspect);
  if (state.panel === 'help' && key === '?') return closed;
  return actionFor(key)?.(closed, context) ?? closed;
}

function onMouse(
  state: State,
  { action, column, row }: Input & { type: 'mouse' },
  context: UpdateContext,
): State {
  const { area, time } = context;
  const { drag, lastClick } = state;
  const pointer = offsetOfCells(column + 0.5 - area.width / 2, row + 0.5 - area.height / 2, context);
  switch (action) {
    case 'wheel-up':
    case 'wheel-down':
      return goTo(state, zoomed(state, action === 'wheel-up' ? 1 : -1, pointer));
    case 'press':
      if (lastClick?.column === column && lastClick.row === row && time - lastClick.time < DOUBLE_CLICK_MS) {
        return { ...goTo(state, panned(state, pointer)), lastClick: undefined };
      }
      return {
        ...state,
        panel: undefined,
        drag: { column, row, hasMoved: false },
        lastClick: { column, row, time },
      };
    case 'drag': {
      if (!drag) return state;
      const viewpoint = panned(state, offsetOfCells(drag.column - column, drag.row - row, context));
      // A whole drag is one step to undo.
      const moved = drag.hasMoved ? { ...state, ...viewpoint } : goTo(state, viewpoint);
      return { ...moved, drag: { column, row, hasMoved: true }, lastClick: undefined };
    }
    case 'release':
      return { ...state, drag: undefined };
  }
}

/** The state after an input. Pure: what must be done in the world comes back as an effect. */
export function update(before: State, input: Input, context: UpdateContext): Outcome {
  if (input.type === 'report') return before;
  const control = input.type === 'key' ? CONTROLS[input.key] : undefined;
  if (control) return { ...before, effect: control };
  const state = { ...before, message: undefined, isAutopilot: false };
  if (input.type === 'mouse') return onMouse(state, input, context);
  // Pasted text is never taken as keys.
  if (input.type === 'paste') return type(state, input.text);
  return before.isAutopilot && input.key === 'a' ? state : onKey(state, input.key, context);
}
