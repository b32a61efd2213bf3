import type { Area } from '../../math/area.js';
import type { Input } from '../../terminal/decoder.js';
import {
  boxOf,
  type Cell,
  goTo,
  offsetOfCell,
  offsetOfCells,
  panned,
  type State,
  STEPS_PER_DOUBLING,
  type UpdateContext,
  type Viewpoint,
  zoomed,
} from './state.js';

const DOUBLE_CLICK_MS = 400;
const GESTURE_MS = 600;
/** A hand turns a wheel by a few notches at once, and then by one in `NOTCH_MS`. A trackpad sends far more. */
const NOTCHES_AT_ONCE = 6;
const NOTCH_MS = 45;
/** What each event beyond that pace counts for. */
const EXCESS_SHARE = 1 / 8;

type MouseInput = Input & { type: 'mouse' };

/** Fills the screen with a box of its cells. */
function intoBox(state: State, { left, top, width, height }: Area, context: UpdateContext): Viewpoint {
  const middle = offsetOfCell({ column: left + (width - 1) / 2, row: top + (height - 1) / 2 }, context);
  const factor = Math.min(context.area.width / width, context.area.height / height);
  return zoomed(panned(state, middle), STEPS_PER_DOUBLING * Math.log2(factor));
}

function onPress(state: State, { column, row, button = 'left' }: MouseInput, context: UpdateContext): State {
  const { lastClick, panel } = state;
  const { time } = context;
  if (panel) return { ...state, panel: undefined };
  if (
    button === 'left' &&
    lastClick?.column === column &&
    lastClick.row === row &&
    time - lastClick.time < DOUBLE_CLICK_MS
  )
    // The first click has made the step to undo.
    return { ...state, ...panned(state, offsetOfCell(lastClick, context)), lastClick: undefined };
  return { ...state, drag: { column, row, button, hasMoved: false } };
}

function onDrag(state: State, { column, row }: MouseInput, context: UpdateContext): State {
  const { drag } = state;
  if (!drag || (!drag.hasMoved && drag.column === column && drag.row === row)) return state;
  if (drag.button !== 'left') return { ...state, drag: { ...drag, hasMoved: true } };
  const viewpoint = panned(state, offsetOfCells(drag.column - column, drag.row - row, context));
  // A whole drag is one step to undo.
  const moved = drag.hasMoved ? { ...state, ...viewpoint } : goTo(state, viewpoint);
  return { ...moved, drag: { ...drag, column, row, hasMoved: true } };
}

function onRelease(state: State, context: UpdateContext): State {
  const { drag } = state;
  const released = { ...state, drag: undefined, lastClick: undefined };
  const box = boxOf(state);
  if (box) return goTo(released, intoBox(state, box, context));
  if (!drag || drag.hasMoved || drag.row >= context.area.height) return released;
  const steps = drag.button === 'right' ? -STEPS_PER_DOUBLING : STEPS_PER_DOUBLING;
  const lastClick = { column: drag.column, row: drag.row, time: context.time };
  return { ...goTo(released, zoomed(state, steps, offsetOfCell(drag, context))), lastClick };
}

/** A run of notches is one step to undo. */
function onWheel(state: State, steps: number, pointer: Cell, context: UpdateContext): State {
  const pause = context.time - (state.wheeledAt ?? -Infinity);
  const credit = Math.min(NOTCHES_AT_ONCE, (state.wheelCredit ?? 0) + pause / NOTCH_MS);
  const viewpoint = zoomed(state, credit >= 1 ? steps : EXCESS_SHARE * steps, offsetOfCell(pointer, context));
  const isSameGesture = pause < GESTURE_MS;
  return {
    ...(isSameGesture ? { ...state, ...viewpoint } : goTo(state, viewpoint)),
    wheeledAt: context.time,
    wheelCredit: Math.max(0, credit - 1),
  };
}

export function onMouse(before: State, input: MouseInput, context: UpdateContext): State {
  const pointer = { column: input.column, row: input.row };
  const state = { ...before, pointer };
  switch (input.action) {
    case 'wheel-up':
      return onWheel(state, 1, pointer, context);
    case 'wheel-down':
      return onWheel(state, -1, pointer, context);
    case 'press':
      return onPress(state, input, context);
    case 'drag':
      return onDrag(state, input, context);
    case 'release':
      return onRelease(state, context);
    case 'move':
      return state;
  }
}
