// The changes of state that no input asks for. Like `update`, the functions here are pure.

import { shiftedOffset } from './look-keys.js';
import { changed, type State } from './state.js';

const SPIN_STEP = 0.008;

export function spun(state: State): State {
  return { ...state, ...changed(state, { offset: shiftedOffset(state.scene, SPIN_STEP) }) };
}

/** Whether the look is still the explorer's own choice, which the explorer may change. */
export function hasUsualLook({ hasChosenLight, scene }: State): boolean {
  const { lighting, coloring, cycle, indexing, iter } = scene;
  return !hasChosenLight && [lighting, coloring, cycle, indexing, iter].every((value) => value === undefined);
}

export function litForLace(state: State): State {
  const message = `${state.message ? `${state.message}; ` : ''}lit to show its lace: L turns that off`;
  return { ...state, ...changed(state, { lighting: true }), hasChosenLight: true, message };
}
