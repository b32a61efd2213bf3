// Every key of the explorer. The help panel is made from this table.
import { RANDOM_PLACE } from '../../files/locations/places.js';
import { type FormulaKeys, formulaOf, FRACTALS } from '../../scene/formula.js';
import { LIMITS } from '../../scene/limits.js';
import { homeScene } from '../../scene/overlay.js';
import { trimPoint } from '../../scene/view.js';
import { type Action, type Binding, following, set } from './action.js';
import { LOOK_BINDINGS, MAIN_LOOK_BINDINGS } from './look-keys.js';
import {
  changed,
  currentViewpoint,
  type Effect,
  goTo,
  offsetOfCells,
  panned,
  previewedPoint,
  type State,
  STEPS_PER_DOUBLING,
  viewpointOf,
  zoomed,
} from './state.js';

const TURN_DEGREES = 15;
const PAN_SHARE = 0.1;
const LABEL_WIDTH = 13;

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

const scaleLimit =
  (factor: number): Action =>
  (state, { limit }) =>
    set(state, {
      iter: Math.max(1, Math.min(LIMITS.iter, Math.round((state.scene.iter ?? limit) * factor))),
    });

/** Another formula has its detail elsewhere, so the view goes back to the whole fractal. */
function withFormula(state: State, changes: FormulaKeys, aspect: number): State {
  const scene = { ...homeScene(state.scene), ...changes, flip: undefined };
  return { ...goTo(state, viewpointOf(scene, aspect)), beforeJulia: undefined };
}

const nextFractal: Action = (state, { aspect }) => {
  const fractal = following(FRACTALS, formulaOf(state.scene).fractal, 1);
  return withFormula(state, { fractal: fractal === 'mandelbrot' ? undefined : fractal }, aspect);
};

const nextPower: Action = (state, { aspect }) => {
  const { power } = formulaOf(state.scene);
  return withFormula(state, { power: power < 8 ? power + 1 : undefined }, aspect);
};

const togglePreview: Action = (state) =>
  state.scene.julia
    ? { ...state, message: 'this is a Julia set already; J goes back' }
    : { ...state, showsJulia: !state.showsJulia };

const toggleOrbit: Action = (state) => ({
  ...state,
  showsOrbit: !state.showsOrbit,
});
const toggleAxes: Action = (state) => ({
  ...state,
  ...changed(state, { axes: !state.scene.axes || undefined }),
});

const turn =
  (degrees: number): Action =>
  (state) =>
    set(state, { rotate: (state.scene.rotate + degrees + 360) % 360 });

/** Undoes or redoes: the view comes off one stack, and the present one goes on the other. */
const travel =
  (from: 'history' | 'future', to: 'history' | 'future', message: string): Action =>
  (state) => {
    const next = state[from].at(-1);
    if (!next) return { ...state, message };
    const stacks = { [from]: state[from].slice(0, -1), [to]: [...state[to], currentViewpoint(state)] };
    return { ...state, ...next, ...stacks, wheeledAt: undefined };
  };
const undo = travel('history', 'future', 'nothing to undo');
const redo = travel('future', 'history', 'nothing to redo');

const toggleJulia: Action = (state, context) => {
  const { scene, beforeJulia } = state;
  const { aspect } = context;
  const whole = homeScene(scene);
  if (!scene.julia) {
    const julia = previewedPoint(state, context) ?? trimPoint(scene.center, scene.zoom, 17);
    return { ...goTo(state, viewpointOf({ ...whole, julia }, aspect)), beforeJulia: currentViewpoint(state) };
  }
  const back =
    beforeJulia ?? viewpointOf({ ...whole, julia: undefined, center: scene.julia, zoom: '20' }, aspect);
  const { center, zoom, rotate, stretch, iter } = back.scene;
  const viewpoint = {
    ...back,
    scene: changed(state, { center, zoom, rotate, stretch, iter, julia: undefined }).scene,
  };
  return { ...goTo(state, viewpoint), beforeJulia: undefined };
};

const cause =
  (effect: Effect): Action =>
  (state) => ({ ...state, effect });
const show =
  (panel: State['panel']): Action =>
  (state) => ({ ...state, panel, typed: '' });
const reset: Action = (state) => goTo(state, state.start);

/** The whole flight is one step to undo. */
const startAutopilot: Action = (state) => ({ ...goTo(state, state), isAutopilot: true });
const showPlaces: Action = (state) => ({ ...state, panel: 'places', effect: 'list' });
const goAnywhere: Action = (state) => ({ ...state, typed: RANDOM_PLACE.name, effect: 'open' });
const setting =
  (changes: Parameters<typeof set>[1]): Action =>
  (state) =>
    set(state, changes);

/** By their headings in the help. */
export const BINDINGS: Record<string, Binding[]> = {
  'Start here': [
    ['wheel', 'zoom on the pointer', {}],
    ['drag', 'move', {}],
    ['a', 'autopilot', { a: startAutopilot }],
    ['n N', 'places, a random one', { n: showPlaces, N: goAnywhere }],
    ...MAIN_LOOK_BINDINGS,
    ['s S', 'save a PNG, the scene', { s: cause('save'), S: cause('keep') }],
    ['q', 'quit, and print the view', { q: cause('quit'), Q: cause('quit') }],
  ],
  Move: [
    ['arrows hjkl', 'pan', { left, right, up, down, h: left, l: right, k: up, j: down }],
    [
      '+ -',
      'zoom',
      { '+': zoomIn, '=': zoomIn, 'page-up': zoomIn, '-': zoomOut, _: zoomOut, 'page-down': zoomOut },
    ],
    ['r R', 'rotate', { r: turn(TURN_DEGREES), R: turn(-TURN_DEGREES) }],
    ['f w', 'fly: minibrot, morph', { f: cause('find'), w: cause('morph') }],
    ['g', 'go to a location', { g: show('prompt'), ':': show('prompt') }],
    ['u U', 'undo, redo', { u: undo, backspace: undo, U: redo }],
    ['0', 'back to the start', { 0: reset, home: reset }],
    ['click', 'zoom in; right: out', {}],
    ['double-click', 'centre', {}],
    ['right drag', 'zoom into a box', {}],
  ],
  Look: LOOK_BINDINGS,
  Fractal: [
    ['v', 'preview Julia sets', { v: togglePreview }],
    ['z A', 'orbit, axes', { z: toggleOrbit, A: toggleAxes }],
    ['J', 'open the Julia set', { J: toggleJulia }],
    ['m M', 'formula, power', { m: nextFractal, M: nextPower }],
    [
      '] [ \\',
      'limit: up, down, auto',
      { ']': scaleLimit(2), '[': scaleLimit(0.5), '\\': setting({ iter: undefined }) },
    ],
    ['x X', 'undo streaks, or not', { x: cause('unstretch'), X: setting({ stretch: undefined }) }],
  ],
};

const ACTIONS = new Map(
  Object.values(BINDINGS).flatMap((group) => group.flatMap(([, , actions]) => Object.entries(actions))),
);

/** For each group, its heading and a line for each binding. */
export function keyHelp(): string[][] {
  return Object.entries(BINDINGS).map(([heading, group]) => [
    heading,
    ...group.map(([label, help]) => ` ${label.padEnd(LABEL_WIDTH)}${help}`),
  ]);
}

export function actionFor(key: string): Action | undefined {
  // The status line names this key, so the help need not.
  return key === '?' ? show('help') : ACTIONS.get(key);
}
