import type { DisplayName } from '../encode/displays.js';
import type { Size } from '../render/target.js';
import * as decimal from '../scene/decimal.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { type Framing, fitted, pointAt } from '../scene/view.js';

/** A view that can be returned to. Zoom is counted in steps from a base, so that going in and out is exact. */
export interface Spot {
  scene: Scene & Framing;
  baseZoom: string;
  steps: number;
}

export interface Cell {
  column: number;
  row: number;
}

export interface State extends Spot {
  display: DisplayName;
  /** Where `reset` goes. */
  start: Spot;
  history: Spot[];
  /** Where leaving a Julia set goes. */
  beforeJulia?: Spot;
  panel?: 'help' | 'places' | 'prompt';
  typed: string;
  message?: string;
  isAutopilot: boolean;
  /** The pointer while its button is down, and whether it has moved. */
  grip?: Cell & { hasMoved: boolean };
  lastClick?: Cell & { time: number };
}

/** What `update` needs to know of the world. */
export interface Context {
  /** The cells that the picture fills, and its width over its height. */
  area: Size;
  aspect: number;
  /** The limit in use, which `auto` has chosen. */
  limit: number;
  time: number;
  displays: DisplayName[];
}

/** What only the world can do. */
export type Effect = 'quit' | 'interrupt' | 'suspend' | 'save' | 'find' | 'open' | 'redraw';

export type Outcome = State & { effect?: Effect };

export const STEPS_PER_DOUBLING = 2;
const WIDEST_DEPTH = -3;
const UNDO_DEPTH = 256;

export function spotOf(scene: Scene, aspect: number): Spot {
  const movable = fitted(scene, { width: aspect, height: 1, aspect: 1 });
  return { scene: movable, baseZoom: movable.zoom, steps: 0 };
}

export function initialState(scene: Scene, display: DisplayName, aspect: number): State {
  const start = spotOf(scene, aspect);
  return { ...start, start, display, history: [], typed: '', isAutopilot: false };
}

export function currentSpot({ scene, baseZoom, steps }: Spot): Spot {
  return { scene, baseZoom, steps };
}

/** Moves on to a spot, so that `undo` comes back. */
export function goTo(state: State, spot: Spot): State {
  return {
    ...state,
    ...currentSpot(spot),
    history: [...state.history.slice(1 - UNDO_DEPTH), currentSpot(state)],
  };
}

export function changed(spot: Spot, changes: Partial<Spot['scene']>): Spot {
  return { ...currentSpot(spot), scene: { ...spot.scene, ...changes } };
}

/** A place on the screen, in view heights from its middle. */
export interface Offset {
  right: number;
  up: number;
}

export function offsetOfCells(columns: number, rows: number, { area, aspect }: Context): Offset {
  return { right: (columns / area.width) * aspect, up: -rows / area.height };
}

export function panned(spot: Spot, { right, up }: Offset): Spot {
  return changed(spot, { center: pointAt(spot.scene, right, up) });
}

/** Zooms by so many steps, keeping the point at `pivot` still. */
export function zoomed(spot: Spot, by: number, pivot: Offset = { right: 0, up: 0 }): Spot {
  const steps = spot.steps + by;
  const depth = decimal.log10(spot.baseZoom) + steps / STEPS_PER_DOUBLING / decimal.BITS_PER_DIGIT;
  if (by < 0 ? depth < WIDEST_DEPTH : depth > LIMITS.zoomDigits) return spot;
  const zoom = steps === 0 ? spot.baseZoom : decimal.fromLog10(depth, 6);
  const around = changed(panned(spot, pivot), { zoom });
  return { ...panned(around, { right: -pivot.right, up: -pivot.up }), steps };
}

/** Goes to a location, keeping the look unless the location has its own. */
export function arriveAt(state: State, location: Scene, aspect: number): State {
  const { palette, cycle, coloring, inverse, ramp } = state.scene;
  const look = location.palette ? { inverse, ramp } : { palette, cycle, coloring, inverse, ramp };
  const given = Object.fromEntries(Object.entries(location).filter(([, value]) => value !== undefined));
  return { ...goTo(state, spotOf({ ...look, ...given }, aspect)), beforeJulia: undefined };
}
