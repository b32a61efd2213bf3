import { LiveView } from '../encode/live-view.js';
import { play } from '../film/player.js';
import type { Reel } from '../film/reel.js';
import { type Order, formatNamed } from '../render/formats.js';
import { type Size, type SizeRequest, fitCells, textSize } from '../render/target.js';
import type { Watch } from '../render/watch.js';
import { FullScreen } from '../terminal/full-screen.js';
import type { Keyboard } from '../terminal/keyboard.js';
import { orFallback, pictureRows } from '../terminal/size.js';
import { deliver } from './output.js';
import { clearProgress } from './report.js';

/** Plays on the alternate screen, and leaves the last frame on the usual one. */
export async function playOnTerminal(
  reel: Reel,
  order: Order,
  request: SizeRequest,
  keyboard: Keyboard | undefined,
  watch: Watch,
): Promise<void> {
  let surface: FullScreen | undefined;
  const quit = new AbortController();
  const signal = AbortSignal.any([quit.signal, watch.signal ?? quit.signal]);
  keyboard?.listen((inputs) => {
    const keys = inputs.map((input) => (input.type === 'key' ? input.key : ''));
    if (keys.includes('ctrl-c')) process.emit('SIGINT');
    else if (keys.includes('ctrl-z')) void surface?.suspend();
    else if (keys.includes('q') || keys.includes('escape')) quit.abort();
  });
  const { screen } = order;
  const view = await LiveView.of(screen);
  function area(): Size {
    const { columns, rows } = orFallback(process.stdout);
    const room = fitCells(screen, { width: columns, height: pictureRows(rows, true) });
    const wanted = textSize(request, room);
    return { width: Math.min(wanted.width, room.width), height: Math.min(wanted.height, room.height) };
  }
  try {
    await reel.prepare({ ...watch, signal });
    clearProgress();
    surface = new FullScreen({
      keyboard,
      hasPointer: false,
      farewell: () => view.farewell(),
      onReset: () => view.forget(),
    });
    await play(reel, { surface, view, screen, area }, signal);
  } catch (error) {
    if (!quit.signal.aborted) throw error;
    return;
  } finally {
    await surface?.close();
    keyboard?.close();
  }
  const scene = await reel.sceneAt(reel.frames - 1, signal);
  await deliver(formatNamed('text').write(reel.studio, { ...order, scene, size: area() }, { signal }));
}
