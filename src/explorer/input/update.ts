import type { Input } from '../../terminal/decoder.js';
import { actionFor } from './keys.js';
import { onMouse } from './mouse.js';
import { onMenuInput } from './places-menu.js';
import type { Effect, Outcome, State, UpdateContext } from './state.js';

const LONGEST_TYPED = 2 ** 21;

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
  if (key === 'tab') return { ...state, effect: 'complete' };
  if (key === 'ctrl-u') return { ...state, typed: '' };
  return [...key].length === 1 ? type(state, key) : state;
}

function onKey(state: State, key: string, context: UpdateContext): Outcome {
  if (state.panel === 'prompt') return onPromptKey(state, key);
  const closed = { ...state, panel: undefined };

  if (state.panel === 'help' && key === '?') return closed;
  return actionFor(key)?.(closed, context) ?? closed;
}

/** The state after an input. The function is pure: side effects are returned in `effect`. */
export function update(before: State, input: Input, context: UpdateContext): Outcome {
  if (input.type === 'report') return before;
  const control = input.type === 'key' ? CONTROLS[input.key] : undefined;
  if (control) return { ...before, effect: control };
  if (input.type === 'mouse' && input.action === 'move') return onMouse(before, input, context);
  const state = { ...before, message: undefined, isAutopilot: false };
  const afterMenu = state.panel === 'places' && onMenuInput(state, input, context);
  if (afterMenu) return afterMenu;
  if (input.type === 'mouse') return onMouse(state, input, context);
  // Pasted text is never taken as keys.
  if (input.type === 'paste') return type(state, input.text);
  return before.isAutopilot && input.key === 'a' ? state : onKey(state, input.key, context);
}
