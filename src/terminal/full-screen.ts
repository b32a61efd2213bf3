import { writeSync } from 'node:fs';
import { isInForeground } from './foreground.js';
import type { Keyboard } from './keyboard.js';
import { orFallback, type TerminalSize } from './size.js';
import { STDOUT, writeFrame, writeToTerminal } from './stdout.js';

/** The alternate screen, no cursor and no wrapping; and the same undone in reverse. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
/** GNU screen and mosh have no alternate screen, and so restore no cursor: it is left on a new last line. */
const LEAVE = '\x1b[0m\x1b[?7h\x1b[9999;1H\n\x1b[?25h\x1b[?1049l';
/** Clicks and drags as SGR reports, and bracketed paste. */
const POINTER_ON = '\x1b[?1002h\x1b[?1006h\x1b[?2004h';
const POINTER_OFF = '\x1b[?2004l\x1b[?1006l\x1b[?1003l\x1b[?1002l';
/** Moves with no button down too. Turning that off turns all reports off. */
const HOVER_ON = '\x1b[?1003h';
const HOVER_OFF = '\x1b[?1003l\x1b[?1002h';
const RESUME_MS = 50;
/** Long enough to end after a signal that came with the one to continue. */
const SIGNAL_MS = 1000;

export interface FullScreenOptions {
  /** Missing when standard input is not a terminal. */
  keyboard?: Keyboard;
  hasPointer: boolean;
  /** What else to send before leaving, such as the deletion of images. */
  teardownSequence(): string;
  /** The screen's content is lost, after a resize or a stop. */
  onReset(): void;
}

/** What a full-screen program needs of a terminal. */
export interface Surface {
  readonly size: TerminalSize;
  /** Resolves when the terminal has taken the text. */
  write(text: string | Uint8Array): Promise<void>;
}

/** Node.js sets the terminal's modes as it exits, which would stop a job in the background for good. */
function endBySignal(): void {
  if (!isInForeground()) process.removeAllListeners('SIGTERM').kill(process.pid, 'SIGTERM');
}

function endsBySignalInBackground(): void {
  process.off('exit', endBySignal).on('exit', endBySignal);
}

/** Takes over the terminal, and gives it back however the program ends or stops. */
export class FullScreen implements Surface {
  private isActive = false;
  private isClosed = false;
  private isHovering = false;
  private writing: Promise<unknown> = Promise.resolve();
  private readonly listeners: [NodeJS.EventEmitter, string, () => void][] = [
    [process, 'exit', () => this.leaveNow()],
    [process, 'SIGTSTP', () => void this.suspend()],
    [process, 'SIGCONT', () => this.resume()],
    [process.stdout, 'resize', () => this.options.onReset()],
  ];

  constructor(private readonly options: FullScreenOptions) {
    this.setListeners('on');
    this.enter();
  }

  get size(): TerminalSize {
    return orFallback(process.stdout);
  }

  write(text: string | Uint8Array): Promise<void> {
    const written = this.writing.then(() => (this.isActive ? writeFrame(text) : undefined));
    this.writing = written.catch(() => undefined);
    return written;
  }

  followPointer(isOn: boolean): void {
    this.isHovering = isOn;
    this.write(isOn ? HOVER_ON : HOVER_OFF).catch(() => undefined);
  }

  /** Ctrl-Z. The whole process group stops, so that the shell gets the terminal back from npx too. */
  async suspend(): Promise<void> {
    if (process.platform === 'win32' || !this.isActive) return;
    await this.drainAndLeave();
    this.setListeners('off');
    endsBySignalInBackground();
    process.kill(0, 'SIGTSTP');
    // Without job control nothing stops and no SIGCONT comes, so a timer resumes in either case.
    setTimeout(() => {
      if (this.isClosed) return;
      this.setListeners('on');
      this.resume();
    }, RESUME_MS);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.drainAndLeave();
    this.setListeners('off');
  }

  private setListeners(method: 'on' | 'off'): void {
    for (const [emitter, event, listener] of this.listeners) emitter[method](event, listener);
  }

  private resume(): void {
    if (this.options.keyboard && !isInForeground()) return this.waitInBackground();
    this.enter();
    // The window may have changed meanwhile, and a stopped process is not told.
    process.kill(process.pid, 'SIGWINCH');
    this.options.onReset();
  }

  /** Touching the terminal's modes now would stop the job at once, before it could act on a signal to end. */
  private waitInBackground(): void {
    endsBySignalInBackground();
    setTimeout(() => {
      if (this.isClosed) return;
      if (isInForeground()) this.resume();
      else process.kill(process.pid, 'SIGSTOP');
    }, SIGNAL_MS);
  }

  private enter(): void {
    this.options.keyboard?.open();
    this.isActive = true;
    this.write(ENTER + (this.options.hasPointer ? POINTER_ON : '') + (this.isHovering ? HOVER_ON : '')).catch(
      () => undefined,
    );
  }

  private drainAndLeave(): Promise<unknown> {
    return (this.writing = this.writing.then(() => this.leave()));
  }

  private async leave(): Promise<void> {
    if (!this.isActive) return;
    try {
      // Mouse reports are read for as long as they may come. Whatever is typed once the screen is back is the shell's.
      await writeToTerminal(STDOUT, this.endSequence());
      this.options.keyboard?.close();
      await writeToTerminal(STDOUT, LEAVE);
    } catch {
      // The terminal has hung up, and there is nothing left to restore.
    }
  }

  /** For an exit that the command did not see coming. */
  private leaveNow(): void {
    try {
      if (this.isActive) writeSync(STDOUT, this.endSequence() + LEAVE);
    } catch {
      // As in `leave`.
    }
  }

  /** What ends the frames, the pictures and the mouse reports. */
  private endSequence(): string {
    this.isActive = false;
    return `\x1b[?2026l${this.options.teardownSequence()}${this.options.hasPointer ? POINTER_OFF : ''}`;
  }
}
