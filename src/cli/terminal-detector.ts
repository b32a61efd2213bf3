// Brings flags, the environment and the terminal's own answers together into a DisplayConfig.
import { isatty } from 'node:tty';
import { canFill, cellHeightOf, DEFAULT_CONFIG, type DisplayConfig } from '../display/display-config.js';
import { type DisplayName, displayNamed, isText, wantsColor } from '../display/displays.js';
import type { Multiplexer } from '../graphics/passthrough.js';
import type { Size } from '../math/area.js';
import { DEFAULT_CELLS, type SizeRequest } from '../pipeline/output-size.js';
import { quote } from '../scene/errors.js';
import { askTerminal, cellPixelsOf, type Replies } from '../terminal/ask.js';
import { autoDisplay, displayWithoutAsking, PASSTHROUGH_HINT } from '../terminal/auto-display.js';
import { detectBackground } from '../terminal/background.js';
import { chooseColor } from '../terminal/color.js';
import { type Finding, mishandlesKittyQuery, multiplexerOf } from '../terminal/environment.js';
import { isInForeground } from '../terminal/foreground.js';
import { Keyboard } from '../terminal/keyboard.js';
import { briefExchange, canSeeWaitingInput, exchangeOn } from '../terminal/listen.js';
import { orFallback, pictureRows, terminalSize } from '../terminal/size.js';
import { isStdoutFile } from '../terminal/stdout.js';
import type { TmuxPane } from '../terminal/tmux.js';
import type { Background } from '../text/contrast.js';
import type { ColorDepth } from '../text/terminal-colors.js';
import { type Arguments, flagsOf } from './arguments.js';
import { DISPLAY_FLAGS, type DisplayFlags } from './options.js';
import { warn } from './report.js';

export type DisplayChoice = DisplayName | 'auto';

/** What is known of the place where text goes. */
export class TerminalDetector {
  replies: Replies = {};
  /** Resolves when the terminal has no more replies to send. */
  idle = Promise.resolve();
  readonly flags: DisplayFlags;
  /** Whether glyphs are coloured though no flag says so. */
  prefersColor: boolean;
  /** Whether the output goes to a file, which no multiplexer stands before. */
  isFile = false;
  /** The rows that will be printed under a picture, besides the prompt. */
  rowsBelow = 0;
  private pane?: TmuxPane;

  constructor(
    args: Arguments,
    readonly isTerminal: boolean,
    /** Given when the caller goes on to read keys itself. Otherwise one is opened only for as long as it is needed. */
    private readonly keyboard?: Keyboard,
  ) {
    this.flags = flagsOf(args, DISPLAY_FLAGS);
    this.prefersColor = isTerminal && args.flags.palette !== undefined;
  }

  colorFor(
    display: DisplayName,
    color = this.flags.color ?? (this.flags.fill ? 'always' : undefined),
  ): Finding<ColorDepth | undefined> {
    return chooseColor(
      {
        color,
        depth: this.flags.colorDepth,
        isUsual: this.prefersColor || wantsColor(display),
        isTerminal: this.isTerminal,
      },
      process.env,
    );
  }

  /** Chooses a display, asking the terminal only if its answer could matter. */
  async choose(given: DisplayChoice): Promise<Finding<DisplayName>> {
    // `auto` would choose a display that has no glyphs to fill behind.
    const choice = given === 'auto' && this.flags.fill ? 'ascii' : given;
    if (choice === 'auto' || !isText(displayNamed(choice))) await this.locatePane();
    const situation = {
      pane: this.pane,
      env: process.env,
      isTerminal: this.isTerminal,
      hasColor: this.colorFor('half').value !== undefined,
    };
    const needsPixels = choice === 'auto' ? !displayWithoutAsking(situation) : !isText(displayNamed(choice));
    const known = choice === 'auto' ? displayWithoutAsking(situation)?.value : choice;
    const colorsGlyphs =
      known !== undefined && !wantsColor(known) && this.colorFor(known).value !== undefined;
    // A command that reads keys may turn to coloured glyphs later.
    const needsBackground =
      (this.flags.background ?? 'auto') === 'auto' &&
      (colorsGlyphs || (situation.hasColor && (needsPixels || this.keyboard !== undefined)));
    if (needsPixels || needsBackground) await this.ask(needsPixels, needsBackground);
    const isOwn = choice === 'sixel' && this.replies.sixel;
    if (choice !== 'auto' && needsPixels && this.pane?.allowsPassthrough === false && !isOwn)
      warn(`--display ${choice}: tmux will drop the picture; ${PASSTHROUGH_HINT}`);
    return choice === 'auto' ? autoDisplay(situation, this.replies) : { value: choice, why: '--display' };
  }

  /** Asks tmux where the pane is, which a resize may change. */
  async locatePane(): Promise<void> {
    if (this.isTerminal && process.env.TMUX)
      this.pane = (await import('../terminal/tmux.js')).askTmux(process.env);
  }

  get background(): Finding<Background> {
    const { background = 'auto' } = this.flags;
    if (background !== 'auto') return { value: background, why: '--background' };
    return this.isTerminal
      ? detectBackground(this.replies, process.env)
      : { value: 'dark', why: 'not a terminal' };
  }

  get cellPixels(): Size | undefined {
    return this.isTerminal
      ? cellPixelsOf({ cell: this.pane?.cell, ...this.replies }, orFallback(process.stdout))
      : undefined;
  }

  /** `hasColor` overrules the flags. */
  configFor(display: DisplayName, hasColor?: boolean): DisplayConfig {
    const color = hasColor === undefined ? undefined : hasColor ? 'always' : 'never';
    // Sixels are not scaled to the cells, so without a cell's size only the terminal knows where they end.
    const knowsRows = this.isTerminal && (display !== 'sixel' || this.cellPixels !== undefined);
    const depth = (hasColor ? this.colorFor('half').value : undefined) ?? this.colorFor(display, color).value;
    return {
      display,
      depth,
      isFilled: this.flags.fill && canFill(display, depth),
      hasAxes: this.flags.axes,
      background: this.background.value,
      cellAspect: this.flags.cellAspect ?? DEFAULT_CONFIG.cellAspect,
      cellPixels: this.cellPixels ?? DEFAULT_CONFIG.cellPixels,
      cellHeight: cellHeightOf(this.flags),
      sixelRegisters: this.replies.sixelRegisters ?? DEFAULT_CONFIG.sixelRegisters,
      sixelLargest: this.replies.sixelLargest,
      multiplexer: isText(displayNamed(display)) ? undefined : this.multiplexer,
      rows: knowsRows ? orFallback(process.stdout).rows : undefined,
    };
  }

  /** The cells that text fills where the request gives no size. */
  async cells({ width, height }: SizeRequest): Promise<Size> {
    if (width && height) return DEFAULT_CELLS;
    const { columns, rows } = await terminalSize();
    return {
      width: columns,
      height: pictureRows(rows - (this.isTerminal ? this.rowsBelow : 0), this.isTerminal),
    };
  }

  private get multiplexer(): Multiplexer | undefined {
    const name = multiplexerOf(process.env);
    if (!name || this.isFile || (!this.isTerminal && (name === 'screen' || isStdoutFile()))) return undefined;
    const { pane, isTerminal, replies } = this;
    return {
      name,
      pane,
      usesPlaceholders: name === 'tmux' && isTerminal && pane?.hasPlaceholders !== false,
      drawsSixel: replies.sixel,
    };
  }

  private async ask(forPixels: boolean, forBackground: boolean): Promise<void> {
    const { env } = process;
    if (!this.isTerminal || env.TERM === 'dumb' || !(this.keyboard ?? isatty(0))) return;
    const questions = {
      kitty: forPixels && !mishandlesKittyQuery(env),
      sizes: forPixels,
      background: forBackground && !/^(linux|vt\d)/.test(env.TERM ?? ''),
    };
    if (!questions.sizes && !questions.background) return;
    // Only a flag that needs a reply is worth the risk of taking what was typed ahead.
    if (!this.keyboard && (!isInForeground() || (!forPixels && !canSeeWaitingInput()))) return;
    const onLost = (typed: string): void =>
      warn(`${quote(typed)} was typed before the terminal had replied, and is lost`);
    const exchange = this.keyboard ? exchangeOn(this.keyboard) : briefExchange(onLost);
    ({ replies: this.replies, idle: this.idle } = await askTerminal(exchange, questions));
  }
}
