// Every key of the explorer. The help panel is made from this table.
import { COLORINGS } from '../scene/coloring-values.js';
import { LIMITS } from '../scene/limits.js';
import { DEFAULT_PALETTE, PALETTES } from '../scene/palettes.js';
import { homeScene, trimPoint } from '../scene/view.js';
import {
  type Effect,
  type Outcome,
  STEPS_PER_DOUBLING,
  type State,
  type UpdateContext,
  type Viewpoint,
  changed,
  currentViewpoint,
  goTo,
  offsetOfCells,
  panned,
  viewpointOf,
  zoomed,
} from './state.js';

type Action = (state: State, context: UpdateContext) => Outcome;

export interface Binding {
  /** The keys as the help shows them. */
  label: string;
  help: string;
  actions: Record<string, Action>;
}

const TURN_DEGREES = 15;
const PAN_SHARE = 0.1;

/** By whole cells, so that the samples still in view can be kept. */
function pan(right: number, down: number): Action {
  return (state, context) => {
    const cells = (side: number): number => Math.max(1, Math.round(side * PAN_SHARE));
    const { width, height } = context.area;
    return goTo(state, panned(state, offsetOfCells(right * cells(width), down * cells(height), context)));
  };
}

const [left, right, up, down] = [pan(-1, 0), pan(1, 0), pan(0, -1), pan(0, 1)];
const zoomIn: Action = (state) => goTo(state, zoomed(state, STEPS_PER_DOUBLING));
const zoomOut: Action = (state) => goTo(state, zoomed(state, -STEPS_PER_DOUBLING));

function set(state: State, changes: Partial<Viewpoint['scene']>, message?: string): State {
  return { ...goTo(state, changed(state, changes)), message };
}

function following<T>(choices: readonly T[], current: unknown, by: number): T {
  return choices[
    (Math.max(choices.indexOf(current as T), -Math.max(by, 0)) + by + choices.length) % choices.length
  ];
}

const scaleLimit =
  (factor: number): Action =>
  (state, { limit }) =>
    set(state, {
      iter: Math.max(1, Math.min(LIMITS.iter, Math.round((state.scene.iter ?? limit) * factor))),
    });

const nextPalette =
  (by: number): Action =>
  (state) => {
    const palette = following(Object.keys(PALETTES), state.scene.palette ?? DEFAULT_PALETTE, by);
    return set(state, { palette, cycle: undefined }, `palette ${palette}`);
  };

const nextColoring =
  (by: number): Action =>
  (state) => {
    const coloring = following(COLORINGS, state.scene.coloring ?? 'smooth', by);
    return set(state, { coloring }, `colouring ${coloring}`);
  };

const nextDisplay =
  (by: number): Action =>
  (state, { displays }) => {
    const display = following(displays, state.display, by);
    return { ...state, display, message: `display ${display}` };
  };

const turn =
  (degrees: number): Action =>
  (state) =>
    set(state, { rotate: (state.scene.rotate + degrees + 360) % 360 });

const undo: Action = (state) => {
  const previous = state.history.at(-1);
  return previous
    ? { ...state, ...previous, history: state.history.slice(0, -1) }
    : { ...state, message: 'nothing to undo' };
};

const toggleJulia: Action = (state, { aspect }) => {
  const { scene, beforeJulia } = state;
  const whole = { ...homeScene(scene), iter: undefined };
  if (!scene.julia) {
    const julia = trimPoint(scene.center, '1', 17);
    return { ...goTo(state, viewpointOf({ ...whole, julia }, aspect)), beforeJulia: currentViewpoint(state) };
  }
  const back =
    beforeJulia ?? viewpointOf({ ...whole, julia: undefined, center: scene.julia, zoom: '20' }, aspect);
  const { center, zoom, rotate, iter } = back.scene;
  const viewpoint = { ...back, scene: { ...scene, center, zoom, rotate, iter, julia: undefined } };
  return { ...goTo(state, viewpoint), beforeJulia: undefined };
};

const cause =
  (effect: Effect): Action =>
  (state) => ({ ...state, effect });
const show =
  (panel: State['panel']): Action =>
  (state) => ({ ...state, panel, typed: '' });
const reset: Action = (state) => goTo(state, state.start);

export const BINDINGS: Binding[] = [
  {
    label: 'arrows hjkl',
    help: 'pan; or drag',
    actions: { left, right, up, down, h: left, l: right, k: up, j: down },
  },
  {
    label: '+ -',
    help: 'zoom; or the wheel',
    actions: { '+': zoomIn, '=': zoomIn, 'page-up': zoomIn, '-': zoomOut, _: zoomOut, 'page-down': zoomOut },
  },
  { label: 'r R', help: 'rotate', actions: { r: turn(TURN_DEGREES), R: turn(-TURN_DEGREES) } },
  {
    label: '] [ \\',
    help: 'double, halve, auto limit',
    actions: { ']': scaleLimit(2), '[': scaleLimit(0.5), '\\': (state) => set(state, { iter: undefined }) },
  },
  { label: 'p P', help: 'palette', actions: { p: nextPalette(1), P: nextPalette(-1) } },
  { label: 'c C', help: 'colouring', actions: { c: nextColoring(1), C: nextColoring(-1) } },
  { label: 'd D', help: 'display', actions: { d: nextDisplay(1), D: nextDisplay(-1) } },
  {
    label: 'i',
    help: 'inverse',
    actions: { i: (state) => set(state, { inverse: !state.scene.inverse || undefined }) },
  },
  { label: 'u', help: 'undo', actions: { u: undo, backspace: undo } },
  { label: '0', help: 'back to the start', actions: { 0: reset, home: reset } },
  { label: 'n', help: 'named places', actions: { n: show('places') } },
  { label: 'g', help: 'go to a location', actions: { g: show('prompt'), ':': show('prompt') } },
  { label: 'f', help: 'find a minibrot', actions: { f: cause('find') } },
  { label: 'a', help: 'autopilot', actions: { a: (state) => ({ ...state, isAutopilot: true }) } },
  { label: 'J', help: 'Julia set of the centre', actions: { J: toggleJulia } },
  { label: 's', help: 'save a PNG', actions: { s: cause('save') } },
  { label: '?', help: 'this help', actions: { '?': show('help') } },
  { label: 'q', help: 'quit, and print the view', actions: { q: cause('quit'), Q: cause('quit') } },
];

export function actionFor(key: string): Action | undefined {
  return BINDINGS.find(({ actions }) => Object.hasOwn(actions, key))?.actions[key];
}

export function keyHelp(): string[] {
  return [...BINDINGS, { label: 'double-click', help: 'centre' }].map(
    ({ label, help }) => `${label.padEnd(13)}${help}`,
  );
}
