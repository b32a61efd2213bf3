// What tmux knows of the pane that we run in, and of the terminal outside it.
import { execFileSync } from 'node:child_process';
import type { Size } from '../math/area.js';
import type { Environment } from './environment.js';

export interface TmuxPane {
  /** Where the pane begins on the outer screen. */
  left: number;
  top: number;
  cursorRow: number;
  allowsPassthrough: boolean;
  /** Whether the outer terminal has kitty's Unicode placeholders, and sixel. */
  hasPlaceholders: boolean;
  hasSixel: boolean;
  cell: Size;
}

const FIELDS = [
  'pane_left',
  'pane_top',
  'cursor_y',
  'client_cell_width',
  'client_cell_height',
  'status',
  'status-position',
  'allow-passthrough',
  'client_termfeatures',
  'client_termname',
  'client_termtype',
];
const TIMEOUT_MS = 500;

export function parsePane(line: string): TmuxPane | undefined {
  const fields = line.trim().split('|');
  const [left, top, cursorRow, width, height] = fields.map(Number);
  const [status, statusPosition, passthrough, features, term, program] = fields.slice(5);
  if (fields.length < FIELDS.length || !Number.isInteger(left + top + cursorRow)) return undefined;
  const statusRows = statusPosition === 'top' ? (status === 'on' ? 1 : Number(status) || 0) : 0;
  // kitty has had placeholders since 0.28.
  const isOldKitty = Number(/^kitty\(0\.(\d+)/.exec(program)?.[1]) < 28;
  return {
    left,
    top: top + statusRows,
    cursorRow,
    // Before 3.3 there is no such option, and all is passed on.
    allowsPassthrough: passthrough !== '0' && passthrough !== 'off',
    hasPlaceholders: /^(xterm-)?(kitty|ghostty)/.test(program || term) && !isOldKitty,
    hasSixel: features.split(',').includes('sixel'),
    cell: { width, height },
  };
}

/** Undefined where the server cannot be asked, as over ssh. */
export function askTmux({ TMUX, TMUX_PANE }: Environment): TmuxPane | undefined {
  if (!TMUX) return undefined;
  const target = TMUX_PANE ? ['-t', TMUX_PANE] : [];
  const args = ['display-message', '-p', ...target, FIELDS.map((name) => `#{${name}}`).join('|')];
  try {
    const line = execFileSync('tmux', args, { stdio: ['ignore', 'pipe', 'ignore'], timeout: TIMEOUT_MS });
    return parsePane(line.toString());
  } catch {
    return undefined;
  }
}
