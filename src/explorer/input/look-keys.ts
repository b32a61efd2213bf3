// The keys that change how a view looks, and not where it is.

import { displayNamed, isText, wantsColor, type DisplayName } from '../../render/display/displays.js';
import { DEFAULT_LIGHT_ANGLE, FITTED_CYCLE } from '../../scene/coloring-values.js';
import { COLORING_TABLE, COLORINGS, type ColoringName } from '../../scene/colorings.js';
import { paletteOf, PALETTES } from '../../scene/palettes.js';
import type { Scene } from '../../scene/scene.js';
import { following, set, type Action, type Binding } from './action.js';
import type { State } from './state.js';

const DENSITY_STEP = Math.SQRT2;
const OFFSET_STEP = 0.05;
const LIGHT_STEP = 45;

const nextPalette =
  (by: number): Action =>
  (state) => {
    const palette = following(Object.keys(PALETTES), paletteOf(state.scene), by);
    return set(state, { palette }, `palette ${palette}`);
  };

const withColoring = (state: State, coloring: ColoringName): State =>
  set(state, { coloring }, `colouring ${coloring}`);

const nextColoring =
  (by: number): Action =>
  (state) =>
    withColoring(state, following(COLORINGS, state.scene.coloring ?? 'smooth', by));

/** A change of display, after which turning colour on no longer goes back to an earlier display. */
function shownIn(state: State, display: DisplayName, message: string): State {
  return { ...state, display, displayInColor: undefined, message };
}

const nextDisplay =
  (by: number): Action =>
  (state, { displays }) => {
    const display = following(displays, state.display, by);
    return shownIn(state, display, `display ${display}`);
  };

const scaleDensity =
  (factor: number): Action =>
  (state) => {
    const steps = Math.round(Math.log((state.scene.density ?? 1) * factor) / Math.log(DENSITY_STEP));
    const density = Number((DENSITY_STEP ** Math.max(-6, Math.min(18, steps))).toPrecision(3));
    return set(state, { density: density === 1 ? undefined : density }, `density ${density}`);
  };

/** The palette's offset, so much further round. */
export function shiftedOffset({ offset = 0 }: Scene, by: number): number | undefined {
  return (((Math.round(1000 * (offset + by)) % 1000) + 1000) % 1000) / 1000 || undefined;
}

const shiftPalette =
  (by: number): Action =>
  (state) => {
    const offset = shiftedOffset(state.scene, by);
    return set(state, { offset }, `offset ${offset ?? 0}`);
  };

const turnLight =
  (by: number): Action =>
  (state) => {
    const lightAngle = ((state.scene.lightAngle ?? DEFAULT_LIGHT_ANGLE) + by + 360) % 360;
    return set(state, { lighting: true, lightAngle }, `light from ${lightAngle} degrees`);
  };

const toggleLighting: Action = (state) => ({
  ...(state.scene.lighting
    ? set(state, { lighting: undefined, lightAngle: undefined }, 'lighting off')
    : set(state, { lighting: true }, 'lighting on')),
  hasChosenLight: true,
});

const toggleColor: Action = (state) => {
  const { display, hasColor, displayInColor = display } = state;
  const row = displayNamed(display);
  if (!isText(row)) return { ...state, message: 'pixels are always in colour; press d for text' };
  if (!hasColor) return { ...shownIn(state, displayInColor, 'colour on'), hasColor: true };
  // Blocks are made of colour. With no colour, blocks are only scattered dots.
  if (row.mosaic)
    return { ...shownIn(state, 'ascii', 'colour off, in ascii'), hasColor: false, displayInColor: display };
  return { ...state, hasColor: false, message: 'colour off' };
};

const toggleFill: Action = (state) => {
  const hasGlyphs = !wantsColor(state.display);
  if (state.isFilled && hasGlyphs) return { ...state, isFilled: false, message: 'fill off' };
  const display = hasGlyphs ? state.display : 'ascii';
  return { ...shownIn(state, display, `fill on, in ${display}`), isFilled: true, hasColor: true };
};

const toggleCycle: Action = (state) => {
  const { cycle, coloring = 'smooth' } = state.scene;
  if (cycle) return set(state, { cycle: undefined }, 'colours fit the view');
  const own = COLORING_TABLE[coloring].fitsTo === 'view' ? {} : ({ coloring: 'smooth' } as const);
  return set(state, { ...own, cycle: FITTED_CYCLE }, 'colours cycle by the count');
};

const toggleSpin: Action = (state) => ({ ...state, isSpinning: !state.isSpinning });
const toggleStripes: Action = (state) =>
  withColoring(state, state.scene.coloring === 'stripes' ? 'smooth' : 'stripes');
const toggleInverse: Action = (state) => set(state, { inverse: !state.scene.inverse || undefined });

export const MAIN_LOOK_BINDINGS: Binding[] = [
  ['p P', 'palette', { p: nextPalette(1), P: nextPalette(-1) }],
  ['L', 'lighting', { L: toggleLighting }],
];

export const LOOK_BINDINGS: Binding[] = [
  ['< >', 'palette density', { '<': scaleDensity(1 / DENSITY_STEP), '>': scaleDensity(DENSITY_STEP) }],
  [', .', 'palette offset', { ',': shiftPalette(-OFFSET_STEP), '.': shiftPalette(OFFSET_STEP) }],
  ['o', 'spin the palette', { o: toggleSpin }],
  ['y', 'cycle by the count', { y: toggleCycle }],
  ['c C', 'colouring', { c: nextColoring(1), C: nextColoring(-1) }],
  ['t', 'stripes', { t: toggleStripes }],
  ['{ }', 'angle of the light', { '{': turnLight(LIGHT_STEP), '}': turnLight(-LIGHT_STEP) }],
  ['i', 'inverse', { i: toggleInverse }],
  ['d D', 'display', { d: nextDisplay(1), D: nextDisplay(-1) }],
  ['b F', 'colour, fill', { b: toggleColor, F: toggleFill }],
];
