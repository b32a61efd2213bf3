// The status line and the panels.
import type { Caption } from '../display/live-view.js';
import { PLACES } from '../locations/places.js';
import * as decimal from '../math/decimal.js';
import type { Progress } from '../parallel/run-control.js';
import { trimPoint } from '../scene/view.js';
import type { TerminalSize } from '../terminal/size.js';
import { keyHelp } from './keys.js';
import type { State } from './state.js';
import { PLACE_KEYS } from './update.js';

export interface Status {
  limit?: number;
  progress?: Progress;
}

/** A long number keeps its first digits, which say where it is, and its last, which are the ones that move. */
function shorten(text: string, room: number): string {
  const head = Math.ceil((room - 2) / 2);
  return text.length <= room ? text : `${text.slice(0, head)}..${text.slice(head + 2 - room)}`;
}

function statusLine(
  { scene, panel, typed, message, isAutopilot }: State,
  { limit, progress }: Status,
  columns: number,
): string {
  if (panel === 'prompt') {
    if (typed === '') return ' go to: _  (re,im zoom; a place; a file; a command)';
    return ` go to: ${typed.slice(-Math.max(1, columns - 10)).replace(/\s/g, ' ')}_`;
  }
  const activity = progress ? `${progress.stage} ${Math.floor(100 * progress.done)}%` : '? help';
  const end = `  ${isAutopilot ? 'autopilot' : activity.padStart(10)} `;
  const zoom = decimal.fromLog10(decimal.log10(scene.zoom), 3);
  const facts = `  zoom ${zoom}  iter ${scene.iter ?? limit ?? '...'}${scene.iter ? '' : ' auto'}`;
  const room = Math.max(8, Math.floor((columns - facts.length - end.length - 2) / 2));
  const { re, im } = trimPoint(scene.center, scene.zoom, 3);
  const text = message ?? `${shorten(re, room)},${shorten(im, room)}${facts}`;
  return ` ${text}`.padEnd(columns - end.length) + end;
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

function panelEntries(panel: State['panel']): string[] {
  if (panel === 'places') return Object.keys(PLACES).map((name, index) => `${PLACE_KEYS[index]}  ${name}`);
  return keyHelp();
}

export function captionsFor(state: State, status: Status, size: TerminalSize): Caption[] {
  const panel =
    state.panel === 'help' || state.panel === 'places' ? box(panelEntries(state.panel), size) : [];
  if (size.rows < 2) return panel;
  return [
    ...panel,
    { column: 0, row: size.rows - 1, text: statusLine(state, status, size.columns).padEnd(size.columns) },
  ];
}
