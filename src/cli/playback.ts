import type { Film } from '../animation/film.js';
import { fitCells, rasterOf } from '../display/display-config.js';
import { LiveView } from '../display/live-view.js';
import type { Size } from '../math/area.js';
import type { RunControl } from '../parallel/run-control.js';
import { formatNamed } from '../pipeline/formats.js';
import { type SizeRequest, textSize } from '../pipeline/output-size.js';
import { FullScreen } from '../terminal/full-screen.js';
import type { Keyboard } from '../terminal/keyboard.js';
import { orFallback, pictureRows } from '../terminal/size.js';
import { writeOutput } from './output.js';
import { play } from './player.js';
import { clearProgress } from './report.js';

/** Plays on the alternate screen, and leaves the last frame on the usual one. */
export async function playOnTerminal(
  film: Film,
  sizes: SizeRequest,
  keyboard: Keyboard | undefined,
  control: RunControl,
): Promise<void> {
  let surface: FullScreen | undefined;
  const quit = new AbortController();
  const signal = AbortSignal.any([quit.signal, control.signal ?? quit.signal]);
  keyboard?.listen((inputs) => {
    const keys = inputs.map((input) => (input.type === 'key' ? input.key : ''));
    if (keys.includes('ctrl-c')) process.emit('SIGINT');
    else if (keys.includes('ctrl-z')) void surface?.suspend();
    else if (keys.includes('q') || keys.includes('escape')) quit.abort();
  });
  const { request } = film;
  const { config } = request;
  const view = await LiveView.of(config);
  function area(): Size {
    const { columns, rows } = orFallback(process.stdout);
    const room = fitCells(config, { width: columns, height: pictureRows(rows, true) });
    const wanted = textSize(sizes, room);
    return { width: Math.min(wanted.width, room.width), height: Math.min(wanted.height, room.height) };
  }
  try {
    await film.prepare({ ...control, signal });
    clearProgress();
    surface = new FullScreen({
      keyboard,
      hasPointer: false,
      teardownSequence: () => view.teardownSequence(),
      onReset: () => view.forget(),
    });
    await play(film, { surface, view, config, area }, signal);
  } catch (error) {
    if (!quit.signal.aborted) throw error;
    return;
  } finally {
    await surface?.close();
    keyboard?.close();
  }
  const size = area();
  const painting = await film.frame(film.wanted[film.wanted.length - 1], signal, rasterOf(config, size));
  await writeOutput(formatNamed('text').write(film.context, { ...request, size, painting }, { signal }));
}
