import { setTimeout as sleep } from 'node:timers/promises';
import type { Size } from '../../math/area.js';
import type { Picture } from '../../render/coloring/picture.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import type { LiveView } from '../../render/display/live-view.js';
import { synchronized } from '../../render/text/ansi.js';
import type { Surface } from '../../terminal/full-screen.js';

/** A stop longer than this, such as Ctrl-Z, is not made up for. */
const LONGEST_SKIP_MS = 2000;

/** What is played. */
export interface FrameSource {
  fps: number;
  /** How many frames it has, which may be Infinity. */
  length: number;
  /** A frame that fills `area` cells. The picture is valid until the next frame is asked for. */
  frame(index: number, area: Size): Promise<[Picture, ResolvedScene]>;
  /** The most of one core that playing may take. Frames are dropped to stay under it. */
  coreShare?: number;
  /** Whether other work fills the time between frames just now. Dropping frames would only give it more. */
  isBusy?(): boolean;
}

export interface PlaybackTarget {
  surface: Surface;
  view: LiveView;
  /** The cells that the film fills, which follow the window. */
  area: () => Size;
  onShown?: (scene: ResolvedScene) => void;
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Plays in real time. Frames that would be late are dropped, but never the last. */
export async function play(
  source: FrameSource,
  { surface, view, area, onShown }: PlaybackTarget,
  signal: AbortSignal,
): Promise<void> {
  const { length, coreShare = Infinity } = source;
  const frameMs = 1000 / source.fps;
  let start: number | undefined;
  let writing = Promise.resolve();
  // The processor time of a frame, averaged over about the last ten.
  let [frameCpuMs, cpuBefore] = [0, cpuMs()];
  // The first frame includes the start-up.
  let wasBusy = true;
  for (let index = 0; index < length;) {
    const size = area();
    const [picture, scene] = await source.frame(index, size);
    await writing;
    start ??= performance.now();
    await sleep(Math.max(0, start + index * frameMs - performance.now()), undefined, { signal });
    writing = surface.write(synchronized(view.draw({ picture, scene, area: size, ...surface.size })));
    // A failure is thrown by the next `await writing`. Until then it must not be reported as an unhandled rejection.
    writing.catch(() => undefined);
    onShown?.(scene);

    const isBusy = source.isBusy?.() ?? false;
    if (!wasBusy && !isBusy) frameCpuMs += (cpuMs() - cpuBefore - frameCpuMs) / 10;
    [cpuBefore, wasBusy] = [cpuMs(), isBusy];
    start = Math.max(start, performance.now() - index * frameMs - LONGEST_SKIP_MS);
    const due = Math.ceil((performance.now() - start) / frameMs);
    const affordable = index + Math.ceil(frameCpuMs / coreShare / frameMs);
    index = Math.max(index + 1, Math.min(Math.max(due, affordable), length - 1));
  }
  await writing;
}
