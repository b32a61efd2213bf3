import { setTimeout as sleep } from 'node:timers/promises';
import type { Film } from '../animation/film.js';
import { type DisplayConfig, rasterOf } from '../display/display-config.js';
import type { LiveView } from '../display/live-view.js';
import type { Size } from '../math/area.js';
import type { Surface } from '../terminal/full-screen.js';
import { synchronized } from '../text/ansi.js';

/** A stop longer than this, such as Ctrl-Z, is not made up for. */
const LONGEST_SKIP_MS = 2000;

export interface PlaybackTarget {
  surface: Surface;
  view: LiveView;
  config: DisplayConfig;
  /** The cells that the film fills, which follow the window. */
  area: () => Size;
}

/** Plays a film in real time. Frames that would be late are dropped, but never the last. */
export async function play(
  film: Film,
  { surface, view, config, area }: PlaybackTarget,
  signal: AbortSignal,
): Promise<void> {
  const frameMs = 1000 / film.timing.fps;
  const { wanted } = film;
  let start = performance.now();
  let writing = Promise.resolve();
  for (let index = 0; index < wanted.length;) {
    const size = area();
    const painting = await film.frame(wanted[index], signal, rasterOf(config, size));
    const [picture, scene] = [await painting.whole(), painting.scene];
    await writing;
    await sleep(Math.max(0, start + index * frameMs - performance.now()), undefined, { signal });
    writing = surface.write(synchronized(view.draw({ picture, scene, area: size, ...surface.size })));
    // A failure is met at the next `await writing`, and must not count as unhandled before that.
    writing.catch(() => undefined);

    start = Math.max(start, performance.now() - index * frameMs - LONGEST_SKIP_MS);
    const due = Math.ceil((performance.now() - start) / frameMs);
    index = Math.max(index + 1, Math.min(due, wanted.length - 1));
  }
  await writing;
}
