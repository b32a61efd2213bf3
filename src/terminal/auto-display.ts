import type { Replies } from './ask.js';
import {
  announcedProtocol,
  type Environment,
  type Finding,
  hasUtf8,
  multiplexerOf,
  type PixelProtocol,
} from './environment.js';
import type { TmuxPane } from './tmux.js';

export type AutoDisplay = PixelProtocol | 'sextant' | 'half' | 'ascii';

export interface Situation {
  env: Environment;
  isTerminal: boolean;
  hasColor: boolean;
  pane?: TmuxPane;
}

export const PASSTHROUGH_HINT = 'run "tmux set -g allow-passthrough on"';

/** Environment variables are inherited through editors, ssh and mosh, so the terminal's own answer overrules them. */
function believedProtocol(
  env: Environment,
  { isComplete, sixel }: Replies,
): Finding<PixelProtocol> | undefined {
  const announced = announcedProtocol(env);
  // All terminals with iTerm2's protocol list sixel too.
  return !isComplete || (sixel && announced?.value !== 'kitty') ? announced : undefined;
}

/** iTerm2 answers kitty's query too, but many of its versions show such pictures blank, and no version frees their memory. */
function isIterm2(env: Environment, { name, isComplete, sixel }: Replies): boolean {
  if (name !== undefined) return name.startsWith('iTerm2');
  return (
    (env.TERM_PROGRAM === 'iTerm.app' || env.LC_TERMINAL === 'iTerm2') && (!isComplete || sixel === true)
  );
}

/** The versions from which terminals draw sextants without a font. Alacritty 0.13.2 reports the version of its core, 0.23. */
const SEXTANT_VERSIONS = { vte: 6000, alacritty: 2300 };

/** The terminal that has replied, if it draws sextants itself. A font may lack sextants, and variables are inherited. */
function sextantTerminal(env: Environment, { name, model = [] }: Replies): string | undefined {
  const [type, version, third] = model;
  // Only newer versions of VTE give a name.
  const isVte = name ? name.startsWith('VTE(') : (type === 61 || type === 65) && third === 1;
  const vteVersion = name ? parseInt(name.slice('VTE('.length)) : version;
  if (isVte && vteVersion >= SEXTANT_VERSIONS.vte) return 'VTE';
  // Editors that are built on Alacritty's core give the same reply, and draw with a font.
  const isAlacritty = !name && type === 0 && third === 1 && env.TERM === 'alacritty';
  return isAlacritty && version >= SEXTANT_VERSIONS.alacritty ? 'Alacritty' : undefined;
}

function textDisplay(env: Environment, why: string, replies: Replies = {}): Finding<AutoDisplay> {
  const [utf8, terminal] = [hasUtf8(env), sextantTerminal(env, replies)];
  if (!utf8.value) return { value: 'ascii', why: `no UTF-8: ${utf8.why}` };
  return terminal
    ? { value: 'sextant', why: `the reply is that of ${terminal}, which draws sextants itself` }
    : { value: 'half', why };
}

/** For a picture that is always in motion. Sextants have three times the pixels of half blocks, and would drop frames. */
export function movingDisplay(
  env: Environment,
  best: Finding<AutoDisplay>,
  replies: Replies,
  isEndless: boolean,
): Finding<AutoDisplay> {
  // Sixels cannot be sent small and scaled up, and iTerm2 keeps every picture.
  const isUnsuited =
    isEndless && (best.value === 'sixel' || (best.value === 'iterm' && isIterm2(env, replies)));
  return isUnsuited || best.value === 'sextant' ? textDisplay(env, 'the picture moves') : best;
}

/** The answer, where asking the terminal could not change it. */
export function displayWithoutAsking(situation: Situation): Finding<AutoDisplay> | undefined {
  const { env, isTerminal, hasColor, pane } = situation;
  if (!isTerminal) return { value: 'ascii', why: 'the output is not a terminal' };
  if (env.TERM === 'dumb') return { value: 'ascii', why: 'TERM=dumb' };
  if (!hasColor) return { value: 'ascii', why: 'colour is off' };
  const multiplexer = multiplexerOf(env);
  if (pane?.hasPlaceholders && pane.allowsPassthrough && hasUtf8(env).value)
    return { value: 'kitty', why: 'tmux passes pictures on, and keeps their placeholders' };
  if (pane?.hasPlaceholders) return textDisplay(env, `for pixels in tmux, ${PASSTHROUGH_HINT}`);
  if (multiplexer && !pane?.hasSixel)
    return textDisplay(env, `inside ${multiplexer}, which does not keep pictures`);
  return env.TERM === 'linux' ? textDisplay(env, 'TERM=linux') : undefined;
}

/** The best display that is known to work: pixels, else sextants or half blocks, else ASCII. */
export function autoDisplay(situation: Situation, replies: Replies): Finding<AutoDisplay> {
  const resolved = displayWithoutAsking(situation);
  if (resolved) return resolved;
  const isDirect = !situation.pane && situation.env.ZELLIJ === undefined;
  if (isDirect && isIterm2(situation.env, replies)) return { value: 'iterm', why: 'the terminal is iTerm2' };
  if (replies.kitty) return { value: 'kitty', why: 'the terminal answered the graphics query' };
  if (situation.env.ZELLIJ !== undefined)
    return textDisplay(situation.env, 'zellij lists sixel whatever terminal it runs in');
  const announced = situation.pane ? undefined : believedProtocol(situation.env, replies);
  if (announced) return announced;
  if (replies.sixel) return { value: 'sixel', why: 'the terminal lists sixel among its attributes' };
  const why = replies.isComplete
    ? 'the terminal knows no pixel protocol, and is not known to draw sextants itself'
    : 'the terminal told nothing';
  return textDisplay(situation.env, why, situation.pane ? {} : replies);
}
