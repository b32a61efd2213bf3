import type { Area, Size } from '../../math/area.js';
import * as decimal from '../../math/decimal.js';
import type { DisplayName } from '../../render/display/displays.js';
import { coloringOf } from '../../scene/colorings.js';
import { isMandelbrot } from '../../scene/formula.js';
import { LIMITS } from '../../scene/limits.js';
import { homeScene, overlay } from '../../scene/overlay.js';
import type { Scene } from '../../scene/scene.js';
import type { Point } from '../../scene/values.js';
import { fitted, hasView, pointAt, trimPoint, type Offset, type View } from '../../scene/view.js';
import type { Button } from '../../terminal/decoder.js';
import type { TerminalSize } from '../../terminal/size.js';

/** A view that can be returned to. Zoom is counted in steps from a base, so that going in and out is exact. */
export interface Viewpoint {
  scene: View;
  baseZoom: string;
  steps: number;
}

export interface Cell {
  column: number;
  row: number;
}

export interface State extends Viewpoint {
  display: DisplayName;
  hasColor: boolean;
  isFilled?: boolean;
  /** The display to go back to when colour is turned on again. */
  displayInColor?: DisplayName;
  /** Where `reset` goes. */
  start: Viewpoint;
  /** What can be undone and redone, the next one last. */
  history: Viewpoint[];
  future: Viewpoint[];
  /** Where leaving a Julia set goes. */
  beforeJulia?: Viewpoint;
  panel?: 'help' | 'places' | 'prompt';
  typed: string;
  /** The scenes and images in the current folder, newest first. */
  saved: SavedFile[];
  /** The entry of the places menu that is chosen. */
  selected: number;
  message?: string;
  isAutopilot: boolean;
  /** Whether the palette goes round by itself. */
  isSpinning?: boolean;
  /** Whether lighting has been turned on or off. The explorer then leaves it alone. */
  hasChosenLight?: boolean;
  /** What is shown of the point under the mouse. */
  showsJulia?: boolean;
  showsOrbit?: boolean;
  /** Where the mouse was last seen. */
  pointer?: Cell;
  /** While a button is down: the cell where a box began, or that a pan has reached. */
  drag?: Cell & { hasMoved: boolean; button: Button };
  lastClick?: Cell & { time: number };
  /** When the wheel last turned, if nothing has happened since. */
  wheeledAt?: number;
  /** How many more notches of the wheel count in full just now. */
  wheelCredit?: number;
}

export interface SavedFile {
  name: string;
  summary: string;
}

/** What `update` needs to know besides the state. */
export interface UpdateContext {
  /** The cells that the picture fills, and its width over its height. */
  area: Size;
  aspect: number;
  /** The whole screen. */
  size: TerminalSize;
  /** The limit in use, which `auto` has chosen. */
  limit: number;
  time: number;
  displays: DisplayName[];
}

/** Work with side effects, which `update` asks for and the explorer carries out. */
export type Effect =
  | ('quit' | 'interrupt' | 'suspend' | 'redraw')
  | ('save' | 'keep' | 'open' | 'list' | 'complete')
  | ('find' | 'morph' | 'unstretch');

export type Outcome = State & { effect?: Effect };

export const STEPS_PER_DOUBLING = 2;
const WIDEST_DEPTH = -3;
const UNDO_DEPTH = 256;
/** The classic bounds would cut off the antennae above and below. */
const WHOLE_SET = { zoom: '1.65', aspect: 1.2 };

export function viewpointOf(scene: Scene, aspect: number): Viewpoint {
  const isWhole = !hasView(scene) && isMandelbrot(scene);
  const movable = fitted(isWhole ? { ...scene, ...WHOLE_SET } : scene, {
    width: aspect,
    height: 1,
    aspect: 1,
  });
  return { scene: movable, baseZoom: movable.zoom, steps: 0 };
}

export function initialState(scene: Scene, display: DisplayName, aspect: number, hasColor = true): State {
  const start = viewpointOf(scene, aspect);
  return {
    ...start,
    start,
    display,
    hasColor,
    history: [],
    future: [],
    saved: [],
    typed: '',
    selected: 0,
    isAutopilot: false,
  };
}

export function currentViewpoint({ scene, baseZoom, steps }: Viewpoint): Viewpoint {
  return { scene, baseZoom, steps };
}

/** Moves on to a viewpoint, so that `undo` comes back. */
export function goTo(state: State, viewpoint: Viewpoint): State {
  return {
    ...state,
    ...currentViewpoint(viewpoint),
    wheeledAt: undefined,
    future: [],
    history: [...state.history.slice(1 - UNDO_DEPTH), currentViewpoint(state)],
  };
}

export function changed(viewpoint: Viewpoint, changes: Partial<Viewpoint['scene']>): Viewpoint {
  return {
    ...currentViewpoint(viewpoint),
    scene: { ...viewpoint.scene, ...overlay(viewpoint.scene, changes) },
  };
}

type Layout = Pick<UpdateContext, 'area' | 'aspect'>;

export function offsetOfCell({ column, row }: Cell, layout: Layout): Offset {
  return offsetOfCells(column + 0.5 - layout.area.width / 2, row + 0.5 - layout.area.height / 2, layout);
}

/** Where the mouse is, if it has been seen. */
export function pointedOffset({ pointer }: State, layout: Layout): Offset | undefined {
  return pointer && offsetOfCell(pointer, layout);
}

/** Whether the status line tells what becomes of the point under the mouse. */
export const tellsFate = ({ scene, showsOrbit }: State): boolean =>
  showsOrbit === true || coloringOf(scene).showsPeriods === true;
export const previewsJulia = ({ scene, showsJulia }: State): boolean => showsJulia === true && !scene.julia;
export const followsPointer = (state: State): boolean => tellsFate(state) || previewsJulia(state);

/** The point whose Julia set, orbit or period is shown: the one under the mouse, or else the centre. */
export function previewedPoint(state: State, layout: Layout): Point | undefined {
  const { scene, pointer } = state;
  if (!followsPointer(state)) return undefined;
  const { right, up } = pointer ? offsetOfCell(pointer, layout) : { right: 0, up: 0 };
  return trimPoint(pointAt(scene, right, up), scene.zoom, 4);
}

/** The cells of the box that is being dragged. */
export function boxOf({ drag, pointer }: State): Area | undefined {
  if (!drag?.hasMoved || drag.button === 'left' || !pointer) return undefined;
  return {
    left: Math.min(drag.column, pointer.column),
    top: Math.min(drag.row, pointer.row),
    width: Math.abs(drag.column - pointer.column) + 1,
    height: Math.abs(drag.row - pointer.row) + 1,
  };
}

export function offsetOfCells(columns: number, rows: number, { area, aspect }: Layout): Offset {
  return { right: (columns / area.width) * aspect, up: -rows / area.height };
}

export function panned(viewpoint: Viewpoint, { right, up }: Offset): Viewpoint {
  return changed(viewpoint, { center: pointAt(viewpoint.scene, right, up) });
}

/** Zooms by `by` steps, keeping the point at `pivot` still. */
export function zoomed(viewpoint: Viewpoint, by: number, pivot: Offset = { right: 0, up: 0 }): Viewpoint {
  const steps = viewpoint.steps + by;
  const depth = decimal.log10(viewpoint.baseZoom) + steps / STEPS_PER_DOUBLING / decimal.BITS_PER_DIGIT;
  if (by < 0 ? depth < WIDEST_DEPTH : depth > LIMITS.zoomDigits) return viewpoint;
  const zoom = steps === 0 ? viewpoint.baseZoom : decimal.fromLog10(depth, 6);
  const around = changed(panned(viewpoint, pivot), { zoom });
  return { ...panned(around, { right: -pivot.right, up: -pivot.up }), steps };
}

/** Goes to a location. Unless that `hasWholeLook`, the present look fills in what it leaves open. */
export function arriveAt(state: State, location: Scene, aspect: number, hasWholeLook = false): State {
  const { palette, cycle, coloring, density, offset, interior, inverse, ramp, lighting, lightAngle, axes } =
    homeScene(state.scene);
  const colors = location.palette ? {} : { palette, cycle, coloring, density, offset, interior };
  const look = hasWholeLook ? {} : { ...colors, inverse, ramp, lighting, lightAngle, axes };
  const given = Object.fromEntries(Object.entries(location).filter(([, value]) => value !== undefined));
  return { ...goTo(state, viewpointOf({ ...look, ...given }, aspect)), beforeJulia: undefined };
}
