// What the environment says about the terminal, before it is asked anything.

export type Environment = Record<string, string | undefined>;

/** A conclusion, and its grounds for `doctor` to print. */
export interface Finding<T> {
  value: T;
  why: string;
}

export type PixelProtocol = 'kitty' | 'iterm' | 'sixel';

export function multiplexerOf(env: Environment): 'tmux' | 'screen' | undefined {
  const { TMUX, TERM = '', TERM_PROGRAM, STY } = env;
  if (TMUX || TERM_PROGRAM === 'tmux' || TERM.startsWith('tmux')) return 'tmux';
  return STY || TERM.startsWith('screen') ? 'screen' : undefined;
}

export function hasUtf8(env: Environment, platform: string = process.platform): Finding<boolean> {
  const name = ['LC_ALL', 'LC_CTYPE', 'LANG'].find((key) => env[key]);
  if (name) return { value: /utf-?8/i.test(env[name] ?? ''), why: `${name}=${env[name]}` };
  return platform === 'win32' ? { value: true, why: 'Windows' } : { value: false, why: 'no locale is set' };
}

const PROTOCOL_SIGNS: [PixelProtocol, variable: string, RegExp][] = [
  ['kitty', 'TERM', /^xterm-(kitty|ghostty)$/],
  ['kitty', 'TERM_PROGRAM', /^(ghostty|WarpTerminal)$/],
  ['iterm', 'TERM_PROGRAM', /^(iTerm\.app|WezTerm|mintty|rio)$/],
  ['iterm', 'LC_TERMINAL', /^iTerm2$/],
  ['iterm', 'MLTERM', /./],
  ['sixel', 'TERM', /^foot(-|$)/],
  ['sixel', 'TERMINAL_NAME', /^contour$/],
];

export function announcedProtocol(env: Environment): Finding<PixelProtocol> | undefined {
  const sign = PROTOCOL_SIGNS.find(([, variable, pattern]) => pattern.test(env[variable] ?? ''));
  return sign && { value: sign[0], why: `${sign[1]}=${env[sign[1]]}` };
}

/** These terminals print kitty's query as text, or take the query for a title. */
export function mishandlesKittyQuery(env: Environment): boolean {
  return (
    Boolean(multiplexerOf(env) ?? env.TERMUX_VERSION) ||
    env.TERM === 'linux' ||
    env.TERMINAL_EMULATOR === 'JetBrains-JediTerm' ||
    env.TERM_PROGRAM === 'Apple_Terminal'
  );
}

/** Why a terminal must not be asked for its colours, if it must not. */
export function colorQueryObstacle(env: Environment): string | undefined {
  if (/^(linux|vt\d|dumb)/.test(env.TERM ?? '')) return `TERM=${env.TERM} cannot tell them`;
  // These multiplexers answer our last query themselves, and pass the others on, whose replies land on the shell's prompt.
  if (multiplexerOf(env) === 'screen') return 'GNU screen would put the replies on the prompt';
  const isTmux36 = env.TERM_PROGRAM === 'tmux' && /^3\.6/.test(env.TERM_PROGRAM_VERSION ?? '');
  return isTmux36 ? 'tmux 3.6 could put the replies on the prompt' : undefined;
}

/** The terminal itself, for when standard input is something else. Node takes a bare CONIN$ for a file's name. */
export function terminalDevice(
  platform: string = process.platform,
  side: 'input' | 'output' = 'input',
): string {
  if (platform !== 'win32') return '/dev/tty';
  return side === 'input' ? '\\\\.\\CONIN$' : '\\\\.\\CONOUT$';
}

/** On Windows, Node passes on reports of the mouse only from 22.17 and 24.2. */
export function hearsMouse(
  platform: string = process.platform,
  version: string = process.versions.node,
): boolean {
  const [major, minor] = version.split('.').map(Number);
  return platform !== 'win32' || major > 24 || (major === 24 && minor >= 2) || (major === 22 && minor >= 17);
}

export const MOUSE_HINT = 'on Windows the mouse needs Node.js 22.17 or 24.2';
