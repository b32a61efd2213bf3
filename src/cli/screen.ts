// Brings flags, the environment and the terminal's own answers together into a Screen.
import { type DisplayName, displayNamed, isText, wantsColor } from '../encode/displays.js';
import type { ColorDepth } from '../encode/terminal-colors.js';
import {
  DEFAULT_CELLS,
  PLAIN_SCREEN,
  type Screen,
  type Size,
  type SizeRequest,
  TARGET_SETTINGS,
} from '../render/target.js';
import { oneOf } from '../scene/values.js';
import { autoDisplay, displayWithoutAsking } from '../terminal/auto-display.js';
import { type ColorRequest, chooseColor } from '../terminal/color.js';
import { type Finding, mishandlesKittyQuery, multiplexerOf } from '../terminal/environment.js';
import { Keyboard } from '../terminal/keyboard.js';
import { type Replies, cellPixelsOf, probe } from '../terminal/probe.js';
import { orFallback, pictureRows, terminalSize } from '../terminal/size.js';
import { type Arguments, flag } from './arguments.js';
import { COLOR_CHOICES, DISPLAY_CHOICES } from './options.js';

export function colorFlags(args: Arguments): Pick<ColorRequest, 'color' | 'depth'> {
  return {
    color: flag(args, 'color', oneOf(COLOR_CHOICES)),
    depth: flag(args, 'color-depth', TARGET_SETTINGS.colorDepth),
  };
}

export type DisplayChoice = DisplayName | 'auto';

export function displayFlag(args: Arguments): DisplayChoice | undefined {
  return flag(args, 'display', oneOf(DISPLAY_CHOICES as DisplayChoice[]));
}

/** What is known of the place where text goes. */
export class Console {
  replies: Replies = {};
  /** Resolves when the terminal has no more replies to send. */
  quiet = Promise.resolve();
  private readonly colors: Pick<ColorRequest, 'color' | 'depth'>;
  private readonly cellAspect?: number;

  constructor(
    args: Arguments,
    readonly isTerminal: boolean,
    /** Given when the caller goes on to read keys itself. Otherwise one is opened only for as long as it is needed. */
    private readonly keyboard?: Keyboard,
  ) {
    this.colors = colorFlags(args);
    this.cellAspect = flag(args, 'cell-aspect', TARGET_SETTINGS.cellAspect);
  }

  colorFor(display: DisplayName): Finding<ColorDepth | undefined> {
    return chooseColor(
      { ...this.colors, isUsual: wantsColor(display), isTerminal: this.isTerminal },
      process.env,
    );
  }

  /** Settles on a display, asking the terminal only if its answer could matter. */
  async choose(choice: DisplayChoice): Promise<Finding<DisplayName>> {
    const situation = {
      env: process.env,
      isTerminal: this.isTerminal,
      hasColor: this.colorFor('half').value !== undefined,
    };
    if (choice === 'auto' ? !displayWithoutAsking(situation) : !isText(displayNamed(choice)))
      await this.ask();
    return choice === 'auto' ? autoDisplay(situation, this.replies) : { value: choice, why: '--display' };
  }

  get cellPixels(): Size | undefined {
    return this.isTerminal ? cellPixelsOf(this.replies, orFallback(process.stdout)) : undefined;
  }

  screenFor(display: DisplayName): Screen {
    // Sixels are not scaled to the cells, so without a cell's size only the terminal knows where they end.
    const knowsRows = this.isTerminal && (display !== 'sixel' || this.cellPixels !== undefined);
    return {
      display,
      depth: this.colorFor(display).value,
      cellAspect: this.cellAspect ?? PLAIN_SCREEN.cellAspect,
      cellPixels: this.cellPixels ?? PLAIN_SCREEN.cellPixels,
      sixelRegisters: this.replies.sixelRegisters ?? PLAIN_SCREEN.sixelRegisters,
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

  private async ask(): Promise<void> {
    if (!this.isTerminal || process.env.TERM === 'dumb' || !(this.keyboard ?? process.stdin.isTTY)) return;
    const keyboard = this.keyboard ?? new Keyboard();
    const { replies, quiet } = await probe(keyboard, !mishandlesKittyQuery(process.env), () =>
      process.emit('SIGINT'),
    );
    this.replies = replies;
    this.quiet = this.keyboard ? quiet : quiet.then(() => keyboard.close());
  }
}
