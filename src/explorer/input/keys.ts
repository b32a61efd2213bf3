// Every key of the explorer. The help panel is made from this table.
import { type FormulaKeys, formulaOf, FRACTALS } from '../../scene/formula.js';
import { LIMITS } from '../../scene/limits.js';
import { homeScene } from '../../scene/overlay.js';
import { trimPoint } from '../../scene/view.js';
import { type Action, type Binding, following, set } from './action.js';
import { LOOK_BINDINGS } from './look-keys.js';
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

/** Another formula has its detail elsewhere, so the view goes back to the whole of it. */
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

const undo: Action = (state) => {
  const previous = state.history.at(-1);
  return previous
    ? { ...state, ...previous, wheeledAt: undefined, history: state.history.slice(0, -1) }
    : { ...state, message: 'nothing to undo' };
};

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

export const BINDINGS: Binding[] = [
  {
    group: 'Start here',
    label: 'a',
    help: 'autopilot',
    // Its whole flight is one step to undo.
    actions: { a: (state) => ({ ...goTo(state, state), isAutopilot: true }) },
  },
  { group: 'Start here', label: 'n', help: 'named places', actions: { n: show('places') } },
  ...LOOK_BINDINGS,
  { group: 'Start here', label: 's', help: 'save a PNG', actions: { s: cause('save') } },
  {
    group: 'Start here',
    label: 'q',
    help: 'quit, and print the view',
    actions: { q: cause('quit'), Q: cause('quit') },
  },
  {
    group: 'Move',
    label: 'arrows hjkl',
    help: 'pan',
    actions: { left, right, up, down, h: left, l: right, k: up, j: down },
  },
  {
    group: 'Move',
    label: '+ -',
    help: 'zoom',
    actions: { '+': zoomIn, '=': zoomIn, 'page-up': zoomIn, '-': zoomOut, _: zoomOut, 'page-down': zoomOut },
  },
  { group: 'Move', label: 'r R', help: 'rotate', actions: { r: turn(TURN_DEGREES), R: turn(-TURN_DEGREES) } },
  {
    group: 'Move',
    label: 'f w',
    help: 'fly: minibrot, morph',
    actions: { f: cause('find'), w: cause('morph') },
  },
  {
    group: 'Move',
    label: 'g',
    help: 'go to a location',
    actions: { g: show('prompt'), ':': show('prompt') },
  },
  { group: 'Move', label: 'u', help: 'undo', actions: { u: undo, backspace: undo } },
  { group: 'Move', label: '0', help: 'back to the start', actions: { 0: reset, home: reset } },
  { group: 'Fractal', label: 'v', help: 'preview Julia sets', actions: { v: togglePreview } },
  { group: 'Fractal', label: 'z A', help: 'orbit, axes', actions: { z: toggleOrbit, A: toggleAxes } },
  { group: 'Fractal', label: 'J', help: 'open the Julia set', actions: { J: toggleJulia } },
  { group: 'Fractal', label: 'm M', help: 'formula, power', actions: { m: nextFractal, M: nextPower } },
  {
    group: 'Fractal',
    label: '] [ \\',
    help: 'limit: up, down, auto',
    actions: { ']': scaleLimit(2), '[': scaleLimit(0.5), '\\': (state) => set(state, { iter: undefined }) },
  },
  {
    group: 'Fractal',
    label: 'x X',
    help: 'undo streaks, or not',
    actions: { x: cause('unstretch'), X: (state) => set(state, { stretch: undefined }) },
  },
];

export function actionFor(key: string): Action | undefined {
  // The status line names this key, so the help need not.
  if (key === '?') return show('help');
  return BINDINGS.find(({ actions }) => Object.hasOwn(actions, key))?.actions[key];
}
