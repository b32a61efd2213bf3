import type { ReadStream } from 'node:tty';
import { Decoder, type Input } from './decoder.js';

const ESCAPE_KEY_MS = 100;
const LOST_SEQUENCE_MS = 2000;

/** A terminal's input in raw mode, with echo off. Inputs that nobody listens to yet are kept. */
export class Keyboard {
  static wasOpened = false;
  private readonly decoder = new Decoder();
  private timer?: NodeJS.Timeout;
  private waiting: Input[] = [];
  private kept: Input[] = [];
  private listener?: (inputs: Input[]) => void;
  private isOpen = false;
  /** Called when the terminal has gone. */
  onEnd?: () => void;

  constructor(private readonly stream: ReadStream = process.stdin) {
    stream.setEncoding('utf8');
    for (const event of ['end', 'error']) stream.on(event, () => this.onEnd?.());
  }

  open(): void {
    // After a stop the shell has set its own modes, which Node does not know of.
    if (this.isOpen) this.stream.setRawMode(false);
    else this.stream.on('data', this.read);
    this.isOpen = Keyboard.wasOpened = true;
    this.stream.setRawMode(true).resume();
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    clearTimeout(this.timer);
    this.stream.off('data', this.read).pause().setRawMode(false);
  }

  listen(listener: (inputs: Input[]) => void): void {
    this.listener = listener;
    this.waiting.unshift(...this.kept.splice(0));
    this.deliver([]);
  }

  /** Keeps inputs for whoever listens next. */
  keep(inputs: Input[]): void {
    this.kept.push(...inputs);
  }

  stopListening(): void {
    this.listener = undefined;
  }

  private readonly read = (text: string): void => {
    const inputs = this.decoder.feed(text);
    clearTimeout(this.timer);
    if (this.decoder.isMidSequence) {
      const patience = this.decoder.isAtEscape ? ESCAPE_KEY_MS : LOST_SEQUENCE_MS;
      this.timer = setTimeout(() => this.deliver(this.decoder.flush()), patience);
    }
    this.deliver(inputs);
  };

  private deliver(inputs: Input[]): void {
    const all = [...this.waiting, ...inputs];
    this.waiting = this.listener ? [] : all;
    if (all.length > 0) this.listener?.(all);
  }
}
