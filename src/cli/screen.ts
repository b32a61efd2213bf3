// What the command knows of the place where its output goes: from flags, the environment and the terminal's replies.
import type { Size } from '../math/area.js';
import { DEFAULT_CELLS } from '../pipeline/output-size.js';
import { isPixelDisplay, type DisplayName } from '../render/display/displays.js';
import type { Multiplexer } from '../render/graphics/passthrough.js';
import { backgroundOf } from '../render/text/background.js';
import { colorWishOf, type Screen } from '../request/request.js';
import type { ColorDepth, ColorWish } from '../scene/colors.js';
import { askTerminal, cellPixelsOf, type Answers, type Questions, type Replies } from '../terminal/ask.js';
import {
  autoDisplay,
  displayWithoutAsking,
  movingDisplay,
  PASSTHROUGH_HINT,
} from '../terminal/auto-display.js';
import { detectBackground } from '../terminal/background.js';
import { chooseColor } from '../terminal/color.js';
import {
  colorQueryObstacle,
  mishandlesKittyQuery,
  multiplexerOf,
  type Finding,
} from '../terminal/environment.js';
import type { Keyboard } from '../terminal/keyboard.js';
import { orFallback, pictureRows, terminalSize } from '../terminal/size.js';
import { isStdoutFile, isStdoutTerminal } from '../terminal/stdout.js';
import type { TmuxPane } from '../terminal/tmux.js';
import type { DisplayFlags } from './input/options.js';
import type { AnyFormat, Destination } from './output/destination.js';
import { warn } from './output/report.js';

export interface Terminal {
  /** Whether text goes to a terminal. */
  isTerminal: boolean;
  /** Whether the output goes to a file, and so needs no wrapping for a multiplexer. */
  isFile: boolean;
  display: Finding<DisplayName>;
  replies: Replies;
  pane?: TmuxPane;
  /** Resolves when the terminal has no more replies to send. */
  idle?: Promise<void>;
}

export interface Needs {
  /** Whether the command shows the best picture that it can, where others write ASCII. */
  isAuto?: boolean;
  /** For how long the picture moves, if it never rests. */
  motion?: 'film' | 'endless';
  /** Whether the background is asked for though no flag says so. */
  background?: boolean;
  theme?: boolean;
  /** Given when the command goes on to read keys. */
  keyboard?: Keyboard;
}

export function depthOn(isTerminal: boolean, wish: ColorWish): Finding<ColorDepth | undefined> {
  return chooseColor({ ...wish, isTerminal }, process.env);
}

/** Asks tmux where the pane is, which a resize may change. */
export async function locatePane(): Promise<TmuxPane | undefined> {
  return process.env.TMUX ? (await import('../terminal/tmux.js')).askTmux(process.env) : undefined;
}

/** Why the terminal is not asked for its colours, if it is not. */
function colorObstacle({ file }: Destination<AnyFormat>): string | undefined {
  // At the end of a pipe there may be a pager, which would take the replies for keys.
  const isPiped = !isStdoutTerminal() && !isStdoutFile() && file === undefined;
  return isPiped ? 'the output is a pipe; give --out' : colorQueryObstacle(process.env);
}

function displayChoice(
  flags: DisplayFlags,
  { format }: Destination<AnyFormat>,
  isAuto = false,
): DisplayName | 'auto' {
  const given = flags.display ?? (isAuto ? 'auto' : 'ascii');
  if (given !== 'auto') return given;
  // `auto` would choose a display that has no glyphs to fill behind.
  if (flags.fill) return 'ascii';
  // A recording is played on a terminal that we cannot ask.
  return format === 'cast' ? 'half' : 'auto';
}

/** Chooses a display. Asking can cost the user a key, so the terminal is asked only what a flag or the command needs. */
export async function examineTerminal(
  flags: DisplayFlags,
  destination: Destination<AnyFormat>,
  needs: Needs,
): Promise<Terminal> {
  const { env } = process;
  const isTerminal = destination.isTerminal && destination.format === 'text';
  const choice = displayChoice(flags, destination, needs.isAuto);
  const mayBePixels = isTerminal && (choice === 'auto' || isPixelDisplay(choice));
  const pane = mayBePixels ? await locatePane() : undefined;
  const hasColor = depthOn(isTerminal, colorWishOf({ ...flags, display: 'half' }, true)).value !== undefined;
  const situation = { pane, env, isTerminal, hasColor };

  const sizes = mayBePixels && (choice !== 'auto' || !displayWithoutAsking(situation)) && env.TERM !== 'dumb';
  const wantsColors =
    needs.theme || (flags.background ?? (needs.background && hasColor && 'auto')) === 'auto';
  const obstacle = wantsColors ? colorObstacle(destination) : undefined;
  const background = wantsColors && !obstacle;
  const kitty = sizes && !mishandlesKittyQuery(env);
  const questions = { kitty, sizes, background, theme: background && needs.theme };
  const { replies, idle } =
    sizes || background ? await ask(questions, needs.keyboard) : { replies: {} as Replies, idle: undefined };

  if (choice !== 'auto' && pane?.allowsPassthrough === false && !(choice === 'sixel' && replies.sixel))
    warn(`--display ${choice}: tmux will drop the picture; ${PASSTHROUGH_HINT}`);
  const best = autoDisplay(situation, replies);
  const auto = needs.motion ? movingDisplay(env, best, replies, needs.motion === 'endless') : best;
  return {
    isTerminal,
    isFile: destination.file !== undefined || (!isTerminal && isStdoutFile()),
    display: choice === 'auto' ? auto : { value: choice, why: '--display' },
    replies: { ...replies, whyUnasked: replies.whyUnasked ?? obstacle },
    pane,
    idle,
  };
}

async function ask(questions: Questions, keyboard?: Keyboard): Promise<Answers> {
  // This loads Node's streams, which would slow every plain picture by a tenth.
  const { briefExchange, exchangeOn } = await import('../terminal/listen.js');
  return askTerminal(keyboard ? exchangeOn(keyboard) : briefExchange(warn), questions);
}

/** `dark`, `light` or a colour. Undefined if the background is unknown. */
export function backgroundOn(
  { isTerminal, replies }: Terminal,
  { background = 'auto' }: DisplayFlags,
): Finding<string | undefined> {
  if (background !== 'auto') return { value: background, why: '--background' };
  return detectBackground(replies, isTerminal ? process.env : {});
}

function multiplexerOn({ isTerminal, isFile, pane, replies }: Terminal): Multiplexer | undefined {
  const name = multiplexerOf(process.env);
  if (!name || isFile || (!isTerminal && name === 'screen')) return undefined;
  const usesPlaceholders = name === 'tmux' && isTerminal && pane?.hasPlaceholders !== false;
  return { name, pane, usesPlaceholders, drawsSixel: replies.sixel };
}

export function screenOf(terminal: Terminal, flags: DisplayFlags): Screen {
  const { isTerminal, replies, pane, display } = terminal;
  const size = isTerminal ? orFallback(process.stdout) : undefined;
  const cellPixels = size && cellPixelsOf({ cell: pane?.cell, ...replies }, size);
  const { value: background } = backgroundOn(terminal, flags);
  return {
    isTerminal,
    depthFor: (wish) => depthOn(isTerminal, wish).value,
    ...(background && backgroundOf(background)),
    cellPixels,
    sixelRegisters: replies.sixelRegisters,
    sixelLargest: replies.sixelLargest,
    multiplexer: multiplexerOn(terminal),
    // Sixels are not scaled to the cells, so without a cell's size only the terminal knows where they end.
    rows: display.value !== 'sixel' || cellPixels ? size?.rows : undefined,
  };
}

/** The cells that text may fill, above `rowsBelow` rows of other words and the prompt. Undefined if there is no terminal. */
export async function roomOn({ isTerminal }: Terminal, rowsBelow = 0): Promise<Size | undefined> {
  const { columns, rows } = await terminalSize();
  // terminal-size gives the default size where it finds no terminal.
  if (!isTerminal && columns === DEFAULT_CELLS.width && rows === DEFAULT_CELLS.height) return undefined;
  return { width: columns, height: pictureRows(rows - (isTerminal ? rowsBelow : 0), isTerminal) };
}
