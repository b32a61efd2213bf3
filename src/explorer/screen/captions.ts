// The status line and the panels.
import * as decimal from '../../math/decimal.js';
import type { Progress } from '../../pipeline/parallel/run-control.js';
import { levelAt } from '../../render/coloring/levels.js';
import type { Caption } from '../../render/display/live-view.js';
import { formulaOf } from '../../scene/formula.js';
import type { Scene } from '../../scene/scene.js';
import { shortPoint } from '../../scene/short-point.js';
import type { Point } from '../../scene/values.js';
import { type Framing, trimPoint } from '../../scene/view.js';
import type { TerminalSize } from '../../terminal/size.js';
import { keyHelp } from '../input/keys.js';
import { menuCaptions } from '../input/places-menu.js';
import type { State } from '../input/state.js';
import type { SampleCache } from '../render/sample-cache.js';

export interface Status {
  /** The view that the picture shows, while the picture is still on its way to the state's view. */
  view?: Pick<Framing, 'center' | 'zoom'>;
  limit?: number;
  /** The work in hand, and the share that is done. */
  activity?: { name: string; done?: number };
  /** Why the picture is empty, and which key to press. */
  hint?: string;
  /** Why the colouring cannot show this view. */
  obstacle?: string;
  /** The point whose Julia set, orbit or period is shown. `fate` is given with an orbit or a period. */
  previewed?: Point;
  fate?: string;
}

const ACTIVITIES: Record<Progress['stage'], string> = {
  orbit: 'preparing',
  survey: 'preparing',
  draw: 'drawing',
  search: 'searching',
};

export function activityOf({ stage, done }: Progress): Status['activity'] {
  // The search for a limit cannot tell how many rounds it has left.
  return { name: ACTIVITIES[stage], done: stage === 'survey' ? undefined : done };
}

/** What to say of a finished picture that shows nothing. */
export function hintFor({ field, limit, levels }: SampleCache, isInside = false): string | undefined {
  if (!levels && isInside) return 'all inside the set: - zooms out, u undoes';
  if (!levels) return 'nothing escapes at this limit: ] raises it, - zooms out, u undoes';
  const isFlat = levelAt(levels, 1) - levels[0] < 0.25 && !field.counts.includes(limit);
  return isFlat ? 'nothing but the outside here: - zooms out, u undoes, n lists places' : undefined;
}

function formulaName(scene: Scene): string {
  const { fractal, power } = formulaOf(scene);
  const kind = scene.julia && fractal === 'mandelbrot' ? '' : fractal;
  return [kind, power > 2 && `z^${power}`, scene.julia && `julia ${shortPoint(scene.julia, 9)}`]
    .filter(Boolean)
    .join(' ');
}

function statusLine(
  { scene, panel, typed, message, isAutopilot }: State,
  { view = scene, limit, activity, hint, obstacle, previewed, fate }: Status,
  columns: number,
): string {
  if (panel === 'prompt') {
    if (typed === '') return ' go to: _  (re,im zoom; a place; a file; a command)';
    return ` go to: ${typed.slice(-Math.max(1, columns - 10)).replace(/\s/g, ' ')}_  ${message ?? ''}`;
  }
  if (panel === 'places') return ' up and down choose, enter or a letter opens, escape closes';
  const share = activity?.done === undefined ? '' : ` ${Math.floor(100 * activity.done)}%`;
  const doing = activity ? activity.name + share : '? help';
  const end = ` ${isAutopilot ? 'autopilot' : doing.padStart(12)} `;
  const zoom = decimal.fromLog10(decimal.log10(view.zoom), 3);
  const facts = `  zoom ${zoom}  iter ${scene.iter ?? limit ?? '...'}${scene.iter ? '' : ' auto'}`;
  const name = `${formulaName(scene)}  `;
  const room = Math.floor((columns - name.length - facts.length - end.length - 2) / 2);
  const place = room < 9 ? '' : shortPoint(trimPoint(view.center, view.zoom, 3), room);
  const pointRoom = Math.max(8, Math.floor((columns - end.length - (fate?.length ?? 0) - 4) / 2));
  const orbit = previewed && fate && `${shortPoint(previewed, pointRoom)} ${fate}`;
  const preview = previewed && `julia ${shortPoint(previewed, 18)}: J opens it, v hides it`;
  const text = message ?? obstacle ?? orbit ?? hint ?? preview ?? name + place + facts;
  return ` ${text}`.slice(0, message ? columns : columns - end.length).padEnd(columns - end.length) + end;
}

/** Groups of lines in a box in the middle of the screen. Each column takes as many whole groups as its height allows. */
function box(groups: string[][], { columns, rows }: TerminalSize): Caption[] {
  const parts: string[][] = [];
  for (const group of groups) {
    const last = parts.at(-1);
    if (last && last.length + group.length + 2 < rows) last.push('', ...group);
    else parts.push([...group]);
  }
  const height = Math.max(...parts.map(({ length }) => length));
  const margin = height + 3 <= rows ? 1 : 0;
  const widths = parts.map((lines) => Math.max(...lines.map(({ length }) => length)) + 2);
  const top = Math.max(0, (rows - 1 - height - 2 * margin) >> 1);
  return Array.from({ length: Math.min(rows - 1, height + 2 * margin) }, (_, line) => {
    const text = `  ${parts.map((lines, part) => (lines[line - margin] ?? '').padEnd(widths[part])).join('')}`;
    return { column: Math.max(0, (columns - text.length) >> 1), row: top + line, text };
  });
}

export function captionsFor(state: State, status: Status, size: TerminalSize): Caption[] {
  const panel =
    state.panel === 'help' ? box(keyHelp(), size) : state.panel === 'places' ? menuCaptions(state, size) : [];
  if (size.rows < 2) return panel;
  return [
    ...panel,
    { column: 0, row: size.rows - 1, text: statusLine(state, status, size.columns).padEnd(size.columns) },
  ];
}
