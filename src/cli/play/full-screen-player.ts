// The screen and the keys, for a film and for the screensaver alike.
import type { Size } from '../../math/area.js';
import type { RunControl } from '../../pipeline/parallel/run-control.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import type { DisplayConfig } from '../../render/display/display-config.js';
import { LiveView } from '../../render/display/live-view.js';
import type { Input } from '../../terminal/decoder.js';
import { FullScreen } from '../../terminal/full-screen.js';
import type { Keyboard } from '../../terminal/keyboard.js';
import { clearProgress } from '../output/report.js';
import { type FrameSource, play } from './player.js';

export interface Show {
  config: DisplayConfig;
  keyboard?: Keyboard;
  /** The cells to fill, which follow the window. */
  area: () => Size;
  /** Whether every key ends it, and not only q and Escape. */
  endsOnAnyKey: boolean;
  /** Runs before the screen is taken, so it may show progress. */
  open: (control: RunControl) => Promise<FrameSource> | FrameSource;
}

/** Plays on the alternate screen. Gives the last scene that was shown, and whether the show came to its own end. */
export async function playFullScreen(
  { config, keyboard, area, endsOnAnyKey, open }: Show,
  outer: RunControl,
): Promise<{ shown?: ResolvedScene; isFinished: boolean }> {
  const quit = new AbortController();
  const signal = AbortSignal.any([quit.signal, outer.signal ?? quit.signal]);
  const view = await LiveView.of(config);
  let surface: FullScreen | undefined;
  let shown: ResolvedScene | undefined;
  function handle(input: Input): void {
    const key = input.type === 'key' ? input.key : undefined;
    if (key === 'ctrl-c') process.emit('SIGINT');
    else if (key === 'ctrl-z') void surface?.suspend();
    else if (endsOnAnyKey ? input.type !== 'report' : key === 'q' || key === 'escape') quit.abort();
  }
  keyboard?.listen((inputs) => inputs.forEach(handle));
  try {
    const source = await open({ ...outer, signal });
    clearProgress();
    surface = new FullScreen({
      keyboard,
      hasPointer: false,
      teardownSequence: () => view.teardownSequence(),
      onReset: () => view.forget(),
    });
    await play(source, { surface, view, area, onShown: (scene) => (shown = scene) }, signal);
    return { shown, isFinished: true };
  } catch (error) {
    if (!signal.aborted) throw error;
    return { shown, isFinished: false };
  } finally {
    // Work that was begun for later frames stops too.
    quit.abort();
    await surface?.close();
    keyboard?.close();
  }
}
