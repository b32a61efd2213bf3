import { setTimeout as sleep } from 'node:timers/promises';
import { synchronized } from '../encode/ansi.js';
import type { LiveView } from '../encode/live-view.js';
import { type Screen, type Size, rasterOf } from '../render/target.js';
import type { Surface } from '../terminal/full-screen.js';
import type { Reel } from './reel.js';

/** A stop longer than this, such as Ctrl-Z, is not made up for. */
const LONGEST_SKIP_MS = 2000;

export interface Stage {
  surface: Surface;
  view: LiveView;
  screen: Screen;
  /** The cells that the film fills, which follow the window. */
  area: () => Size;
}

/** Plays a film in real time. Frames that would be late are dropped, but never the last. */
export async function play(
  reel: Reel,
  { surface, view, screen, area }: Stage,
  signal: AbortSignal,
): Promise<void> {
  const frameMs = 1000 / reel.timing.fps;
  let start = performance.now();
  let writing = Promise.resolve();
  for (let index = 0; index < reel.frames;) {
    const size = area();
    const scene = await reel.sceneAt(index, signal);
    const picture = await reel.paint(scene, signal, rasterOf(screen, size));
    await writing;
    await sleep(Math.max(0, start + index * frameMs - performance.now()), undefined, { signal });
    writing = surface.write(
      synchronized(view.draw({ picture, ramp: scene.ramp, area: size, ...surface.size })),
    );
    // A failure is met at the next `await writing`, and must not count as unhandled before that.
    writing.catch(() => undefined);

    start = Math.max(start, performance.now() - index * frameMs - LONGEST_SKIP_MS);
    const due = Math.ceil((performance.now() - start) / frameMs);
    index = Math.max(index + 1, Math.min(due, reel.frames - 1));
  }
  await writing;
}
