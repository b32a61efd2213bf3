// The status line and the panels.
import { levelAt, levelsOf } from '../coloring/levels.js';
import type { Caption } from '../display/live-view.js';
import * as decimal from '../math/decimal.js';
import type { Progress } from '../parallel/run-control.js';
import { formulaOf } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import type { Point } from '../scene/values.js';
import { type Framing, trimPoint } from '../scene/view.js';
import type { TerminalSize } from '../terminal/size.js';
import { keyHelp } from './keys.js';
import { menuCaptions } from './places-menu.js';
import type { SampleCache } from './sample-cache.js';
import type { State } from './state.js';

export interface Status {
  /** The view that the picture shows, where it is on its way to the state's. */
  view?: Pick<Framing, 'center' | 'zoom'>;
  limit?: number;
  /** What is being done, and the share of it that is. */
  activity?: { name: string; done: number };
  /** Why the picture is empty, and the way out. */
  hint?: string;
  /** The constant of the Julia set that is previewed. */
  previewed?: Point;
}

const ACTIVITIES: Record<Progress['stage'], string> = {
  orbit: 'orbit',
  survey: 'fit',
  draw: 'draw',
  search: 'search',
};

export function activityOf({ stage, done }: Progress): Status['activity'] {
  return { name: ACTIVITIES[stage], done };
}

/** What to say of a finished picture that shows nothing. */
export function hintFor({ field, limit }: SampleCache, isInside = false): string | undefined {
  const levels = levelsOf(field, limit);
  if (!levels && isInside) return 'all inside the set: - zooms out, u undoes';
  if (!levels) return 'nothing escapes at this limit: ] raises it, - zooms out, u undoes';
  const isFlat = levelAt(levels, 1) - levels[0] < 0.25 && !field.counts.includes(limit);
  return isFlat ? 'nothing but the outside here: - zooms out, u undoes, n lists places' : undefined;
}

const shortPoint = ({ re, im }: Point, room: number): string => `${shorten(re, room)},${shorten(im, room)}`;

function formulaName(scene: Scene): string {
  const { fractal, power } = formulaOf(scene);
  const kind = scene.julia && fractal === 'mandelbrot' ? '' : fractal;
  return [kind, power > 2 && `z^${power}`, scene.julia && `julia ${shortPoint(scene.julia, 9)}`]
    .filter(Boolean)
    .join(' ');
}

/** A long number keeps its first digits, which say where it is, and its last, which are the ones that move. */
function shorten(text: string, room: number): string {
  const head = Math.ceil((room - 2) / 2);
  return text.length <= room ? text : `${text.slice(0, head)}..${text.slice(head + 2 - room)}`;
}

function statusLine(
  { scene, panel, typed, message, isAutopilot }: State,
  { view = scene, limit, activity, hint, previewed }: Status,
  columns: number,
): string {
  if (panel === 'prompt') {
    if (typed === '') return ' go to: _  (re,im zoom; a place; a file; a command)';
    return ` go to: ${typed.slice(-Math.max(1, columns - 10)).replace(/\s/g, ' ')}_`;
  }
  if (panel === 'places') return ' up and down choose, enter or a letter opens, escape closes';
  const doing = activity ? `${activity.name} ${Math.floor(100 * activity.done)}%` : '? help';
  const end = ` ${isAutopilot ? 'autopilot' : doing.padStart(10)} `;
  const zoom = decimal.fromLog10(decimal.log10(view.zoom), 3);
  const facts = `  zoom ${zoom}  iter ${scene.iter ?? limit ?? '...'}${scene.iter ? '' : ' auto'}`;
  const name = `${formulaName(scene)}  `;
  const room = Math.floor((columns - name.length - facts.length - end.length - 2) / 2);
  const place = room < 9 ? '' : shortPoint(trimPoint(view.center, view.zoom, 3), room);
  const preview = previewed && `julia ${shortPoint(previewed, 18)}: J opens it, v hides it`;
  const text = message ?? hint ?? preview ?? name + place + facts;
  return ` ${text}`.slice(0, message ? columns : columns - end.length).padEnd(columns - end.length) + end;
}

/** Entries in a box in the middle of the screen, in as many columns as its height needs. */
function box(entries: string[], { columns, rows }: TerminalSize): Caption[] {
  const across = Math.ceil(entries.length / Math.max(1, rows - 3));
  const height = Math.ceil(entries.length / across);
  const width = Math.max(...entries.map((entry) => entry.length)) + 2;
  return Array.from({ length: height + 2 }, (_, line) => {
    const entryIn = (_: unknown, part: number): string =>
      (line >= 1 && line <= height ? (entries[part * height + line - 1] ?? '') : '').padEnd(width);
    const text = `  ${Array.from({ length: across }, entryIn).join('')}`;
    const top = Math.max(0, (rows - height - 3) >> 1);
    return { column: Math.max(0, (columns - text.length) >> 1), row: top + line, text };
  });
}

export function captionsFor(state: State, status: Status, size: TerminalSize): Caption[] {
  const panel =
    state.panel === 'help'
      ? box(keyHelp(), size)
      : state.panel === 'places'
        ? menuCaptions(state.selected, size)
        : [];
  if (size.rows < 2) return panel;
  return [
    ...panel,
    { column: 0, row: size.rows - 1, text: statusLine(state, status, size.columns).padEnd(size.columns) },
  ];
}
