import { changed, goTo, type Outcome, type State, type UpdateContext, type Viewpoint } from './state.js';

export type Action = (state: State, context: UpdateContext) => Outcome;

export interface Binding {
  /** Its heading in the help, and the keys as the help shows them. */
  group: 'Start here' | 'Move' | 'Look' | 'Fractal';
  label: string;
  help: string;
  actions: Record<string, Action>;
}

export function set(state: State, changes: Partial<Viewpoint['scene']>, message?: string): State {
  return { ...goTo(state, changed(state, changes)), message };
}

/** The choice that is a number of places after the current one, wrapping around at the end. */
export function following<T>(choices: readonly T[], current: unknown, by: number): T {
  return choices[
    (Math.max(choices.indexOf(current as T), -Math.max(by, 0)) + by + choices.length) % choices.length
  ];
}
