// Photographs the command in a real terminal. Needs Debian's xvfb, xterm, kitty, imagemagick and fonts-dejavu-core.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

export const BIN = resolve('dist/bin/mandel-ascii.cjs');

export interface Shot {
  terminal: 'xterm' | 'kitty';
  args: string;
  columns: number;
  rows: number;
  fontSize: number;
  /** Whether the command goes on running, and so is photographed meanwhile. */
  isLive?: boolean;
}

const FONT = 'DejaVu Sans Mono';
/** Draws, waits for the terminal to show it, and takes the picture. */
const SCRIPT =
  'printf "\\033[?25l"; "$1" "$2" $3; printf "\\$ mandel-ascii %s" "$3"; sleep 1.5; import -window "$WINDOWID" "$4"';
const LIVE_SCRIPT = '(sleep 6; import -window "$WINDOWID" "$4"; kill $$) & exec "$1" "$2" $3';

function terminalCommand({ terminal, columns, rows, fontSize }: Shot): string[] {
  if (terminal === 'xterm') {
    const look = ['-fa', FONT, '-fs', `${fontSize}`, '-bg', 'black', '-fg', 'white', '-b', '0'];
    const sixel = ['-ti', 'vt340', '-xrm', '*numColorRegisters: 256', '-xrm', '*disallowedWindowOps: 20,21'];
    return ['xterm', '-u8', ...look, ...sixel, '-geometry', `${columns}x${rows}`, '-e'];
  }
  const settings = {
    font_family: FONT,
    font_size: fontSize,
    remember_window_size: 'no',
    initial_window_width: `${columns}c`,
    initial_window_height: `${rows}c`,
  };
  return [
    'kitty',
    '--config',
    'NONE',
    ...Object.entries(settings).flatMap(([key, value]) => ['-o', `${key}=${value}`]),
  ];
}

export function screenshot(shot: Shot, file: string): void {
  const display = ['--auto-servernum', '--server-args', '-screen 0 2560x1600x24 -dpi 96'];
  const shell = [
    'sh',
    '-c',
    shot.isLive ? LIVE_SCRIPT : SCRIPT,
    'sh',
    process.execPath,
    BIN,
    shot.args,
    file,
  ];
  execFileSync('xvfb-run', [...display, ...terminalCommand(shot), ...shell], {
    env: { ...process.env, LANG: 'C.UTF-8', TMUX: undefined },
    stdio: 'ignore',
  });
}
