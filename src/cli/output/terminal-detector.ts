// Finds out what the command knows of its screen: from flags, the environment and the terminal's own answers.

import type { Theme } from '../../coloring/theme-palette.js';
import type { DisplayConfig } from '../../display/display-config.js';
import { type DisplayName, displayNamed, isText } from '../../display/displays.js';
import type { Multiplexer } from '../../graphics/passthrough.js';
import type { Size } from '../../math/area.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { isPaletteWord } from '../../request/read-settings.js';
import { colorWishOf, displayConfigFor, prefersColor, type Screen } from '../../request/request.js';
import { accentsOf, askTerminal, cellPixelsOf, type Replies } from '../../terminal/ask.js';
import { autoDisplay, displayWithoutAsking, PASSTHROUGH_HINT } from '../../terminal/auto-display.js';
import { detectBackground } from '../../terminal/background.js';
import { chooseColor } from '../../terminal/color.js';
import {
  colorQueryObstacle,
  type Finding,
  mishandlesKittyQuery,
  multiplexerOf,
} from '../../terminal/environment.js';
import { Keyboard } from '../../terminal/keyboard.js';
import { orFallback, pictureRows, terminalSize } from '../../terminal/size.js';
import { isStdoutFile, isStdoutTerminal } from '../../terminal/stdout.js';
import type { TmuxPane } from '../../terminal/tmux.js';
import { backgroundOf } from '../../text/background.js';
import type { ColorDepth } from '../../text/terminal-colors.js';
import { type Arguments, flagsOf } from '../input/arguments.js';
import { AUTO_DISPLAY_COMMANDS, DISPLAY_FLAGS, type DisplayFlags } from '../input/options.js';
import { type AnyFormat, type Destination, outputOf } from './destination.js';
import { warn } from './report.js';

export type DisplayChoice = DisplayName | 'auto';

/** What is known of the place where text goes. */
export class TerminalDetector {
  replies: Replies = {};
  /** Resolves when the terminal has no more replies to send. */
  idle = Promise.resolve();
  /** Whether the text goes to a terminal. */
  readonly isTerminal: boolean;
  private pane?: TmuxPane;
  private whyNoColors = 'the terminal did not tell its colours';
  private chosen?: Promise<Finding<DisplayName>>;

  constructor(
    private readonly args: Arguments,
    private readonly destination: Destination<AnyFormat> = { format: 'text', isTerminal: isStdoutTerminal() },
    /** Given when the caller goes on to read keys itself. */
    private readonly keyboard?: Keyboard,
  ) {
    this.isTerminal = destination.isTerminal && destination.format === 'text';
  }

  /** A pasted command may add to these while the location is read. */
  get flags(): DisplayFlags {
    return flagsOf(this.args, DISPLAY_FLAGS);
  }

  private get prefersColor(): boolean {
    const { command, flags } = this.args;
    return (
      command === 'screensaver' ||
      prefersColor(
        outputOf(this.destination.format),
        this.flags,
        flags.palette !== undefined,
        this.isTerminal,
      )
    );
  }

  colorFor(display: DisplayName): Finding<ColorDepth | undefined> {
    return chooseColor(
      { ...colorWishOf({ ...this.flags, display }, this.prefersColor), isTerminal: this.isTerminal },
      process.env,
    );
  }

  private get wantsTheme(): boolean {
    return isPaletteWord('terminal', this.args.flags.palette);
  }

  /** The theme as it was told, on the background that a flag may give. */
  private get theme(): Theme | undefined {
    const [accents, { foreground, background: told }] = [accentsOf(this.replies), this.replies];
    const { value } = this.background;
    const background = value?.startsWith('#') ? value : (told ?? (value === 'light' ? '#ffffff' : '#000000'));
    return accents && { accents, foreground, background };
  }

  readonly readTheme = async (): Promise<Finding<Theme | undefined>> => {
    await this.choose();
    return { value: this.theme, why: this.whyNoColors };
  };

  /** Chooses a display. It asks the terminal all that could matter, at once, and only if something could. */
  choose(): Promise<Finding<DisplayName>> {
    return (this.chosen ??= this.chooseAnew());
  }

  private async chooseAnew(): Promise<Finding<DisplayName>> {
    const given =
      this.flags.display ?? (AUTO_DISPLAY_COMMANDS.includes(this.args.command) ? 'auto' : 'ascii');
    // `auto` would choose a display that has no glyphs to fill behind.
    // A recording is played on a terminal that we cannot ask.
    const fallback = this.flags.fill ? 'ascii' : this.destination.format === 'cast' ? 'half' : 'auto';
    const choice = given === 'auto' ? fallback : given;
    if (choice === 'auto' || !isText(displayNamed(choice))) await this.locatePane();
    const situation = {
      pane: this.pane,
      env: process.env,
      isTerminal: this.isTerminal,
      hasColor: this.colorFor('half').value !== undefined,
    };
    const needsPixels = choice === 'auto' ? !displayWithoutAsking(situation) : !isText(displayNamed(choice));
    // A command that reads keys loses none by asking, and may turn to coloured glyphs later.
    const { background = this.keyboard && situation.hasColor ? 'auto' : undefined } = this.flags;
    await this.ask(needsPixels, background === 'auto' || (this.args.command === 'doctor' && !background));
    const isOwn = choice === 'sixel' && this.replies.sixel;
    if (choice !== 'auto' && needsPixels && this.pane?.allowsPassthrough === false && !isOwn)
      warn(`--display ${choice}: tmux will drop the picture; ${PASSTHROUGH_HINT}`);
    return choice === 'auto' ? autoDisplay(situation, this.replies) : { value: choice, why: '--display' };
  }

  /** Asks tmux where the pane is, which a resize may change. */
  async locatePane(): Promise<void> {
    if (this.isTerminal && process.env.TMUX)
      this.pane = (await import('../../terminal/tmux.js')).askTmux(process.env);
  }

  /** `dark`, `light` or a colour. Nothing if it is unknown. */
  get background(): Finding<string | undefined> {
    const { background = 'auto' } = this.flags;
    if (background !== 'auto') return { value: background, why: '--background' };
    return detectBackground(this.replies, this.isTerminal ? process.env : {});
  }

  get cellPixels(): Size | undefined {
    return this.isTerminal
      ? cellPixelsOf({ cell: this.pane?.cell, ...this.replies }, orFallback(process.stdout))
      : undefined;
  }

  screenFor(display: DisplayName): Screen {
    const { isTerminal, cellPixels, replies, multiplexer } = this;
    // Sixels are not scaled to the cells, so without a cell's size only the terminal knows where they end.
    const knowsRows = isTerminal && (display !== 'sixel' || cellPixels !== undefined);
    return {
      isTerminal,
      depthFor: (wish) => chooseColor({ ...wish, isTerminal }, process.env).value,
      ...(this.background.value && backgroundOf(this.background.value)),
      cellPixels,
      sixelRegisters: replies.sixelRegisters,
      sixelLargest: replies.sixelLargest,
      multiplexer,
      rows: knowsRows ? orFallback(process.stdout).rows : undefined,
    };
  }

  /** For a command that fills the screen. `hasColor` overrules the flags. */
  configFor(display: DisplayName, hasColor?: boolean): DisplayConfig {
    const { flags } = this;
    const color = hasColor === undefined ? flags.color : hasColor ? 'always' : 'never';
    const colorDepth = (hasColor ? this.colorFor('half').value : undefined) ?? flags.colorDepth;
    const lacksTheme = this.wantsTheme && !this.theme ? this.whyNoColors : undefined;
    return displayConfigFor(
      { ...flags, display, color, colorDepth: lacksTheme ? flags.colorDepth : colorDepth, lacksTheme },
      this.screenFor(display),
      this.prefersColor,
    );
  }

  /** The cells that text fills, above so many rows of other words and the prompt. */
  async cells(rowsBelow = 0): Promise<Size | undefined> {
    const { columns, rows } = await terminalSize();
    // This is what terminal-size gives where there is no terminal.
    if (!this.isTerminal && columns === DEFAULT_CELLS.width && rows === DEFAULT_CELLS.height)
      return undefined;
    return { width: columns, height: pictureRows(rows - (this.isTerminal ? rowsBelow : 0), this.isTerminal) };
  }

  private get multiplexer(): Multiplexer | undefined {
    const name = multiplexerOf(process.env);
    if (
      !name ||
      this.destination.file !== undefined ||
      (!this.isTerminal && (name === 'screen' || isStdoutFile()))
    )
      return undefined;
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
    const obstacle = colorQueryObstacle(env);
    // At the end of a pipe there may be a pager, which would take the replies for keys.
    const isPiped = !isStdoutTerminal() && !isStdoutFile() && this.destination.file === undefined;
    if (obstacle ?? isPiped)
      this.whyNoColors = obstacle ?? 'the terminal is not asked for its colours in a pipe; give --out';
    const [sizes, mayAskColors] = [forPixels && this.isTerminal, !obstacle && !isPiped];
    const questions = {
      kitty: sizes && !mishandlesKittyQuery(env),
      sizes,
      background: mayAskColors && (forBackground || this.wantsTheme),
      theme: mayAskColors && this.wantsTheme,
    };
    if (!(sizes || questions.background) || env.TERM === 'dumb') return;
    // This loads Node's streams, which would slow every plain picture by a tenth.
    const { briefExchange, exchangeOn } = await import('../../terminal/listen.js');
    const exchange = this.keyboard ? exchangeOn(this.keyboard) : briefExchange(warn);
    const { replies, idle } = await askTerminal(exchange, questions);
    [this.replies, this.idle] = [replies, idle];
    if (replies.whyUnasked)
      this.whyNoColors = `the terminal was not asked for its colours, as ${replies.whyUnasked}`;
  }
}
