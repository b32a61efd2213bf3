// Brings flags, the environment and the terminal's own answers together into a DisplayConfig.
import { DEFAULT_CONFIG, type DisplayConfig } from '../display/display-config.js';
import { type DisplayName, displayNamed, isText, wantsColor } from '../display/displays.js';
import type { Size } from '../math/area.js';
import { DEFAULT_CELLS, type SizeRequest } from '../pipeline/output-size.js';
import { autoDisplay, displayWithoutAsking } from '../terminal/auto-display.js';
import { detectBackground } from '../terminal/background.js';
import { chooseColor } from '../terminal/color.js';
import { type Finding, mishandlesKittyQuery, multiplexerOf } from '../terminal/environment.js';
import { Keyboard } from '../terminal/keyboard.js';
import { type Replies, cellPixelsOf, probe } from '../terminal/probe.js';
import { orFallback, pictureRows, terminalSize } from '../terminal/size.js';
import type { Background } from '../text/contrast.js';
import type { ColorDepth } from '../text/terminal-colors.js';
import { type Arguments, flagsOf } from './arguments.js';
import { DISPLAY_FLAGS, type DisplayFlags } from './options.js';

export type DisplayChoice = DisplayName | 'auto';

/** What is known of the place where text goes. */
export class TerminalDetector {
  replies: Replies = {};
  /** Resolves when the terminal has no more replies to send. */
  idle = Promise.resolve();
  readonly flags: DisplayFlags;
  /** Whether glyphs are coloured though no flag says so. */
  prefersColor: boolean;

  constructor(
    args: Arguments,
    readonly isTerminal: boolean,
    /** Given when the caller goes on to read keys itself. Otherwise one is opened only for as long as it is needed. */
    private readonly keyboard?: Keyboard,
  ) {
    this.flags = flagsOf(args, DISPLAY_FLAGS);
    this.prefersColor = isTerminal && args.flags.palette !== undefined;
  }

  colorFor(display: DisplayName): Finding<ColorDepth | undefined> {
    return chooseColor(
      {
        color: this.flags.color,
        depth: this.flags.colorDepth,
        isUsual: this.prefersColor || wantsColor(display),
        isTerminal: this.isTerminal,
      },
      process.env,
    );
  }

  /** Chooses a display, asking the terminal only if its answer could matter. */
  async choose(choice: DisplayChoice): Promise<Finding<DisplayName>> {
    const situation = {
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
    return choice === 'auto' ? autoDisplay(situation, this.replies) : { value: choice, why: '--display' };
  }

  get background(): Finding<Background> {
    const { background = 'auto' } = this.flags;
    if (background !== 'auto') return { value: background, why: '--background' };
    return this.isTerminal
      ? detectBackground(this.replies, process.env)
      : { value: 'dark', why: 'not a terminal' };
  }

  get cellPixels(): Size | undefined {
    return this.isTerminal ? cellPixelsOf(this.replies, orFallback(process.stdout)) : undefined;
  }

  configFor(display: DisplayName): DisplayConfig {
    // Sixels are not scaled to the cells, so without a cell's size only the terminal knows where they end.
    const knowsRows = this.isTerminal && (display !== 'sixel' || this.cellPixels !== undefined);
    return {
      display,
      depth: this.colorFor(display).value,
      background: this.background.value,
      cellAspect: this.flags.cellAspect ?? DEFAULT_CONFIG.cellAspect,
      cellPixels: this.cellPixels ?? DEFAULT_CONFIG.cellPixels,
      sixelRegisters: this.replies.sixelRegisters ?? DEFAULT_CONFIG.sixelRegisters,
      sixelLargest: this.replies.sixelLargest,
      inTmux: multiplexerOf(process.env) === 'tmux',
      rows: knowsRows ? orFallback(process.stdout).rows : undefined,
    };
  }

  /** The cells that text fills where the request gives no size. */
  async cells({ width, height }: SizeRequest): Promise<Size> {
    if (width && height) return DEFAULT_CELLS;
    const { columns, rows } = await terminalSize();
    return { width: columns, height: pictureRows(rows, this.isTerminal) };
  }

  private async ask(forPixels: boolean, forBackground: boolean): Promise<void> {
    const { env } = process;
    if (!this.isTerminal || env.TERM === 'dumb' || !(this.keyboard ?? process.stdin.isTTY)) return;
    const questions = {
      graphics: forPixels && !mishandlesKittyQuery(env),
      sizes: forPixels,
      background: forBackground && !/^(linux|vt\d)/.test(env.TERM ?? ''),
    };
    if (!questions.sizes && !questions.background) return;
    if (!this.keyboard && !(await import('../terminal/foreground.js')).isInForeground()) return;
    const keyboard = this.keyboard ?? new Keyboard();
    const { replies, idle } = await probe(keyboard, questions, () => process.emit('SIGINT'));
    this.replies = replies;
    this.idle = this.keyboard ? idle : idle.then(() => keyboard.close());
  }
}
