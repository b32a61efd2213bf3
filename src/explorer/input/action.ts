import { changed, goTo, type Outcome, type State, type UpdateContext, type Viewpoint } from './state.js';

export type Action = (state: State, context: UpdateContext) => Outcome;

/** Some keys as the help shows them, what they do, and the action of each. */
export type Binding = [label: string, help: string, actions: Record<string, Action>];

export function set(state: State, changes: Partial<Viewpoint['scene']>, message?: string): State {
  return { ...goTo(state, changed(state, changes)), message };
}

/** The choice that is a number of places after the current one, wrapping around at the end. */
export function following<T>(choices: readonly T[], current: unknown, by: number): T {
  return choices[
    (Math.max(choices.indexOf(current as T), -Math.max(by, 0)) + by + choices.length) % choices.length
  ];
}
